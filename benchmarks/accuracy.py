"""The greatest differences from the reference ships' own printed results."""

from pathlib import Path

from loadcalc import evaluate, load_condition, load_vessel
from loadcalc.judging.selftest import OTHER, deviations
from loadmon.bench.figures import Figure

REFERENCE = Path(__file__).parents[2] / "shared/reference"
ABSENT = Figure("The reference ships", float("nan"), "", "not measured: they are not at ../shared/reference")
QUANTITIES = {  # by a word in their keys: name, unit and target
    "gm_m": ("GM", "m", 0.02),
    "draught": ("draughts", "m", 0.02),
    "trim": ("trim", "m", 0.02),
    "heel_deg": ("heel", "deg", 1),
    "gz_m at": ("GZ", "m", 0.05),
    ".area": ("areas", "m.rad", 0.003),
}


def measure(folder):
    if not REFERENCE.is_dir():
        yield ABSENT
        return
    for ship in ("sofia", "osama-bey", "dtmb-5415"):
        vessel = load_vessel(REFERENCE / ship)
        conditions = map(load_condition, (REFERENCE / ship / "conditions").glob("*.toml"))
        found = [each for condition in conditions for each in deviations(condition, evaluate(vessel, condition))]
        for word, (name, unit, most) in QUANTITIES.items():
            if apart := [abs(each.difference) for each in found if word in each.quantity]:
                yield Figure(f"{ship}, {name}", max(apart), unit, most=0.03 if ship == "dtmb-5415" else most)
        for load in ("shear", "bending"):
            # The self-test's tolerance is a fixed share of the permissible value.
            if shares := [
                OTHER.share * abs(each.difference) / each.tolerance for each in found if load in each.quantity
            ]:
                yield Figure(f"{ship}, {load}", 100 * max(shares), "% of the permissible", most=5)
