"""The hull's form as her booklet tabulates it: hydrostatics, cross curves and angles."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import pairwise

import numpy as np

from loadcalc.base.errors import MissingFigure, UnknownError, known, or_missing
from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import Floats
from loadcalc.model.cross_curves import CrossCurves, to_both_sides
from loadcalc.model.entering_tables import enter, key_of, trim_fault
from loadcalc.model.hull_form import ANGLE_NAMES, AngleName, Displacement, Flotation, Upright
from loadcalc.model.lookup_table import Table, blend
from loadcalc.model.particulars import Particulars
from loadcalc.model.tabulated_angles import TabulatedAngle, tabulated_angle

USUAL_KB_OF_DRAUGHT = 0.53  # where KB is not tabulated; it enters only a small correction to trim
LOAD = "displacement_t"
BOX_LIKE_BLOCK_COEFFICIENT = 0.9
# Errors under these are lost in the rounding of a booklet.
ROUNDING_M, ROUNDING_DEG = 0.0005, 0.05
TELLING_DEG = 0.2


def _kb_m(row: Mapping[str, float]) -> float:
    return row.get("kb_m", USUAL_KB_OF_DRAUGHT * row["draught_m"])


def _lesser_deg(
    angles: Mapping[AngleName, TabulatedAngle | MissingFigure],
    at_worst: Mapping[AngleName, TabulatedAngle | MissingFigure],
) -> dict[AngleName, float]:
    """The least of each angle, where that is less than the best by more than rounding."""
    lesser: dict[AngleName, float] = {}
    for name, angle in angles.items():
        if not isinstance(angle, MissingFigure):
            least_deg = min(each.least_deg for each in (angle, at_worst[name]) if not isinstance(each, MissingFigure))
            lesser |= {name: least_deg} if least_deg < angle.best_deg - ROUNDING_DEG else {}
    return lesser


def _too_close(tables: list[str]) -> str:
    return Phrase("too near its limit to tell from {tables}", tables=", ".join(tables))


@dataclass(frozen=True)
class BookletForm:
    particulars: Particulars
    hydrostatics: Table
    cross_curves: Table  # its columns after the first are kn_<angle>, rising, without 0°
    tables: Mapping[str, Table]

    def flotation(self, displacement: Displacement) -> Flotation:
        upright = self.upright(displacement)
        if isinstance(upright, MissingFigure):
            return Flotation.unknown(upright.reason, too_deep=self._load_t(displacement) > self._loads_t[1])
        doubts = (trim_fault(self.particulars, each, upright.trim_m) for each in (self.hydrostatics, self.cross_curves))
        angles = self._angles(upright, displacement)
        kn_m = or_missing(lambda: self._kn_m(upright, displacement))
        best = Flotation(
            upright=upright,
            kn_m=kn_m if isinstance(kn_m, MissingFigure) else to_both_sides(kn_m),
            angles_deg={
                name: each if isinstance(each, MissingFigure) else each.best_deg for name, each in angles.items()
            },
            doubt=next(filter(None, doubts), None),
        )
        if isinstance(kn_m, MissingFigure):
            return best
        return replace(best, alternatives=cache(lambda: self._alternatives(best, upright, displacement, kn_m, angles)))

    def upright(self, displacement: Displacement) -> Upright | MissingFigure:
        displacement_t = self._load_t(displacement)
        if rows := self._rows_at(displacement_t):
            return self._balance(rows, displacement)
        return MissingFigure(self.hydrostatics.outside(LOAD, displacement_t, *self._loads_t))

    def volume_m3(self, draught_m: float, trim_m: float) -> float:
        row = self.hydrostatics.named_row("draught_m", draught_m, trim_m)
        volume_m3 = row[LOAD] / self.particulars.booklet.density_t_m3
        if untabulated_m := trim_m - self.hydrostatics.nearest_trim_m(trim_m):
            volume_m3 += self.waterplane_m2(draught_m) * self._sinkage_at_lcf_m(row, untabulated_m)
        return volume_m3

    def waterplane_m2(self, draught_m: float) -> float:
        table = self.hydrostatics
        row = table.named_row("draught_m", draught_m)
        if "tpc_t_cm" in row:
            tpc_t_cm = row["tpc_t_cm"]
        else:
            try:
                tpc_t_cm = row[LOAD] - table.named_row("draught_m", draught_m - 0.01)[LOAD]
            except UnknownError:  # the first centimetre of the table
                tpc_t_cm = table.named_row("draught_m", draught_m + 0.01)[LOAD] - row[LOAD]
        return 100 * tpc_t_cm / self.particulars.booklet.density_t_m3

    def _rows_at(self, displacement_t: float) -> list[dict[str, float]]:
        """One row from each trim block that reaches this displacement."""
        table = self.hydrostatics
        column = table.headings.index(LOAD)
        return [
            dict(zip(table.headings, block.row(column, displacement_t), strict=True), trim_m=trim_m)
            for trim_m, block in zip(table.trims_m or (0.0,), table.blocks, strict=True)
            if block.covers(column, displacement_t)
        ]

    def _balance(self, rows: list[dict[str, float]], displacement: Displacement) -> Upright:
        """Find the trim that puts B on the vertical through G."""
        levers_m = [self._trimming_lever_m(row, displacement) for row in rows]
        for (low, low_m), (high, high_m) in pairwise(zip(rows, levers_m, strict=True)):
            if low_m >= 0 > high_m:
                values = blend(list(low.values()), list(high.values()), low_m / (low_m - high_m))
                return self._upright(dict(zip(low, values, strict=True)), 0.0)
        end = 0 if levers_m[0] < 0 else -1
        return self._upright(rows[end], rows[end][LOAD] * levers_m[end] / (100 * rows[end]["mct_tm_cm"]))

    def _trimming_lever_m(self, row: Mapping[str, float], displacement: Displacement) -> float:
        """Positive while she would trim further by the stern."""
        return (
            row["lcb_m"]
            - displacement.lcg_m
            + (displacement.kg_m - _kb_m(row)) * row["trim_m"] / self.particulars.ship.lbp_m
        )

    def _upright(self, row: Mapping[str, float], further_trim_m: float) -> Upright:
        return Upright(
            draught_m=row["draught_m"] - self._sinkage_at_lcf_m(row, further_trim_m),
            trim_m=row["trim_m"] + further_trim_m,
            kmt_m=row["kmt_m"],
            lwl_m=row.get("lwl_m", self.particulars.ship.lbp_m),
        )

    def _sinkage_at_lcf_m(self, row: Mapping[str, float], trim_m: float) -> float:
        return trim_m * (0.5 - row["lcf_m"] / self.particulars.ship.lbp_m)

    def _load_t(self, displacement: Displacement) -> float:
        """Her displacement at this volume in the booklet's water."""
        return displacement.volume_m3 * self.particulars.booklet.density_t_m3

    @cached_property
    def _loads_t(self) -> tuple[float, float]:
        columns = [block.columns[self.hydrostatics.headings.index(LOAD)] for block in self.hydrostatics.blocks]
        return min(column[0] for column in columns), max(column[-1] for column in columns)

    @cached_property
    def _curves(self) -> CrossCurves:
        return CrossCurves(self.cross_curves, self.particulars.ship)

    def _angles(self, upright: Upright, displacement: Displacement) -> dict[AngleName, TabulatedAngle | MissingFigure]:
        angle = partial(
            tabulated_angle, self.particulars, self.tables, upright=upright, volume_m3=displacement.volume_m3
        )
        return {name: or_missing(partial(angle, name)) for name in ANGLE_NAMES}

    def _missed_trim_m(self, upright: Upright, displacement: Displacement) -> float:
        """Past the trim blocks she is trimmed by MCT, which may have been worked out with G as low as B."""
        table, lbp_m = self.hydrostatics, self.particulars.ship.lbp_m
        if not (further_m := upright.trim_m - table.nearest_trim_m(upright.trim_m)):
            return 0.0
        row = self._rows_at(self._load_t(displacement))[-1 if further_m > 0 else 0]
        bml_m, bg_m = 100 * row["mct_tm_cm"] * lbp_m / row[LOAD], displacement.kg_m - _kb_m(row)
        return further_m * max(bg_m, 0.0) / max(bml_m - bg_m, 0.1 * bml_m)

    def _is_box_like(self, upright: Upright, displacement: Displacement) -> bool:
        ship = self.particulars.ship
        box_m3 = upright.lwl_m * ship.breadth_m * upright.draught_m
        return ship.bilge == "sharp" and displacement.volume_m3 >= BOX_LIKE_BLOCK_COEFFICIENT * box_m3

    def _kn_m(self, upright: Upright, displacement: Displacement) -> Floats:
        """A barge's curve has a box's knuckles between the tabulated angles. A ship's is taken as smooth."""
        tabulated_m = np.array(enter(self.particulars, self.cross_curves, upright, displacement.volume_m3)[1:])
        kn_m = self._curves.smooth_m(tabulated_m, upright.kmt_m)
        return kn_m + self._curves.knuckles_m(upright.draught_m) if self._is_box_like(upright, displacement) else kn_m

    def _alternatives(
        self,
        best: Flotation,
        upright: Upright,
        displacement: Displacement,
        kn_m: Floats,
        angles: Mapping[AngleName, TabulatedAngle | MissingFigure],
    ) -> list[tuple[str, Flotation]]:
        """With the errors between rows and of untabulated trim; and with those, the other shape between angles."""
        bows = self.hydrostatics.bow(LOAD, self._load_t(displacement), upright.trim_m)
        km_error_m = min(bows[self.hydrostatics.headings.index("kmt_m")], 0.0)
        trim_error_m = self._missed_trim_m(upright, displacement)
        at_worst = replace(upright, kmt_m=upright.kmt_m + km_error_m, trim_m=upright.trim_m + trim_error_m)
        kn_error_m = self._kn_error_m(upright, at_worst, displacement)
        lesser = _lesser_deg(angles, self._angles(at_worst, displacement) if trim_error_m else angles)

        coarse = [self.hydrostatics.name] if max(-km_error_m, abs(trim_error_m)) > ROUNDING_M else []
        coarse += [self.cross_curves.name] if np.abs(kn_error_m).max() > ROUNDING_M else []
        coarse += [self.tables[f"{name}_angles"].name for name in lesser if f"{name}_angles" in self.tables]
        cautious = Flotation(at_worst, to_both_sides(kn_m + kn_error_m), {**best.angles_deg, **lesser})
        found = [(_too_close(coarse), cautious)] if coarse else []
        reshaped_m = self._curves.knuckles_m(upright.draught_m) * (
            -1 if self._is_box_like(upright, displacement) else 1
        )
        if np.abs(reshaped_m).max() > ROUNDING_M:
            other_shape = replace(cautious, kn_m=to_both_sides(kn_m + kn_error_m + reshaped_m))
            found.append((_too_close([self.cross_curves.name]), other_shape))
        # Past the peak of GZ a lesser angle is the easier one, so these levers are tried at her best angles too.
        if any(known(best.angles_deg[name]) - angle_deg > TELLING_DEG for name, angle_deg in lesser.items()):
            found += [(reason, replace(each, angles_deg=best.angles_deg)) for reason, each in found]
        return found

    def _kn_error_m(self, upright: Upright, at_worst: Upright, displacement: Displacement) -> Floats:
        table = self.cross_curves
        key = key_of(self.particulars, table, upright, displacement.volume_m3)
        bows = table.bow(table.headings[0], key, upright.trim_m)
        error_m = self._curves.smooth_m(np.array(bows[1:]), at_worst.kmt_m - upright.kmt_m)
        if abs(at_worst.trim_m - (tabulated_m := table.nearest_trim_m(upright.trim_m))) > ROUNDING_M:
            error_m -= self._curves.lost_to_trim_m(upright.draught_m, at_worst.trim_m, tabulated_m)
        return error_m
