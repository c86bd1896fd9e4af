"""The onboard service: the monitor, with its drivers, panel, logbook, shore link and display wired to it."""

import gc
import hashlib
import sys
import threading
import time
from collections.abc import Sequence
from contextlib import ExitStack, closing, suppress
from typing import Protocol, Self

from firmware_py.alerts.catalogue import Alert
from firmware_py.crew.actions import CrewActions
from firmware_py.crew.departure_check import DepartureChecks
from firmware_py.crew.saved_conditions import SavedConditions
from firmware_py.monitor import STEP_S, Monitor, utc_now
from firmware_py.panel.annunciator import Annunciator
from firmware_py.panel.bridge_link import BridgeLink
from firmware_py.records.logbook import Logbook, LogbookError
from firmware_py.records.recorder import Recorder
from firmware_py.records.restart_state import load_alerts, load_entries
from firmware_py.records.system_health import SystemHealth
from firmware_py.shore.broker import read_broker
from firmware_py.shore.shore_link import ShoreLink
from firmware_py.site.installation import BRIDGE_BAUD, Installation
from firmware_py.site.source_wiring import make_sources
from loadcalc.base.phrases import Phrase
from loadcalc.base.version import __version__
from loadcalc.files.writing import plain, toml_text
from loadcalc.lint.audit import audit
from loadmon.process import Notifier, hand_back_freed_memory
from sensors.address import parse_address
from sensors.recording import RecordingFile, Transfer
from web_ui.accounts import Accounts
from web_ui.app import create_app
from web_ui.monitor_parts import MonitorParts
from web_ui.server import WebServer

USUAL_LOG_INTERVAL_S = 60.0
SWITCH_INTERVAL_S = 0.001  # so that a reading need not wait long for a thread that is calculating


class Part(Protocol):
    def start(self) -> None: ...

    def stop(self) -> None: ...


class Service:
    def __init__(
        self,
        installation: Installation,
        *,
        recording: RecordingFile | None = None,
        replay: Sequence[Transfer] | None = None,
    ) -> None:
        hand_back_freed_memory()  # before the web server makes its threads
        site, self._running, self._notifier = installation.site, ExitStack(), Notifier()
        self._logbook = logbook = Logbook(installation.data_dir)
        self._recorder = recorder = Recorder(logbook, site.shore.interval_s if site.shore else USUAL_LOG_INTERVAL_S)
        shore = None
        if site.shore:
            broker, ship_id = read_broker(installation.file, "shore", site.shore), installation.vessel.ship.id
            shore = ShoreLink(broker, ship_id, logbook, lambda: recorder.latest_state, site.shore.backlog_per_s)
        self._kept: dict[str, str] = {}
        with suppress(LogbookError):  # the recorder meets the same fault, and raises the alert
            self._kept = logbook.kept()
        entries, loading_fault = load_entries(installation, self._kept)
        checked = audit(installation.vessel_dir, installation.vessel)
        self.monitor = monitor = Monitor(installation, time.monotonic(), entries, load_alerts(self._kept))
        monitor.report({Alert.DATA: checked.fault, Alert.LOADING_LOST: loading_fault})

        sources = make_sources(
            site.sources, site.channels, installation.measures, monitor.receive, recording=recording, replay=replay
        )
        annunciator = Annunciator(monitor, {source.id: source for source in sources})
        panel: list[Annunciator | BridgeLink] = [annunciator]
        if site.panel.nmea_url:
            panel.append(BridgeLink(monitor, parse_address(site.panel.nmea_url, BRIDGE_BAUD)))
        monitor.listeners += [recorder.observe, *(part.observe for part in panel)]
        monitor.on_button = annunciator.press

        crew_actions = CrewActions(monitor, recorder)
        self._health = SystemHealth(monitor, logbook, recorder, shore, panel)
        self.monitor_parts = MonitorParts(
            crew_actions,
            DepartureChecks(crew_actions, checked.seal),
            SavedConditions(crew_actions),
            checked,
            self._health,
            sources,
            annunciator,
            shore,
        )
        self._health.chores.append(self.monitor_parts.departure_checks.overtake_if_pumped)
        self.app = create_app(self.monitor_parts, Accounts(installation.data_dir))
        self._web = WebServer(self.app, site.web, installation.file)
        # They stop in reverse, so the relays drop over a live bus and the last records still reach the shore.
        self._parts: list[Part] = [*([shore] if shore else []), recorder, *sources, *panel]
        self._parts += [*monitor.assessor.workers, self._health, self._web]

    @property
    def url(self) -> str:
        return self._web.url

    def __enter__(self) -> Self:
        sys.setswitchinterval(SWITCH_INTERVAL_S)
        gc.freeze()  # a full collection over all that was loaded would stop every thread for a while
        self._running.enter_context(closing(self._logbook))
        self._note_start()
        self.monitor.step(time.monotonic())
        for part in self._parts:
            part.start()
            self._running.callback(part.stop)
        self._notifier.send("READY=1")
        return self

    def __exit__(self, *exception: object) -> None:
        self._notifier.send("STOPPING=1")
        self._recorder.note({"time": utc_now(), "kind": "system", "text": Phrase("Loadmon stopped")})
        self._running.close()

    def run_until(self, stop: threading.Event) -> None:
        while not stop.is_set():
            started_s = time.monotonic()
            self.monitor.step(started_s)
            self._notifier.send("WATCHDOG=1")
            self._health.step_took(time.monotonic() - started_s)
            stop.wait(started_s + STEP_S - time.monotonic())

    def _note_start(self) -> None:
        """Settings change only across a restart, so here is where a change is seen and logged."""
        seal, site = self.monitor_parts.audit.seal, self.monitor.installation.site
        text = Phrase("Loadmon {version} started. {seal}", version=__version__, seal=seal.text)
        self._recorder.note({"time": utc_now(), "kind": "system", "text": text, "checksum": seal.checksum})
        # An address may hold a password.
        settings = {key: value for key, value in plain(site).items() if key not in ("shore", "sources", "web")}
        mark = hashlib.sha256(toml_text(site).encode() + seal.checksum.encode()).hexdigest()
        if self._kept.get("settings") != mark:
            text = Phrase("New settings or ship's data are in force")
            record = {
                "time": utc_now(),
                "kind": "change",
                "text": text,
                "settings": settings,
                "checksum": seal.checksum,
            }
            self._recorder.note(record, {"settings": mark.encode()})
