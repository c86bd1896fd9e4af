"""KN between the angles of a booklet's table, and how far that may be out."""

from functools import cached_property

import numpy as np

from loadcalc.base.curve import STEPS_PER_DEG, grid_to
from loadcalc.base.quantities import Floats
from loadcalc.base.spline import level_start_spline
from loadcalc.model.box_section import box_kn_m
from loadcalc.model.lookup_table import Table
from loadcalc.model.particulars import Ship

GAUSS_POINT = 12**-0.5  # two sections, this share of her length from amidships, stand for all
LEAST_LAYER = 0.01  # of her depth, wet or dry


class CrossCurves:
    """Every curve here runs on the grid from upright to the table's last angle."""

    def __init__(self, table: Table, ship: Ship) -> None:
        self._ship = ship
        self._knots_deg = np.array([float(name.removeprefix("kn_")) for name in table.headings[1:]])
        grid_deg = grid_to(self._knots_deg[-1])
        self._grid_deg = grid_deg[grid_deg >= 0]
        self._knot_sines, self._sines = np.sin(np.radians(self._knots_deg)), np.sin(np.radians(self._grid_deg))

    @cached_property
    def _spline(self) -> Floats:
        return level_start_spline(np.append(0.0, self._knots_deg), self._grid_deg)[:, 1:]

    def smooth_m(self, tabulated_m: Floats, kmt_m: float) -> Floats:
        # The spline carries KN - KM sin θ, which starts level; so KN starts with slope KM.
        return np.asarray(self._spline @ (tabulated_m - kmt_m * self._knot_sines) + kmt_m * self._sines)

    def knuckles_m(self, draught_m: float) -> Floats:
        """What the smooth curve misses on a box of her size, where its deck edge dips and its bilge comes out."""
        draught_m = self._afloat_m(draught_m)
        exact_m = self._box_m(draught_m)
        at_knots_m = np.interp(self._knots_deg * STEPS_PER_DEG, np.arange(len(exact_m)), exact_m)
        return exact_m - self.smooth_m(at_knots_m, draught_m / 2 + self._ship.breadth_m**2 / (12 * draught_m))

    def lost_to_trim_m(self, draught_m: float, trim_m: float, tabulated_trim_m: float) -> Floats:
        """What that box loses at her trim, against the trim that the table was drawn for. A gain is not counted."""

        def trimmed_m(trim_m: float) -> Floats:
            aft_m, fore_m = (self._afloat_m(draught_m + end * GAUSS_POINT * trim_m) for end in (1, -1))
            return (aft_m * self._box_m(aft_m) + fore_m * self._box_m(fore_m)) / (aft_m + fore_m)

        return np.maximum(trimmed_m(tabulated_trim_m) - trimmed_m(trim_m), 0)

    def _afloat_m(self, draught_m: float) -> float:
        return min(max(draught_m, LEAST_LAYER * self._ship.depth_m), (1 - LEAST_LAYER) * self._ship.depth_m)

    def _box_m(self, draught_m: float) -> Floats:
        return box_kn_m(self._ship.breadth_m, self._ship.depth_m, draught_m, np.radians(self._grid_deg))


def to_both_sides(kn_m: Floats) -> Floats:
    return np.concatenate((-kn_m[:0:-1], kn_m))
