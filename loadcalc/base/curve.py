"""A curve of righting levers, and the measures that the rules take of it."""

import math
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from loadcalc.base.quantities import Floats
from loadcalc.base.result import GzPoint

STEPS_PER_DEG = 4


@cache
def heel_grid_deg(count: int) -> Floats:
    """An odd number of evenly spaced angles with upright in the middle."""
    grid = (np.arange(count, dtype=float) - count // 2) / STEPS_PER_DEG
    grid.flags.writeable = False
    return grid


@cache
def sines_and_cosines(count: int) -> tuple[Floats, Floats]:
    heel_rad = np.radians(heel_grid_deg(count))
    return np.sin(heel_rad), np.cos(heel_rad)


def grid_to(end_deg: float) -> Floats:
    return heel_grid_deg(2 * int(end_deg * STEPS_PER_DEG) + 1)


@dataclass(frozen=True)
class Curve:
    """Levers on heel_grid_deg. Angles are positive towards the side of the list."""

    lever_m: Floats

    @property
    def heel_deg(self) -> Floats:
        return heel_grid_deg(len(self.lever_m))

    @property
    def end_deg(self) -> float:
        return len(self.lever_m) // 2 / STEPS_PER_DEG

    def at(self, heel_deg: float) -> float:
        index, share = self._place(heel_deg)
        return float(self.lever_m[index] * (1 - share) + self.lever_m[index + 1] * share)

    def points(self) -> list[GzPoint]:
        """The lever at each whole degree from upright."""
        levers_m = self.lever_m[len(self.lever_m) // 2 :: STEPS_PER_DEG].tolist()
        return [GzPoint(heel_deg, gz_m + 0.0) for heel_deg, gz_m in enumerate(levers_m)]

    def less(self, arm_m: float | Floats) -> "Curve":
        """What is left over a heeling arm, which is constant or given at each of heel_deg."""
        return Curve(self.lever_m - arm_m)

    def mirrored(self) -> "Curve":
        """The same levers, with angles positive to the other side."""
        return Curve(-self.lever_m[::-1])

    def area_m_rad(self, from_deg: float, to_deg: float) -> float:
        """The area between two angles, or as far as the curve goes; none if they are in reverse."""
        if to_deg <= from_deg:
            return 0.0
        return self._area_to(to_deg) - self._area_to(from_deg)

    def rises_at_deg(self, from_deg: float = 0.0) -> float | None:
        """The first stable root: where the levers turn from heeling her to righting her."""
        return self._first_positive(self.lever_m, from_deg)

    def falls_at_deg(self, from_deg: float) -> float:
        """Where the levers vanish again after a stable root, or the end of the curve."""
        crossing_deg = self._first_positive(-self.lever_m, from_deg)
        return self.end_deg if crossing_deg is None else crossing_deg

    def greatest_mean_m(self, from_deg: float, to_deg: float, beyond_deg: float = -math.inf) -> tuple[float, float]:
        """The angle up to which the mean lever is greatest, and that mean: the sudden arm that she can just bear.

        Only a swing that ends past `beyond_deg` counts.
        """
        to_deg = min(to_deg, self.end_deg)
        if to_deg <= from_deg:
            return from_deg, self.at(from_deg)
        first, last = self._place(max(from_deg, beyond_deg))[0] + 2, self._place(to_deg)[0] + 1
        angles_deg = np.append(self.heel_deg[first:last], to_deg)
        areas = np.append(self.running_area_m_rad[first:last], self._area_to(to_deg)) - self._area_to(from_deg)
        means_m = areas / np.radians(angles_deg - from_deg)
        return float(angles_deg[means_m.argmax()]), float(means_m.max())

    def peak(self, from_deg: float, to_deg: float = math.inf) -> tuple[float, float]:
        """The angle and the lever at the highest point between two angles."""
        to_deg = min(to_deg, self.end_deg)
        points = [(angle, self.at(angle)) for angle in (min(from_deg, to_deg), to_deg)]
        first, last = self._place(from_deg)[0] + 1, self._place(to_deg)[0]
        if first <= last:
            top = first + int(self.lever_m[first : last + 1].argmax())
            # A parabola through the neighbours puts the peak between the steps of the grid.
            before, lever_m, after = (float(value) for value in self.lever_m[top - 1 : top + 2])
            bend = before - 2 * lever_m + after
            shift = (before - after) / (2 * bend) if bend < 0 and lever_m >= max(before, after) else 0.0
            angle_deg = float(self.heel_deg[top]) + shift / STEPS_PER_DEG
            points.append((min(max(angle_deg, from_deg), to_deg), lever_m))
        return max(points, key=lambda point: point[1])

    @cached_property
    def running_area_m_rad(self) -> Floats:
        """The area from the start of the grid to each of its angles."""
        strips = (self.lever_m[1:] + self.lever_m[:-1]) * (math.radians(1 / STEPS_PER_DEG) / 2)
        return np.concatenate(([0.0], strips.cumsum()))

    def _area_to(self, heel_deg: float) -> float:
        index, share = self._place(heel_deg)
        strip = (self.lever_m[index] + self.at(heel_deg)) / 2 * math.radians(share / STEPS_PER_DEG)
        return float(self.running_area_m_rad[index] + strip)

    def _place(self, heel_deg: float) -> tuple[int, float]:
        last = len(self.lever_m) - 1
        position = heel_deg * STEPS_PER_DEG + last // 2
        if position >= last:
            return last - 1, 1.0
        return (0, 0.0) if position <= 0 else (int(position), position - int(position))

    def _first_positive(self, lever_m: Floats, from_deg: float) -> float | None:
        start = self._place(from_deg)[0] + 1
        index = start + int((lever_m[start:] > 0).argmax())
        before, after = float(lever_m[index - 1]), float(lever_m[index])
        if not after > 0:
            return None
        if before > 0:
            return from_deg
        return max(from_deg, float(self.heel_deg[index]) - after / (after - before) / STEPS_PER_DEG)
