"""Each table of coefficients, figure by figure against the text of its regulation."""

import re

import pytest

from loadcalc.rules import qcvn_25
from loadcalc.rules.qcvn_03 import motor, sailing
from loadcalc.rules.qcvn_72 import coefficients
from loadcalc.stability.free_surface import TABLE_7_1_2


def keys(table):
    return list(table.entries)


def values(table):
    return list(table.entries.values())


def misprinted(figures, right, printed):
    index = max(index for index, figure in enumerate(figures) if figure == right)
    return [*figures[:index], printed, *figures[index + 1 :]]


def across(table):
    return [keys(table), values(table)]


TUGS = [[key, coefficients.F1.entries[key], coefficients.F2.entries[key]] for key in coefficients.F1.entries]
MULTIHULLS = [
    [*rows, *(row.entries[section] for section in range(1, 11) for row in rows.values())]
    for rows in coefficients.MULTIHULL_ROLL_DEG.values()
]
RUNS = {
    ("72-2025", "Bảng 7/1.2 - "): [list(row) for row in TABLE_7_1_2.rows if row[0] != 2]
    + [[2, 0.01, 0.03, 0.04, 0.08, *TABLE_7_1_2.rows[7][5:]]],
    ("72-2025", "Bảng 7/2.1- "): [run for table in coefficients.GUST_PA.values() for run in across(table)],
    ("72-2025", "Bảng 7/2.2 - "): across(coefficients.A1),
    ("72-2025", "Bảng 7/2.3 - "): [misprinted(keys(coefficients.A2), 0.4, 0.5), values(coefficients.A2)],
    ("72-2025", "Bảng 7/2.4 Biên"): [run for table in coefficients.ROLL_DEG.values() for run in across(table)],
    ("72-2025", "Bảng 7/2.5 - "): across(coefficients.M0),
    ("72-2025", "Bảng 7/2.6 - "): [keys(coefficients.M2), misprinted(values(coefficients.M2), 0.99, 0.9)],
    ("72-2025", "Bảng 7/2.7 - "): across(coefficients.M3),
    ("72-2025", "Bảng 7/2.8 - "): across(coefficients.K),
    ("72-2025", "Bảng 7/2.9 - "): across(coefficients.R1),
    ("72-2025", "Bảng 7/2.10 - "): across(coefficients.R2),
    ("72-2025", "Bảng 7/2.11 - "): across(coefficients.R3),
    ("72-2025", "Bảng 7/3.1 - "): across(coefficients.A3),
    ("72-2025", "Bảng 7/3.2 - "): TUGS,
    ("72-2025", "Bảng 7/3.3 - "): across(coefficients.W),
    ("72-2025", "Bảng 7/3.6 - "): MULTIHULLS,
    ("25-2010", "Bảng 14. "): [misprinted(values(qcvn_25.TABLE_14["SI"]), 18, 16), *across(qcvn_25.TABLE_14["SII"])],
    ("25-2010", "Bảng 15. "): across(qcvn_25.TABLE_15),
    ("25-2010", "Bảng 16. "): [misprinted(keys(qcvn_25.TABLE_16), 0.2, 0.3), values(qcvn_25.TABLE_16)],
    ("25-2010", "Bảng 17. "): across(qcvn_25.TABLE_17),
    ("25-2010", "Bảng 19. "): [
        [qcvn_25.TABLE_19[kind][row] for kind in ("cargo", "passenger", "tanker")] for row in (0, 1)
    ],
    ("03-2025", "**Bảng 6/1.2 - "): [
        [area, 90, 60, 24, divisor] for area, divisor in enumerate(sailing.TABLE_6_1_2_DIVISORS)
    ],
    ("03-2025", "**Bảng 6/1.3 – "): [[figure for pair in enumerate(sailing.TABLE_6_1_3_KNOTS) for figure in pair]],
    ("03-2025", "**4.2.2 Mạn khô"): [
        [
            figure
            for length, metres in motor.LEAST_FREEBOARD_M[deck].entries.items()
            for figure in (1000 * metres, length)
        ]
        for deck in ("flush", "stepped", "open")
    ],
}


@pytest.mark.parametrize(("regulation", "caption"), RUNS)
def test_table_stands_in_the_text(reference, regulation, caption):
    text = (reference.parent / f"regulations/qcvn-{regulation}.txt").read_text(encoding="utf-8")
    passage = text[text.index(caption) :][:2500]
    printed = " ".join(f"{float(word.replace(',', '.')):g}" for word in re.findall(r"-?\d+(?:[.,]\d+)?", passage))
    for run in RUNS[regulation, caption]:
        assert f" {' '.join(f'{figure:g}' for figure in run)} " in f" {printed} ", run
