"""The limiting angles from a booklet's tables, brought to her trim."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from loadcalc.base.errors import UnknownError, or_none
from loadcalc.model.entering_tables import key_of, look_up, trim_fault
from loadcalc.model.hull_form import OPENING_CLEARANCE_M, AngleName, Upright
from loadcalc.model.lookup_table import Table
from loadcalc.model.particulars import Particulars, Point

FURTHER_TRIM_SHARE = 0.5  # with her deck edge under or her bilge out she has less waterplane, and trims further


class TabulatedAngle(NamedTuple):
    best_deg: float
    least_deg: float  # with what the table cannot show, of trim and between its rows, taken at its worst


def tabulated_angle(
    particulars: Particulars, tables: Mapping[str, Table], name: AngleName, upright: Upright, volume_m3: float
) -> TabulatedAngle:
    """Raises UnknownError where there is no table, or it does not hold at her draught and trim."""
    points = _points(particulars, name)
    water_m = upright.draught_m + (OPENING_CLEARANCE_M if name == "opening_margin" else 0.0)
    placed_deg = _wall_sided_deg(particulars, points, water_m, upright.trim_m)[0] if points else math.inf
    if placed_deg <= 0:
        return TabulatedAngle(0.0, 0.0)
    if name == "opening_margin" and "opening_margin_angles" not in tables:
        flooding = tabulated_angle(particulars, tables, "flooding", upright, volume_m3)
        return TabulatedAngle(*(_short_of_deg(particulars, angle_deg, upright) for angle_deg in flooding))

    angle_deg = look_up(particulars, tables, f"{name}_angles", upright, volume_m3)["angle_deg"]
    table = tables[f"{name}_angles"]
    key = key_of(particulars, table, upright, volume_m3)
    bow_deg = min(table.bow(table.headings[0], key, upright.trim_m)[1], 0.0)
    best_deg = least_deg = angle_deg
    if name != "bilge":  # which is measured amidships
        if fault := trim_fault(particulars, table, upright.trim_m):
            raise UnknownError(fault)
        if table.nearest_trim_m(upright.trim_m) != upright.trim_m:
            best_deg, least_deg = _at_her_trim(particulars, table, key, points, angle_deg, upright)
    least_deg += bow_deg
    if name != "deck_edge" and placed_deg < _wall_sided_to_deg(particulars, upright.draught_m):
        least_deg = min(least_deg, placed_deg)
    return TabulatedAngle(max(best_deg, 0.0), max(least_deg, 0.0))


def _wall_sided_to_deg(particulars: Particulars, draught_m: float, trim_m: float = 0.0) -> float:
    """Until her deck edge dips or her bilge comes out, the openings' places tell as much as a table."""
    ship = particulars.ship
    layer_m = min(draught_m, ship.depth_m - draught_m) - abs(trim_m) / 2
    return math.degrees(math.atan(layer_m * 2 / ship.breadth_m))


def _points(particulars: Particulars, name: AngleName) -> list[Point]:
    if name in ("flooding", "opening_margin"):
        return [each for each in particulars.openings or () if each.kind == "unprotected"]
    return list(particulars.deck_points) if name == "deck_edge" else []


def _at_her_trim(
    particulars: Particulars, table: Table, key: float, points: list[Point], angle_deg: float, upright: Upright
) -> TabulatedAngle:
    """Trim that the table lacks sinks one end. With no points listed, the one that matters may be at that end."""
    ship, tabulated_m = particulars.ship, table.nearest_trim_m(upright.trim_m)
    further_m = upright.trim_m - tabulated_m
    if points:
        trimmed_deg, x_m = _wall_sided_deg(particulars, points, upright.draught_m, upright.trim_m)
        lost_deg = _wall_sided_deg(particulars, points, upright.draught_m, tabulated_m)[0] - trimmed_deg
        sinkage_m = further_m * (0.5 - x_m / ship.lbp_m)
        best_deg = least_deg = angle_deg - max(lost_deg, 0.0)
        if best_deg > _wall_sided_to_deg(particulars, upright.draught_m, upright.trim_m):
            least_deg -= FURTHER_TRIM_SHARE * max(lost_deg, 0.0)
    else:
        sinkage_m, best_deg, heel_rad = abs(further_m) / 2, angle_deg, math.radians(min(angle_deg, 90))
        least_deg = angle_deg - math.degrees(heel_rad - math.atan(math.tan(heel_rad) - sinkage_m * 2 / ship.breadth_m))
    deeper_key = key * (1 + sinkage_m / upright.draught_m)
    deeper = or_none(lambda: table.row(table.headings[0], deeper_key, upright.trim_m))
    return TabulatedAngle(best_deg, min(least_deg, deeper[1]) if deeper else least_deg)


def _wall_sided_deg(
    particulars: Particulars, points: list[Point], draught_m: float, trim_m: float
) -> tuple[float, float]:
    """The heel at which the first of the points would meet the water on a wall-sided ship, and its x."""

    def heel_deg(point: Point) -> float:
        freeboard_m = point.z_m - draught_m - trim_m * (0.5 - point.x_m / particulars.ship.lbp_m)
        return math.degrees(math.atan2(freeboard_m, abs(point.y_m)))

    return min((heel_deg(point), point.x_m) for point in points)


def _short_of_deg(particulars: Particulars, flooding_deg: float, upright: Upright) -> float:
    """An opening is on her side or at least as high as her deck, which bounds how slowly it can go down."""
    ship = particulars.ship
    freeboard_m = ship.depth_m - upright.draught_m - abs(upright.trim_m) / 2
    radius_m = min(ship.breadth_m / 2, freeboard_m / max(math.sin(math.radians(min(flooding_deg, 90))), 1e-6))
    if radius_m <= OPENING_CLEARANCE_M:
        return 0.0
    return max(flooding_deg - math.degrees(math.asin(OPENING_CLEARANCE_M / radius_m)), 0.0)
