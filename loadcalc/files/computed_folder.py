"""Write a complete vessel folder around tables that were computed from her hull."""

import re
import shutil
from collections.abc import Mapping
from pathlib import Path

from msgspec.structs import replace

from loadcalc.files.text import beside
from loadcalc.files.writing import csv_text, toml_text
from loadcalc.judging.computed_tables import FROM_HER_BOOKLET, Rows
from loadcalc.model.particulars import HoldEntry, Particulars, TankEntry
from loadcalc.ship.vessel import Vessel

HEADING = "# The tables in this folder are computed from the hull by Loadmon. They are not approved.\n"
CARRIED_OVER = (
    "conditions",
    "scenario.toml",
    "lightship_distribution.csv",
    "strength_limits.csv",
    *(f"{name}.csv" for name in FROM_HER_BOOKLET),
)


def write_computed_folder(vessel: Vessel, source: Path, tables: Mapping[str, Rows], out: Path) -> None:
    for name, rows in tables.items():
        (out / f"{name}.csv").write_text(csv_text(rows), encoding="utf-8")
    for path in source.iterdir():
        if path.name.lower() in CARRIED_OVER:
            _copy(path, out / path.name)
    particulars = _with_own_files(vessel, source / "vessel.toml", out)
    (out / "vessel.toml").write_text(HEADING + toml_text(particulars), encoding="utf-8")


def _copy(source: Path, target: Path) -> None:
    """The contents only: the source may be read-only."""
    if source.is_dir():
        for path in source.iterdir():
            _copy(path, target / path.name)
    else:
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)


def _with_own_files(vessel: Vessel, file: Path, out: Path) -> Particulars:
    particulars = vessel.particulars
    assert particulars.hull is not None
    taken: set[str] = set()

    def place(folder: str, entry: TankEntry | HoldEntry) -> str:
        stem = re.sub(r"[^\w-]", "_", entry.id, flags=re.ASCII)
        while (name := f"{folder}/{stem}.csv").lower() in taken:
            stem += "_"
        taken.add(name.lower())
        if entry.table:
            _copy(beside(file, entry.table), out / name)
        else:
            table = vessel.tanks[entry.id].table
            (out / folder).mkdir(exist_ok=True)
            rows = [dict(zip(table.headings, row, strict=True)) for row in table.blocks[0].rows]
            (out / name).write_text(csv_text(rows), encoding="utf-8")
        return name

    tanks = []
    for entry in particulars.tanks:
        aft_m, fore_m = (x_m and round(x_m, 3) for x_m in vessel.tanks[entry.id].extent_m)
        tanks.append(replace(entry, table=place("tanks", entry), x_aft_m=aft_m, x_fwd_m=fore_m))
    key, name = ("mesh", "hull.stl") if particulars.hull.mesh else ("offsets", "offsets.csv")
    _copy(beside(file, getattr(particulars.hull, key)), out / name)
    method = particulars.booklet.free_surface_method or (
        "shift" if any(not each.table for each in particulars.tanks) else None
    )
    return replace(
        particulars,
        booklet=replace(
            particulars.booklet,
            reference="Computed from the hull; not approved",
            computed=True,
            free_surface_method=method,
            trim_range_m=None,
            limit_curve_covers=(),
        ),
        hull=replace(particulars.hull, **{key: name}),
        tanks=tuple(tanks),
        holds=tuple(replace(entry, table=place("holds", entry)) for entry in particulars.holds),
    )
