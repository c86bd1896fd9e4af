"""A closed surface through a table of offsets, straight between its points."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from loadcalc.base.quantities import Floats
from loadcalc.hull.clip import areas_m2

Point = tuple[float, float, float]
Station = Sequence[tuple[float, float]]  # height and half-breadth, from the keel to the deck edge


def loft(stations: Mapping[float, Station], centres_y_m: Sequence[float] = (0.0,)) -> Floats:
    """The stations are by x, rising. A multihull is the same hull about each centre."""
    ribs = [[(x_m, half_m, z_m) for z_m, half_m in station] for x_m, station in stations.items()]
    faces: list[tuple[Point, Point, Point]] = []
    for number, (aft, fore) in enumerate(pairwise(ribs)):
        faces += _plating(aft, fore, number)
        faces += _to_centreline(aft[0], fore[0])
        faces += _to_centreline(fore[-1], aft[-1])
    for lower, upper in pairwise(ribs[0]):
        faces += _to_centreline(upper, lower)
    for lower, upper in pairwise(ribs[-1]):
        faces += _to_centreline(lower, upper)
    half = np.array(faces)
    half = half[(areas_m2(half) > 1e-12) & half[:, :, 1].any(axis=1)]
    hull = np.concatenate((half, half[:, ::-1] * (1, -1, 1)))
    return np.concatenate([hull + np.array([0, y_m, 0]) for y_m in centres_y_m])


def _plating(aft: list[Point], fore: list[Point], turn: int) -> Iterator[tuple[Point, Point, Point]]:
    """Zip two ribs together by height. Diagonals alternate, so that twisted panels gain no volume overall."""
    i = j = 0
    while i < len(aft) - 1 or j < len(fore) - 1:
        next_aft = aft[i + 1][2] if i < len(aft) - 1 else np.inf
        next_fore = fore[j + 1][2] if j < len(fore) - 1 else np.inf
        if next_aft < next_fore or (next_aft == next_fore and (turn + i) % 2):
            yield aft[i], aft[i + 1], fore[j]
            i += 1
        else:
            yield aft[i], fore[j + 1], fore[j]
            j += 1


def _to_centreline(first: Point, second: Point) -> list[tuple[Point, Point, Point]]:
    inner_first, inner_second = (first[0], 0.0, first[2]), (second[0], 0.0, second[2])
    return [(first, second, inner_second), (first, inner_second, inner_first)]
