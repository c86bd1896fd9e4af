"""GM as the ship herself shows it: by her roll period, and by how she heels when ballast is moved."""

import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

from msgspec.structs import replace

from firmware_py.gauges.motion import RECORD_STEP_S, Motion
from firmware_py.site.site_file import MismatchAlarm
from firmware_py.snapshot import MeasuredGm
from loadcalc.base.curve import Curve
from loadcalc.base.errors import known
from loadcalc.base.quantities import Floats
from loadcalc.measuring.roll_period import gm_from_period_m, roll_period
from loadcalc.rules.common.weather import roll_coefficient
from loadcalc.stability.afloat import Afloat

ROLL_EVERY_S = 60.0
ROLL_KEPT_S = 1800.0
STALE_GM_SHARE = 0.1  # a figure lapses when the calculated GM has moved by this share

SETTLED_S = 30.0
SETTLED_DEG = 0.1
MOST_ROLL_DEG = 1.0
TRANSFER_WITHIN_S = 3600.0
LEAST_HEEL_CHANGE_DEG = 1.0
LEAST_EXPECTED_DEG = 0.5
MOST_MASS_CHANGE = 0.03


@dataclass(frozen=True)
class _Moment:
    time_s: float
    ship: Afloat
    heel_deg: float


class GmMeter:
    def __init__(self, settings: MismatchAlarm) -> None:
        self._settings = settings
        self._found: dict[str, tuple[float, MeasuredGm]] = {}
        self._rolled_s = -math.inf
        self._recent: deque[tuple[float, float, float]] = deque()  # time, heel and TCG
        self._settled: _Moment | None = None
        self._revision: str | None = None
        self._calculated_m: float | None = None  # when GM was last measured
        self.voided = False

    def update(
        self,
        ship: Afloat,
        motion: Motion | None,
        record_deg: Callable[[], Floats],
        *,
        may_incline: bool,
        revision: str,
        now_s: float,
    ) -> list[MeasuredGm]:
        """Raises UnknownError where her GM is not calculated."""
        if revision != self._revision:
            self.voided |= self._revision is not None
            self._revision, self._settled = revision, None
        if now_s - self._rolled_s >= ROLL_EVERY_S:
            self._rolled_s = now_s
            if period := roll_period(record_deg(), RECORD_STEP_S):
                gm_m = gm_from_period_m(
                    period.period_s, ship.breadth_m, self._settings.roll_coefficient or roll_coefficient(ship)
                )
                self._found["roll"] = (
                    now_s,
                    MeasuredGm("roll", gm_m, ship.gm_m, period.confidence, 0.0, period.period_s),
                )
        if motion and may_incline and motion.roll_deg <= MOST_ROLL_DEG:
            self._watch_for_transfer(_Moment(now_s, ship, motion.steady_deg))
        else:
            self._recent.clear()
            self._settled = None
        self._found = {
            method: (time_s, found)
            for method, (time_s, found) in self._found.items()
            if not _has_moved(found.calculated_gm_m, ship.gm_m)
            and (method == "transfer" or now_s - time_s <= ROLL_KEPT_S)
        }
        if self._found:
            self._calculated_m, self.voided = ship.gm_m, False
        elif self._calculated_m is not None and _has_moved(self._calculated_m, ship.gm_m):
            self.voided = True
        return [replace(found, age_s=round(now_s - time_s)) for time_s, found in self._found.values()]

    def shortfall(self, found: MeasuredGm) -> float:
        """How far it is under the calculated GM, as a share of what the method's own error allows."""
        rough = found.method == "roll" and self._settings.roll_coefficient is None
        allowed_m = (self._settings.gm_percent or (30 if rough else 20)) / 100 * found.calculated_gm_m
        return (found.calculated_gm_m - found.gm_m) / max(allowed_m, 0.05)

    def _watch_for_transfer(self, now: _Moment) -> None:
        recent = self._recent
        recent.append((now.time_s, now.heel_deg, now.ship.loading.tcg_m))
        if now.time_s - recent[0][0] < SETTLED_S:
            return
        _, heels_deg, tcgs_m = zip(*recent, strict=True)
        while now.time_s - recent[0][0] >= SETTLED_S:
            recent.popleft()
        moving_m = SETTLED_DEG / 57.3 * max(now.ship.gm_m, 0.15)
        if max(heels_deg) - min(heels_deg) > SETTLED_DEG or max(tcgs_m) - min(tcgs_m) > moving_m:
            return
        before = self._settled
        if before and (found := _incline(before, now)):
            self._found["transfer"] = now.time_s, found
        # A slow transfer looks settled all along, so the starting point is kept until there is enough to go by.
        if before is None or found or now.time_s - before.time_s > TRANSFER_WITHIN_S or _unmoved(before, now):
            self._settled = now


def _has_moved(before_m: float, gm_m: float) -> bool:
    return abs(before_m - gm_m) > STALE_GM_SHARE * max(abs(gm_m), 0.5)


def _expected_deg(before: _Moment, after: _Moment) -> float:
    return math.degrees((after.ship.loading.tcg_m - before.ship.loading.tcg_m) / max(after.ship.gm_m, 0.15))


def _unmoved(before: _Moment, after: _Moment) -> bool:
    """She has heeled with no ballast moved, as under wind or cargo, so the old starting point is spoilt."""
    return abs(_expected_deg(before, after)) < abs(after.heel_deg - before.heel_deg) / 5


def _incline(before: _Moment, after: _Moment) -> MeasuredGm | None:
    change_deg, expected_deg = after.heel_deg - before.heel_deg, _expected_deg(before, after)
    if (
        abs(change_deg) < LEAST_HEEL_CHANGE_DEG
        or expected_deg * math.copysign(1, change_deg) < LEAST_EXPECTED_DEG
        or abs(after.ship.displacement_t / before.ship.displacement_t - 1) > MOST_MASS_CHANGE
    ):
        return None
    # Whatever lever the calculation has left over at each heel is made up by a G that is higher than entered.
    left_m = [Curve(known(each.ship.starboard_gz_m)).at(each.heel_deg) for each in (before, after)]
    rise_m = (left_m[1] - left_m[0]) / (
        math.sin(math.radians(after.heel_deg)) - math.sin(math.radians(before.heel_deg))
    )
    return MeasuredGm("transfer", after.ship.gm_m - rise_m, after.ship.gm_m, 1 - 2 * SETTLED_DEG / abs(change_deg))
