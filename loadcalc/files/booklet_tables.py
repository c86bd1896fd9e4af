"""The booklet's tables: their columns, and the order that their rows must keep."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from pathlib import Path

from loadcalc.base.errors import InputError
from loadcalc.files.csv_table import CsvColumns, CsvTable, read_csv_table
from loadcalc.model.lookup_table import Block, Table

EITHER_KEY = ("draught_m", "displacement_t")
ANGLES = CsvColumns(("angle_deg",), ("trim_m", *EITHER_KEY))
MOMENTS = ("jerk_moment_knm", "turning_moment_knm", "tow_moment_knm", "cable_moment_knm")
OPTIONAL_TABLES = {
    "flooding_angles": ANGLES,
    "deck_edge_angles": ANGLES,
    "bilge_angles": ANGLES,
    "roll_angles": ANGLES,
    "opening_margin_angles": ANGLES,
    "max_kg": CsvColumns(("kg_m",), ("trim_m", *EITHER_KEY)),
    "min_gm": CsvColumns(("gm_m",), ("trim_m", *EITHER_KEY)),
    "windage": CsvColumns(("draught_m", "area_m2", "centre_z_m"), ("underwater_centre_z_m",)),
    "heeling_moments": CsvColumns((), (*EITHER_KEY, *MOMENTS, "kg_m")),
}
HYDROSTATICS = CsvColumns(
    ("draught_m", "displacement_t", "lcb_m", "lcf_m", "kmt_m", "mct_tm_cm"),
    ("trim_m", "kb_m", "tpc_t_cm", "lwl_m"),
)
CROSS_CURVES = CsvColumns((), ("trim_m", *EITHER_KEY), pattern=r"kn_\d+(\.\d+)?")

NEVER_NEGATIVE = {
    *("displacement_t", "kmt_m", "mct_tm_cm", "tpc_t_cm", "lwl_m", "angle_deg", "area_m2"),
    *("volume_m3", "inertia_m4", "grain_moment_m4", "mass_t", "half_breadth_m"),
}


def read_hydrostatics(path: Path) -> Table:
    csv_table = read_checked(path, HYDROSTATICS)
    # Many booklets start with a row of noughts, in which she does not float.
    rows = [
        row
        for row, displacement_t in enumerate(csv_table.numbers["displacement_t"])
        if displacement_t > 0 or csv_table.numbers["draught_m"][row] > 0
    ]
    for heading in ("displacement_t", "mct_tm_cm", "lwl_m", "tpc_t_cm"):
        for row in rows:
            if heading in csv_table.numbers and csv_table.numbers[heading][row] == 0:
                raise csv_table.error(row, f"{heading} is 0. Give the booklet's figure, or remove the row.")
    headings = [
        heading for heading in HYDROSTATICS.required + HYDROSTATICS.optional[1:] if heading in csv_table.numbers
    ]
    return tabulate(csv_table, headings, rising=EITHER_KEY, rows=rows)


def read_cross_curves(path: Path) -> Table:
    csv_table = read_checked(path, CROSS_CURVES)
    angles = sorted((float(heading[3:]), heading) for heading in csv_table.numbers if heading.startswith("kn_"))
    headings = [heading for angle_deg, heading in angles if angle_deg > 0]
    if len(headings) < 2 or angles[-1][0] > 180 or len(dict(angles)) < len(angles):
        problem = "give KN at two or more different angles up to 180°, in columns such as kn_10 and kn_20."
        raise InputError(path, "headings", problem)
    key = _key(csv_table)
    return tabulate(csv_table, [key, *headings], rising=[key])


def read_optional_table(path: Path, layout: CsvColumns) -> Table:
    csv_table = read_checked(path, layout)
    key = _key(csv_table)
    values = [heading for heading in csv_table.numbers if heading not in ("trim_m", *EITHER_KEY)]
    if layout is OPTIONAL_TABLES["heeling_moments"]:
        _check_moments(csv_table, values)
    return tabulate(csv_table, [key, *values], rising=[key])


def _check_moments(csv_table: CsvTable, headings: Sequence[str]) -> None:
    if set(headings).isdisjoint(MOMENTS):
        raise InputError(csv_table.path, "headings", f"there is no moment. Add one or more of {', '.join(MOMENTS)}.")
    for heading in headings:
        if (least := min(values := csv_table.numbers[heading])) <= 0:
            problem = f"{heading} is {least:g}. Give the booklet's figure, or remove the column if it has none."
            raise csv_table.error(values.index(least), problem)


def read_checked(path: Path, layout: CsvColumns) -> CsvTable:
    csv_table = read_csv_table(path, layout)
    for heading, values in csv_table.numbers.items():
        if heading in NEVER_NEGATIVE and (least := min(values)) < 0:
            raise csv_table.error(
                values.index(least), f"{heading} is {least:g}. It cannot be negative: check the sign."
            )
    return csv_table


def _key(csv_table: CsvTable) -> str:
    for heading in EITHER_KEY:
        if heading in csv_table.numbers:
            return heading
    raise InputError(csv_table.path, "headings", "add a draught_m or a displacement_t column to enter the table by.")


def split_by(csv_table: CsvTable, heading: str, rows: Sequence[int] | None = None) -> dict[float, list[int]]:
    """The rows of each block, in rising order of the column that heads the blocks."""
    values = csv_table.numbers.get(heading, [0.0] * len(csv_table.lines))
    blocks: dict[float, list[int]] = {}
    for value, group in groupby(range(len(values)) if rows is None else rows, key=values.__getitem__):
        members = list(group)
        if value in blocks:
            raise csv_table.error(members[0], f"{heading} {value:g} starts a second block. Keep its rows together.")
        blocks[value] = members
    if not blocks:
        raise csv_table.error(0, "the table has no usable rows. Give two or more.")
    for members in blocks.values():
        if len(members) < 2:
            raise csv_table.error(members[0], "a table, and each block of it, needs two rows or more. Add one.")
    return dict(sorted(blocks.items()))


def check_rises(csv_table: CsvTable, heading: str, rows: Sequence[int], *, strictly: bool = True) -> None:
    values = csv_table.numbers[heading]
    for above, row in pairwise(rows):
        if values[row] < values[above] or (strictly and values[row] == values[above]):
            problem = f"{heading} goes from {values[above]:g} to {values[row]:g}, but it must rise down the table."
            raise csv_table.error(row, f"{problem} Check the order of the rows and both figures.")


def tabulate(
    csv_table: CsvTable, headings: Sequence[str], rising: Sequence[str], rows: Sequence[int] | None = None
) -> Table:
    blocks = split_by(csv_table, "trim_m", rows)
    for members in blocks.values():
        for heading in rising:
            check_rises(csv_table, heading, members)
    return Table(
        name=csv_table.path.name,
        headings=tuple(headings),
        blocks=tuple(
            Block([[csv_table.numbers[heading][row] for heading in headings] for row in members])
            for members in blocks.values()
        ),
        trims_m=tuple(blocks) if "trim_m" in csv_table.numbers else (),
    )
