"""The severe wind and rolling criterion, IS Code 2008 A 2.3."""

import math
from collections.abc import Iterator

from loadcalc.base.errors import UnknownError
from loadcalc.base.phrases import Phrase, joined
from loadcalc.base.quantities import GRAVITY_M_S2
from loadcalc.rules.common.coefficient_table import CoefficientTable
from loadcalc.rules.common.gz_curve import capsized_by_roll, unless_cut_short
from loadcalc.rules.common.rule import Finding, at_least, at_most, level_arm
from loadcalc.stability.afloat import Afloat
from loadcalc.stability.windage import Windage, windage

GUST_FACTOR = 1.5
SHARP_BILGE_K = 0.7

# fmt: off
X1_BY_BREADTH_OVER_DRAUGHT = CoefficientTable({
    2.4: 1.00, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91, 3.0: 0.90, 3.1: 0.88, 3.2: 0.86,
    3.4: 0.82, 3.5: 0.80,
})
X2_BY_BLOCK_COEFFICIENT = CoefficientTable({0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1.00})
K_BY_KEEL_PERCENT = CoefficientTable({
    0.0: 1.00, 1.0: 0.98, 1.5: 0.95, 2.0: 0.88, 2.5: 0.79, 3.0: 0.74, 3.5: 0.72, 4.0: 0.70,
})
S_BY_ROLL_PERIOD = CoefficientTable({
    6: 0.100, 7: 0.098, 8: 0.093, 12: 0.065, 14: 0.053, 16: 0.044, 18: 0.038, 20: 0.035,
})
# fmt: on


def roll_coefficient(ship: Afloat) -> float:
    return 0.373 + 0.023 * ship.breadth_m / ship.draught_m - 0.043 * ship.upright.lwl_m / 100


def roll_period_s(ship: Afloat) -> float:
    if ship.gm_m <= 0:
        raise UnknownError(Phrase("without positive GM she has no roll period"))
    return 2 * roll_coefficient(ship) * ship.breadth_m / math.sqrt(ship.gm_m)


def roll_amplitude_deg(ship: Afloat, steepness: CoefficientTable = S_BY_ROLL_PERIOD, most_r: float = math.inf) -> float:
    hull = ship.vessel.ship
    keel_percent = 100 * hull.bilge_keel_area_m2 / (ship.upright.lwl_m * ship.breadth_m)
    k = SHARP_BILGE_K if hull.bilge == "sharp" else K_BY_KEEL_PERCENT(keel_percent)
    x1 = X1_BY_BREADTH_OVER_DRAUGHT(ship.breadth_m / ship.draught_m)
    x2 = X2_BY_BLOCK_COEFFICIENT(ship.block_coefficient)
    r = min(0.73 + 0.6 * (ship.kg_fluid_m - ship.draught_m) / ship.draught_m, most_r)
    s = steepness(roll_period_s(ship) if ship.gm_m > 0 else math.inf)
    if r <= 0:
        raise UnknownError(Phrase("KG is below the range of the roll formula"))
    return 109 * k * x1 * x2 * math.sqrt(r * s)


def steady_wind(ship: Afloat, pressure_pa: float) -> dict[str, float]:
    profile = windage(ship)
    return wind_on(ship, profile, pressure_pa, profile.centre_z_m - profile.underwater_centre_z_m)


def wind_on(ship: Afloat, profile: Windage, pressure_pa: float, lever_m: float) -> dict[str, float]:
    """The working of lw1, which is its "arm_m"."""
    return {
        "wind_pressure_pa": pressure_pa,
        "windage_area_m2": profile.area_m2,
        "wind_lever_m": lever_m,
        "arm_m": pressure_pa * profile.area_m2 * lever_m / (1000 * GRAVITY_M_S2 * ship.displacement_t),
    }


def gust_ratio(ship: Afloat, wind: dict[str, float], roll_deg: float) -> Finding:
    """Area b over area a, when a gust meets her at the end of a roll to windward."""
    if capsized := capsized_by_roll(ship, roll_deg):
        return Finding(None, 1.0, "min", wind | {"roll_amplitude_deg": roll_deg}, failure=capsized)
    steady_deg = ship.heel_under(ship.curve.less(wind["arm_m"]))
    gust_arm_m = GUST_FACTOR * wind["arm_m"]
    reserve = ship.curve.less(gust_arm_m)
    gust_deg = ship.heel_under(reserve)
    limit_deg = min(50, ship.flooding_angle_deg)
    end_deg = min(limit_deg, reserve.falls_at_deg(gust_deg))
    area_a = -reserve.area_m_rad(steady_deg - roll_deg, gust_deg)
    area_b = reserve.area_m_rad(gust_deg, end_deg)
    working = wind | {
        "gust_arm_m": gust_arm_m,
        "steady_heel_deg": steady_deg,
        "roll_amplitude_deg": roll_deg,
        "gust_heel_deg": gust_deg,
        "to_deg": end_deg,
        "area_a_m_rad": area_a,
        "area_b_m_rad": area_b,
    }
    areas = (steady_deg - roll_deg, gust_deg), (gust_deg, end_deg)
    finding = at_least(area_b / area_a, 1.0, **working).drawn(level_arm(gust_arm_m), *areas)
    return unless_cut_short(ship, finding, limit_deg) if end_deg == ship.curve.end_deg else finding


def outside_the_formula(ship: Afloat) -> Iterator[str]:
    """IS Code 2008 A 2.3.5: the ships from which the roll formula was drawn."""
    faults = []
    if (ratio := ship.breadth_m / ship.draught_m) > 3.5:
        faults.append(Phrase("B/d is {ratio:.1f}, over 3.5", ratio=ratio))
    if not -0.3 <= (height := ship.kg_fluid_m / ship.draught_m - 1) <= 0.5:
        faults.append(Phrase("KG/d - 1 is {ratio:.2f}, outside -0.3 to 0.5", ratio=height))
    if ship.gm_m > 0 and (period_s := roll_period_s(ship)) > 20:
        faults.append(Phrase("the roll period is {period_s:.1f} s, over 20 s", period_s=period_s))
    if faults:
        yield Phrase("The weather criterion's roll formula is used outside its range: {why}.", why=joined(faults))


def steady_heel(ship: Afloat, wind: dict[str, float], limit_deg: float) -> Finding:
    return at_most(ship.heel_under(ship.curve.less(wind["arm_m"])), limit_deg, **wind).drawn(level_arm(wind["arm_m"]))
