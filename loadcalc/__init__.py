"""Naval architecture for Loadmon. The names below are its whole public surface."""

from loadcalc.base.errors import InputError
from loadcalc.files.condition_file import load_condition
from loadcalc.files.vessel_folder import load_vessel
from loadcalc.judging.evaluation import evaluate

__all__ = ["InputError", "evaluate", "load_condition", "load_vessel"]
