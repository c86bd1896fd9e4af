"""All the gauges, with their backups and whatever an officer has typed in their place."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from firmware_py.gauges.gauge import Gauge
from firmware_py.gauges.manual_reading import ManualReading
from firmware_py.site.installation import Installation
from firmware_py.site.measures import MeasuredQuantity
from firmware_py.snapshot import GaugeReading
from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import GRAVITY_M_S2
from loadcalc.ship.vessel import Vessel
from sensors.reading import Reading

RATE_ALLOWANCE = 1.5
Readings = Mapping[str, GaugeReading]


def _max_rate_per_s(vessel: Vessel, measure: MeasuredQuantity) -> float | None:
    """The fastest that a tank's gauge can move, in its own unit: where the tank is narrow, levels run fast."""
    tank = vessel.tanks.get(measure.subject) if measure.kind == "tank" else None
    if tank is None or tank.entry.max_rate_m3_h is None or measure.gauge == "pressure":
        return None
    rate_m3_s = RATE_ALLOWANCE * tank.entry.max_rate_m3_h / 3600
    if measure.gauge in ("fill", "volume"):
        return rate_m3_s * measure.high / tank.capacity_m3
    step_m = tank.top_sounding_m / 5
    least_m3 = min(upper - lower for lower, upper in pairwise(tank.volume_m3(step_m * step) for step in range(6)))
    return rate_m3_s * step_m / max(least_m3, 0.01 * tank.capacity_m3)


class Gauges:
    def __init__(self, installation: Installation) -> None:
        self._valid_s = installation.site.alarms.sensor.manual_valid_s
        self._gauges = {
            channel.key: Gauge(
                channel, measure := installation.measures[channel.key], _max_rate_per_s(installation.vessel, measure)
            )
            for channel in installation.site.channels
        }

    def take(self, reading: Reading) -> None:
        self._gauges[reading.channel].take(reading)

    def reading(self, name: str, manual: Mapping[str, ManualReading], now_s: float) -> GaugeReading:
        gauge = self._gauges[name]
        if (typed := manual.get(name)) is None:
            return gauge.reading(now_s)
        age_s = None if typed.since_s is None else round(max(now_s - typed.since_s, 0.0), 1)
        lapsed = typed.value is not None and (age_s is None or age_s > self._valid_s)
        unit = "m" if gauge.measure.kind in ("tank", "draught") else gauge.measure.unit
        fault = Phrase("the typed value is too old") if lapsed else None
        return GaugeReading(typed.value, "manual", age_s, "manual", unit, fault, gauge.reading(now_s).raw)

    def readings(self, manual: Mapping[str, ManualReading], now_s: float) -> dict[str, GaugeReading]:
        return {name: self.reading(name, manual, now_s) for name in self._gauges}


@dataclass(frozen=True)
class GaugedReadings:
    """The readings at one moment, by what they measure."""

    installation: Installation
    readings: Readings

    def names(self, kind: str, subject: str = "") -> tuple[str, ...]:
        """The first gauge, then its backup."""
        return self.installation.groups.get(kind, {}).get(subject, ())

    def subjects(self, kind: str) -> list[str]:
        return list(self.installation.groups.get(kind, {}))

    def best(self, kind: str, subject: str = "") -> str | None:
        return next((name for name in self.names(kind, subject) if self.readings[name].trusted is not None), None)

    def value(self, kind: str, subject: str = "") -> float | None:
        name = self.best(kind, subject)
        return self.readings[name].value if name else None

    def off_line(self, kind: str, subject: str = "") -> bool:
        return any(self.readings[name].quality == "manual" for name in self.names(kind, subject))

    def draughts_m(self, water_density_t_m3: float) -> dict[str, float]:
        """By mark, as the mark would read."""
        draughts_m = {}
        for mark in self.subjects("draught"):
            if (name := self.best("draught", mark)) and (value := self.readings[name].value) is not None:
                if self.readings[name].unit == "kPa":
                    if value <= self.installation.measures[name].slack:
                        continue  # out of the water
                    value = value / (water_density_t_m3 * GRAVITY_M_S2) + (
                        self.installation.channels[name].height_m or 0.0
                    )
                draughts_m[mark] = value
        return draughts_m
