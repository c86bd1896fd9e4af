"""Hear the ships through a persistent session. A message is acknowledged only once it is stored."""

import logging
import queue
import sys
import threading
import time

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from ashore.database import StoreError
from ashore.store import Message, Store
from firmware_py.shore.broker import Broker

BATCH = 500
MOST_WAITING = 5000
RETRY_S = 2.0

log = logging.getLogger(__name__)


class Subscriber:
    def __init__(self, broker: Broker, store: Store, worker: str, group: str | None) -> None:
        self.fault: str | None = "not yet connected"
        self.store_fault: str | None = None
        self.stored = 0
        self._broker, self._store = broker, store
        self._topics = [(f"{f'$share/{group}/' if group else ''}loadmon/+/{leaf}", 1) for leaf in ("log", "state")]
        self._topics.append(("loadmon/+/status", 1))  # not shared: its order matters, and it is retained
        self._session = 0
        self._waiting: queue.Queue[tuple[int, MQTTMessage]] = queue.Queue(MOST_WAITING)
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, name="store", daemon=True)
        client = self._client = Client(
            CallbackAPIVersion.VERSION2, f"loadmon-shore.{worker}", clean_session=False, manual_ack=True
        )
        client.suppress_exceptions = True
        client.on_connect = self._on_connect
        client.on_subscribe = lambda *_: self._set_fault(None)
        client.on_connect_fail = lambda *_: self._set_fault(str(sys.exception() or "no connection"))
        client.on_disconnect = lambda *_: self._set_fault(self.fault or "no connection")
        client.on_message = lambda client, data, message: self._waiting.put((self._session, message))

    def start(self) -> None:
        self._thread.start()
        self._broker.connect(self._client)

    def stop(self) -> None:
        self._stop.set()
        self._thread.join(timeout=10)
        self._client.disconnect()

    def _set_fault(self, fault: str | None) -> None:
        if fault != self.fault and not self._stop.is_set():
            log.warning("Broker: %s.", fault or "subscribed")
        self.fault = fault

    def _on_connect(self, client: Client, data: object, flags: object, reason: ReasonCode, properties: object) -> None:
        self._session += 1
        if reason.is_failure:
            self._set_fault(f"it refuses us: {reason}")
        else:
            client.subscribe(self._topics)

    def _run(self) -> None:
        while not self._stop.is_set():
            try:
                batch = [self._waiting.get(timeout=0.2)]
            except queue.Empty:
                continue
            while len(batch) < BATCH and not self._waiting.empty():
                batch.append(self._waiting.get())
            if self._keep([Message(message.topic, bytes(message.payload), message.retain) for _, message in batch]):
                for session, message in batch:
                    # After a reconnection its number may mean another message; this one will come again.
                    if session == self._session:
                        self._client.ack(message.mid, message.qos)
                self.stored += len(batch)

    def _keep(self, messages: list[Message]) -> bool:
        while not self._stop.is_set():
            try:
                self._store.take(messages, time.time())
            except StoreError as error:
                if str(error) != self.store_fault:
                    log.warning("Database: %s. Trying again.", error)
                self.store_fault = str(error)
                self._stop.wait(RETRY_S)
            else:
                self.store_fault = None
                return True
        return False
