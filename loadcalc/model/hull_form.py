"""What the calculation needs to know of the hull's shape, whatever the source."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, Protocol

from loadcalc.base.errors import MissingFigure
from loadcalc.base.quantities import Floats

AngleName = Literal["flooding", "deck_edge", "bilge", "opening_margin"]
ANGLE_NAMES: tuple[AngleName, ...] = ("flooding", "deck_edge", "bilge", "opening_margin")
OPENING_CLEARANCE_M = 0.075  # at the opening margin angle, the water is this far short of an opening


@dataclass(frozen=True)
class Displacement:
    """The volume that she must displace, and where her weight acts. KG is solid."""

    volume_m3: float
    lcg_m: float
    tcg_m: float
    kg_m: float


@dataclass(frozen=True)
class Upright:
    """Her waterline when she is free to sink and trim but held upright."""

    draught_m: float  # amidships
    trim_m: float
    kmt_m: float
    lwl_m: float


@dataclass(frozen=True)
class Flotation:
    """What her hull form gives at one displacement, before any height of G is taken off the levers."""

    upright: Upright | MissingFigure
    kn_m: Floats | MissingFigure  # on curve.heel_grid_deg, from port to starboard
    angles_deg: Mapping[AngleName, float | MissingFigure]
    too_deep: bool = False
    doubt: str | None = None  # why the figures, though given, cannot support a pass
    # Other readings of coarse tables that may be as near the truth, each with what to say if she fails on it.
    alternatives: Callable[[], Sequence[tuple[str, "Flotation"]]] = tuple
    # Rows of her other tables at this waterline, kept since the rules ask for them at many heights of G.
    rows: dict[str, dict[str, float]] = field(default_factory=dict, compare=False)

    @classmethod
    def unknown(cls, reason: str, *, too_deep: bool) -> "Flotation":
        missing = MissingFigure(reason)
        return cls(missing, missing, dict.fromkeys(ANGLE_NAMES, missing), too_deep)


class HullForm(Protocol):
    def flotation(self, displacement: Displacement) -> Flotation: ...

    def upright(self, displacement: Displacement) -> Upright | MissingFigure: ...

    def volume_m3(self, draught_m: float, trim_m: float) -> float:
        """Displaced volume at a midship draught. Raises UnknownError where it is not known."""

    def waterplane_m2(self, draught_m: float) -> float:
        """Waterplane area at even keel. Raises UnknownError where it is not known."""
