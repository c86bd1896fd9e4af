"""The roll amplitude, 2.3 and 3.12.2. Each function gives its working, with the angle as "roll_amplitude_deg"."""

import math

from loadcalc.base.errors import given, lacking
from loadcalc.base.quantities import GRAVITY_M_S2
from loadcalc.rules.common import weather
from loadcalc.rules.common.coefficient_table import CoefficientTable
from loadcalc.rules.qcvn_72 import coefficients
from loadcalc.rules.qcvn_72.options import as_passenger_ship, options
from loadcalc.stability.afloat import Afloat

SHARP_BILGE_FACTOR = 0.75
PADDLE_FACTOR = 0.80
LEAST_GM_M = 1e-6
# What is left of 2.3.7 fits RS IV 2.1.5.1: the IS Code's formula, with this table and r no more than 1.
COASTAL_S_BY_ROLL_PERIOD = CoefficientTable({5: 0.100, 6: 0.093, 7: 0.083, 8: 0.073, 10: 0.053, 12: 0.040, 14: 0.035})


def booklet_roll_deg(ship: Afloat) -> float | None:
    if "roll_angles" in ship.vessel.tables:
        if (roll_deg := ship.look_up("roll_angles")["angle_deg"]) <= 0:
            raise lacking("angle_deg > 0 (roll_angles.csv)")
        return roll_deg
    return options(ship).roll_amplitude_deg


def roll(ship: Afloat) -> dict[str, float]:
    vessel = options(ship)
    if not vessel.rolls:
        return {"roll_amplitude_deg": 0.0}
    if (printed_deg := booklet_roll_deg(ship)) is not None:
        return {"roll_amplitude_deg": printed_deg}
    if vessel.multihull:
        return _multihull(ship)
    if vessel.ship_class == "VR-SB" and as_passenger_ship(ship):
        return {"roll_amplitude_deg": weather.roll_amplitude_deg(ship, COASTAL_S_BY_ROLL_PERIOD, most_r=1.0)}
    return _monohull(ship)


def _monohull(ship: Afloat) -> dict[str, float]:
    solid_gm_m = max(ship.upright.kmt_m - ship.kg_m, LEAST_GM_M)
    n1 = solid_gm_m * ship.breadth_m / (max(ship.kg_m, LEAST_GM_M) * math.cbrt(ship.volume_m3))
    m1 = coefficients.M0(n1) / math.sqrt(solid_gm_m)
    m2, m3 = coefficients.M2(ship.breadth_m / ship.draught_m), coefficients.M3(ship.block_coefficient)
    form = PADDLE_FACTOR if options(ship).paddles else SHARP_BILGE_FACTOR if ship.vessel.ship.bilge == "sharp" else 1.0
    k = _bilge_keel_factor(ship)
    amplitude_deg = coefficients.ROLL_DEG[options(ship).ship_class](m1 * m2 * m3) * form * k
    return {"n1": n1, "m1": m1, "m2": m2, "m3": m3, "k": k, "roll_amplitude_deg": amplitude_deg}


def _bilge_keel_factor(ship: Afloat) -> float:
    if not (keels_m2 := ship.vessel.ship.bilge_keel_area_m2):
        return 1.0
    plan_m2 = ship.upright.lwl_m * ship.breadth_m
    r = (coefficients.R1(100 * keels_m2 / plan_m2) + coefficients.R2(ship.block_coefficient)) * coefficients.R3(
        ship.breadth_m / ship.draught_m
    )
    return coefficients.K(r * ship.vessel.form.waterplane_m2(ship.draught_m) / plan_m2 * math.sqrt(ship.breadth_m))


def _multihull(ship: Afloat) -> dict[str, float]:
    hull_m = given(options(ship).hull_breadth_m, "hull_breadth_m")
    clearance = (ship.breadth_m - 2 * hull_m) / (2 * hull_m)
    inertia_m_s2 = (5.79 * hull_m**2 * (clearance + 0.61) ** 2 + ship.kg_m**2) / (3 * GRAVITY_M_S2)
    q_b = (ship.upright.kmt_m - ship.kg_m) / inertia_m_s2 * ship.breadth_m
    section_m2 = ship.volume_m3 / (2 * ship.upright.lwl_m)
    rows = coefficients.MULTIHULL_ROLL_DEG[options(ship).ship_class]
    amplitude_deg = CoefficientTable({key: row(section_m2) for key, row in rows.items()})(q_b)
    return {"qb_m_s2": q_b, "section_m2": section_m2, "roll_amplitude_deg": amplitude_deg}
