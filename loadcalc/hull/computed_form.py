"""The hull's form taken straight from her geometry."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from loadcalc.base.errors import MissingFigure, lacking, or_missing
from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import Floats
from loadcalc.hull.equilibrium import EXACT, first_guess, settle
from loadcalc.hull.heeling import TOLERANCE_M, Heeling, heel_through
from loadcalc.hull.hull import Hull
from loadcalc.hull.solid import Planes
from loadcalc.model.hull_form import ANGLE_NAMES, OPENING_CLEARANCE_M, AngleName, Displacement, Flotation, Upright
from loadcalc.model.lookup_table import Table
from loadcalc.model.particulars import Particulars
from loadcalc.model.tabulated_angles import tabulated_angle

END_DEG = 180
AMPLE_FREEBOARD_M = 1.5


def upright_plane(lbp_m: float, draught_m: Floats, trim_m: Floats) -> Planes:
    trim_rad = np.arctan(trim_m / lbp_m)
    return Planes(np.zeros_like(trim_rad), trim_rad, (draught_m + trim_m / 2) * np.cos(trim_rad))


def draught_m(plane: Planes, x_m: float) -> float:
    """Where one plane crosses the centreline at this x."""
    forward, _, up = plane.axes()[0, 2]
    return float((plane.level_m[0] - forward * x_m) / up)


def opening_points_m(particulars: Particulars, *kinds: str, outside: frozenset[str] = frozenset()) -> Floats:
    """The openings of these kinds, without those that lead only into the named compartments."""
    if particulars.openings is None:
        raise lacking("[[openings]]")
    found = [each for each in particulars.openings if each.kind in kinds and each.compartment not in outside]
    return np.array([(each.x_m, each.y_m, each.z_m) for each in found]).reshape(-1, 3)


def immersion_deg(heeling: Heeling, points_m: Floats, clearance_m: float = 0.0) -> float:
    """The least heel, to either side, that brings one of the points this near the water."""
    if not len(points_m):
        return END_DEG
    return min(heeling.clearance(points_m, side).less(clearance_m).falls_at_deg(0.0) for side in (1, -1))


@dataclass(frozen=True)
class ComputedForm:
    hull: Hull
    tables: Mapping[str, Table]  # a table of angles beside the hull has the last word

    def flotation(self, displacement: Displacement) -> Flotation:
        upright = self.upright(displacement)
        if isinstance(upright, MissingFigure):
            return Flotation.unknown(upright.reason, too_deep=True)
        # KN is a property of the hull, so G is put on the centreline; its offset is a lever apart.
        centre_m = np.array([[displacement.lcg_m, 0.0, displacement.kg_m]])
        trim_rad = np.arctan([upright.trim_m / self.hull.particulars.ship.lbp_m])
        volume_m3 = np.array([displacement.volume_m3])
        # With little freeboard her levers are short, and the knuckle at the deck edge must be found the more finely.
        freeboard_m = self.hull.particulars.ship.depth_m - upright.draught_m - abs(upright.trim_m) / 2
        tolerance_m = TOLERANCE_M * min(max(freeboard_m / AMPLE_FREEBOARD_M, 0.05), 1)
        (heeling,) = heel_through(
            self.hull.solid,
            volume_m3,
            centre_m,
            trim_rad,
            END_DEG,
            symmetrical=self.hull.symmetrical,
            tolerance_m=tolerance_m,
        )
        angles = {
            name: or_missing(partial(self._angle_deg, name, heeling, upright, displacement)) for name in ANGLE_NAMES
        }
        return Flotation(upright, while_afloat(heeling.kn_m), angles)

    def upright(self, displacement: Displacement) -> Upright | MissingFigure:
        solid, lbp_m = self.hull.solid, self.hull.particulars.ship.lbp_m
        if displacement.volume_m3 >= solid.volume_m3:
            return MissingFigure(
                Phrase("she sinks: her whole hull displaces only {volume:.0f} m³", volume=solid.volume_m3)
            )
        volume_m3, level = np.array([displacement.volume_m3]), np.zeros(1)
        centre_m = np.array([[displacement.lcg_m, 0.0, displacement.kg_m]])
        rest = settle(solid, volume_m3, centre_m, first_guess(solid, volume_m3, level, level), EXACT)
        if np.isnan(rest.kn_m[0]):
            return MissingFigure(Phrase("she sinks by the head or the stern"))
        plane = rest.planes(level)
        return Upright(
            draught_m=draught_m(plane, lbp_m / 2),
            trim_m=lbp_m * math.tan(plane.trim_rad[0]),
            kmt_m=float(rest.slopes[0, 0]),
            lwl_m=float(np.ptp(solid.waterline(plane)[0])),
        )

    def volume_m3(self, draught_m: float, trim_m: float) -> float:
        plane = upright_plane(self.hull.particulars.ship.lbp_m, np.array([draught_m]), np.array([trim_m]))
        return float(self.hull.solid.immerse(plane).volume_m3[0])

    def waterplane_m2(self, draught_m: float) -> float:
        return float(self.hull.solid.immerse(upright_plane(1.0, np.array([draught_m]), np.zeros(1))).area_m2[0])

    def angle_deg(self, name: AngleName, heeling: Heeling) -> float:
        if name == "deck_edge":
            return immersion_deg(heeling, self.hull.deck_edge_m)
        if name == "bilge":
            port, starboard = self.hull.bilges_m[:, None]
            rises = (heeling.clearance(port, 1).rises_at_deg(), heeling.clearance(starboard, -1).rises_at_deg())
            return min(END_DEG if angle_deg is None else angle_deg for angle_deg in rises)
        openings_m = opening_points_m(self.hull.particulars, "unprotected")
        return immersion_deg(heeling, openings_m, OPENING_CLEARANCE_M if name == "opening_margin" else 0.0)

    def _angle_deg(self, name: AngleName, heeling: Heeling, upright: Upright, displacement: Displacement) -> float:
        if f"{name}_angles" in self.tables:
            return tabulated_angle(self.hull.particulars, self.tables, name, upright, displacement.volume_m3).least_deg
        return self.angle_deg(name, heeling)


def while_afloat(kn_m: Floats) -> Floats | MissingFigure:
    """The curve ends where, to either side, she would go down by one end."""
    middle = len(kn_m) // 2
    lost = np.abs(np.flatnonzero(np.isnan(kn_m)) - middle)
    reach = int(lost.min()) - 1 if len(lost) else middle
    return (
        kn_m[middle - reach : middle + reach + 1]
        if reach > 1
        else MissingFigure(Phrase("she sinks by the head or the stern"))
    )
