"""What each gauged tank holds: a volume where its gauge can be believed, and a range where it cannot."""

import math
from dataclasses import dataclass

from firmware_py.gauges.gauge_set import GaugedReadings
from loadcalc.base.quantities import GRAVITY_M_S2
from loadcalc.model.condition import EMPTY, Condition
from loadcalc.ship.tanks_and_holds import Tank

DISAGREEMENT_OF_CAPACITY = 0.05


@dataclass(frozen=True)
class Level:
    volume_m3: float | None  # the best estimate; None if the gauge was never heard
    low_m3: float
    high_m3: float
    widening_m3_s: float = 0.0
    lost: bool = False
    disagreed: bool = False

    def range_m3(self, tank: Tank, after_s: float = 0.0) -> tuple[float, float]:
        spread_m3 = self.widening_m3_s * after_s
        return max(self.low_m3 - spread_m3, 0.0), min(self.high_m3 + spread_m3, tank.capacity_m3)


@dataclass(frozen=True)
class Attitude:
    trim_m: float = 0.0
    heel_deg: float = 0.0


def tank_levels(gauged: GaugedReadings, condition: Condition, attitude: Attitude) -> dict[str, Level]:
    return {name: _level(gauged, name, condition, attitude) for name in gauged.subjects("tank")}


def _level(gauged: GaugedReadings, tank_id: str, condition: Condition, attitude: Attitude) -> Level:
    tank, readings, names = gauged.installation.vessel.tanks[tank_id], gauged.readings, gauged.names("tank", tank_id)
    heard = {name: _volumes_m3(gauged, name, condition, attitude) for name in names if readings[name].value is not None}
    if trusted := [name for name in heard if readings[name].trusted is not None]:
        (low_m3, high_m3), (other_low_m3, other_high_m3) = heard[trusted[0]], heard[trusted[-1]]
        apart_m3 = max(other_low_m3 - high_m3, low_m3 - other_high_m3)
        if apart_m3 > DISAGREEMENT_OF_CAPACITY * tank.capacity_m3 and readings[trusted[0]].quality != "manual":
            return Level(low_m3, min(low_m3, other_low_m3), max(high_m3, other_high_m3), disagreed=True)
        return Level(low_m3, low_m3, high_m3)
    if not heard:
        return Level(None, 0.0, tank.capacity_m3, lost=True)
    latest = min(heard, key=lambda name: math.inf if (age_s := readings[name].age_s) is None else age_s)
    (low_m3, high_m3), age_s = heard[latest], readings[latest].age_s
    if tank.entry.max_rate_m3_h is None or age_s is None:
        return Level(low_m3, 0.0, tank.capacity_m3, lost=True)
    rate_m3_s = tank.entry.max_rate_m3_h / 3600
    return Level(low_m3, *Level(None, low_m3, high_m3, rate_m3_s).range_m3(tank, age_s), rate_m3_s, lost=True)


def _volumes_m3(gauged: GaugedReadings, name: str, condition: Condition, attitude: Attitude) -> tuple[float, float]:
    """The least and the most that this reading can mean."""
    installation, reading = gauged.installation, gauged.readings[name]
    measure, channel, value = installation.measures[name], installation.channels[name], reading.value or 0.0
    tank = installation.vessel.tanks[measure.subject]
    gauge = "sounding" if reading.quality == "manual" else measure.gauge
    if gauge in ("fill", "volume"):
        volume_m3 = value * tank.capacity_m3 / measure.high
        return volume_m3, volume_m3
    sounding_m = measure.high - value if gauge == "ullage" else value
    if gauge == "pressure":
        density_t_m3 = condition.tanks.get(measure.subject, EMPTY).density_t_m3 or tank.entry.density_t_m3
        head_m, height_m = value / (density_t_m3 * GRAVITY_M_S2), channel.height_m or 0.0
        if head_m < 0.005 < height_m:  # the gauge is dry, and cannot see what lies below it
            return 0.0, tank.volume_m3(height_m + head_m, attitude.trim_m)
        sounding_m = head_m + height_m
    if (
        reading.quality != "manual"
        and 0 < sounding_m < tank.top_sounding_m
        and (channel.x_m, channel.y_m) != (None, None)
    ):
        x_m, y_m = tank.surface_centre_m(sounding_m)
        if channel.x_m is not None and len(tank.table.blocks) == 1:  # trim blocks do this themselves
            sounding_m += attitude.trim_m / installation.vessel.ship.lbp_m * (channel.x_m - x_m)
        if channel.y_m is not None:
            sounding_m -= math.tan(math.radians(attitude.heel_deg)) * (channel.y_m - y_m)
    volume_m3 = tank.volume_m3(sounding_m, attitude.trim_m)
    return volume_m3, volume_m3
