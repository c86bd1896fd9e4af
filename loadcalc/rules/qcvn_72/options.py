"""What a vessel says of herself under [rules.qcvn-72]."""

from typing import Literal

from msgspec import field

from loadcalc.base.quantities import Amount, Angle, Coordinate, Length, Positive, Section
from loadcalc.model.condition import PASSENGER_SHIP_OVER
from loadcalc.rules.common.rule_set import options_of
from loadcalc.rules.common.scope import Scope, anywhere, only_with
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import Afloat

PART = "QCVN 72 Pt 7"


class Options(Section, frozen=True):
    ship_class: Literal["VR-SB", "VR-SI", "VR-SII", "VR-SIII"] = field(name="class")
    type: Literal[
        "cargo",
        "tanker",
        "container",
        "passenger",
        "ferry",
        "special",
        "tug",
        "pusher",
        "crane",
        "dredger",
        "hydrofoil",
        "air-cushion",
    ]
    multihull: bool = False
    engine_kw: Amount | None = None
    paddles: bool = False
    si_waters: bool = False  # a VR-SII ship that may enter SI waters in fair weather
    peak_at_25_approved: bool = False
    roll_amplitude_deg: Angle | None = None
    route_over_12_hours: bool = False
    cable_ferry: bool = False
    cable_moment_knm: Amount | None = None
    tow_hook_x_m: Coordinate | None = None
    tow_hook_z_m: Coordinate | None = None
    jerk_k1: Positive | None = None
    jerk_k2: Positive | None = None
    slewing_crane: bool = True
    crane_max_heel_deg: Angle | None = None
    one_sided_discharge: bool | None = None
    discharge_lever_m: Length | None = None
    skegs: bool = False
    carries_passengers: bool = True  # asked of hydrofoils and air-cushion craft only
    hull_breadth_m: Length | None = None
    turning_moment_knm: Amount | None = None
    tow_moment_knm: Amount | None = None

    @property
    def passenger_type(self) -> bool:
        if self.type in ("hydrofoil", "air-cushion"):
            return self.carries_passengers
        return self.type in ("passenger", "ferry", "special")

    @property
    def rolls(self) -> bool:
        """2.1.2."""
        return self.ship_class in ("VR-SB", "VR-SI") or (self.ship_class == "VR-SII" and self.si_waters)

    @property
    def skeg_craft(self) -> bool:
        return self.type == "air-cushion" and self.skegs


def _class_suits_type(vessel: Options, _: Vessel) -> bool:
    """3.10.1-1 and 3.11.1-1."""
    return vessel.type not in ("hydrofoil", "air-cushion") or vessel.ship_class in ("VR-SI", "VR-SII")


def _hulls_are_declared(options: Options, vessel: Vessel) -> bool:
    hull = vessel.particulars.hull
    return options.multihull or options.ship_class == "VR-SIII" or hull is None or len(hull.centres_y_m) == 1


def _hulls_fit(options: Options, vessel: Vessel) -> bool:
    return options.multihull and 2 * (options.hull_breadth_m or 0.0) <= vessel.ship.breadth_m


MULTIHULL = only_with(multihull=True)
SCOPES = {
    **anywhere("engine_kw", "paddles", "route_over_12_hours", "crane_max_heel_deg"),
    **anywhere("tow_hook_x_m", "tow_hook_z_m", "jerk_k1", "jerk_k2", "one_sided_discharge"),
    "ship_class": Scope(_hulls_are_declared, "multihull = true; hull.centres_y_m = [0]"),
    "type": Scope(_class_suits_type, 'class = "VR-SI" | "VR-SII"'),
    "multihull": only_with(ship_class=("VR-SB", "VR-SI", "VR-SII")),
    "si_waters": only_with(ship_class="VR-SII"),
    "peak_at_25_approved": only_with(ship_class="VR-SB"),
    "roll_amplitude_deg": Scope(lambda vessel, _: vessel.rolls, 'class = "VR-SB" | "VR-SI"; si_waters = true'),
    "cable_ferry": only_with(type="ferry"),
    "cable_moment_knm": only_with(cable_ferry=True),
    "slewing_crane": only_with(type="crane"),
    "discharge_lever_m": only_with(one_sided_discharge=True),
    "skegs": only_with(type="air-cushion"),
    "carries_passengers": only_with(type=("hydrofoil", "air-cushion")),
    "hull_breadth_m": Scope(_hulls_fit, "multihull = true, hull_breadth_m <= breadth_m / 2"),
    **dict.fromkeys(("turning_moment_knm", "tow_moment_knm"), MULTIHULL),
}
SCOPES |= {
    f"heeling_moments.csv: {key}": SCOPES[key] for key in ("turning_moment_knm", "tow_moment_knm", "cable_moment_knm")
}
SCOPES |= {"heeling_moments.csv: jerk_moment_knm": SCOPES["jerk_k1"], "roll_angles.csv": SCOPES["roll_amplitude_deg"]}


def options(ship: Afloat) -> Options:
    return options_of(ship, Options)


def as_passenger_ship(ship: Afloat) -> bool:
    """By her type, or by 3.2.1 for any ship with more than twelve aboard who are not crew."""
    return options(ship).passenger_type or ship.condition.passengers > PASSENGER_SHIP_OVER


def allowed_deg(ship: Afloat, *angles_deg: float) -> float:
    """The least of the angles. A multihull's rules hold only until a bilge comes out, by 3.12.1-1."""
    return min(*angles_deg, ship.bilge_angle_deg if options(ship).multihull else 180)
