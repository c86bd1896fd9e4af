"""A damped oscillator of known period, driven by irregular seas."""

import numpy as np

from firmware_py.simulator.seaway import Seaway
from loadcalc.measuring.roll_period import roll_period

TIMES_S = np.arange(0, 1200, 0.5)


def trials(count, seed):
    """For each: waves' period over hers, and the error of the figure, or None where there was silence."""
    chance, found = np.random.default_rng(seed), []
    for number in range(count):
        natural_s, waves_s, damping = chance.uniform(4, 20), chance.uniform(5, 14), chance.uniform(0.03, 0.12)
        sea = Seaway(natural_s, waves_s, chance.uniform(1, 5), seed + number, damping)
        period = roll_period(sea.roll_deg(TIMES_S) + chance.uniform(-3, 3) + chance.normal(0, 0.05, len(TIMES_S)), 0.5)
        found.append((waves_s / natural_s, period and period.period_s / natural_s - 1))
    return found
