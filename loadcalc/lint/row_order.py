"""Checks that hold for any table: order, repeats, signs and copied blocks."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from loadcalc.files.booklet_tables import NEVER_NEGATIVE
from loadcalc.lint.findings import Level, LintFinding, Rows

UNEVEN_STEP = 3.5  # times the step that the rest of the table keeps


def in_order(blocks: Sequence[Rows], *headings: str) -> Iterator[LintFinding]:
    seen = set()
    for rows in blocks:
        if len(blocks) == 1 and len(rows.lines) < 2:
            yield rows.at(0, "a table needs two rows or more. Add one.")
        elif rows.head in seen or len(rows.lines) < 2:
            yield rows.at(
                0, f"this row starts a block at {rows.head:g} that is split or has one row. Check its first cell."
            )
        seen.add(rows.head)
        for heading in headings:
            values = rows[heading]
            for row in (np.flatnonzero(np.diff(values) <= 0) + 1).tolist():
                how = "is repeated" if values[row] == values[row - 1] else f"follows {values[row - 1]:g}"
                yield rows.at(row, f"{heading} {values[row]:g} {how}, but it must rise down the table.")
        for heading in NEVER_NEGATIVE & rows.columns.keys():
            yield from rows.where(rows[heading] < 0, heading, "cannot be negative. Is its sign wrong?")


def even_ends(rows: Rows, heading: str) -> Iterator[LintFinding]:
    """A wrong key in the first or last row keeps the order, but breaks an even step."""
    steps = np.diff(rows[heading])
    for row, step, inner in ((0, steps[:1], steps[1:5]), (-1, steps[-1:], steps[-5:-1])):
        if (
            len(inner) == 4
            and inner.min() > 0.9 * inner.max() > 0
            and step[0] > UNEVEN_STEP * inner.max()
            and rows[heading][row]
        ):
            yield rows.at(
                row,
                f"{heading} {rows[heading][row]:g} is far from the next row; the table steps by {inner.max():.4g}.",
            )


def copies(blocks: Sequence[Rows], level: Level) -> Iterator[LintFinding]:
    for one, other in combinations(blocks, 2):
        headings = one.columns.keys() - {"trim_m"}
        if len(one.lines) == len(other.lines) > 2 and one.head != other.head:
            same = np.all([one[heading] == other[heading] for heading in headings], axis=0)
            if same.mean() >= 0.9:
                trims = f"{other.head:+.2f} m is the same as that for {one.head:+.2f} m (line {one.lines[0]})"
                yield other.at(0, f"the block for trim {trims}: one is a copy. Get the true table.", level)
