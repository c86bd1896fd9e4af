"""Survival of a damaged tanker: MARPOL Annex I regulation 28, IBC Code 2.9 and IGC Code 2.7."""

from typing import Literal

from loadcalc.base.quantities import Section
from loadcalc.rules.common import damage
from loadcalc.rules.common.rule import Finding, at_most, rule
from loadcalc.rules.common.rule_set import RuleSet, options_of
from loadcalc.rules.common.scope import Scope
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.flooding import Damaged

CLAUSE = "MARPOL I/28, IBC 2.9, IGC 2.7"
RANGE_DEG = 20


class Options(Section, frozen=True):
    code: Literal["marpol", "ibc", "igc"]


def _fits_cargo(options: Options, vessel: Vessel) -> bool:
    """The gas code allows more heel than the others."""
    return options.code != "igc" or getattr(vessel.rules.get("qcvn-21"), "cargo", "gas") in ("gas", "dry")


CODE_FITS_CARGO = Scope(_fits_cargo, 'cargo = "gas"')


@rule("tanker-damage.heel", "Damaged: heel", CLAUSE, "deg", "second-hand")
def heel(ship: Damaged) -> Finding:
    deck_m = ship.freeboard_m(ship.hull.deck_edge_m)
    lenient = deck_m >= 0 or options_of(ship.intact, Options).code == "igc"
    return at_most(abs(ship.list_deg), 30 if lenient else 25, deck_freeboard_m=deck_m)


@rule("tanker-damage.range", "Damaged: range of stability", CLAUSE, "deg", "second-hand")
def range_of_stability(ship: Damaged) -> Finding:
    return damage.range_of_stability(ship, RANGE_DEG)


@rule("tanker-damage.gz", "Damaged: greatest GZ", CLAUSE, "m", "second-hand")
def lever(ship: Damaged) -> Finding:
    return damage.residual_lever(ship, RANGE_DEG, 0.1)


@rule("tanker-damage.area", "Damaged: area", CLAUSE, "m.rad", "second-hand")
def area(ship: Damaged) -> Finding:
    return damage.residual_area(ship, RANGE_DEG, 0.0175)


openings = rule("tanker-damage.openings", "Damaged: openings above water", CLAUSE, "m", "second-hand")(
    damage.openings_dry
)
# These two take the figures of whichever of the five above comes off worst.
stages = rule("tanker-damage.stages", "Damaged: while flooding", CLAUSE, "", "second-hand")(heel.find)
other_side = rule("tanker-damage.other_side", "Damaged: on the other side", CLAUSE, "", "second-hand")(heel.find)

PLAN = damage.DamageRules((heel, range_of_stability, lever, area, openings), stages, other_side)
RULE_SET = RuleSet(
    "tanker-damage",
    (*PLAN.rules, stages, other_side),
    lambda ship: (),
    Options,
    scopes={"code": CODE_FITS_CARGO},
    damage=lambda ship: PLAN,
)
