"""Rolling in an irregular beam sea: a damped oscillator driven by the slope of JONSWAP waves."""

import numpy as np

from loadcalc.base.quantities import Floats

WAVES = 1500


class Seaway:
    def __init__(
        self, natural_s: float, wave_period_s: float, rms_deg: float, seed: int, damping: float = 0.06
    ) -> None:
        random = np.random.default_rng(seed)
        self._rad_s = np.sort(random.uniform(0.15, 3.0, WAVES))
        of_peak, of_natural = (self._rad_s * period_s / (2 * np.pi) for period_s in (wave_period_s, natural_s))
        crest = np.exp(-((of_peak - 1) ** 2) / (2 * np.where(of_peak < 1, 0.07, 0.09) ** 2))
        slopes = of_peak**-1 * np.exp(-1.25 / of_peak**4) * 3.3**crest
        sizes = np.sqrt(slopes / ((1 - of_natural**2) ** 2 + (2 * damping * of_natural) ** 2))
        self._sizes_deg = sizes * rms_deg / np.sqrt((sizes**2).sum() / 2)
        self._phases = random.uniform(0, 2 * np.pi, WAVES)

    def roll_deg(self, times_s: Floats | float) -> Floats:
        return np.asarray(np.sin(np.multiply.outer(times_s, self._rad_s) + self._phases) @ self._sizes_deg)
