"""A ship's hull with its compartments. What is taken off it is worked out when first wanted."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadcalc.base.quantities import Floats
from loadcalc.hull import outline
from loadcalc.hull.clip import section
from loadcalc.hull.compartment import Space
from loadcalc.hull.rigging_allowance import with_rigging
from loadcalc.hull.solid import Planes, Solid
from loadcalc.model.girder import Bonjean
from loadcalc.model.lookup_table import Block, Table
from loadcalc.model.particulars import Particulars

SYMMETRY_M = 0.002
WATERLINES = 41


@dataclass(frozen=True)
class Hull:
    particulars: Particulars
    triangles: Floats
    spaces: Mapping[str, Space]

    @cached_property
    def solid(self) -> Solid:
        return Solid(self.triangles)

    @cached_property
    def symmetrical(self) -> bool:
        """Whether she floats alike to both sides, however the mesh is divided."""
        heels_rad = np.radians([0.0, 20, 45, 90, 150] * 2)
        low_m, high_m = self.solid.extent_m(Planes(heels_rad, 0 * heels_rad, heels_rad).axes()[:, 2])
        levels_m = low_m + (high_m - low_m) * np.repeat([0.4, 0.7], 5)
        one, other = (self.solid.immerse(Planes(side * heels_rad, 0 * heels_rad, levels_m)) for side in (1, -1))
        miss_m4 = np.abs(one.moment_m4[1] + other.moment_m4[1])
        return bool((miss_m4 <= SYMMETRY_M * np.maximum(one.volume_m3, 0.2 * self.solid.volume_m3)).all())

    @cached_property
    def deck_edge_m(self) -> Floats:
        return outline.deck_edge_m(self.triangles, self.particulars.ship)

    @cached_property
    def bilges_m(self) -> Floats:
        return outline.bilges_m(self.triangles, self.particulars.ship)

    @cached_property
    def stations_m(self) -> Floats:
        return outline.stations_m(self.triangles)

    @cached_property
    def _outlines(self) -> list[Floats]:
        aft_m, fore_m = self.triangles[:, :, 0].min(axis=1), self.triangles[:, :, 0].max(axis=1)
        return [section(self.triangles[(aft_m < x_m) & (fore_m >= x_m)], x_m) for x_m in self.stations_m.tolist()]

    @cached_property
    def profile_m(self) -> Floats:
        return outline.profile_m(self._outlines)

    @cached_property
    def bonjean(self) -> Bonjean:
        draughts_m = np.linspace(self.triangles[:, :, 2].min(), self.triangles[:, :, 2].max(), WATERLINES)
        areas_m2 = np.array([outline.section_areas_m2(each, draughts_m) for each in self._outlines])
        return Bonjean(self.stations_m, draughts_m, areas_m2, np.full(len(areas_m2), np.inf))

    def windage(self) -> Table | None:
        """Only where the vessel lists her superstructures, since a bare hull would understate the wind."""
        if self.particulars.hull is None or (houses := self.particulars.hull.superstructures) is None:
            return None
        draughts_m = np.linspace(0, 0.99 * self.particulars.ship.depth_m, WATERLINES).tolist()
        rows = [outline.windage_row(self.stations_m, self.profile_m, houses, each) for each in draughts_m]
        headings = ("draught_m", "area_m2", "centre_z_m", "underwater_centre_z_m")
        return with_rigging(Table("the hull's profile", headings, (Block(rows),)))
