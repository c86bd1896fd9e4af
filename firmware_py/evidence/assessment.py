"""One pass from the readings to a result, and to how far that result can be trusted."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from msgspec.structs import replace

from firmware_py.evidence.background import Background
from firmware_py.evidence.crew_entries import CrewEntries
from firmware_py.evidence.forecast import Forecaster
from firmware_py.evidence.measured_gm import GmMeter
from firmware_py.evidence.slow_checks import DamageWatch, DoubtWatch, damage_bears
from firmware_py.evidence.weighing import Weighing, WeightCheck
from firmware_py.gauges.gauge_set import GaugedReadings
from firmware_py.gauges.motion import Motion
from firmware_py.gauges.tank_levels import Attitude, Level, tank_levels
from firmware_py.site.installation import Installation
from firmware_py.snapshot import Forecast, MeasuredGm
from loadcalc import rules
from loadcalc.base.errors import or_none
from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import Floats
from loadcalc.base.result import Result
from loadcalc.judging.damage_cases import DamageReport
from loadcalc.judging.evaluation import assess
from loadcalc.stability.afloat import Afloat, set_afloat

UNDER_WAY_KNOTS = (1.5, 2.5)  # she stops being under way below the first, and starts above the second

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Assessment:
    time_s: float  # when its readings were taken
    watch: CrewEntries
    under_way: bool = False
    fault: str | None = None
    ship: Afloat | None = None  # as loaded, without what a rule supposes
    result: Result | None = None
    levels: Mapping[str, Level] = field(default_factory=dict)
    doubtful: list[str] = field(default_factory=list)  # the tanks that are ranges, the weightiest first
    doubt: str | None = None  # why she may not pass across those ranges
    gm_worst_m: float | None = None
    damage_age_s: float | None = None
    weighing: Weighing | None = None
    measured_gm: list[MeasuredGm] = field(default_factory=list)
    gm_shortfall: tuple[float, MeasuredGm] | None = None
    forecast: Forecast | None = None
    gm_voided: bool = False  # the loading has changed since GM was last measured

    @property
    def at_sea(self) -> bool:
        return self.under_way or self.watch.condition.service == "sea"


class Assessor:
    def __init__(self, installation: Installation) -> None:
        self._installation = installation
        self._damage, self._doubt, self._forecaster = DamageWatch(), DoubtWatch(), Forecaster()
        self._scales, self._gm_meter = (
            WeightCheck(installation.site.alarms.mismatch),
            GmMeter(installation.site.alarms.mismatch),
        )
        self._moving = False
        self._attitude = Attitude()
        self._ships: tuple[Afloat, Afloat] | None = None
        self._assessed: tuple[Afloat, DamageReport, Result] | None = None
        self._fault: str | None = None

    @property
    def workers(self) -> list[Background[Any, Any]]:
        return [self._damage.worker, self._doubt.worker, self._forecaster.worker]

    def assess(
        self,
        gauged: GaugedReadings,
        watch: CrewEntries,
        motion: Motion | None,
        record_deg: Callable[[], Floats],
        now_s: float,
    ) -> Assessment:
        if (knots := gauged.value("speed")) is not None:
            self._moving = knots > UNDER_WAY_KNOTS[not self._moving]
        under_way = self._moving or watch.under_way
        try:
            found = self._assess(gauged, watch, motion, record_deg, under_way, now_s)
        except Exception as error:  # the heel alarm must outlive any fault in the calculation
            if repr(error) != self._fault:
                log.exception("The calculation failed.")
            found = Assessment(now_s, watch, under_way, fault=repr(error))
        self._fault = found.fault
        return found

    def _assess(
        self,
        gauged: GaugedReadings,
        watch: CrewEntries,
        motion: Motion | None,
        record_deg: Callable[[], Floats],
        under_way: bool,
        now_s: float,
    ) -> Assessment:
        levels = tank_levels(gauged, watch.condition, self._attitude)
        ship, judged = self._float(watch, levels, under_way)
        damage, damage_age_s = self._damage.report_for(judged, now_s)
        if not (self._assessed and self._assessed[0] is judged and self._assessed[1] == damage):
            self._assessed = judged, damage, assess(judged, damage)
        result = self._assessed[2]
        heel_deg = motion.steady_deg if motion else result.heel_deg
        self._attitude = Attitude(round(result.trim_m or 0.0, 2), round(heel_deg or 0.0, 1))

        ranged = {name: level for name, level in levels.items() if level.lost or level.high_m3 > level.low_m3}
        doubtful, doubt, gm_worst_m = self._across(judged, ranged, damage, result, now_s)
        doubt_t = sum(
            (level.high_m3 - level.low_m3) * ship.vessel.tanks[name].entry.density_t_m3
            for name, level in ranged.items()
        )
        weighing = self._scales.weigh(
            ship,
            gauged,
            motion,
            watch.survey,
            under_way=under_way,
            doubt_t=doubt_t,
            revision=watch.revision,
            now_s=now_s,
        )
        may_incline = not under_way and not any(level.lost or level.disagreed for level in levels.values())
        measured_gm = or_none(
            lambda: self._gm_meter.update(
                ship, motion, record_deg, may_incline=may_incline, revision=watch.revision, now_s=now_s
            )
        )
        shortfalls = [(self._gm_meter.shortfall(each), each) for each in measured_gm or []]
        volumes_m3 = {name: level.low_m3 for name, level in levels.items() if name not in ranged}
        forecast = self._forecaster.update(
            judged, volumes_m3, weighing.gauge_draught_m, result.load_line_draught_m, now_s
        )
        return Assessment(
            now_s,
            watch,
            under_way,
            None,
            ship,
            result,
            levels,
            doubtful,
            doubt,
            gm_worst_m,
            damage_age_s,
            weighing,
            measured_gm or [],
            max(shortfalls, key=lambda each: each[0], default=None),
            forecast,
            self._gm_meter.voided,
        )

    def _float(self, watch: CrewEntries, levels: Mapping[str, Level], under_way: bool) -> tuple[Afloat, Afloat]:
        """The best estimate as loaded, and as the rules judge her. A gauge never heard leaves the stored level."""
        volumes_m3 = {name: level.volume_m3 for name, level in levels.items() if level.volume_m3 is not None}
        condition = watch.condition.with_levels("volume_m3", volumes_m3)
        if under_way:
            condition = replace(condition, service="sea")
        if self._ships is None or self._ships[0].condition != condition:
            ship = set_afloat(self._installation.vessel, condition)
            self._ships = ship, rules.with_allowances(ship)
        return self._ships

    def _across(
        self, ship: Afloat, ranged: Mapping[str, Level], damage: DamageReport, result: Result, now_s: float
    ) -> tuple[list[str], str | None, float | None]:
        if not ranged:
            return [], None, result.gm_m
        found = self._doubt.doubt_for(ship, ranged, now_s)
        if found is None:
            return list(ranged), Phrase("the worst case is not yet calculated"), None
        reason = found.reason or (
            None if damage_bears(found, damage, ship) else Phrase("damage stability may not be met")
        )
        gm_worst_m = None if found.gm_worst_m is None or result.gm_m is None else min(found.gm_worst_m, result.gm_m)
        return found.tanks, reason, gm_worst_m
