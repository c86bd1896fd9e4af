"""Chapter 3 for working craft: tugs, cranes and dredgers."""

import dataclasses
import math

from loadcalc.base.errors import UnknownError, given, lacking
from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import GRAVITY_M_S2
from loadcalc.rules.common import moments
from loadcalc.rules.common.rule import Finding, at_most, level_arm, rule
from loadcalc.rules.qcvn_72 import coefficients, printed_moments
from loadcalc.rules.qcvn_72.basic import wind_at, with_moment
from loadcalc.rules.qcvn_72.options import PART, allowed_deg, options
from loadcalc.rules.qcvn_72.transport import steady_limit_deg
from loadcalc.stability.afloat import Afloat

CRANE_GUST_PA = 400
LIQUID_SPOIL_T_M3 = 1.3
JERK_REMEDY = f"{printed_moments.JERK.remedy} Or give its greatest K1 and K2 as jerk_k1 and jerk_k2 in vessel.toml."


def hook_is_high(ship: Afloat) -> bool:
    # A supposed rise of G does not lift the rule, since she would have to meet it on the way up.
    return given(options(ship).tow_hook_z_m, "tow_hook_z_m") > 1.2 * min(ship.kg_m, ship.loading.kg_m)


@rule("qcvn-72.towline", "Steady pull of the towline", f"{PART} 3.5.2 to 6, 3.5.12", "kN.m", "derived")
def towline(ship: Afloat) -> Finding:
    tug = options(ship)
    # 3.12.3-4: a multihull's breadth is that of her hulls together.
    breadth_m = 2 * given(tug.hull_breadth_m, "hull_breadth_m") if tug.multihull else ship.breadth_m
    f = max(1.12 * given(tug.engine_kw, "engine_kw"), 0.17 * ship.volume_m3)
    f1, f2 = coefficients.F1(breadth_m / ship.draught_m), coefficients.F2(breadth_m / ship.draught_m)
    f3 = (
        1.0
        if abs(given(tug.tow_hook_x_m, "tow_hook_x_m") - ship.loading.lcg_m) <= 0.3 * ship.vessel.ship.lbp_m
        else 0.85
    )
    # A hook that is low enough heels her the other way, and no less for that.
    moment_knm = f * abs(
        (given(tug.tow_hook_z_m, "tow_hook_z_m") / breadth_m + f1) * f2 * f3 + 0.65 * ship.gm_m / breadth_m
    )
    finding = moments.borne_steadily(ship, moment_knm, steady_limit_deg(ship), f=f, f1=f1, f2=f2, f3=f3)
    if moment_knm <= 0 or not finding.required or finding.required < 0:
        return finding
    current = {"limiting_current_km_h": 4.8 * math.sqrt(finding.required / moment_knm)}
    return dataclasses.replace(finding, working={**finding.working, **current})


def _to_flooding(ship: Afloat, moment_knm: float, **working: float) -> Finding:
    limit_deg = allowed_deg(ship, ship.flooding_angle_deg, ship.curve.falls_at_deg(ship.list_deg))
    return moments.borne_suddenly(ship, moment_knm, ship.list_deg, limit_deg, **working)


@rule(
    "qcvn-72.towline_jerk",
    "Jerk of the towline",
    f"{PART} 3.5.7 to 10",
    "kN.m",
    "lost",
    when=hook_is_high,
    remedy=JERK_REMEDY,
)
def towline_jerk(ship: Afloat) -> Finding:
    tug = options(ship)
    given(tug.tow_hook_z_m, "tow_hook_z_m")  # without it, whether this applies is not known
    if printed_moments.JERK.is_tabulated(ship):
        return _to_flooding(ship, printed_moments.JERK.knm(ship))
    if tug.jerk_k1 is None and tug.jerk_k2 is None:
        raise lacking(f"{printed_moments.JERK.column} ({printed_moments.TABLE}.csv) / jerk_k1, jerk_k2")
    w = coefficients.W(given(tug.engine_kw, "engine_kw"))
    factors = given(tug.jerk_k1, "jerk_k1") * given(tug.jerk_k2, "jerk_k2")
    return _to_flooding(ship, 1.85 * w * moments.weight_kn(ship) * factors**2, w=w)


@rule(
    "qcvn-72.multihull_towline",
    "Towline and wind together",
    f"{PART} 3.12.3-5",
    "kN.m",
    "lost",
    remedy=printed_moments.TOW.remedy,
)
def multihull_towline(ship: Afloat) -> Finding:
    return _to_flooding(ship, printed_moments.TOW.knm(ship, options(ship).tow_moment_knm))


@rule("qcvn-72.crane_wind", "Gust with a load on the hook", f"{PART} 3.7.2-1 to 4", "kN.m", "derived")
def crane_wind(ship: Afloat) -> Finding:
    wind = with_moment(ship, wind_at(ship, CRANE_GUST_PA))
    limit_deg = allowed_deg(
        ship, ship.deck_edge_angle_deg, ship.opening_margin_angle_deg, options(ship).crane_max_heel_deg or 6, 6
    )
    allowed_knm = (
        0.0087 * moments.weight_kn(ship) * max(moments.straight_gm_m(ship, limit_deg), 0) * (limit_deg - ship.list_deg)
    )
    finding = at_most(wind["wind_moment_knm"], allowed_knm, **wind, from_deg=ship.list_deg, limit_deg=limit_deg)
    return finding.drawn(level_arm(wind["arm_m"]))


@rule("qcvn-72.crane_heel", "Heel with a load on the hook", f"{PART} 3.7.2-1", "deg")
def crane_heel(ship: Afloat) -> Finding:
    return at_most(ship.list_deg, 3.5)


def has_liquid_spoil(ship: Afloat) -> bool:
    return any(bulk.mass_t and bulk.stowage_factor_m3_t * LIQUID_SPOIL_T_M3 >= 1 for bulk in ship.condition.bulk)


@rule("qcvn-72.spoil", "Free surface of light spoil", f"{PART} 3.8.2-5", "")
def liquid_spoil(ship: Afloat) -> Finding:
    """Listed only when such spoil is entered as a solid."""
    raise UnknownError(Phrase("spoil of 1.3 t/m³ or less is a liquid: give the hopper as a tank"))


@rule("qcvn-72.discharge", "Dumping spoil at one side", f"{PART} 3.8.2-3, 4", "kN.m", "derived")
def discharge(ship: Afloat) -> Finding:
    given(options(ship).one_sided_discharge, "one_sided_discharge")
    dumped_t = ship.loading.cargo_t / 2
    lever_m = given(options(ship).discharge_lever_m, "discharge_lever_m")
    return _to_flooding(ship, GRAVITY_M_S2 * dumped_t * lever_m, dumped_t=dumped_t)


RULES = (towline, towline_jerk, multihull_towline, crane_wind, crane_heel, liquid_spoil, discharge)
