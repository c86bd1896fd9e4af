"""The windage of deck cargo: as the condition gives it, or else assumed from its extent and height."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from loadcalc.base.quantities import Floats, distinct
from loadcalc.model.condition import CARGO_KINDS, Weight
from loadcalc.ship.vessel import Vessel

MOST_SIDE_M2_T = 10.0  # an empty 40-foot container shows 9 m² for each tonne, and little is lighter
LEAST_AREA_M2 = 1e-6


class ProfilePiece(NamedTuple):
    """A piece of her profile."""

    area_m2: float
    centre_z_m: float


@dataclass(frozen=True)
class Stow:
    """Cargo whose windage is assumed: a block on her deck, with its G at half height."""

    weight: Weight
    aft_m: float
    fore_m: float
    top_m: float

    @property
    def is_placed(self) -> bool:
        """Containers and timber lie along a deck. Other cargo with no extent may as well be one compact piece."""
        return self.weight.x_aft_m is not None or self.weight.kind != "cargo"


def given_pieces(vessel: Vessel, weights: Sequence[Weight]) -> list[ProfilePiece]:
    return [ProfilePiece(each.windage_area_m2, _centre_z_m(vessel, each)) for each in weights if each.windage_area_m2]


def unstated(weights: Sequence[Weight]) -> list[Weight]:
    return [each for each in weights if each.kind in CARGO_KINDS and each.mass_t > 0 and each.windage_area_m2 is None]


def stows(vessel: Vessel, weights: Sequence[Weight], lift_m: float = 0.0) -> list[Stow]:
    """Those that stand above her deck, once their centres are lifted this much."""
    ship, found = vessel.ship, []
    for weight in unstated(weights):
        top_m = 2 * max(weight.vcg_m, weight.windage_centre_z_m or 0.0) - ship.depth_m
        if weight.top_z_m is not None and weight.top_z_m > weight.vcg_m:  # no top is lower than its own G
            top_m = weight.top_z_m
        if (top_m := top_m + 2 * lift_m) <= ship.depth_m:
            continue
        if weight.x_aft_m is not None and weight.x_fwd_m is not None:
            found.append(Stow(weight, weight.x_aft_m, weight.x_fwd_m, top_m))
        else:
            length_m = min(ship.lbp_m, MOST_SIDE_M2_T * weight.mass_t / (top_m - ship.depth_m))
            aft_m = min(max(weight.lcg_m - length_m / 2, 0.0), ship.lbp_m - length_m)
            found.append(Stow(weight, aft_m, aft_m + length_m, top_m))
    return found


def outside_her_profile(vessel: Vessel, cargo: Sequence[Stow]) -> list[ProfilePiece]:
    """What these add, with none counted twice where it hides another, her hull or a deckhouse. At most one piece."""
    if not cargo:
        return []
    hull, entry = vessel.hull, vessel.particulars.hull
    houses = (entry.superstructures if entry else None) or ()
    blocks = np.array([(each.aft_m, each.fore_m, each.top_m) for each in cargo])
    ends_m = [x_m for house in houses for x_m in (house.x_aft_m, house.x_fwd_m)]
    edges_m = distinct(np.concatenate((blocks[:, :2].ravel(), ends_m, hull.stations_m if hull else [])))
    x_m = (edges_m[1:] + edges_m[:-1]) / 2
    tops_m = np.where((blocks[:, :1] < x_m) & (x_m < blocks[:, 1:2]), blocks[:, 2:], 0.0).max(axis=0)
    deck_m = np.full(len(x_m), vessel.ship.depth_m)
    if hull:
        deck_m = np.maximum(np.interp(x_m, hull.stations_m, hull.profile_m[1]), deck_m)

    # In layers between the floors and roofs of the houses, each strip is either hidden or not.
    levels_m = distinct(np.array([0.0, tops_m.max(), *(z for h in houses for z in (h.z_bottom_m, h.z_top_m))]))
    low_m, high_m = levels_m[:-1, None], levels_m[1:, None]
    lengths_m: Floats = np.tile(np.diff(edges_m), (len(low_m), 1))
    for house in houses:
        inside = (house.x_aft_m < x_m) & (x_m < house.x_fwd_m) & (house.z_bottom_m <= low_m) & (high_m <= house.z_top_m)
        lengths_m[inside] = 0
    bottom_m = np.maximum(low_m, deck_m)
    heights_m = np.maximum(np.minimum(high_m, tops_m) - bottom_m, 0)
    area_m2 = float((lengths_m * heights_m).sum())
    if area_m2 < LEAST_AREA_M2:
        return []
    return [ProfilePiece(area_m2, float((lengths_m * heights_m * (bottom_m + heights_m / 2)).sum()) / area_m2)]


def _centre_z_m(vessel: Vessel, weight: Weight) -> float:
    """Cargo on deck cannot show its side below it, so such a figure was not measured from the base."""
    given_m = weight.windage_centre_z_m
    return weight.vcg_m if given_m is None or given_m < vessel.ship.depth_m < weight.vcg_m else given_m
