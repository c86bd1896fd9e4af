"""The heeling moments whose formulas are lost, as her booklet prints them."""

from dataclasses import dataclass

from loadcalc.base.errors import lacking
from loadcalc.stability.afloat import Afloat

TABLE = "heeling_moments"


@dataclass(frozen=True)
class PrintedMoment:
    column: str  # of heeling_moments.csv
    figure: str  # what the fitter is to look for
    by_kg: bool = False  # it grows with the height of G over half her draught

    @property
    def remedy(self) -> str:
        kg = ", and that condition's solid KG as kg_m" if self.by_kg else ""
        return (
            f"From each of the booklet's conditions, copy {self.figure} into {TABLE}.csv: "
            f"{self.column} in kN.m (9.81 times t.m), against displacement_t in the water of booklet.density_t_m3{kg}."
        )

    def is_tabulated(self, ship: Afloat) -> bool:
        return TABLE in ship.vessel.tables and self.column in ship.vessel.tables[TABLE].headings

    def knm(self, ship: Afloat, for_any_loading_knm: float | None = None) -> float:
        """From the table where it has this column, else the one figure in vessel.toml."""
        if not self.is_tabulated(ship):
            if for_any_loading_knm is None:
                raise lacking(f"{self.column} ({TABLE}.csv)")
            return for_any_loading_knm
        row = ship.look_up(TABLE)
        if not self.by_kg or "kg_m" not in row:
            return row[self.column]
        lever_m, printed_lever_m = (abs(kg_m - ship.draught_m / 2) for kg_m in (ship.kg_m, row["kg_m"]))
        return row[self.column] * max(lever_m / max(printed_lever_m, 0.01), 1.0)


JERK = PrintedMoment("jerk_moment_knm", "the moment Md from a jerk of the towline (3.5.8)")
TURNING = PrintedMoment("turning_moment_knm", "the dynamic heeling moment in a turn (3.12.3-1)", by_kg=True)
TOW = PrintedMoment("tow_moment_knm", "the moment of towline and wind together (3.12.3-5)")
CABLE = PrintedMoment("cable_moment_knm", "the heeling moment from the pull of the cable (3.9.2-4)")
