"""From records to each tank's entry and table."""

from collections.abc import Sequence
from dataclasses import replace
from statistics import median
from typing import Any

from loadcalc.importing.layouts import captions
from loadcalc.importing.layouts.questions import Answers, Question
from loadcalc.importing.layouts.records import Record
from loadcalc.importing.merging import Rows, merged, need

TANK = ("sounding", "volume", "lcg", "tcg", "vcg", "inertia")
DENSITY = Question("density", "It does not say what density, in t/m³, the tank's liquid has.")
DATUM = Question(
    "ullage-datum", "It gives ullages, but not the height in metres of their datum above the tank's bottom."
)


def import_tanks(records: Sequence[Record], answers: Answers) -> dict[str, tuple[dict[str, Any], Rows]]:
    by_tank: dict[str, list[Record]] = {}
    runs: dict[tuple[object, ...], list[list[float]]] = {}
    for record in records:
        own, volume_m3 = runs.setdefault((record.tank, record.trim), [[]]), record.values.get("volume")
        if volume_m3 is not None and _starts_again(own[-1], volume_m3):
            own.append([])
            note = f'another table starts here with no title. It is read as "{record.tank} ({len(own)})": name it.'
            answers.say(f"NOTE: {record.block.grid.error(record.row, note)}")
        own[-1] += [] if volume_m3 is None else [volume_m3]
        by_tank.setdefault(record.tank + f" ({len(own)})" * (len(own) > 1), []).append(record)
    return {name: _tank(name, found, answers) for name, found in by_tank.items()}


def _starts_again(volumes_m3: Sequence[float], next_m3: float) -> bool:
    """It has run down to empty and leaps up, or has run up from empty and drops back."""
    if len(volumes_m3) < 3 or volumes_m3[0] == volumes_m3[-1]:
        return False
    return (volumes_m3[-1] == 0 and next_m3 > 0) or (volumes_m3[0] == 0 and next_m3 == 0)


def _tank(name: str, records: Sequence[Record], answers: Answers) -> tuple[dict[str, Any], Rows]:
    block, rows = records[0].block, [each.values for each in records]
    need(records[0], {key: 0 for row in rows for key in row}, ["volume"])
    fullest = max(rows, key=lambda row: row.get("volume", 0.0))
    weighed = round(fullest["mass"] / fullest["volume"], 4) if fullest.get("mass") and fullest["volume"] else None
    quiet = replace(answers, said={}, given=dict(answers.given))  # what is asked here holds for this tank alone
    density_t_m3 = weighed or float(
        quiet.settle(
            block.grid,
            replace(DENSITY, text=f"{name}: {DENSITY.text}"),
            by_its_title=captions.density_t_m3(block.title),
        )
    )
    content = captions.content_of(name) or captions.content_of(block.title) or answers.given.get("content")
    entry: dict[str, Any] = {"content": content or "other", "density_t_m3": density_t_m3}
    datum_m = None
    if both := [row["sounding"] + row["ullage"] for row in rows if {"sounding", "ullage"} <= row.keys()]:
        datum_m = median(both)
    elif any("sounding" not in row for row in rows):
        bottom_m = min((row["ullage"] for row in rows if row.get("volume") == 0 and "ullage" in row), default=None)
        datum_m = float(quiet.settle(block.grid, DATUM, by_its_empty_row=bottom_m))
    if datum_m:
        entry["ullage_datum_m"] = round(datum_m, 4)

    def complete(values: dict[str, float]) -> dict[str, float]:
        derived = {"sounding": (datum_m or 0.0) - values["ullage"]} if "ullage" in values else {}
        return derived | ({"inertia": values["fsm"] / density_t_m3} if "fsm" in values else {}) | values

    table = merged([replace(each, values=complete(each.values)) for each in records], TANK)
    capacity_m3 = max(row["volume_m3"] for row in table)
    answers.say(f'tank "{name}": {capacity_m3:.3f} m³ of {entry["content"]} at {density_t_m3:g} t/m³')
    return entry, table
