"""The allowance for rails and rigging on a profile from the hull: QCVN 72 Part 7, 2.2.2-1, and QCVN 25, 4.2.2."""

from dataclasses import replace

import numpy as np

from loadcalc.model.lookup_table import Block, Table

AREA_FACTOR = 1.05
MOMENT_FACTOR = 1.10  # about the baseline
FIRST_RELEASE_ROWS = 41


def with_rigging(bare: Table) -> Table:
    factors = {"area_m2": AREA_FACTOR, "centre_z_m": MOMENT_FACTOR / AREA_FACTOR}
    rows = np.array(bare.blocks[0].rows) * [factors.get(heading, 1.0) for heading in bare.headings]
    return replace(bare, blocks=(Block(rows.tolist()),))


def is_bare_computed_profile(table: Table, depth_m: float) -> bool:
    """Whether this is a windage table as the first release computed it, without the allowance.

    It has that release's draughts, and the strip that is lost between two of them is centred between them.
    """
    columns = dict(zip(table.headings, np.array(table.blocks[0].columns), strict=True))
    draughts_m, areas_m2 = columns["draught_m"], columns["area_m2"]
    if len(draughts_m) != FIRST_RELEASE_ROWS or abs(draughts_m[-1] - 0.99 * depth_m) > 0.001:
        return False
    low, high = FIRST_RELEASE_ROWS * 3 // 4, FIRST_RELEASE_ROWS - 1
    lost_m2, lost_m3 = (each[low] - each[high] for each in (areas_m2, areas_m2 * columns["centre_z_m"]))
    return bool(lost_m3 < 1.02 * lost_m2 * (draughts_m[low] + draughts_m[high]) / 2)
