"""What longitudinal strength needs of a vessel: section areas, the lightship's spread, and the limits."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadcalc.base.errors import UnknownError
from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import Floats
from loadcalc.model.lookup_table import Block


@dataclass(frozen=True)
class Bonjean:
    x_m: Floats
    draughts_m: Floats
    areas_m2: Floats  # by station, then draught
    tops_m: Floats  # the last draught that each station has

    def at(self, local_draughts_m: Floats) -> Floats:
        if (local_draughts_m > self.tops_m + 1e-6).any():
            raise UnknownError(Phrase("the waterline is above the last draught of bonjean.csv"))
        place = np.interp(local_draughts_m, self.draughts_m, np.arange(len(self.draughts_m)))
        below, stations = np.minimum(place.astype(int), len(self.draughts_m) - 2), np.arange(len(self.x_m))
        low, high = self.areas_m2[stations, below], self.areas_m2[stations, below + 1]
        return np.asarray(low + (high - low) * (place - below))


@dataclass(frozen=True)
class SpreadMasses:
    """Masses spread evenly over lengths, which may overlap."""

    aft_m: Floats
    fore_m: Floats
    mass_t: Floats

    @cached_property
    def _running(self) -> tuple[Floats, Floats]:
        ends_m = np.concatenate((self.aft_m, self.fore_m))
        per_metre = self.mass_t / (self.fore_m - self.aft_m)
        order = ends_m.argsort()
        load = np.concatenate((per_metre, -per_metre))[order].cumsum()
        return ends_m[order], np.concatenate(([0.0], (load[:-1] * np.diff(ends_m[order])).cumsum()))

    def aft_of_t(self, x_m: Floats) -> Floats:
        return np.asarray(np.interp(x_m, *self._running))


@dataclass(frozen=True)
class Girder:
    # By service. The columns are x, least and greatest shear, least and greatest bending.
    limits: Mapping[str, Block]
    lightship: SpreadMasses | None
    bonjean: Bonjean | None
