"""The shore link: status, state and log over MQTT. It only publishes, so nothing ashore can change the ship."""

import logging
import queue
import sys
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from firmware_py.records.logbook import Logbook, LogbookError
from firmware_py.shore.broker import Broker
from loadcalc.base.phrases import Phrase, to_json

BATCH = 20  # paho's own queue is unbounded, so it is given only this many records at a time
TICK_S = 0.2

log = logging.getLogger(__name__)


class ShoreLink:
    def __init__(
        self,
        broker: Broker,
        ship_id: str,
        logbook: Logbook,
        state: Callable[[], Mapping[str, Any] | None],
        backlog_per_s: float,
    ) -> None:
        self.fault: str | None = Phrase("not yet connected")
        self._broker, self._topic, self._logbook, self._state = broker, f"loadmon/{ship_id}", logbook, state
        self.messages_sent = self.bytes_sent = 0
        self._backlog_per_s = backlog_per_s
        self._published_state: Mapping[str, Any] | None = None
        self._in_flight: set[int] = set()
        self._batch_end_seq = 0
        self._next_batch_s = 0.0
        self._acknowledged: queue.SimpleQueue[int] = queue.SimpleQueue()
        self._greeting_due, self._wake = threading.Event(), threading.Event()
        self._stopping = False
        self._thread = threading.Thread(target=self._run, name="shore", daemon=True)

        # The callbacks only pass word to our thread: an exception in one would end paho's.
        client = self._client = Client(CallbackAPIVersion.VERSION2, client_id=f"loadmon-{ship_id}")
        client.suppress_exceptions = True
        client.on_connect = self._on_connect
        client.on_connect_fail = lambda *_: self._set_fault(str(sys.exception() or Phrase("no connection")))
        client.on_disconnect = lambda *_: self._set_fault(self.fault or Phrase("no connection"))
        client.on_publish = self._on_publish
        client.will_set(f"{self._topic}/status", "offline", qos=1, retain=True)

    def start(self) -> None:
        self._broker.connect(self._client)
        self._thread.start()

    def stop(self) -> None:
        self._stopping = True
        self._wake.set()
        self._thread.join(timeout=5)
        if self._client.is_connected():
            # A clean disconnection discards the will, so "offline" is sent in its place.
            with suppress(RuntimeError, ValueError):
                self._client.publish(f"{self._topic}/status", "offline", qos=1, retain=True).wait_for_publish(2)
        self._client.disconnect()

    def flush(self, timeout_s: float) -> None:
        """Wait until the broker has every record."""
        give_up_s = time.monotonic() + timeout_s
        while self._logbook.backlog() and time.monotonic() < give_up_s:
            self._wake.set()
            time.sleep(0.002)

    def _publish(self, leaf: str, payload: bytes, *, qos: int, retain: bool) -> int:
        topic = f"{self._topic}/{leaf}"
        self.messages_sent, self.bytes_sent = self.messages_sent + 1, self.bytes_sent + len(topic) + len(payload) + 7
        return self._client.publish(topic, payload, qos, retain).mid

    def _set_fault(self, fault: str | None) -> None:
        if fault and fault != self.fault and not self._stopping:
            log.warning("Shore link: %s.", fault)
        self.fault = fault

    def _on_connect(self, client: Client, data: object, flags: object, reason: ReasonCode, properties: object) -> None:
        self._set_fault(Phrase("the broker refuses us: {why}", why=str(reason)) if reason.is_failure else None)
        self._greeting_due.set()
        self._wake.set()

    def _on_publish(
        self, client: Client, data: object, message_id: int, reason: ReasonCode, properties: object
    ) -> None:
        self._acknowledged.put(message_id)
        self._wake.set()

    def _run(self) -> None:
        while not self._stopping:
            self._wake.wait(min(max(self._next_batch_s - time.monotonic(), 0) or TICK_S, TICK_S))
            self._wake.clear()
            self._tick()
        give_up_s = time.monotonic() + 1
        while self._tick() and time.monotonic() < give_up_s:
            self._wake.wait(0.02)
            self._wake.clear()

    def _tick(self) -> bool:
        """The present state, with its alarms, always goes before the log. Returns whether records are on their way."""
        if not self._client.is_connected():
            return False
        if self._greeting_due.is_set():
            self._greeting_due.clear()
            self._published_state = None
            self._publish("status", b"online", qos=1, retain=True)
        if (state := self._state()) is None:
            return False
        if state is not self._published_state:
            self._published_state = state
            self._publish("state", to_json(state), qos=0, retain=True)
        with suppress(LogbookError):  # the recorder raises the alert
            self._send_log()
        return bool(self._in_flight)

    def _send_log(self) -> None:
        while not self._acknowledged.empty():
            self._in_flight.discard(self._acknowledged.get())
        if self._in_flight:
            return  # paho sends them again after a reconnection
        if self._batch_end_seq:
            self._logbook.mark_sent(self._batch_end_seq)
            self._batch_end_seq = 0
        if time.monotonic() >= self._next_batch_s or self._stopping:
            batch = self._logbook.unsent(min(BATCH, max(int(self._backlog_per_s), 1)))
            for seq, text in batch:
                self._in_flight.add(self._publish("log", text.encode(), qos=1, retain=False))
                self._batch_end_seq = seq
            self._next_batch_s = time.monotonic() + len(batch) / self._backlog_per_s
