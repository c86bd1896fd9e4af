"""Read the tables for longitudinal strength."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from loadcalc.base.quantities import distinct
from loadcalc.files.booklet_tables import check_rises, read_checked, split_by
from loadcalc.files.csv_table import CsvColumns
from loadcalc.model.girder import Bonjean, Girder, SpreadMasses
from loadcalc.model.lookup_table import Block

BONJEAN = CsvColumns(("x_m", "draught_m", "area_m2"))
SPREAD = CsvColumns(("x_aft_m", "x_fwd_m", "mass_t"))
LOADS = ("shear_min_kn", "shear_max_kn", "bending_min_knm", "bending_max_knm")
LIMITS = CsvColumns(("x_m", "service", *LOADS), words=("service",))
GIRDER_TABLES = {"bonjean": BONJEAN, "lightship_distribution": SPREAD, "strength_limits": LIMITS}


def read_girder(paths: Mapping[str, Path]) -> Girder:
    return Girder(
        limits=_read_limits(paths["strength_limits"]) if "strength_limits" in paths else {},
        lightship=_read_spread(paths["lightship_distribution"]) if "lightship_distribution" in paths else None,
        bonjean=_read_bonjean(paths["bonjean"]) if "bonjean" in paths else None,
    )


def _read_bonjean(path: Path) -> Bonjean:
    csv_table = read_checked(path, BONJEAN)
    stations = split_by(csv_table, "x_m")
    if len(stations) < 2:
        raise csv_table.error(0, "there is one station only. Give the sections from end to end.")
    for rows in stations.values():
        check_rises(csv_table, "draught_m", rows)
    draughts_m, areas_m2 = np.array(csv_table.numbers["draught_m"]), np.array(csv_table.numbers["area_m2"])
    grid_m = distinct(np.append(draughts_m, min(draughts_m.min(), 0.0)))
    if len(grid_m) > 500:
        grid_m = np.linspace(grid_m[0], grid_m[-1], 500)
    resampled = []
    for rows in stations.values():
        points = [(draughts_m[row], areas_m2[row]) for row in rows]
        if points[0][0] > grid_m[0] and points[0][1] > 0:
            points.insert(0, (grid_m[0], 0.0))
        resampled.append(np.interp(grid_m, *np.array(points).T))
    tops_m = np.array([draughts_m[rows[-1]] for rows in stations.values()])
    return Bonjean(np.array(list(stations)), grid_m, np.array(resampled), tops_m)


def _read_spread(path: Path) -> SpreadMasses:
    csv_table = read_checked(path, SPREAD)
    spread = SpreadMasses(*(np.array(csv_table.numbers[name]) for name in SPREAD.required))
    for row in np.flatnonzero(spread.fore_m <= spread.aft_m):
        raise csv_table.error(int(row), "x_fwd_m is not forward of x_aft_m. x runs forward.")
    if not spread.mass_t.any():
        raise csv_table.error(0, "every mass is 0. Give the lightship's mass over each length.")
    return spread


def _read_limits(path: Path) -> dict[str, Block]:
    csv_table = read_checked(path, LIMITS)
    services: dict[str, list[int]] = {}
    for row, service in enumerate(csv_table.words["service"]):
        if service not in ("sea", "harbour"):
            raise csv_table.error(row, f'service is "{service}". Give sea or harbour.')
        services.setdefault(service, []).append(row)
        for name in LOADS:
            if csv_table.numbers[name][row] * (1 if "_min_" in name else -1) > 0:
                raise csv_table.error(
                    row, f"{name} has the wrong sign. Give the least as negative, the greatest as positive."
                )
    for rows in services.values():
        check_rises(csv_table, "x_m", rows)
        for name in LOADS:
            for row in rows[1:-1] or rows[:1] * all(csv_table.numbers[name][each] == 0 for each in rows):
                if csv_table.numbers[name][row] == 0:
                    raise csv_table.error(row, f"{name} is 0, which only the ends may be. Give the permissible value.")
    return {
        service: Block([[csv_table.numbers[name][row] for name in ("x_m", *LOADS)] for row in rows])
        for service, rows in services.items()
    }
