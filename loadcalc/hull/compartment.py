"""A compartment cut from the hull: its capacity table, and how its liquid shifts as she heels."""

from functools import cached_property

import numpy as np

from loadcalc.base.curve import sines_and_cosines
from loadcalc.base.quantities import Floats
from loadcalc.hull.heeling import heel_through
from loadcalc.hull.solid import Planes, Solid
from loadcalc.model.particulars import Compartment

TABLE_ROWS = 41
FILLS = 50  # steps at which the shift is worked out; it is linear between them
LIQUID_TOLERANCE_M = 0.004  # on the liquid's own centre, so far less on the ship's


def level_planes(levels_m: Floats) -> Planes:
    return Planes(np.zeros_like(levels_m), np.zeros_like(levels_m), levels_m)


class Space:
    def __init__(self, entry: Compartment, triangles: Floats) -> None:
        self.entry = entry
        self.triangles = triangles
        self._shifts_m4: dict[int, Floats] = {}

    @cached_property
    def solid(self) -> Solid:
        return Solid(self.triangles)

    def table_rows(self, usable: float) -> list[tuple[float, ...]]:
        """Sounding, volume, centre and inertia, upright and at even keel."""
        bottom_m, top_m = self._level_of(1e-9), self._level_of(1 - 1e-9)
        levels_m = np.linspace(bottom_m, top_m, TABLE_ROWS)
        # Just inside, so that the first and last rows have a surface and a centre.
        wet = self.solid.immerse(level_planes(np.clip(levels_m, bottom_m + 1e-3, top_m - 1e-6)))
        volumes_m3 = np.concatenate(([0.0], wet.volume_m3[1:-1], [self.solid.volume_m3]))
        centres_m = wet.moment_m4 / np.maximum(wet.volume_m3, 1e-15)
        centres_m[2, 0] = bottom_m
        columns = [levels_m - bottom_m, usable * volumes_m3, *centres_m, usable * np.maximum(wet.inertia_m4[2], 0)]
        return [tuple(row) for row in np.array(columns).T.tolist()]

    def shift_m4(self, fill: float, count: int) -> Floats:
        """The liquid's volume times the lever that its shift takes away, on heel_grid_deg(count)."""
        below, share = divmod(min(fill, 1 - 1e-9) * FILLS, 1)
        shift_m4 = self._shift_at(int(below))
        if share:
            shift_m4 = (1 - share) * shift_m4 + share * self._shift_at(int(below) + 1)
        spare = (len(shift_m4) - count) // 2
        return shift_m4[spare : len(shift_m4) - spare]

    def _shift_at(self, step: int) -> Floats:
        if step not in self._shifts_m4:
            self._shifts_m4[step] = self._work_out_shift(step / FILLS).astype(np.float32)
        return self._shifts_m4[step]

    def _work_out_shift(self, fill: float) -> Floats:
        if fill in (0, 1):
            return np.zeros(1441)
        volume_m3 = np.array([fill * self.solid.volume_m3])
        (liquid,) = heel_through(self.solid, volume_m3, None, np.zeros(1), 180, tolerance_m=LIQUID_TOLERANCE_M)
        wet = self.solid.immerse(liquid.plane(0.0))
        sines, cosines = sines_and_cosines(len(liquid.kn_m))
        frozen_m = liquid.kn_m[len(sines) // 2] * cosines + wet.moment_m4[2] / wet.volume_m3 * sines
        return np.asarray(volume_m3 * (liquid.kn_m - frozen_m))

    def _level_of(self, fill: float) -> float:
        """Found by search, since the lids of a cut surface may reach past the space itself."""
        low_m, high_m = self.triangles[:, :, 2].min(), self.triangles[:, :, 2].max()
        for _ in range(5):
            levels_m = np.linspace(low_m, high_m, 33)
            volumes_m3 = self.solid.immerse(level_planes(levels_m)).volume_m3
            index = min(max(int((volumes_m3 < fill * self.solid.volume_m3).sum()), 1), 32)
            low_m, high_m = levels_m[index - 1], levels_m[index]
        return round(float(low_m + high_m) / 2, 5)
