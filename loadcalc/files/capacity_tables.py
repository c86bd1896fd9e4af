"""Tank and hold tables, with the conventions of their first and last rows undone."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from loadcalc.base.phrases import Phrase
from loadcalc.files.booklet_tables import check_rises, read_checked, split_by, tabulate
from loadcalc.files.csv_table import CsvColumns
from loadcalc.model.lookup_table import Block, Row, Table
from loadcalc.ship.tanks_and_holds import INERTIA, LCG, LEVEL, TCG, VCG, VOLUME

CENTRE = ("lcg_m", "tcg_m", "vcg_m")
TANK = CsvColumns(("sounding_m", "volume_m3", *CENTRE, "inertia_m4"), ("trim_m",))
HOLD = CsvColumns(("level_m", "volume_m3", *CENTRE), ("grain_moment_m4",))

HARMLESS_OF_CAPACITY = 0.005


def read_space_table(path: Path, layout: CsvColumns) -> tuple[Table, list[str]]:
    """The table, and a note for each row that was left out."""
    csv_table = read_checked(path, layout)
    level = layout.required[LEVEL]
    kept: list[int] = []
    notes: list[str] = []
    for rows in split_by(csv_table, "trim_m").values():
        check_rises(csv_table, level, rows)
        strays = [rows[index] for index in harmless_strays([csv_table.numbers["volume_m3"][row] for row in rows])]
        notes += [
            Phrase(
                "{file} line {line}: the volume {volume:g} m³ is out of order, so that row is left out. Check it.",
                file=f"{path.parent.name}/{path.name}",
                line=csv_table.lines[row],
                volume=csv_table.numbers["volume_m3"][row],
            )
            for row in strays
        ]
        sound = [row for row in rows if row not in strays]
        check_rises(csv_table, "volume_m3", sound, strictly=False)
        if csv_table.numbers["volume_m3"][sound[-1]] <= 0:
            raise csv_table.error(sound[-1], "the last volume is 0. End the table with the space full.")
        kept += sound
    headings = [
        *layout.required,
        *(name for name in layout.optional if name in csv_table.numbers and name != "trim_m"),
    ]
    table = tabulate(csv_table, headings, rising=(), rows=kept)
    return replace(table, blocks=tuple(_mend_ends(block, is_tank=layout is TANK) for block in table.blocks)), notes


def harmless_strays(volumes_m3: Sequence[float]) -> list[int]:
    """Rows out of order between neighbours so close in volume that nothing is lost without them."""
    return [
        row
        for row in range(1, len(volumes_m3) - 1)
        if 0 <= volumes_m3[row + 1] - volumes_m3[row - 1] <= HARMLESS_OF_CAPACITY * volumes_m3[-1]
        and not volumes_m3[row - 1] <= volumes_m3[row] <= volumes_m3[row + 1]
    ]


def _mend_ends(block: Block, *, is_tank: bool) -> Block:
    rows = [list(row) for row in block.rows]
    wet = next(row for row in rows if row[VOLUME] > 0)
    if rows[0][VOLUME] > 0 and rows[0][LEVEL] > 0:
        rows.insert(0, [0.0] * len(wet))
    # An empty space is printed with its centre at 0, 0, 0, towards which nothing may be interpolated.
    for row in rows:
        if row[VOLUME] == 0 and not any(row[LCG : VCG + 1]):
            row[LCG], row[TCG], row[VCG] = wet[LCG], wet[TCG], wet[VCG] - (wet[LEVEL] - row[LEVEL]) / 2
    # A full tank is printed with no inertia, but the surface keeps its breadth until it meets the top.
    if is_tank and rows[-1][INERTIA] == 0:
        rows[-1][INERTIA] = rows[-2][INERTIA]
    # So is an empty one, but on a flat floor the surface is broad from the first drop.
    if is_tank and len(rows) > 2 and rows[0][VOLUME] == rows[0][INERTIA] == 0 < rows[1][VOLUME]:
        rows[0][INERTIA] = rows[1][INERTIA] * _floor_share(*rows[:3]) ** 3
    return Block(rows)


def _floor_share(floor: Row, first: Row, second: Row) -> float:
    """The floor's area over the surface's at the first sounding, from how the volumes grow."""
    low_m2, high_m2 = ((b[VOLUME] - a[VOLUME]) / (b[LEVEL] - a[LEVEL]) for a, b in ((floor, first), (first, second)))
    half_gain_m2 = max(high_m2 - low_m2, 0.0) * (first[LEVEL] - floor[LEVEL]) / (second[LEVEL] - floor[LEVEL])
    return max(low_m2 - half_gain_m2, 0.0) / (low_m2 + half_gain_m2)
