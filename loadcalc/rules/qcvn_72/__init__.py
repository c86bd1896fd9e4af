"""QCVN 72:2025 Part 7, inland waterway ships: which of its criteria apply to which ship.

Read `options.py` first, then `select` below.
"""

from collections.abc import Iterator

from loadcalc.base.errors import given
from loadcalc.base.phrases import Phrase
from loadcalc.rules.common.rule import Rule, maybe
from loadcalc.rules.common.rule_set import RuleSet, either, with_windage
from loadcalc.rules.qcvn_72 import basic, transport, working_craft
from loadcalc.rules.qcvn_72.options import SCOPES, Options, as_passenger_ship, options
from loadcalc.rules.qcvn_72.rolling import booklet_roll_deg, roll
from loadcalc.stability.afloat import Afloat

Rules = Iterator[Rule[Afloat]]
CARGO_TYPES = ("cargo", "tanker", "container", "pusher")


def select(ship: Afloat) -> Rules:
    vessel, hull = options(ship), ship.vessel.ship
    yield basic.initial_gm
    if not (vessel.type == "ferry" and vessel.ship_class == "VR-SII" and hull.lbp_m / hull.breadth_m <= 4):
        yield basic.basic
    if vessel.ship_class == "VR-SB":
        yield from _coastal(ship)
    if basic.leaves_her_waters(ship):
        yield basic.zone
    yield from _passengers(ship) if as_passenger_ship(ship) else ()
    yield from _turning_and_wind(ship)
    yield from _work(ship)


def _coastal(ship: Afloat) -> Rules:
    if as_passenger_ship(ship):
        yield from (basic.wind_heel, basic.wind_and_rolling)
    yield from (*basic.AREAS, basic.greatest_gz)
    usual = (basic.peak_angle, basic.first_peak)
    broad = options(ship).type in CARGO_TYPES and ship.breadth_m / ship.vessel.ship.depth_m > 2
    yield from either(ship, usual, basic.EARLY_PEAK) if broad else usual


def _passengers(ship: Afloat) -> Rules:
    vessel = options(ship)
    if not vessel.multihull:  # 3.12.1-2
        yield transport.crowding
    if vessel.type == "hydrofoil":
        yield from (transport.hydrofoil_crowding, transport.hydrofoil_turning)
    if vessel.cable_ferry:
        yield transport.cable_heel
    if ship.condition.passengers and (ship.condition.towing or ship.condition.is_lifting):
        yield transport.no_towing


def _turning_and_wind(ship: Afloat) -> Rules:
    vessel = options(ship)
    carrier = as_passenger_ship(ship) or vessel.type in (*CARGO_TYPES, "hydrofoil", "air-cushion")
    excused = (
        vessel.cable_ferry or vessel.type == "air-cushion" or (vessel.type == "hydrofoil" and as_passenger_ship(ship))
    )
    powerful = maybe(lambda: given(vessel.engine_kw, "engine_kw") >= ship.displacement_t)
    if not excused and (as_passenger_ship(ship) or vessel.type == "tug" or (carrier and powerful)):
        yield transport.multihull_turning if vessel.multihull else transport.turning
    if carrier and vessel.type != "hydrofoil":
        yield transport.static_wind


def _work(ship: Afloat) -> Rules:
    vessel = options(ship)
    if vessel.type == "tug" or ship.condition.towing:
        yield working_craft.towline
        yield working_craft.towline_jerk
        if vessel.multihull:
            yield working_craft.multihull_towline
    if ship.condition.hook:
        yield working_craft.crane_wind
        if vessel.slewing_crane or vessel.type != "crane":  # 3.7.2-6
            yield working_craft.crane_heel
    dumps = vessel.type == "dredger" or vessel.one_sided_discharge is not None  # 3.8.2-3 takes in hopper barges
    if dumps and working_craft.has_liquid_spoil(ship):
        yield working_craft.liquid_spoil
    if dumps and vessel.one_sided_discharge is not False and ship.loading.cargo_t:
        yield working_craft.discharge


def _roll_note(ship: Afloat) -> str:
    if as_passenger_ship(ship):
        return Phrase("The roll amplitude is from a formula rebuilt for 2.3.7. Give the booklet's if it has one.")
    return Phrase("The roll amplitude is from Table 7/2.4, not the VR-SB formula. Give the booklet's if it has one.")


def notes(ship: Afloat) -> Iterator[str]:
    vessel = options(ship)
    if vessel.type == "hydrofoil":
        yield Phrase("Not assessed: the transition and foil-borne modes, which rest on trials (QCVN 72, 3.10.2).")
    if vessel.type == "air-cushion":
        yield Phrase("Not assessed: the cushion-borne mode and turning, which rest on trials (QCVN 72, 3.11).")
    if vessel.type == "crane" and not ship.condition.hook:
        yield Phrase("The lifting criteria are not judged: the condition has no hook load.")
    if vessel.ship_class == "VR-SB" and not vessel.multihull and booklet_roll_deg(ship) is None:
        yield _roll_note(ship)
    if (vessel.type == "tug" or ship.condition.towing) and (
        current := working_craft.towline.judge(ship).working.get("limiting_current_km_h")
    ):
        yield Phrase("In a current over {speed:.1f} km/h, slacken the towline before you manoeuvre.", speed=current)


RULE_SET = RuleSet(
    "qcvn-72",
    (*basic.RULES, *transport.RULES, *working_craft.RULES),
    select,
    Options,
    notes,
    roll_deg=lambda ship: roll(ship)["roll_amplitude_deg"],
    judges=with_windage("towing", "hook", "passengers", "zone"),
    scopes=SCOPES,
    tanks_in_use=True,  # 1.3.3-7(2)(b)
)
