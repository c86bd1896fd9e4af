"""What a vessel says of herself under [rules.qcvn-03]."""

from typing import Annotated, Literal

from msgspec import Meta

from loadcalc.base.quantities import Amount, Angle, Coordinate, Count, Length, Positive, Section
from loadcalc.rules.common.rule_set import options_of
from loadcalc.rules.common.scope import Scope, anywhere, only_with
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import Afloat

PART = "QCVN 03 Pt 6"
LENGTH_UNDER_M = 24


class Options(Section, frozen=True):
    type: Literal["motor", "sailing"]
    area: Annotated[int, Meta(ge=0, le=6)]
    persons: Count
    multihull: bool = False
    has_booklet: bool = True
    displacement_verified: bool = False
    deck: Literal["flush", "stepped", "open", "inflatable"] | None = None
    transom_z_m: Coordinate | None = None
    # A sailing multihull under bare poles, 1.2.7-2
    rig_area_m2: Positive | None = None
    rig_lever_m: Length | None = None
    deck_area_m2: Amount | None = None
    deck_lever_m: Length | None = None
    pitch_moment_knm: Positive | None = None
    pitch_angle_deg: Angle | None = None


def _is_small(craft: Options, vessel: Vessel) -> bool:
    return any(length_m < LENGTH_UNDER_M for length_m in (vessel.ship.lbp_m, vessel.ship.loa_m) if length_m)


RIG = ("rig_area_m2", "rig_lever_m", "deck_area_m2", "deck_lever_m", "pitch_moment_knm", "pitch_angle_deg")
SCOPES = {
    **anywhere("area", "persons", "multihull", "deck", "has_booklet", "displacement_verified"),
    "type": Scope(_is_small, f"lbp_m < {LENGTH_UNDER_M}"),
    "transom_z_m": only_with(deck="inflatable"),
    **dict.fromkeys(RIG, only_with(type="sailing", multihull=True)),
}


def options(ship: Afloat) -> Options:
    return options_of(ship, Options)


def persons(ship: Afloat) -> int:
    """As many as she is certified for, or has aboard if that is more."""
    return max(options(ship).persons, sum(group.count for group in ship.condition.persons))
