"""Make a mesh fit to calculate with, or say why it is not."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import Floats
from loadcalc.hull.clip import fan, normals
from loadcalc.hull.solid import Indices
from loadcalc.model.particulars import Ship

UNITS_M = {"mm": 0.001, "cm": 0.01, "in": 0.0254, "ft": 0.3048}
WELD_OF_LBP = 1e-6
SMALL_HOLE_OF_PLAN = 0.001
DECK_OF_DEPTH = 0.9


class MeshError(ValueError):
    """Carries the reason and the remedy."""


def mend(triangles: Floats, ship: Ship) -> tuple[Floats, list[str]]:
    """A closed surface in metres that faces outwards, and a note for each thing that was mended."""
    notes: list[str] = []
    triangles = in_metres(triangles, ship, notes)
    if _is_half(triangles, ship):
        triangles = np.concatenate((triangles, triangles[:, ::-1] * (1, -1, 1)))
        notes.append(Phrase("The hull file holds one side only; it is mirrored."))
    check_placing(triangles, ship)
    points, faces = _weld(triangles, WELD_OF_LBP * ship.lbp_m)
    agreed = _agree(faces)
    shells = _components(agreed, len(points))
    closed, turned = [], agreed is not faces
    for label in np.unique(shells):
        shell = agreed[shells == label]
        surface = np.concatenate((points[shell], *_lids(points, shell, ship, notes)))
        inside_out = (surface[:, 0] * normals(surface)).sum() < 0
        closed.append(surface[:, ::-1] if inside_out else surface)
        turned |= bool(inside_out)
    if turned:
        notes.append(Phrase("Faces of the hull mesh were inside out; they are turned."))
    _check_apart(closed, notes)
    return np.concatenate(closed), list(dict.fromkeys(notes))


def in_metres(triangles: Floats, ship: Ship, notes: list[str]) -> Floats:
    length = float(np.ptp(triangles[:, :, 0]))
    if 0.8 <= length / ship.lbp_m <= 1.5:
        return triangles
    for unit, metres in UNITS_M.items():
        if 0.9 <= length * metres / ship.lbp_m <= 1.3:
            notes.append(Phrase("The hull file is in {unit}; it is scaled to metres.", unit=unit))
            return triangles * metres
    raise MeshError(f"is {length:g} long in x, but lbp_m is {ship.lbp_m:g}. Export it in metres, with x forward.")


def _is_half(triangles: Floats, ship: Ship) -> bool:
    sides_m = np.abs([triangles[:, :, 1].min(), triangles[:, :, 1].max()])
    return bool(sides_m.min() < 1e-4 * ship.breadth_m and 0.4 < sides_m.max() / ship.breadth_m < 0.6)


def check_placing(triangles: Floats, ship: Ship) -> None:
    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    if not (-0.3 <= low[0] / ship.lbp_m <= 0.15 and 0.85 <= high[0] / ship.lbp_m <= 1.3):
        raise MeshError(f"runs from x = {low[0]:.2f} to {high[0]:.2f} m. Put x = 0 at the aft perpendicular.")
    if abs(low[1] + high[1]) > 0.25 * ship.breadth_m or not 0.75 <= (high[1] - low[1]) / ship.breadth_m <= 1.5:
        problem = f"runs from y = {low[1]:.2f} to {high[1]:.2f} m, but breadth_m is {ship.breadth_m:g}."
        raise MeshError(f"{problem} Put y = 0 on the centreline, with z up.")
    if low[2] > 0.15 * ship.depth_m or high[2] < 0.75 * ship.depth_m:
        problem = f"runs from z = {low[2]:.2f} to {high[2]:.2f} m, but depth_m is {ship.depth_m:g}."
        raise MeshError(f"{problem} Put z = 0 at the baseline, and include the deck.")


def _weld(triangles: Floats, grain_m: float) -> tuple[Floats, Indices]:
    """Shared corners, without the faces that are repeated or have no extent."""
    corners = triangles.reshape(-1, 3)
    cells = np.round((corners - corners.min(axis=0)) / grain_m).astype(np.int64)
    _, first, index = np.unique(
        cells[:, 0] << 42 | cells[:, 1] << 21 | cells[:, 2], return_index=True, return_inverse=True
    )
    faces = index.reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    faces = np.take_along_axis(faces, (faces.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1)
    faces = faces[np.lexsort(faces.T)]
    return corners[first], faces[(faces != np.roll(faces, 1, axis=0)).any(axis=1)]


def _edges(faces: Indices) -> tuple[Indices, Indices, Indices]:
    """For each side of each face: its two ends, the edge that it lies on, and its direction along it."""
    ends = np.stack((faces, np.roll(faces, -1, axis=1)), axis=-1).reshape(-1, 2)
    _, edge = np.unique(ends.min(axis=1) << 32 | ends.max(axis=1), return_inverse=True)
    return ends, edge, np.sign(ends[:, 1] - ends[:, 0])


def _agree(faces: Indices) -> Indices:
    """Neighbours must run their shared edge in opposite directions. Returns the same array if they do."""
    _, edge, direction = _edges(faces)
    shared = np.bincount(edge) == 2
    if not (shared & (np.bincount(edge, direction) != 0)).any():
        return faces
    sides = np.flatnonzero(shared[edge])
    neighbours = defaultdict(list)
    for one, other in sides[edge[sides].argsort()].reshape(-1, 2).tolist():
        clash = bool(direction[one] == direction[other])
        neighbours[one // 3].append((other // 3, clash))
        neighbours[other // 3].append((one // 3, clash))
    turn: dict[int, bool] = {}
    for start in range(len(faces)):
        waiting = [(start, False)]
        while waiting:
            face, turned = waiting.pop()
            if face not in turn:
                turn[face] = turned
                waiting += [(other, turned != clash) for other, clash in neighbours[face]]
    return np.where(np.array([turn[face] for face in range(len(faces))])[:, None], faces[:, ::-1], faces)


def _components(groups: Indices, point_count: int) -> Indices:
    """A label for each row of points, shared by rows that are joined."""
    labels = np.arange(point_count)
    while True:
        roots = labels[groups]
        least = roots.min(axis=1)
        if (roots == least[:, None]).all():
            return np.asarray(least)
        np.minimum.at(labels, roots.ravel(), np.repeat(least, groups.shape[1]))
        while ((jumped := labels[labels]) != labels).any():
            labels = jumped


def _lids(points: Floats, faces: Indices, ship: Ship, notes: list[str]) -> Iterator[Floats]:
    ends, edge, direction = _edges(faces)
    balance = np.bincount(edge, direction)[edge]
    unmatched = np.flatnonzero(balance * direction > 0)
    rim = ends[unmatched[np.unique(edge[unmatched], return_index=True)[1]]][:, ::-1]
    if not len(rim):
        return
    loops = _components(rim, len(points))
    plan_m2 = ship.lbp_m * ship.breadth_m
    for label in np.unique(loops):
        lid = fan(points[rim[loops == label]])
        area_m2 = float(np.linalg.norm(normals(lid).sum(axis=0))) / 2
        if area_m2 > SMALL_HOLE_OF_PLAN * plan_m2 and lid[:, :, 2].min() < DECK_OF_DEPTH * ship.depth_m:
            x_m, y_m, z_m = lid[0, 0]
            problem = f"is open: a hole of {area_m2:.2f} m² lies near x = {x_m:.2f}, y = {y_m:.2f}, z = {z_m:.2f} m."
            raise MeshError(f"{problem} Close it, and export the hull again.")
        if area_m2 > SMALL_HOLE_OF_PLAN * plan_m2:
            notes.append(Phrase("The hull mesh is open at the deck; it is closed. List any real opening there."))
        elif area_m2 > 1e-7 * plan_m2:
            notes.append(Phrase("The hull mesh has small holes; they are closed."))
        yield lid


def _check_apart(shells: list[Floats], notes: list[str]) -> None:
    if len(shells) > 200:
        raise MeshError(f"is in {len(shells)} loose pieces. Join its surfaces, and export the hull again.")
    boxes = [(shell.min(axis=(0, 1)), shell.max(axis=(0, 1))) for shell in shells]
    for index, (low, high) in enumerate(boxes):
        for other_low, other_high in boxes[:index]:
            if ((low > other_low) & (high < other_high)).all() or ((low < other_low) & (high > other_high)).all():
                raise MeshError("has one closed surface inside another. Export the outside of the hull alone.")
            if (np.minimum(high, other_high) - np.maximum(low, other_low) > 1e-6).all():
                notes.append(Phrase("Parts of the hull mesh may overlap; any overlap is counted twice."))
