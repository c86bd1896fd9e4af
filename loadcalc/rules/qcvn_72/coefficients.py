"""The coefficient tables of QCVN 72:2025 Part 7, named by their numbers in its text."""

from collections.abc import Sequence

from loadcalc.rules.common.coefficient_table import CoefficientTable


def _table(arguments: Sequence[float], values: Sequence[float]) -> CoefficientTable:
    return CoefficientTable(dict(zip(arguments, values, strict=True)))


# fmt: off
# 7/2.1: gust pressure in Pa, by the height of the windage centre over the water
_HEIGHTS_M = (0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0)
_SHELTERED = _table(_HEIGHTS_M, (127, 147, 167, 186, 207, 216, 235, 255, 275))
GUST_PA = {
    "VR-SB": _table(_HEIGHTS_M, (177, 196, 216, 235, 255, 265, 284, 304, 324)),
    "VR-SI": _table(_HEIGHTS_M, (157, 177, 196, 216, 235, 255, 265, 284, 304)),
    "VR-SII": _SHELTERED,
    "VR-SIII": _SHELTERED,
}

# 7/2.2 and 7/3.1 by B/d; 7/2.3 by KG/B, whose sixth heading is misprinted as 0,5
_BREADTHS = (2.5, 3, 4, 5, 6, 7, 8, 9, 10)
A1 = _table(_BREADTHS, (0.40, 0.41, 0.46, 0.60, 0.81, 1.00, 1.20, 1.28, 1.30))
A2 = _table((0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45), (0.66, 0.58, 0.46, 0.34, 0.22, 0.10, 0))
A3 = _table(_BREADTHS, (0.73, 0.50, -0.27, -1.27, -2.33, -3.38, -4.45, -5.40, -6.00))

# 7/2.4: roll amplitude in degrees, by m
_M = (0.4, 0.6, 0.8, 1.0, 1.2, 1.4, 1.6, 1.8)
ROLL_DEG = {
    "VR-SB": _table(_M, (14, 18, 24, 28, 30, 31, 31, 31)),
    "VR-SI": _table(_M, (9, 10, 13, 17, 20, 23, 24, 24)),
    "VR-SII": _table(_M, (5, 5, 6, 8, 10, 13, 15, 16)),
}

# 7/2.5 by n1; 7/2.6 by B/d, whose value at 9 is misprinted as 0,9; 7/2.7 by the block coefficient
_N1 = (0.1, 0.15, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3)
M0 = _table(_N1, (0.42, 0.52, 0.78, 1.38, 1.94, 2.40, 3.00, 3.30, 3.50, 3.60))
M2 = _table((2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10), (1.00, 0.90, 0.81, 0.78, 0.81, 0.87, 0.92, 0.96, 0.99, 1.00))
M3 = _table((0.45, 0.50, 0.55, 0.60, 0.65, 0.70, 0.75, 0.80), (1.00, 0.95, 0.86, 0.77, 0.72, 0.69, 0.67, 0.66))

# Bilge keels: 7/2.8 by q; 7/2.9 by their area in percent of L B; 7/2.10 by the block coefficient; 7/2.11 by B/d
K = _table(range(9), (1.00, 0.95, 0.85, 0.77, 0.72, 0.68, 0.65, 0.63, 0.62))
R1 = _table((0.7, 1, 1.5, 2, 2.5, 3, 3.5, 4), (0.14, 0.24, 0.44, 0.68, 0.94, 1.20, 1.48, 1.66))
R2 = _table((0.45, 0.50, 0.55, 0.60, 0.65, 0.70, 0.75, 0.80, 0.85), (0, 0.06, 0.18, 0.35, 0.51, 0.65, 0.71, 0.68, 0.64))
R3 = _table(_BREADTHS, (1.40, 1.48, 1.58, 1.83, 2.00, 2.17, 2.34, 2.50, 2.60))

# Tugs: 7/3.2 by B/d; 7/3.3 by the engines' power in kW
_TUG_BREADTHS = (2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 6.5, 7, 8)
F1 = _table(_TUG_BREADTHS, (-0.44, -0.37, -0.30, -0.24, -0.12, 0.00, 0.10, 0.18, 0.26, 0.32, 0.38, 0.43, 0.50))
F2 = _table(_TUG_BREADTHS, (0.72, 0.72, 0.72, 0.72, 0.71, 0.65, 0.60, 0.53, 0.47, 0.42, 0.38, 0.35, 0.30))
W = _table((400, 600, 800, 1000, 1200, 1400, 1450), (0.168, 0.181, 0.210, 0.249, 0.298, 0.354, 0.371))

# 7/3.6: a multihull's roll amplitude in degrees, by qB and then by V/2L
_SECTIONS_M2 = range(1, 11)
MULTIHULL_ROLL_DEG = {
    "VR-SB": {
        10: _table(_SECTIONS_M2, (16.8, 16.0, 15.3, 14.5, 14.0, 13.6, 13.2, 13.0, 12.8, 12.7)),
        20: _table(_SECTIONS_M2, (17.5, 16.7, 15.8, 15.0, 14.4, 13.9, 13.5, 13.2, 13.0, 12.9)),
        30: _table(_SECTIONS_M2, (18.7, 18.0, 17.1, 16.2, 15.4, 14.8, 14.4, 14.0, 13.7, 13.6)),
        40: _table(_SECTIONS_M2, (20.4, 19.6, 18.5, 17.5, 16.7, 16.0, 15.4, 15.0, 14.7, 14.5)),
        50: _table(_SECTIONS_M2, (22.2, 20.5, 19.3, 18.2, 17.4, 16.6, 16.0, 15.6, 15.2, 15.0)),
    },
    "VR-SI": {
        10: _table(_SECTIONS_M2, (11.3, 9.9, 8.3, 6.8, 6.0, 5.7, 5.5, 5.3, 5.2, 5.1)),
        20: _table(_SECTIONS_M2, (12.0, 10.5, 8.9, 7.4, 6.6, 6.2, 6.0, 5.9, 5.7, 5.6)),
        30: _table(_SECTIONS_M2, (13.2, 11.9, 10.3, 8.7, 7.8, 7.5, 7.3, 7.1, 7.0, 6.9)),
        40: _table(_SECTIONS_M2, (14.8, 13.9, 12.3, 10.6, 9.6, 9.3, 9.1, 9.0, 8.8, 8.7)),
        50: _table(_SECTIONS_M2, (16.5, 15.5, 13.9, 12.2, 11.3, 10.8, 10.6, 10.5, 10.3, 10.2)),
    },
    "VR-SII": {
        10: _table(_SECTIONS_M2, (6.6, 5.7, 4.5, 3.7, 3.1, 2.7, 2.5, 2.4, 2.3, 2.2)),
        20: _table(_SECTIONS_M2, (7.5, 6.5, 5.3, 4.3, 3.6, 3.2, 2.9, 2.7, 2.6, 2.5)),
        30: _table(_SECTIONS_M2, (8.9, 8.2, 6.8, 5.7, 4.8, 4.2, 3.7, 3.5, 3.4, 3.3)),
        40: _table(_SECTIONS_M2, (10.7, 10.0, 8.6, 7.2, 6.1, 5.3, 4.7, 4.4, 4.2, 4.1)),
        50: _table(_SECTIONS_M2, (12.4, 11.1, 9.6, 8.1, 6.9, 5.9, 5.3, 5.0, 4.8, 4.7)),
    },
}
# fmt: on
