"""From the present rates of pumping and loading, the time until a limit is reached."""

from collections import deque
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from firmware_py.evidence.background import Background
from firmware_py.snapshot import Forecast
from loadcalc import rules
from loadcalc.base.result import Criterion
from loadcalc.rules.booklet import load_line
from loadcalc.ship.tanks_and_holds import PRESSED_UP
from loadcalc.stability.afloat import Afloat

WINDOW_S = 40.0
LEAST_WINDOW_S = 12.0
EVERY_S = 4.0
HORIZON_S = 1800.0
STEPS = 12
SURE = 6.0  # standard errors, before a slope counts as pumping
LEAST_SHARE_AN_HOUR = 0.03  # of a tank: slower than this is consumption, not pumping
LEAST_LOADING_M_H = 0.06  # of draught
DRAUGHT = ""  # its key among the tanks


@dataclass(frozen=True)
class Question:
    ship: Afloat
    rates_m3_s: Mapping[str, float]
    time_s: float


def _slope(times_s: np.ndarray, values: np.ndarray) -> float:
    """Nought unless the trend is clear of the noise and still going on."""
    slopes = []
    for part in (slice(None), slice(len(values) * 2 // 3, None)):
        time_s, value = times_s[part] - times_s[part].mean(), values[part] - values[part].mean()
        slope = float(time_s @ value / (time_s @ time_s))
        error = float(np.sqrt(((value - slope * time_s) ** 2).mean() / (time_s @ time_s)))
        slopes.append((slope, error))
    (whole, whole_error), (latest, latest_error) = slopes
    if abs(latest) > 3 * SURE * latest_error and abs(latest) > abs(whole):
        return latest if latest * whole > 0 and abs(whole) > abs(latest) / 3 else 0.0
    return whole if abs(whole) > SURE * whole_error and latest / whole > 0.5 else 0.0


def first_failure(question: Question) -> Forecast | None:
    ship, tanks = question.ship, question.ship.vessel.tanks
    volumes_m3 = {tank.id: tank.volume_m3 for tank in ship.loading.tanks}
    already = {each.id for each in rules.judge(ship) if each.status == "fail"}

    def failure(after_s: float) -> Criterion | None:
        levels = {
            name: min(max(volumes_m3[name] + rate * after_s, 0.0), tanks[name].capacity_m3)
            for name, rate in question.rates_m3_s.items()
        }
        criteria = rules.judge(ship.varied(ship.condition.with_levels("volume_m3", levels)))
        return next((each for each in criteria if each.status == "fail" and each.id not in already), None)

    ends_s = [
        ((tanks[name].capacity_m3 if rate > 0 else 0.0) - volumes_m3[name]) / rate
        for name, rate in question.rates_m3_s.items()
    ]
    # Free surface comes and goes at 98 %, between any even steps.
    edges_s = [
        ((PRESSED_UP - 1e-4) * tanks[name].capacity_m3 - volumes_m3[name]) / rate
        for name, rate in question.rates_m3_s.items()
    ]
    end_s, safe_s = min(max(ends_s), HORIZON_S), 0.0
    for after_s in sorted({*np.linspace(0, end_s, STEPS + 1)[1:].tolist(), *(s for s in edges_s if 0 < s < end_s)}):
        if found := failure(after_s):
            while after_s - safe_s > max(2.0, 0.03 * after_s):
                middle_s = (safe_s + after_s) / 2
                if sooner := failure(middle_s):
                    found, after_s = sooner, middle_s
                else:
                    safe_s = middle_s
            return Forecast(found.id, found.title, safe_s)
        safe_s = after_s
    return None


class Forecaster:
    def __init__(self) -> None:
        self.worker = Background("forecast", first_failure)
        self._history: dict[str, deque[tuple[float, float]]] = {}
        self._rates: dict[str, float] = {}
        self._rated_s = -EVERY_S

    def update(
        self, ship: Afloat, volumes_m3: Mapping[str, float], draught_m: float | None, mark_m: float | None, now_s: float
    ) -> Forecast | None:
        """The volumes are of the tanks whose gauges are good, and the draught is by the gauges."""
        values = {**volumes_m3, **({} if draught_m is None else {DRAUGHT: draught_m})}
        self._history = {name: self._history.get(name) or deque() for name in values}
        for name, history in self._history.items():
            history.append((now_s, values[name]))
            while now_s - history[0][0] > WINDOW_S:
                history.popleft()
        if now_s - self._rated_s >= EVERY_S:
            self._rated_s, self._rates = now_s, self._find_rates(ship)
            if pumping := {name: rate for name, rate in self._rates.items() if name != DRAUGHT}:
                self.worker.ask(Question(ship, pumping, now_s))

        found = []
        latest = self.worker.latest
        if (
            latest
            and latest[1]
            and self._rates.keys() - {DRAUGHT}
            and (age_s := now_s - latest[0].time_s) < 4 * EVERY_S
        ):
            found.append(Forecast(latest[1].criterion, latest[1].title, max(latest[1].in_s - age_s, 0.0)))
        if (sinking_m_s := self._rates.get(DRAUGHT, 0.0)) > 0 and draught_m and mark_m and draught_m < mark_m:
            found.append(Forecast(load_line.id, load_line.title, (mark_m - draught_m) / sinking_m_s))
        return min(found, key=lambda each: each.in_s, default=None)

    def _find_rates(self, ship: Afloat) -> dict[str, float]:
        rates = {}
        for name, history in self._history.items():
            span_s = history[-1][0] - history[0][0]
            least_an_hour = (
                LEAST_LOADING_M_H if name == DRAUGHT else LEAST_SHARE_AN_HOUR * ship.vessel.tanks[name].capacity_m3
            )
            moved = abs(history[-1][1] - history[0][1]) * 3600 > least_an_hour * span_s / 2
            if (
                span_s >= LEAST_WINDOW_S
                and len(history) >= 9
                and moved
                and abs(rate := _slope(*np.array(history).T)) * 3600 > least_an_hour
            ):
                rates[name] = rate
        return rates
