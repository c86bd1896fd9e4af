"""What the horn and the lamp should be doing at each moment."""

from collections.abc import Sequence
from dataclasses import dataclass

from firmware_py.snapshot import Alarm

BEAT_S = 0.5
ALARM_PATTERN = (3, 5.0)  # blasts, and the time after which they come again
WARNING_PATTERN = (2, 120.0)


@dataclass(frozen=True)
class Signals:
    horn: bool = False
    lamp: bool = False


class HornAndLampPattern:
    def __init__(self) -> None:
        self._sounding: set[tuple[str, str]] = set()
        self._started_s = 0.0

    def __call__(self, alarms: Sequence[Alarm], now_s: float) -> Signals:
        live = [each for each in alarms if each.priority != "caution" and each.state != "cleared"]
        unseen = [each for each in live if each.state == "unacknowledged"]
        sounding: set[tuple[str, str]] = {(each.id, each.priority) for each in unseen if not each.silenced}
        if sounding - self._sounding:
            self._started_s = now_s  # each new alert starts the pattern again, so it is heard at once
        self._sounding = sounding
        blasts, every_s = ALARM_PATTERN if any(priority == "alarm" for _, priority in sounding) else WARNING_PATTERN
        beat = int((now_s - self._started_s) % every_s / BEAT_S)
        return Signals(
            bool(sounding) and beat < 2 * blasts and beat % 2 == 0, bool(live) and (not unseen or beat % 2 == 0)
        )
