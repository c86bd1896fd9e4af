"""How far G could rise before a criterion fails, and which one that would be."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import TypeVar

from loadcalc.rules.common.rule import Check, JudgedShip, Rule

S = TypeVar("S", bound=JudgedShip)

PRECISION_M = 0.0005
SHORTEST_STEP, LONGEST_STEP = 1 / 24, 1 / 3  # of the way from her KG to the limit


@dataclass(frozen=True)
class KgLimit:
    rise_m: float | None  # negative if G must come down; None if no KG would do
    criterion: str


def least(*limits: KgLimit) -> KgLimit:
    return min(limits, key=lambda limit: -math.inf if limit.rise_m is None else limit.rise_m)


def kg_limit(checks: Sequence[Check[S]], ceiling: KgLimit, floor_m: float) -> KgLimit:
    """Each check is tried once at the lowest limit so far, and searched only if it is not met there."""
    subjects = {id(subject): subject for _, subject in checks}
    raised = cache(lambda key, rise_m: subjects[key].raised(rise_m))
    limit, index, met_in_a_row = ceiling, 0, 0
    # A lower G is not better for every criterion, so all are tried again after each lowering.
    while limit.rise_m is not None and met_in_a_row < len(checks):
        rule, subject = checks[index % len(checks)]

        def slack(rise_m: float, rule: Rule[S] = rule, key: int = id(subject)) -> float:
            return rule.slack(raised(key, rise_m))

        if (at_limit := slack(limit.rise_m)) < 0:
            rise_m = _last_met_m(slack, limit.rise_m, at_limit, floor_m)
            limit, met_in_a_row = KgLimit(rise_m, _giving_way(rule, subject, rise_m).id), 0
        index, met_in_a_row = index + 1, met_in_a_row + 1
    return limit if limit.rise_m is None else _without_gaps(checks, limit, limit.rise_m, floor_m)


def _giving_way(rule: Rule[S], subject: S, rise_m: float | None) -> Rule[S]:
    """Where others were already standing in for this rule, it is one of them that sets the limit."""
    if rise_m is None or not rule.instead or replace(rule, instead=()).slack(subject.raised(rise_m)) >= 0:
        return rule
    over = subject.raised(rise_m + PRECISION_M)
    return next((each for each in rule.instead if each.slack(over) < 0), rule)


def _without_gaps(checks: Sequence[Check[S]], limit: KgLimit, top_m: float, floor_m: float) -> KgLimit:
    """A rule with a roll in it can fail below a height of G at which it is met, so the way up is walked too."""
    for rule, subject in (check for check in checks if check[0].rolls):

        def slack(rise_m: float, rule: Rule[S] = rule, subject: S = subject) -> float:
            return rule.slack(subject.raised(rise_m))

        rise_m, met = 0.0, False
        while rise_m < top_m:
            if (found := slack(rise_m)) < 0 and met:
                return kg_limit(checks, KgLimit(rise_m, rule.id), floor_m)
            met = found >= 0
            # These rules are ratios, so the nearer she is to failing, the shorter the step.
            rise_m += top_m * min(max(found / 2, SHORTEST_STEP), LONGEST_STEP)
    return limit


def _last_met_m(slack: Callable[[float], float], high_m: float, at_high: float, floor_m: float) -> float | None:
    step_m = -floor_m / 32
    low_m = 0.0 if high_m > 0 else high_m - step_m
    while (at_low := slack(low_m)) < 0:
        if low_m <= floor_m:
            return None
        high_m, at_high, low_m = low_m, at_low, max(low_m - step_m, floor_m)
        step_m *= 1.5
    # Most criteria are nearly straight in KG, so a secant lands at once; halving catches those that jump.
    secant = True
    while (span_m := high_m - low_m) > PRECISION_M:
        share = at_low / (at_low - at_high) if secant and math.isfinite(at_low - at_high) else 0.5
        trial_m = min(
            max(low_m + share * span_m - PRECISION_M / 4, low_m + 0.9 * PRECISION_M), high_m - PRECISION_M / 10
        )
        if (at_trial := slack(trial_m)) < 0:
            high_m, at_high = trial_m, at_trial
        else:
            low_m, at_low = trial_m, at_trial
        secant = not secant or high_m - low_m < span_m / 2 or abs(at_trial) < abs(at_high - at_low) / 20
    return low_m
