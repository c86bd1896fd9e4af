"""Chapters 1 and 2: GM, the basic criterion, and the curve of a VR-SB ship."""

from dataclasses import replace
from typing import get_args

import numpy as np

from loadcalc.base.phrases import Phrase
from loadcalc.model.condition import Zone
from loadcalc.rules.common import gz_curve, moments, weather
from loadcalc.rules.common.rule import Finding, at_least, level_arm, rule
from loadcalc.rules.qcvn_72 import coefficients
from loadcalc.rules.qcvn_72.options import PART, allowed_deg, as_passenger_ship, options
from loadcalc.rules.qcvn_72.rolling import roll
from loadcalc.stability.afloat import Afloat
from loadcalc.stability.windage import Windage, windage, worst_windage

STEADY_WIND_PA = 252
DIP_M = 0.005  # a hollow shallower than this is rounding, not a second peak


def gust_pa(ship: Afloat, profile: Windage) -> float:
    return coefficients.GUST_PA[options(ship).ship_class](profile.centre_z_m - ship.draught_m)


def wind_lever_m(ship: Afloat, profile: Windage) -> float:
    """2.2.3; 3.12.2-1 for a multihull; 3.11.3-3 for a craft with skegs."""
    if options(ship).multihull:
        return profile.centre_z_m - ship.draught_m / 2
    a1 = 1.0 if options(ship).skeg_craft else coefficients.A1(ship.breadth_m / ship.draught_m)
    return profile.centre_z_m - ship.draught_m + a1 * coefficients.A2(ship.kg_m / ship.breadth_m) * ship.draught_m


def wind_at(ship: Afloat, pressure_pa: float) -> dict[str, float]:
    profile = windage(ship)
    return weather.wind_on(ship, profile, pressure_pa, wind_lever_m(ship, profile))


def with_moment(ship: Afloat, wind: dict[str, float]) -> dict[str, float]:
    return wind | {"wind_moment_knm": wind["arm_m"] * moments.weight_kn(ship)}


def gust(ship: Afloat) -> dict[str, float]:
    """At the pressure of Table 7/2.1."""
    profile = worst_windage(ship, lambda each: gust_pa(ship, each) * each.area_m2 * wind_lever_m(ship, each))
    return with_moment(ship, weather.wind_on(ship, profile, gust_pa(ship, profile), wind_lever_m(ship, profile)))


@rule("qcvn-72.gm", "Initial GM", f"{PART} 1.3.1-3", "m")
def initial_gm(ship: Afloat) -> Finding:
    return at_least(ship.gm_m, 0.20)


@rule("qcvn-72.basic", "Basic criterion, allowable over wind moment", f"{PART} 2.1.1", "ratio", "derived", rolls=True)
def basic(ship: Afloat) -> Finding:
    wind, rolling = gust(ship), roll(ship)
    required = 2 if as_passenger_ship(ship) else 1
    if capsized := gz_curve.capsized_by_roll(ship, rolling["roll_amplitude_deg"]):
        return Finding(None, required, "min", wind | rolling, failure=capsized)
    from_deg = ship.list_deg - rolling["roll_amplitude_deg"]
    limit_deg = allowed_deg(ship, ship.flooding_angle_deg, ship.curve.falls_at_deg(ship.list_deg))
    to_deg, lever_m = ship.curve.greatest_mean_m(from_deg, limit_deg, ship.list_deg)
    working = wind | rolling | {"to_deg": to_deg, "allowable_moment_knm": lever_m * moments.weight_kn(ship)}
    finding = at_least(lever_m / wind["arm_m"], required, **working)
    if lever_m <= 0 and (roll_deg := rolling["roll_amplitude_deg"]) > limit_deg - ship.list_deg:
        text = Phrase(
            "the rule rolls her {roll:.1f}°, past her limiting angle of {limit:.1f}°", roll=roll_deg, limit=limit_deg
        )
        return replace(finding, failure=text)
    finding = finding.drawn(level_arm(lever_m), (from_deg, to_deg))
    return gz_curve.unless_cut_short(ship, finding, to_deg + 1) if to_deg == ship.curve.end_deg else finding


@rule("qcvn-72.wind_heel", "Heel in steady wind", f"{PART} 2.1.1-3(2)", "deg")
def wind_heel(ship: Afloat) -> Finding:
    return weather.steady_heel(ship, wind_at(ship, STEADY_WIND_PA), 16)


@rule("qcvn-72.weather", "Wind and rolling, b/a", f"{PART} 2.1.1-3", "ratio", "derived", rolls=True)
def wind_and_rolling(ship: Afloat) -> Finding:
    return weather.gust_ratio(ship, wind_at(ship, STEADY_WIND_PA), roll(ship)["roll_amplitude_deg"])


@rule("qcvn-72.gz_max", "Greatest GZ", f"{PART} 1.5.2-2", "m")
def greatest_gz(ship: Afloat) -> Finding:
    angle_deg, gz_m = gz_curve.peak(ship)
    return at_least(gz_m, 0.25, at_deg=angle_deg)


@rule("qcvn-72.gz_max_angle", "Angle of greatest GZ", f"{PART} 2.5.2", "deg")
def peak_angle(ship: Afloat) -> Finding:
    return gz_curve.gz_max_angle(ship, 25 if options(ship).peak_at_25_approved else 30)


@rule("qcvn-72.first_peak", "Angle of the first peak of GZ", f"{PART} 2.5.3", "deg")
def first_peak(ship: Afloat) -> Finding:
    curve = ship.curve
    ahead = curve.heel_deg >= ship.list_deg
    dipped = np.maximum.accumulate(curve.lever_m[ahead]) - curve.lever_m[ahead] > DIP_M
    angle_deg, gz_m = curve.peak(ship.list_deg, float(curve.heel_deg[ahead][dipped.argmax() if dipped.any() else -1]))
    return gz_curve.unless_cut_short(ship, at_least(angle_deg, 25, gz_m=gz_m), 25)


@rule("qcvn-72.zone", "Waters within her class", f"{PART} 2.1.2", "", by_kg=False)
def zone(ship: Afloat) -> Finding:
    """Listed only when the voyage leaves them."""
    reason = Phrase(
        "a {name} ship may not sail in {zone} waters", name=options(ship).ship_class, zone=ship.condition.zone
    )
    return Finding(None, None, "max", failure=reason)


def leaves_her_waters(ship: Afloat) -> bool:
    vessel, zones = options(ship), get_args(Zone)
    permitted = "SI" if vessel.ship_class == "VR-SII" and vessel.si_waters else vessel.ship_class.removeprefix("VR-")
    return ship.condition.zone is not None and zones.index(ship.condition.zone) > zones.index(permitted)


AREAS = gz_curve.curve_rules("qcvn-72", f"{PART} 2.5.1", "", "")[:3]
EARLY_PEAK = gz_curve.early_peak_rules(peak_angle, f"{PART} 2.5.5", 0.001)
RULES = (
    initial_gm,
    basic,
    wind_heel,
    wind_and_rolling,
    *AREAS,
    greatest_gz,
    peak_angle,
    first_peak,
    EARLY_PEAK[1],
    zone,
)
