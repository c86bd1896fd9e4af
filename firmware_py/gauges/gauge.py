"""One channel's state: converted, checked against what is possible, damped, and aged."""

import math

import numpy as np

from firmware_py.gauges.damping import Damper
from firmware_py.site.measures import MeasuredQuantity
from firmware_py.site.site_file import Channel
from firmware_py.snapshot import GaugeReading
from loadcalc.base.phrases import Phrase
from sensors.reading import Detail, Quality, Reading

NO_READING = Phrase("no reading")
LOOP_MA = (3.8, 20.5)  # NAMUR NE 43: outside this a transmitter is signalling its own failure
JUMP_OF_RANGE = 0.1  # how far a value may run ahead of its greatest rate
FROZEN_AFTER_S = 30.0
LIVELY = 0.3  # a gauge whose noise turns about this often does not fall still by itself
LIVELINESS_SAMPLES = 40


class ImpossibleError(Exception):
    """Carries the reason."""


class Gauge:
    def __init__(self, channel: Channel, measure: MeasuredQuantity, max_rate_per_s: float | None = None) -> None:
        self.channel = channel
        self.measure = measure
        self._max_rate_per_s = channel.max_rate_per_s or max_rate_per_s
        self._damper = Damper(channel.damping_s)
        self._value: float | None = None  # the last good one
        self._raw: float | None = None
        self._detail: Detail | None = None
        self._good_s: float | None = None
        self._heard_s = -math.inf
        self._fault: str | None = None
        self._reachable: tuple[float, float] | None = None  # a follower at the greatest rate, and its time
        self._moved_s = self._last_move = self._liveliness = 0.0

    def take(self, reading: Reading) -> None:
        time_s, before = reading.time_s, self._raw
        if time_s - self._heard_s > self.channel.stale_after_s:
            self._damper.reset()  # what it read before an outage says nothing of now
        self._heard_s, self._raw = time_s, reading.value
        try:
            if reading.value is None:
                raise ImpossibleError(Phrase(reading.fault or "no reading"))
            value = self._converted(reading.value)
            self._check_not_frozen(reading.value, before, value, time_s)
            value = self._within_range(self._damper(value, time_s))
            self._check_rate(value, time_s)
        except ImpossibleError as error:
            self._fault = error.args[0]
        else:
            self._value, self._good_s, self._fault, self._detail = value, time_s, None, reading.detail

    def reading(self, now_s: float) -> GaugeReading:
        quality: Quality = "bad" if self._fault else "good"
        fault = self._fault
        if now_s - self._heard_s > self.channel.stale_after_s:
            quality, fault = "stale", NO_READING
        age_s = None if self._good_s is None else round(max(now_s - self._good_s, 0.0), 2)
        raw = self._raw if self._raw is not None and math.isfinite(self._raw) else None
        return GaugeReading(
            self._value, quality, age_s, self.channel.source, self.measure.unit, fault, raw, self._detail or None
        )

    def _converted(self, raw: float) -> float:
        channel, measure = self.channel, self.measure
        value = raw * channel.scale + channel.offset
        if channel.loop:
            if not LOOP_MA[0] <= value <= LOOP_MA[1]:
                raise ImpossibleError(Phrase("the loop carries {current:.1f} mA", current=value))
            value = channel.loop[0] + (channel.loop[1] - channel.loop[0]) * (value - 4) / 16
        if channel.curve:
            sent, true = zip(*channel.curve, strict=True)
            _check_range(value, sent[0], sent[-1], 0.02 * (sent[-1] - sent[0]), "")
            value = float(np.interp(value, sent, true))
        if channel.valid:
            _check_range(value, *channel.valid, 0.0, measure.unit)
        _check_range(value, measure.low, measure.high, measure.slack, measure.unit)
        return value

    def _within_range(self, value: float) -> float:
        return min(max(value, self.measure.low), self.measure.high)

    def _check_rate(self, value: float, time_s: float) -> None:
        if self._max_rate_per_s is None:
            return
        follower, then_s = self._reachable or (value, time_s)
        step = self._max_rate_per_s * max(time_s - then_s, 0.0)
        follower += min(max(value - follower, -step), step)
        self._reachable = follower, time_s
        if abs(value - follower) > JUMP_OF_RANGE * (self.measure.high - self.measure.low):
            # The gauge may be right, as in a holed tank, so nothing is known of how long ago it was good.
            self._value, self._good_s = follower, None
            raise ImpossibleError(Phrase("it changes faster than is possible"))

    def _check_not_frozen(self, raw: float, before: float | None, value: float, time_s: float) -> None:
        if raw != before:
            move = raw - (raw if before is None else before)
            # A long stillness before this move shows that the gauge can be still.
            self._liveliness *= time_s - self._moved_s < FROZEN_AFTER_S / 5
            self._liveliness += ((move * self._last_move < 0) - self._liveliness) / LIVELINESS_SAMPLES
            self._moved_s, self._last_move = time_s, move
            return
        measure = self.measure
        at_an_end = min(value - measure.low, measure.high - value) <= measure.slack
        noisy = self._liveliness > LIVELY and measure.kind in ("tank", "draught", "heel")
        after_s = self.channel.frozen_after_s or (FROZEN_AFTER_S if noisy else math.inf)
        if time_s - self._moved_s >= after_s and not at_an_end:
            if not self._fault:
                self._good_s = self._moved_s
            raise ImpossibleError(Phrase("its value is frozen"))


def _check_range(value: float, low: float, high: float, slack: float, unit: str) -> None:
    if not low - slack <= value <= high + slack:
        raise ImpossibleError(
            Phrase("{value:.4g} {unit} is outside {low:g} to {high:.4g}", value=value, unit=unit, low=low, high=high)
        )
