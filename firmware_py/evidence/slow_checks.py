"""Damage stability, and the verdict across doubtful tanks. Each result counts only for the loading it was made for."""

import dataclasses
import math
from collections.abc import Mapping
from dataclasses import dataclass

from msgspec.structs import replace

from firmware_py.evidence.background import Background
from firmware_py.gauges.tank_levels import Level
from loadcalc.base.phrases import Phrase
from loadcalc.judging.damage_cases import DamageReport, assess_damage, damage_plans, unjudged
from loadcalc.judging.worst_case import Ranges, WorstCase, judge_across
from loadcalc.rules.common.rule import withhold
from loadcalc.stability.afloat import Afloat

# How far the loading may drift from the one that was assessed.
MOVED_OF_DISPLACEMENT = 0.002
SHIFT_OF_G_M = 0.003
AGAIN_AT = 0.5  # of that drift, so that a new result is ready before the old one lapses
WIDENING_AHEAD_S = 6.0
DOUBT_THAT_DAMAGE_BEARS = 0.005  # of her displacement

PENDING = Phrase("damage stability is not yet calculated for this loading")


def drift(then: Afloat, now: Afloat) -> float:
    """1 is as much as a result can bear."""
    if replace(then.condition, tanks={}) != replace(now.condition, tanks={}):
        return math.inf
    pairs = zip(then.loading.tanks, now.loading.tanks, strict=True)
    moved = sum(abs(before.mass_t - after.mass_t) for before, after in pairs) / now.displacement_t
    shift_m = max(abs(now.kg_fluid_m - then.kg_fluid_m), abs(now.loading.tcg_m - then.loading.tcg_m))
    return max(moved / MOVED_OF_DISPLACEMENT, shift_m / SHIFT_OF_G_M)


@dataclass(frozen=True)
class Question:
    ship: Afloat
    time_s: float
    ranges: Ranges = dataclasses.field(default_factory=dict)


class DamageWatch:
    def __init__(self) -> None:
        self.worker = Background[Question, DamageReport]("damage", lambda question: assess_damage(question.ship))
        self._asked: Question | None = None

    def report_for(self, ship: Afloat, now_s: float) -> tuple[DamageReport, float | None]:
        """What is known for this loading, and its age. An old failure stands until it is replaced."""
        if not damage_plans(ship):
            return DamageReport(), None
        latest = self.worker.latest
        limit = latest[1].kg_limit if latest else None
        # On the very edge of a limit, even a slight rise of G needs a new result.
        edged = bool(latest and limit and 0 <= (limit.rise_m or 0.0) < ship.kg_fluid_m - latest[0].ship.kg_fluid_m)
        if self._asked is None or drift(self._asked.ship, ship) > (0 if edged else AGAIN_AT):
            self._asked = Question(ship, now_s)
            self.worker.ask(self._asked)
        if latest is None:
            return unjudged(ship, PENDING), None
        question, report = latest
        if edged or drift(question.ship, ship) > 1:
            report = dataclasses.replace(
                report, criteria=[withhold(each, PENDING) for each in report.criteria], kg_limit=None
            )
        return report, now_s - question.time_s


class DoubtWatch:
    def __init__(self) -> None:
        self.worker = Background[Question, WorstCase](
            "range", lambda each: judge_across(each.ship, each.ranges, SHIFT_OF_G_M)
        )
        self._asked: Question | None = None

    def doubt_for(self, ship: Afloat, levels: Mapping[str, Level], now_s: float) -> WorstCase | None:
        """For the levels that are ranges. None while there is no result that covers them."""

        def ranges(after_s: float) -> Ranges:
            return {name: level.range_m3(ship.vessel.tanks[name], after_s) for name, level in levels.items()}

        def covers(question: Question, after_s: float, most_drift: float) -> bool:
            wanted, slack_m3 = ranges(after_s), 1e-5 * ship.displacement_t
            return (
                question.ranges.keys() == wanted.keys()
                and all(
                    low - slack_m3 <= wanted[name][0] and wanted[name][1] <= high + slack_m3
                    for name, (low, high) in question.ranges.items()
                )
                and drift(question.ship, ship) <= most_drift
            )

        if (
            self._asked is None
            or not covers(self._asked, WIDENING_AHEAD_S / 2, AGAIN_AT)
            or now_s - self._asked.time_s > 60
        ):
            self._asked = Question(ship, now_s, ranges(WIDENING_AHEAD_S))
            self.worker.ask(self._asked)
        latest = self.worker.latest
        return latest[1] if latest and covers(latest[0], 0.0, 1) else None


def damage_bears(doubt: WorstCase, report: DamageReport, ship: Afloat) -> bool:
    """Damage is too slow to judge across the ranges, so it passes only where they are slight beside its margin."""
    if not report.criteria:
        return True
    margin_m = report.kg_limit.rise_m if report.kg_limit else None
    slight = doubt.mass_span_t <= DOUBT_THAT_DAMAGE_BEARS * ship.displacement_t
    return slight and margin_m is not None and doubt.kg_rise_m + 5 * max(doubt.tcg_shift_m, 0) <= margin_m
