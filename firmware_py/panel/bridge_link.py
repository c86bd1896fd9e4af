"""ALR and HBT sentences for the bridge's own alarm panel."""

import re
import threading
import time
import unicodedata
from collections.abc import Sequence
from contextlib import closing

from firmware_py.alerts.states import AlertEvent, AlertStates
from firmware_py.monitor import Monitor
from firmware_py.panel.annunciator import is_healthy
from firmware_py.snapshot import Snapshot
from sensors.address import Address
from sensors.drivers.nmea0183 import sentence
from sensors.links import open_output

INTERVAL_S = 10
RETRY_S = 2.0
MOST_TEXT = 50  # so that a sentence keeps within the standard's 82 characters

# By alert number: when, whether its cause stands, whether it is acknowledged, and its text.
Listed = dict[int, tuple[str, bool, bool, str]]


def alr(number: int, time_utc: str, active: bool, acknowledged: bool, text: str) -> bytes:
    plain = unicodedata.normalize("NFKD", text.replace("°", " deg").replace("đ", "d").replace("Đ", "D"))
    plain = re.sub(r"[^ -~]", "", re.sub(r"[$*,!\\^~]", " ", plain))[:MOST_TEXT]
    flags = ",".join("A" if flag else "V" for flag in (active, acknowledged))
    return sentence(f"IIALR,{time_utc[11:19].replace(':', '')}.00,{number:03},{flags},{plain}")


class BridgeLink:
    def __init__(self, monitor: Monitor, address: Address) -> None:
        self.fault: str | None = None
        self._monitor, self._address = monitor, address
        self._listed: Listed = {}
        self._wake, self._stop = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name="bridge link", daemon=True)

    def observe(
        self, snapshot: Snapshot, events: Sequence[AlertEvent], alert_states: AlertStates, now_s: float
    ) -> None:
        # Where several alerts share a number, the one that most needs attention speaks for them.
        order = sorted(alert_states.standing.values(), key=lambda each: (each.active, not each.acknowledged))
        self._listed = {
            each.alert.value.number: (each.time, each.active, each.acknowledged, each.text) for each in order
        }
        if events:
            self._wake.set()

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stop.set()
        self._wake.set()
        self._thread.join(timeout=5)

    def _run(self) -> None:
        sent: Listed = {}
        beat = 0
        while not self._stop.is_set():
            try:
                with closing(open_output(self._address)) as link:
                    while not self._stop.is_set():
                        self._wake.clear()
                        listed, healthy = self._listed, is_healthy(self._monitor, time.monotonic())
                        gone = {
                            number: (at, False, True, text)
                            for number, (at, _, _, text) in sent.items()
                            if number not in listed
                        }
                        lines = [alr(number, *fields) for number, fields in (gone | listed).items()] or [
                            sentence("IIALR,,,V,V,")
                        ]
                        for line in (sentence(f"IIHBT,{INTERVAL_S},{'A' if healthy else 'V'},{beat}"), *lines):
                            link.write(line)
                        sent, beat, self.fault = listed, (beat + 1) % 10, None
                        self._wake.wait(INTERVAL_S)
            except Exception as error:  # as for a source, no fault may end the thread
                self.fault = f"ALR: {error}"
                self._stop.wait(RETRY_S)
