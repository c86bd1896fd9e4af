"""The lateral area that she shows to the wind."""

from collections.abc import Callable
from dataclasses import dataclass

from loadcalc.stability.afloat import Afloat


@dataclass(frozen=True)
class Windage:
    area_m2: float
    centre_z_m: float
    underwater_centre_z_m: float


def windage(ship: Afloat) -> Windage:
    """The booklet's profile at this draught, with the deck cargo's."""
    return _built_up(ship)[-1]


def worst_windage(ship: Afloat, harm: Callable[[Windage], float]) -> Windage:
    """Low cargo brings the centre down, and some rules then ease the wind. It must never count as shelter."""
    steps = _built_up(ship)
    return max(reversed(steps), key=harm) if steps[1:] else steps[0]


def _built_up(ship: Afloat) -> list[Windage]:
    """Her own profile, then with each piece of cargo added, from the highest down."""
    row = ship.look_up("windage")
    steps = [Windage(row["area_m2"], row["centre_z_m"], row.get("underwater_centre_z_m", ship.draught_m / 2))]
    for side in sorted(ship.cargo_profile, key=lambda each: -each.centre_z_m):
        last, centre_z_m = steps[-1], max(side.centre_z_m, ship.draught_m)
        area_m2 = last.area_m2 + side.area_m2
        moment_m3 = last.area_m2 * last.centre_z_m + side.area_m2 * centre_z_m
        steps.append(Windage(area_m2, moment_m3 / area_m2, last.underwater_centre_z_m))
    return steps
