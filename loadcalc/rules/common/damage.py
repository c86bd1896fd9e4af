"""Measures of a damaged ship that the damage rules share, and the rule that holds under any of them."""

from collections.abc import Sequence
from dataclasses import dataclass

from loadcalc.base.errors import known
from loadcalc.base.phrases import Phrase
from loadcalc.rules.common.rule import Finding, Rule, at_least, at_most, rule
from loadcalc.stability.flooding import Damaged

NO_OPENING_M = 99.0  # the freeboard shown where there is no opening to measure


@dataclass(frozen=True)
class DamageRules:
    """What one rule set asks of a damaged ship."""

    rules: Sequence[Rule[Damaged]]
    stages: Rule[Damaged] | None = None  # stands for all the rules at the intermediate stages
    other_side: Rule[Damaged] | None = None  # and for all of them with the damage mirrored
    each_compartment: bool = False  # singly, in place of the stored cases


@rule("damage.afloat", "Damaged: stays afloat", Phrase("Any damage case"), "deg")
def stays_afloat(ship: Damaged) -> Finding:
    return at_most(abs(ship.list_deg), 90)


def range_of_stability(ship: Damaged, required_deg: float) -> Finding:
    return at_least(ship.range_end_deg - ship.list_deg, required_deg, from_deg=ship.list_deg, to_deg=ship.range_end_deg)


def residual_lever(ship: Damaged, within_deg: float, required_m: float) -> Finding:
    angle_deg, gz_m = ship.curve.peak(ship.list_deg, min(ship.range_end_deg, ship.list_deg + within_deg))
    return at_least(gz_m, required_m, at_deg=angle_deg)


def residual_area(ship: Damaged, within_deg: float, required_m_rad: float) -> Finding:
    to_deg = min(ship.range_end_deg, ship.list_deg + within_deg)
    return at_least(ship.curve.area_m_rad(ship.list_deg, to_deg), required_m_rad, from_deg=ship.list_deg, to_deg=to_deg)


def openings_dry(ship: Damaged) -> Finding:
    points_m = known(ship.openings_m)
    heel_deg = abs(ship.list_deg)
    return at_least(ship.freeboard_m(points_m) if len(points_m) else NO_OPENING_M, 0.0, heel_deg=heel_deg)
