"""Smooth interpolation of the cross curves over angle."""

import numpy as np

from loadcalc.base.quantities import Floats


def hermite(knots: Floats, values: Floats, slopes: Floats, points: Floats) -> Floats:
    """The piecewise cubic with these values and slopes. Further axes of both are carried along."""
    left = np.clip(np.searchsorted(knots, points, side="right") - 1, 0, len(knots) - 2)
    shape = (-1,) + (1,) * (values.ndim - 1)
    span = (knots[left + 1] - knots[left]).reshape(shape)
    t = (points - knots[left]).reshape(shape) / span
    chord = values[left] + t * (values[left + 1] - values[left])
    rise = values[left + 1] - values[left]
    bow = (1 - t) * (slopes[left] * span - rise) - t * (slopes[left + 1] * span - rise)
    return np.asarray(chord + t * (1 - t) * bow)


def level_start_spline(knots: Floats, points: Floats) -> Floats:
    """The matrix that takes values at the knots to a cubic spline's values at the points.

    The spline starts with zero slope, and its last piece is a parabola.
    """
    count = len(knots)
    span = np.diff(knots)
    chords = np.diff(np.eye(count), axis=0) / span[:, None]
    left, right = np.zeros((count, count)), np.zeros((count, count))
    left[0, 0] = 1
    for i in range(1, count - 1):
        left[i, i - 1 : i + 2] = span[i], 2 * (span[i - 1] + span[i]), span[i - 1]
        right[i] = 3 * (span[i] * chords[i - 1] + span[i - 1] * chords[i])
    left[-1, -2:] = 1
    right[-1] = 2 * chords[-1]
    return hermite(knots, np.eye(count), np.linalg.solve(left, right).astype(float), points)
