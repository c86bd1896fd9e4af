import numpy as np

from loadcalc.measuring.roll_period import roll_period
from tests.support.seas import TIMES_S, trials


def test_the_period_is_within_5_percent_or_not_given():
    errors = [abs(error) for _, error in trials(120, seed=900_000) if error is not None]
    assert len(errors) >= 10
    assert max(errors) < 0.05


def test_there_is_silence_in_calm_water_in_noise_and_under_a_regular_swell():
    noise = np.random.default_rng(1).normal(0, 1, len(TIMES_S))
    for record in (0.05 * noise, noise, np.linspace(0, 5, len(TIMES_S)), 4 * np.sin(TIMES_S) + 0.05 * noise, noise[:9]):
        assert roll_period(record, 0.5) is None
