"""Let a solid sink and trim until it floats, at many loadings and angles of heel at once."""

import math
from dataclasses import dataclass

import numpy as np

from loadcalc.base.quantities import Floats
from loadcalc.hull.solid import Immersion, Planes, Solid

MOST_STEPS = 60
MOST_TRIM_STEP_RAD = 0.08
PLUNGE_RAD = math.radians(50)  # trimmed this far, she is going down by the end

# The last step is taken on paper, so what is left is of the order of its square.
QUICK = 1.5e-3
EXACT = 1e-6


@dataclass(frozen=True)
class Equilibrium:
    """One entry a plane; NaN where there is no equilibrium. Slopes are by the radian of heel."""

    values: Floats  # rows: KN, the level of the water, the trim angle
    slopes: Floats

    @property
    def kn_m(self) -> Floats:
        return np.asarray(self.values[0])

    def planes(self, heel_rad: Floats) -> Planes:
        return Planes(heel_rad, self.values[2], self.values[1])


def first_guess(solid: Solid, volume_m3: Floats, heel_rad: Floats, trim_rad: Floats) -> Planes:
    low_m, high_m = solid.extent_m(Planes(heel_rad, trim_rad, heel_rad).axes()[:, 2])
    return Planes(heel_rad, trim_rad, low_m + (high_m - low_m) * volume_m3 / solid.volume_m3)


def settle(
    solid: Solid, volume_m3: Floats, centre_m: Floats | None, guess: Planes, tolerance: float = QUICK
) -> Equilibrium:
    """Newton's method. With no centre of gravity the trim is held, as for the liquid in a tank."""
    count = len(volume_m3)
    values, slopes = np.full((3, count), np.nan), np.full((3, count), np.nan)
    level_m, trim_rad = guess.level_m.copy(), guess.trim_rad.copy()
    open_ = np.flatnonzero((volume_m3 > 0) & (volume_m3 < solid.volume_m3) & np.isfinite(level_m + trim_rad))
    # Each overshoot halves the step that is allowed, which ends any see-saw across a deck or a step.
    most = np.repeat([[solid.volume_m3 ** (1 / 3) / 4], [MOST_TRIM_STEP_RAD]], count, axis=1)
    last = np.zeros((2, count))
    for _ in range(MOST_STEPS):
        if not len(open_):
            break
        planes = Planes(guess.heel_rad[open_], trim_rad[open_], level_m[open_])
        wet, wanted_m3 = solid.immerse(planes), volume_m3[open_]
        step = _Step(planes, wet, wanted_m3, None if centre_m is None else centre_m[open_])
        done = step.size <= tolerance * np.minimum(np.cbrt(wanted_m3), 4 * wanted_m3 / np.maximum(wet.area_m2, 1e-9))
        if done.any():
            found_values, found_slopes = step.taken()
            values[:, open_[done]], slopes[:, open_[done]] = found_values[:, done], found_slopes[:, done]
        moves = np.array([step.sinkage_m, step.tilt_rad * (np.abs(wet.volume_m3 / wanted_m3 - 1) < 0.2)])
        reversed_ = (moves * last[:, open_] < 0) & (np.abs(moves) > 0.7 * np.abs(last[:, open_]))
        most[:, open_] = np.where(reversed_, np.maximum(np.abs(last[:, open_]) / 2, most[:, open_] / 4), most[:, open_])
        last[:, open_] = sinkage_m, tilt_rad = np.clip(moves, -most[:, open_], most[:, open_])
        level_m[open_] = step.level_after_m(sinkage_m, tilt_rad)
        trim_rad[open_] += tilt_rad
        open_ = open_[~done & (np.abs(trim_rad[open_]) < PLUNGE_RAD)]
    return Equilibrium(values, slopes)


class _Step:
    """The sinkage and the tilt about the centre of flotation that would bring her to rest."""

    def __init__(self, planes: Planes, wet: Immersion, volume_m3: Floats, centre_m: Floats | None) -> None:
        self._planes, self._wet, self._volume_m3 = planes, wet, volume_m3
        self._short_m3 = volume_m3 - wet.volume_m3
        area_m2 = np.maximum(wet.area_m2, 1e-9)
        self.sinkage_m = self._short_m3 / area_m2
        # Where B will be once the missing layer is added at the waterplane.
        self._buoyancy_m = (wet.moment_m4 + self._short_m3 * np.array([*wet.flotation_m, planes.level_m])) / volume_m3
        if centre_m is None:
            self._stiffness_m4 = np.full_like(volume_m3, np.inf)
            self._apart_m = np.zeros_like(self._buoyancy_m)
        else:
            self._apart_m = self._buoyancy_m - np.einsum("pij,pj->ip", planes.axes(), centre_m)
            self._stiffness_m4 = np.maximum(wet.inertia_m4[0] + volume_m3 * self._apart_m[2], 1e-9)
        self.tilt_rad = volume_m3 * self._apart_m[0] / self._stiffness_m4
        self.size = np.abs(self.sinkage_m) + np.abs(self.tilt_rad) * np.sqrt(np.abs(wet.inertia_m4[0]) / area_m2 + 1e-6)

    def level_after_m(self, sinkage_m: Floats, tilt_rad: Floats) -> Floats:
        level_m = (self._planes.level_m + sinkage_m) * np.cos(tilt_rad) + self._wet.flotation_m[0] * np.sin(tilt_rad)
        return np.asarray(level_m)

    def taken(self) -> tuple[Floats, Floats]:
        """KN, level and trim after the step, and the slope of each with heel at constant volume."""
        _, product_m4, transverse_m4 = self._wet.inertia_m4
        forward_m, starboard_m, up_m = self._buoyancy_m
        tilt, flat = np.sin(self._planes.trim_rad), np.cos(self._planes.trim_rad)
        kn_m = starboard_m - self.tilt_rad * product_m4 / self._volume_m3
        trim_slope = (flat * product_m4 + self._volume_m3 * tilt * self._apart_m[1]) / self._stiffness_m4
        kn_slope = (flat * transverse_m4 - trim_slope * product_m4) / self._volume_m3 + flat * up_m - tilt * forward_m
        level_slope = trim_slope * self._wet.flotation_m[0] - flat * self._wet.flotation_m[1]
        values = [kn_m, self.level_after_m(self.sinkage_m, self.tilt_rad), self._planes.trim_rad + self.tilt_rad]
        return np.array(values), np.array([kn_slope, level_slope, trim_slope])
