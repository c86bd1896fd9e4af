"""Naval architecture for Loadmon, with no clock, thread or socket. The names below are its whole public surface.

Each folder imports only those after it: importing, lint and report; files and planning; judging; measuring; rules;
stability; ship; hull; model; base. Read `judging/evaluation.py` first.
"""

from loadcalc.base.errors import InputError
from loadcalc.files.condition_file import load_condition
from loadcalc.files.vessel_folder import load_vessel
from loadcalc.judging.evaluation import evaluate

__all__ = ["InputError", "evaluate", "load_condition", "load_vessel"]
