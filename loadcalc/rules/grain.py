"""The International Grain Code, A 7.1. It applies whenever grain is carried in bulk."""

from loadcalc.base.curve import Curve
from loadcalc.base.errors import given
from loadcalc.model.condition import Bulk
from loadcalc.rules.common.gz_curve import unless_cut_short
from loadcalc.rules.common.rule import Finding, at_least, at_most, rule
from loadcalc.rules.common.rule_set import RuleSet
from loadcalc.stability.afloat import Afloat


def shifts(bulk: Bulk) -> bool:
    """Cargo that is given a heeling moment is taken as grain, marked so or not."""
    return bulk.grain or bool(bulk.grain_moment_m4)


def upright_arm_m(ship: Afloat) -> float:
    moment_tm = 0.0
    for bulk in ship.condition.bulk:
        if shifts(bulk) and bulk.mass_t > 0:
            moment_m4 = ship.vessel.holds[bulk.hold].grain_moment_m4(bulk)
            moment_tm += given(moment_m4, f"grain_moment_m4 ({bulk.hold})") / bulk.stowage_factor_m3_t
    return moment_tm / ship.displacement_t


def after_shift(ship: Afloat, arm_m: float) -> Curve:
    """The arm falls in a straight line to 0.8 of itself at 40°."""
    return ship.curve.less(arm_m * (1 - 0.2 * ship.curve.heel_deg / 40))


def _line(arm_m: float) -> list[tuple[float, float]]:
    return [(0.0, arm_m), (40.0, 0.8 * arm_m)]


@rule("grain.heel", "Heel from a shift of grain", "Grain Code A 7.1.1", "deg", "second-hand")
def heel(ship: Afloat) -> Finding:
    arm_m = upright_arm_m(ship)
    return at_most(ship.heel_under(after_shift(ship, arm_m)), min(12, ship.deck_edge_angle_deg), arm_m=arm_m).drawn(
        _line(arm_m)
    )


@rule("grain.residual_area", "Residual area with grain", "Grain Code A 7.1.2", "m.rad", "second-hand")
def residual_area(ship: Afloat) -> Finding:
    arm_m = upright_arm_m(ship)
    residual = after_shift(ship, arm_m)
    from_deg = ship.heel_under(residual)
    limit_deg = min(40, ship.flooding_angle_deg)
    to_deg = min(limit_deg, residual.peak(from_deg, residual.falls_at_deg(from_deg))[0])
    finding = at_least(residual.area_m_rad(from_deg, to_deg), 0.075, arm_m=arm_m, from_deg=from_deg, to_deg=to_deg)
    finding = finding.drawn(_line(arm_m), (from_deg, to_deg))
    return unless_cut_short(ship, finding, limit_deg) if to_deg == residual.end_deg else finding


@rule("grain.gm", "Initial GM with grain", "Grain Code A 7.1.3", "m", "second-hand")
def initial_gm(ship: Afloat) -> Finding:
    return at_least(ship.gm_m, 0.30)


def is_carried(ship: Afloat) -> bool:
    return any(map(shifts, ship.condition.bulk))


RULES = (heel, residual_area, initial_gm)
RULE_SET = RuleSet("grain", RULES, lambda ship: RULES if is_carried(ship) else (), judges=lambda ship: ("grain",))
