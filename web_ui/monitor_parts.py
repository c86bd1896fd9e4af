"""The parts of the running service that the display may use."""

import sqlite3
import time
from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass

from firmware_py.crew.actions import Desk
from firmware_py.crew.departure_check import Departures
from firmware_py.crew.saved_conditions import Library
from firmware_py.panel.annunciator import Annunciator
from firmware_py.records.logbook import FILE_NAME
from firmware_py.records.queries import opened
from firmware_py.records.system_health import Health
from firmware_py.shore.shore_link import ShoreLink
from firmware_py.site.installation import Installation
from firmware_py.snapshot import Snapshot
from loadcalc.lint.audit import Audit
from loadcalc.ship.vessel import Vessel
from sensors.source import Source

DURABLE_WITHIN_S = 0.3  # after which an alert is shown anyway: a slow card must not hide it


@dataclass(frozen=True)
class Aboard:
    desk: Desk
    departures: Departures
    library: Library
    audit: Audit
    health: Health
    sources: Sequence[Source]
    annunciator: Annunciator
    shore: ShoreLink | None

    @property
    def installation(self) -> Installation:
        return self.desk.monitor.installation

    @property
    def vessel(self) -> Vessel:
        return self.installation.vessel

    def snapshot(self) -> Snapshot:
        snapshot = self.desk.monitor.snapshot(time.monotonic())
        self.desk.recorder.settle(DURABLE_WITHIN_S)
        return snapshot

    def logbook(self) -> AbstractContextManager[sqlite3.Connection]:
        return opened(self.installation.data_dir / FILE_NAME)
