"""Chapter 2: any one compartment flooded."""

from loadcalc.rules.common import damage
from loadcalc.rules.common.rule import Finding, at_least, at_most, rule
from loadcalc.rules.qcvn_03.options import PART
from loadcalc.stability.flooding import Damaged

WHOLE_RANGE_DEG = 180


@rule("qcvn-03.damage_heel", "Damaged: heel", f"{PART} 2.1-4(1)", "deg")
def heel(ship: Damaged) -> Finding:
    return at_most(abs(ship.list_deg), 7)


@rule("qcvn-03.damage_range", "Damaged: range of stability", f"{PART} 2.1-4(2)", "deg")
def range_of_stability(ship: Damaged) -> Finding:
    return damage.range_of_stability(ship, 15)


@rule("qcvn-03.damage_gz", "Damaged: greatest GZ", f"{PART} 2.1-4(3)", "m")
def lever(ship: Damaged) -> Finding:
    return damage.residual_lever(ship, WHOLE_RANGE_DEG, 0.1)


@rule("qcvn-03.damage_area", "Damaged: area", f"{PART} 2.1-4(3)", "m.rad")
def area(ship: Damaged) -> Finding:
    return damage.residual_area(ship, WHOLE_RANGE_DEG, 0.015)


@rule("qcvn-03.damage_freeboard", "Damaged: freeboard", f"{PART} 2.1-4(4)", "m")
def freeboard(ship: Damaged) -> Finding:
    return at_least(ship.freeboard_m(ship.intact.vessel.deck_edge_m), 0.075)


PLAN = damage.DamageRules((heel, range_of_stability, lever, area, freeboard), each_compartment=True)
