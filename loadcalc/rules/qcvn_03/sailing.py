"""Sailing craft, 1.2.5 to 1.2.7."""

import math

import numpy as np

from loadcalc.base.errors import given
from loadcalc.rules.common import gz_curve, moments
from loadcalc.rules.common.rule import Finding, at_least, rule
from loadcalc.rules.qcvn_03.options import PART, options
from loadcalc.stability.afloat import Afloat

# By area of operation, 0 to 6
TABLE_6_1_2_DIVISORS = (17, 17, 20, 25, 25, 25, 25)
TABLE_6_1_3_KNOTS = (36, 36, 32, 28, 25, 25, 25)


@rule("qcvn-03.sailing_range", "Range of stability", f"{PART} 1.2.5-2, 1.2.6", "deg")
def range_of_stability(ship: Afloat) -> Finding:
    loa_m = given(ship.vessel.ship.loa_m, "ship.loa_m")
    required_deg = max(90, 90 + 60 * (24 - loa_m) / TABLE_6_1_2_DIVISORS[options(ship).area])
    finding = at_least(ship.curve.falls_at_deg(ship.list_deg), required_deg)
    return gz_curve.unless_cut_short(ship, finding, required_deg)


@rule("qcvn-03.sailing_heel", "Steady heel that survives a gust", f"{PART} 1.2.5-3", "deg")
def steady_heel(ship: Afloat) -> Finding:
    limit_deg = min(ship.flooding_angle_deg, 60)
    gz_curve.require_curve_to(ship, limit_deg)
    wlo_m = ship.curve.at(limit_deg) / math.cos(math.radians(limit_deg)) ** 1.3
    arms_m = 0.5 * wlo_m * np.maximum(np.cos(np.radians(ship.curve.heel_deg)), 0) ** 1.3
    heel_deg = ship.heel_under(ship.curve.less(arms_m)) if wlo_m > 0 else 0.0
    arm = [(float(angle), 0.5 * wlo_m * math.cos(math.radians(angle)) ** 1.3) for angle in range(0, 90, 5)]
    return at_least(heel_deg, 15, wlo_m=wlo_m, limit_deg=limit_deg).drawn(arm)


@rule("qcvn-03.sailing_flooding", "Flooding angle", f"{PART} 1.2.5-3", "deg", by_kg=False)
def flooding_angle(ship: Afloat) -> Finding:
    return at_least(ship.flooding_angle_deg, 40)


@rule("qcvn-03.safe_wind", "Safe wind under bare poles", f"{PART} 1.2.7-2", "knots")
def safe_wind(ship: Afloat) -> Finding:
    craft = options(ship)
    rig_m3 = given(craft.rig_area_m2, "rig_area_m2") * given(craft.rig_lever_m, "rig_lever_m")
    deck_m3 = given(craft.deck_area_m2, "deck_area_m2") * given(craft.deck_lever_m, "deck_lever_m")

    def knots(moment_knm: float, angle_deg: float) -> float:
        return 1.5 * math.sqrt(max(1000 * moment_knm, 0) / (rig_m3 * abs(math.cos(math.radians(angle_deg))) + deck_m3))

    peak_deg, gz_m = gz_curve.peak(ship)
    in_roll = knots(gz_m * moments.weight_kn(ship), peak_deg)
    in_pitch = knots(given(craft.pitch_moment_knm, "pitch_moment_knm"), given(craft.pitch_angle_deg, "pitch_angle_deg"))
    return at_least(min(in_roll, in_pitch), TABLE_6_1_3_KNOTS[craft.area], roll_knots=in_roll, pitch_knots=in_pitch)


MONOHULL = (range_of_stability, steady_heel, flooding_angle)
