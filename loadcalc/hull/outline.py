"""Lines taken off the hull: deck edge, bilge, section areas and profile."""

from collections.abc import Sequence

import numpy as np

from loadcalc.base.quantities import Floats
from loadcalc.hull.clip import normals, section
from loadcalc.model.particulars import Ship, Superstructure

DECK_SLOPE_COSINE = 0.7  # a face that looks up more than this is deck
LOWEST_DECK_OF_DEPTH = 0.7  # and below this it is a bulb or a skeg
DECK_EDGE_STRIPS = 40
STATIONS = 101


def deck_edge_m(triangles: Floats, ship: Ship) -> Floats:
    """Points of the deck, among which is the one that meets the water first at any heel and trim."""
    facing = normals(triangles)
    is_deck = facing[:, 2] > DECK_SLOPE_COSINE * np.linalg.norm(facing, axis=1)
    is_deck &= triangles[:, :, 2].min(axis=1) >= LOWEST_DECK_OF_DEPTH * ship.depth_m
    points = (triangles[is_deck] if is_deck.any() else triangles[triangles[:, :, 2].max(axis=1).argmax()]).reshape(
        -1, 3
    )
    x_m, y_m, z_m = points.T
    strips = np.floor(x_m / ship.lbp_m * DECK_EDGE_STRIPS).astype(int)
    kept = []
    for slope in (-2.0, -0.5, -0.05, 0.05, 0.5, 2.0):
        # The slight lean picks the outer end of a level strip, which trim puts lowest.
        order = np.lexsort((z_m - slope * y_m - 1e-4 * np.abs(x_m - ship.lbp_m / 2), strips))
        kept.append(order[np.unique(strips[order], return_index=True)[1]])
    # Not np.unique, for the reason at quantities.distinct.
    return np.array(sorted(set(map(tuple, points[np.concatenate(kept)].tolist())))).reshape(-1, points.shape[1])


def bilges_m(triangles: Floats, ship: Ship) -> Floats:
    """The middle of the turn of the bilge amidships: port, then starboard."""
    points = section(triangles, ship.lbp_m / 2).reshape(-1, 3)
    return np.asarray(points[[(side * points[:, 1] - points[:, 2]).argmax() for side in (-1, 1)]])


def stations_m(triangles: Floats) -> Floats:
    """From end to end, just inside them so that a transom gives its section."""
    aft_m, fore_m = triangles[:, :, 0].min(), triangles[:, :, 0].max()
    return np.linspace(aft_m + 1e-6, fore_m - 1e-6, STATIONS, dtype=float)


def section_areas_m2(outline: Floats, draughts_m: Floats) -> Floats:
    """The area of a section below each draught."""
    (y0, y1), (z0, z1) = outline[:, :, 1].T, outline[:, :, 2].T
    slope = (y1 - y0) / np.where(z1 == z0, np.inf, z1 - z0)
    wet0, wet1 = np.minimum(z0, draughts_m[:, None]), np.minimum(z1, draughts_m[:, None])
    return np.asarray(np.maximum(((y0 + slope * ((wet0 + wet1) / 2 - z0)) * (wet1 - wet0)).sum(axis=1), 0))


def profile_m(outlines: Sequence[Floats]) -> Floats:
    """The bottom and the top of the hull at each station."""
    return np.array([(each[:, :, 2].min(), each[:, :, 2].max()) if len(each) else (0.0, 0.0) for each in outlines]).T


def windage_row(
    x_m: Floats, profile: Floats, houses: Sequence[Superstructure], draught_m: float
) -> tuple[float, float, float, float]:
    """The draught, the lateral area above it and its centre, and the centre of the area below it."""

    def area_and_moment(bottom_m: Floats, top_m: Floats) -> tuple[float, float]:
        return float(np.trapezoid(top_m - bottom_m, x_m)), float(np.trapezoid((top_m**2 - bottom_m**2) / 2, x_m))

    area_m2, moment_m3 = area_and_moment(*np.maximum(profile, draught_m))
    for house in houses:
        area_m2 += (side_m2 := (house.x_fwd_m - house.x_aft_m) * (house.z_top_m - house.z_bottom_m))
        moment_m3 += side_m2 * (house.z_top_m + house.z_bottom_m) / 2
    wet_m2, wet_moment_m3 = area_and_moment(*np.minimum(profile, draught_m))
    return draught_m, area_m2, moment_m3 / area_m2, wet_moment_m3 / wet_m2 if wet_m2 else draught_m
