"""KN and the waterplane at every angle of the curve's grid, solved only where the curve needs it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadcalc.base.curve import Curve, grid_to, heel_grid_deg
from loadcalc.base.quantities import Floats
from loadcalc.base.spline import hermite
from loadcalc.hull.equilibrium import Equilibrium, first_guess, settle
from loadcalc.hull.solid import Planes, Solid

FIRST_STEP_DEG = 15
MOST_HALVINGS = 6
# A piece is halved while its cubic misses the middle by this much. The halves then miss by a quarter or less.
TOLERANCE_M = 0.0015


@dataclass(frozen=True)
class Heeling:
    """One loading, on heel_grid_deg from port to starboard. NaN where she finds no trim to float at."""

    kn_m: Floats
    level_m: Floats
    trim_rad: Floats

    @cached_property
    def _ups(self) -> Floats:
        return Planes(np.radians(heel_grid_deg(len(self.kn_m))), self.trim_rad, self.level_m).axes()[:, 2]

    def clearance(self, points_m: Floats, side: int) -> Curve:
        """The height over the water of the lowest of these points, by the heel towards one side."""
        return Curve(((points_m @ self._ups.T).min(axis=0) - self.level_m)[::side])

    def plane(self, heel_deg: float) -> Planes:
        trim_rad, level_m = (np.array([Curve(values).at(heel_deg)]) for values in (self.trim_rad, self.level_m))
        return Planes(np.radians([heel_deg]), trim_rad, level_m)


def heel_through(
    solid: Solid,
    volumes_m3: Floats,
    centres_m: Floats | None,
    trims_rad: Floats,
    end_deg: int,
    *,
    symmetrical: bool = False,
    tolerance_m: float = TOLERANCE_M,
) -> list[Heeling]:
    """One for each loading. The trims are a first guess, or are held where there are no centres of gravity."""

    def solve(knots_rad: Floats, guess: Floats | None) -> Floats:
        """By knot: values or slopes, the three quantities, the loading."""
        volumes, heels = np.tile(volumes_m3, len(knots_rad)), np.repeat(knots_rad, len(volumes_m3))
        if guess is None:
            planes = first_guess(solid, volumes, heels, np.tile(trims_rad, len(knots_rad)))
        else:
            planes = Planes(heels, guess[:, 2].ravel(), guess[:, 1].ravel())
        rest: Equilibrium = settle(
            solid, volumes, None if centres_m is None else np.tile(centres_m, (len(knots_rad), 1)), planes
        )
        return np.array([rest.values, rest.slopes]).reshape(2, 3, len(knots_rad), -1).transpose(2, 0, 1, 3)

    knots_rad = np.radians(np.arange(0 if symmetrical else -end_deg, end_deg + 1, FIRST_STEP_DEG, dtype=float))
    solved = solve(knots_rad, None)
    span_rad = np.radians(FIRST_STEP_DEG)
    middles_rad = knots_rad[:-1] + span_rad / 2
    for _ in range(MOST_HALVINGS):
        guess = hermite(knots_rad, solved[:, 0], solved[:, 1], middles_rad)
        found = solve(middles_rad, guess)
        left = np.searchsorted(knots_rad, middles_rad) - 1
        rise, end_slopes = solved[left + 1, 0] - solved[left, 0], solved[left + 1, 1] + solved[left, 1]
        slope_miss = np.abs(found[:, 1] - (1.5 * rise / span_rad - end_slopes / 4)) * span_rad / 4
        miss_m = np.maximum(np.abs(found[:, 0] - guess), slope_miss)
        rough = (np.maximum(miss_m[:, 0], miss_m[:, 1] / 8) > tolerance_m).any(axis=1)
        knots_rad, solved = np.insert(knots_rad, left + 1, middles_rad), np.insert(solved, left + 1, found, axis=0)
        if not rough.any():
            break
        span_rad /= 2
        middles_rad = (middles_rad[rough, None] + (-span_rad / 2, span_rad / 2)).ravel()

    grid_rad = np.radians(grid_to(end_deg))
    curves = hermite(knots_rad, solved[:, 0], solved[:, 1], grid_rad[grid_rad >= 0] if symmetrical else grid_rad)
    if symmetrical:
        curves[0, 0] *= 0
        curves = np.concatenate((curves[:0:-1] * np.array([[-1], [1], [1]]), curves))
    return [Heeling(*loading) for loading in np.ascontiguousarray(curves.transpose(2, 1, 0))]
