"""Heeling moments, and the moments that she can bear, for any rule set. All in kN.m."""

import math
from collections.abc import Iterable, Mapping

from loadcalc.base.errors import CapsizeError, UnknownError, given
from loadcalc.base.quantities import GRAVITY_M_S2, KNOT_M_S
from loadcalc.rules.common.gz_curve import require_curve_to, unless_cut_short
from loadcalc.rules.common.rule import Finding, Rule, at_least, at_most, level_arm
from loadcalc.stability.afloat import Afloat

STRAIGHT_ENOUGH = 0.9  # of the lever that GM alone would give


def weight_kn(ship: Afloat) -> float:
    return GRAVITY_M_S2 * ship.displacement_t


def top_speed_m_s(ship: Afloat) -> float:
    return given(ship.vessel.ship.speed_knots, "ship.speed_knots") * KNOT_M_S


def heel_under_moment_deg(ship: Afloat, moment_knm: float) -> float:
    return ship.heel_under(ship.curve.less(moment_knm / weight_kn(ship)))


def heel_at_most(ship: Afloat, moment_knm: float, limit_deg: float, **working: float) -> Finding:
    arm_m = moment_knm / weight_kn(ship)
    heel_deg = heel_under_moment_deg(ship, moment_knm)
    return at_most(heel_deg, limit_deg, **working, moment_knm=moment_knm, arm_m=arm_m).drawn(level_arm(arm_m))


def borne_steadily(ship: Afloat, moment_knm: float, limit_deg: float, **working: float) -> Finding:
    """The moment against her righting moment at a limiting angle."""
    require_curve_to(ship, limit_deg)
    gz_m = ship.curve.at(limit_deg)
    finding = at_most(moment_knm, weight_kn(ship) * gz_m, **working, limit_deg=limit_deg, gz_m=gz_m)
    return finding.drawn(level_arm(moment_knm / weight_kn(ship)))


def borne_suddenly(ship: Afloat, moment_knm: float, from_deg: float, limit_deg: float, **working: float) -> Finding:
    """The moment against the greatest that, applied at once where she lies, would not swing her past an angle."""
    to_deg, mean_m = ship.curve.greatest_mean_m(from_deg, limit_deg)
    base_m = ship.curve.at(from_deg)
    if limit_deg < from_deg:  # she has less than nothing to spare, even for a moment of nought
        mean_m = base_m - abs(ship.curve.at(limit_deg) - base_m)
    allowed_knm = weight_kn(ship) * (mean_m - base_m)
    finding = at_most(moment_knm, allowed_knm, **working, from_deg=from_deg, limit_deg=limit_deg, to_deg=to_deg)
    finding = finding.drawn(level_arm(base_m + moment_knm / weight_kn(ship)), (from_deg, to_deg))
    return unless_cut_short(ship, finding, limit_deg)


def straight_gm_m(ship: Afloat, limit_deg: float) -> float:
    """GM, for a formula that takes her levers to grow in a straight line. Where they fall well short of it, less."""
    if (to_deg := min(limit_deg, ship.curve.end_deg)) <= ship.list_deg:
        return ship.gm_m
    return min(ship.gm_m, ship.curve.at(to_deg) / math.radians(to_deg - ship.list_deg) / STRAIGHT_ENOUGH)


def imo_turning_moment_knm(ship: Afloat) -> float:
    """IS Code 2008 A 3.1.2."""
    lever_m = abs(ship.kg_m - ship.draught_m / 2)
    return 0.2 * top_speed_m_s(ship) ** 2 * ship.displacement_t * lever_m / ship.upright.lwl_m


def least_margin(variants: Mapping[str, tuple[Afloat, Iterable[Rule[Afloat]]]]) -> Finding:
    """Over other loadings that a rule asks about: the least margin of any criterion, in percent."""
    margins = {}
    for name, (ship, rules) in variants.items():
        criteria = [rule.judge(ship) for rule in rules]
        for criterion in criteria:
            if criterion.status == "fail" and criterion.margin is None:
                raise CapsizeError(criterion.reason or "")
        margins[name] = min((each.margin_percent for each in criteria if each.margin_percent is not None), default=0.0)
        if margins[name] >= 0 and (unknown := next((each for each in criteria if each.status == "unknown"), None)):
            raise UnknownError(unknown.reason or "")
    return at_least(min(margins.values()), 0.0, **margins)
