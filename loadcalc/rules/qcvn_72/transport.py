"""Chapter 3 for passenger and cargo ships: crowding, turning and steady wind."""

import math

from loadcalc.base.errors import given
from loadcalc.base.phrases import Phrase
from loadcalc.rules.common import moments
from loadcalc.rules.common.crowding import Crowd, Packing, crowd
from loadcalc.rules.common.rule import Finding, rule
from loadcalc.rules.qcvn_72 import coefficients, printed_moments
from loadcalc.rules.qcvn_72.basic import gust_pa
from loadcalc.rules.qcvn_72.options import PART, allowed_deg, as_passenger_ship, options
from loadcalc.stability.afloat import Afloat
from loadcalc.stability.windage import worst_windage

LONG_ROUTE = Packing(standing_per_m2=6, platform_per_m2=4, seat_m=0.4, passage_factors=True)
SHORT_ROUTE = Packing(standing_per_m2=8, platform_per_m2=6, seat_m=0.4, passage_factors=True)
STEADY_OF_GUST = 0.47
SHORT_SHIP_M = 30
TALL_OVER_M = 2.0


def passengers(ship: Afloat) -> Crowd:
    if not as_passenger_ship(ship):
        return Crowd(ship)
    return crowd(ship, LONG_ROUTE if options(ship).route_over_12_hours else SHORT_ROUTE)


def is_tall(ship: Afloat) -> bool:
    return worst_windage(ship, lambda each: each.centre_z_m).centre_z_m - ship.draught_m > TALL_OVER_M


def steady_limit_deg(ship: Afloat) -> float:
    return allowed_deg(ship, 0.8 * ship.flooding_angle_deg, ship.deck_edge_angle_deg)


@rule("qcvn-72.crowding", "Crowding moment", f"{PART} 3.1.2-1 to 5", "kN.m")
def crowding(ship: Afloat) -> Finding:
    people = passengers(ship)
    limit_deg = min(steady_limit_deg(ship), 12 if ship.vessel.ship.lbp_m <= SHORT_SHIP_M else 10)
    return people.shown(moments.borne_steadily(people.ship, people.moment_knm, limit_deg, persons=people.persons))


def _turning(ship: Afloat, moment_knm: float, **working: float) -> Finding:
    people = passengers(ship)
    from_deg = moments.heel_under_moment_deg(people.ship, people.moment_knm)
    limit_deg = allowed_deg(ship, ship.deck_edge_angle_deg, ship.opening_margin_angle_deg)
    return people.shown(moments.borne_suddenly(people.ship, moment_knm, from_deg, limit_deg, **working))


@rule("qcvn-72.turning", "Turning moment", f"{PART} 3.1.2-6 to 9, 3.3.2-2, 3.5.11", "kN.m")
def turning(ship: Afloat) -> Finding:
    if not as_passenger_ship(ship):
        given(options(ship).engine_kw, "engine_kw")  # without it, whether this applies is not known
    c = 0.045 if options(ship).paddles else 0.029
    speed_m_s, a3 = 0.8 * moments.top_speed_m_s(ship), coefficients.A3(ship.breadth_m / ship.draught_m)
    moment_knm = c * moments.weight_kn(ship) * speed_m_s**2 * abs(ship.kg_m - a3 * ship.draught_m) / ship.upright.lwl_m
    return _turning(ship, moment_knm, c=c, speed_m_s=speed_m_s, a3=a3)


@rule(
    "qcvn-72.multihull_turning",
    "Turning moment",
    f"{PART} 3.12.3-1",
    "kN.m",
    "lost",
    remedy=printed_moments.TURNING.remedy,
)
def multihull_turning(ship: Afloat) -> Finding:
    return _turning(ship, printed_moments.TURNING.knm(ship, options(ship).turning_moment_knm))


@rule("qcvn-72.static_wind", "Steady wind moment", f"{PART} 3.1.2-10, 3.3.2-1", "kN.m", when=is_tall)
def static_wind(ship: Afloat) -> Finding:
    vessel = options(ship)
    a3 = 0.5 if vessel.multihull else 0.0 if vessel.skeg_craft else coefficients.A3(ship.breadth_m / ship.draught_m)
    profile = worst_windage(
        ship, lambda each: gust_pa(ship, each) * each.area_m2 * (each.centre_z_m - a3 * ship.draught_m)
    )
    pressure_pa, lever_m = STEADY_OF_GUST * gust_pa(ship, profile), profile.centre_z_m - a3 * ship.draught_m
    people = passengers(ship)
    moment_knm = 0.001 * pressure_pa * profile.area_m2 * lever_m + people.moment_knm
    working = {"wind_pressure_pa": pressure_pa, "windage_area_m2": profile.area_m2, "wind_lever_m": lever_m}
    working["crowding_moment_knm"] = people.moment_knm
    return people.shown(moments.borne_steadily(people.ship, moment_knm, steady_limit_deg(ship), **working))


@rule("qcvn-72.no_towing", "No towing with passengers", f"{PART} 3.1.1-3", "", by_kg=False)
def no_towing(ship: Afloat) -> Finding:
    """Listed only when she does both. The clause forbids other work too."""
    if ship.condition.towing:
        return Finding(None, None, "max", failure=Phrase("she may not tow while she carries passengers"))
    return Finding(None, None, "max", failure=Phrase("she may not work a crane while she carries passengers"))


@rule(
    "qcvn-72.cable_heel",
    "Heel from the ferry's cable",
    f"{PART} 3.9.2-3",
    "deg",
    "lost",
    remedy=printed_moments.CABLE.remedy,
)
def cable_heel(ship: Afloat) -> Finding:
    return moments.heel_at_most(ship, printed_moments.CABLE.knm(ship, options(ship).cable_moment_knm), 5)


@rule("qcvn-72.hydrofoil_crowding", "Heel from crowding", f"{PART} 3.10.2-4", "deg")
def hydrofoil_crowding(ship: Afloat) -> Finding:
    people = passengers(ship)
    return people.shown(moments.heel_at_most(people.ship, people.moment_knm, 8))


@rule("qcvn-72.hydrofoil_turning", "Heel from crowding in a turn", f"{PART} 3.10.2-4", "deg")
def hydrofoil_turning(ship: Afloat) -> Finding:
    turning_knm = 0.23 * ship.kg_m * ship.displacement_t * math.cbrt(ship.displacement_t) / ship.vessel.ship.lbp_m
    people = passengers(ship)
    moment_knm = people.moment_knm + turning_knm
    return people.shown(moments.heel_at_most(people.ship, moment_knm, 15, turning_moment_knm=turning_knm))


RULES = (
    crowding,
    turning,
    multihull_turning,
    static_wind,
    no_towing,
    cable_heel,
    hydrofoil_crowding,
    hydrofoil_turning,
)
