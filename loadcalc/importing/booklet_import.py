"""From records to the tables of a vessel folder."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from math import radians, sin
from pathlib import Path
from typing import Any

from loadcalc.base.errors import InputError
from loadcalc.importing.axes import to_our_axes
from loadcalc.importing.layouts import captions
from loadcalc.importing.layouts.blocks import find_blocks
from loadcalc.importing.layouts.cells import fold
from loadcalc.importing.layouts.grids import Grid
from loadcalc.importing.layouts.questions import Answers, Question
from loadcalc.importing.layouts.records import Record, read_records
from loadcalc.importing.merging import Rows, merged
from loadcalc.importing.tank_import import import_tanks

HYDROSTATICS = ("draught", "displacement", "lcb", "lcf", "kmt", "mct")
CURVES = {
    "max_kg": "max_kg",
    "min_gm": "min_gm",
    "flooding_angle": "flooding_angles",
    "deck_edge_angle": "deck_edge_angles",
}
ASSUMED_KG = Question("assumed-kg", "It does not say whether its levers are KN (give 0) or GZ at some KG in metres.")


@dataclass
class Imported:
    tables: dict[str, Rows] = field(default_factory=dict)  # by file name without ".csv"
    tanks: dict[str, tuple[dict[str, Any], Rows]] = field(default_factory=dict)  # by name: its entry and its table


def import_tables(grids: Iterable[Grid], answers: Answers) -> Imported:
    by_file: dict[Path, list[Record]] = {}
    for grid in grids:
        records = by_file.setdefault(grid.path, [])
        if blocks := list(find_blocks(grid)):
            records += read_records(blocks, answers)
    for path in (path for path, records in by_file.items() if not records):
        raise InputError(
            path, "", "no table was found. Check its headings, or name its columns, as by --column 1=draught."
        )
    records = [each for found in by_file.values() for each in to_our_axes(found, answers)]
    imported, hull = Imported(), [each for each in records if not each.values.keys() & {"sounding", "ullage"}]
    if upright := [each for each in hull if each.values.keys() & {"lcb", "lcf", "kmt", "bmt", "mct"}]:
        imported.tables["hydrostatics"] = merged(list(map(_with_km, upright)), HYDROSTATICS, ("kb", "tpc", "lwl"))
    if levers := [_as_kn(each, answers) for each in hull if any(name.startswith("kn_") for name in each.values)]:
        angles = sorted(
            {name for each in levers for name in each.values if name[:3] == "kn_"}, key=lambda n: float(n[3:])
        )
        imported.tables["cross_curves"] = merged(levers, (_key(levers), *angles))
    for quantity, name in CURVES.items():
        if curve := [each for each in hull if quantity in each.values]:
            imported.tables[name] = merged(curve, (_key(curve), quantity))
    imported.tanks = import_tanks([each for each in records if each.values.keys() & {"sounding", "ullage"}], answers)
    if not imported.tables and not imported.tanks:
        raise records[0].block.grid.error(None, "its columns make no table that Loadmon uses. Name them with --column.")
    return imported


def _key(records: Sequence[Record]) -> str:
    return "displacement" if all("displacement" in each.values for each in records) else "draught"


def _with_km(record: Record) -> Record:
    values = record.values
    return (
        replace(record, values={"kmt": values["kb"] + values["bmt"], **values})
        if {"kb", "bmt"} <= values.keys()
        else record
    )


def _as_kn(record: Record, answers: Answers) -> Record:
    block = record.block
    kinds, words = {column.quantity for column in block.columns}, " ".join(map(fold, block.caption.split("\n")[:30]))
    stated_m = 0.0 if "kn" in kinds else captions.assumed_kg_m(block.caption)
    if stated_m is None and "gz" not in kinds and not re.search(r"\bgz\b|assumed", words):
        stated_m = 0.0 if re.search(r"\bkn\b|cross ?curves?|pantoc|hinh dang", words) else None
    kg_m = float(answers.settle(block.grid, ASSUMED_KG, by_its_title=stated_m))
    values = {
        name: value + kg_m * sin(radians(float(name[3:]))) if name.startswith("kn_") else value
        for name, value in record.values.items()
    }
    return replace(record, values=values)
