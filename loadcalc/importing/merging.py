"""From records in any order to the rows of one table."""

from collections.abc import Mapping, Sequence

from loadcalc.importing.axes import trim_of
from loadcalc.importing.layouts.records import Record

Rows = list[dict[str, float]]
HEADINGS = {
    **{name: f"{name}_m" for name in ("draught", "lcb", "lcf", "kmt", "kb", "lwl", "sounding", "lcg", "tcg", "vcg")},
    "displacement": "displacement_t",
    "mct": "mct_tm_cm",
    "tpc": "tpc_t_cm",
    "volume": "volume_m3",
    "inertia": "inertia_m4",
    "max_kg": "kg_m",
    "min_gm": "gm_m",
    **dict.fromkeys(("flooding_angle", "deck_edge_angle"), "angle_deg"),
}


def merged(records: Sequence[Record], needed: Sequence[str], optional: Sequence[str] = ()) -> Rows:
    """By trim and key, in rising order. A row may be spread over pages, but may not be given two ways."""
    rows: dict[tuple[float | None, float], tuple[Record, dict[str, float]]] = {}
    trimmed = any(each.trim for each in records)
    for record in records:
        need(record, record.values, needed[:1])
        key = trim_of(record, trimmed), round(record.values[needed[0]], 6)
        _, values = rows.setdefault(key, (record, {}))
        for name in record.values.keys() & {*needed, *optional}:
            if abs(values.setdefault(name, record.values[name]) - record.values[name]) > 1e-3 * max(
                abs(values[name]), 1
            ):
                problem = f"{needed[0]} {key[1]:g} is given two ways. Title each table with its trim or its tank."
                raise record.block.grid.error(record.row, problem)
    for record, values in rows.values():
        need(record, values, needed)
    names = [*needed, *(name for name in optional if all(name in values for _, values in rows.values()))]
    with_trim = trimmed and {trim_m for trim_m, _ in rows} != {0}
    return [
        ({"trim_m": trim_m or 0.0} if with_trim else {})
        | {HEADINGS.get(name, name): rows[trim_m, key][1][name] for name in names}
        for trim_m, key in sorted(rows, key=lambda each: (each[0] or 0.0, each[1]))
    ]


def need(record: Record, values: Mapping[str, float], names: Sequence[str]) -> None:
    if missing := [name for name in names if name not in values]:
        problem = f"no column gives {', '.join(missing)}. Add it, or name it, as by --column 3={missing[0]}."
        raise record.block.grid.error(record.row, problem)
