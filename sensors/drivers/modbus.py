"""A Modbus master, RTU and TCP.

pymodbus frames the messages. Its clients are not used: they time by the wall clock, accept a short reply,
and take a late RTU reply for the answer to the next request.
"""

import struct
import threading
import time
from collections.abc import Iterable

from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU

from sensors.drivers.modbus_registers import Point, Request, plan_requests
from sensors.links import Link
from sensors.reading import Sink

DEAD_UNIT_REST_S = 2.0
WRITE_COIL = 5
EXCEPTION_FLAG = 0x80
BAD_ADDRESS_CODES = (2, 3)
GATEWAY_CODES = (10, 11)  # a gateway's way of saying that the unit behind it is silent
LEAST_FRAME_GAP_S = 0.00175  # Modbus over serial line V1.02, 2.5.1.1


class ModbusMaster:
    def __init__(
        self, points: Iterable[Point], *, rtu: bool, poll_s: float, timeout_s: float, echo: bool = False
    ) -> None:
        self._requests = plan_requests(points)
        self._rtu = rtu
        self._framer = (FramerRTU if rtu else FramerSocket)(DecodePDU(is_server=False))
        self._poll_s = poll_s
        self._timeout_s = timeout_s
        self._echo = echo
        self._transaction = 0
        self._resting_until_s: dict[int, float] = {}
        self._coils: dict[tuple[int, int], bool] = {}
        self._coils_changed = threading.Event()
        self.coils_written_s: dict[tuple[int, int], float] = {}  # when each was last confirmed

    def set_coil(self, unit_id: int, coil: int, on: bool) -> None:
        """From any thread. It is written at once, and again each round to feed the module's own watchdog."""
        self._coils[unit_id, coil] = on
        self._coils_changed.set()

    def run(self, link: Link, sink: Sink, stop: threading.Event) -> None:
        self._resting_until_s.clear()
        due_s = 0.0
        while not stop.is_set():
            if time.monotonic() >= due_s:
                due_s = time.monotonic() + self._poll_s
                self._coils_changed.set()
                for request in list(self._requests):
                    self._write_coils(link, sink)
                    if not stop.is_set():
                        self._poll(link, request, sink)
                units = {request.unit_id for request in self._requests} | {unit_id for unit_id, _ in list(self._coils)}
                if units and self._resting_until_s.keys() == units:
                    raise TimeoutError("no unit answers")
            self._write_coils(link, sink)
            self._coils_changed.wait(min(due_s - time.monotonic(), 0.5))
        self._write_coils(link, sink)

    def _write_coils(self, link: Link, sink: Sink) -> None:
        if self._coils_changed.is_set():
            self._coils_changed.clear()
            for (unit_id, coil), on in list(self._coils.items()):
                pdu = struct.pack(">BHH", WRITE_COIL, coil, 0xFF00 if on else 0)
                if self._exchange(link, sink, unit_id, pdu, len(pdu)) == pdu:
                    self.coils_written_s[unit_id, coil] = time.monotonic()

    def _poll(self, link: Link, request: Request, sink: Sink) -> None:
        reply = self._exchange(link, sink, request.unit_id, request.pdu, request.reply_bytes)
        if reply is None:
            return
        if not reply[0] & EXCEPTION_FLAG:
            whole = reply[1] == len(reply) - 2 == request.reply_bytes
            if not whole:
                sink.count("damaged messages")
            sink.deliver(request.decode(reply[2:]) if whole else request.refused("the reply has the wrong length"))
        elif reply[1] in BAD_ADDRESS_CODES and len(request.points) > 1:
            # One wrong register, or too long a block, must not cost the rest their readings.
            half, index = len(request.points) // 2, self._requests.index(request)
            self._requests[index : index + 1] = Request(request.points[:half]), Request(request.points[half:])
        else:
            sink.count("refusals")
            sink.deliver(request.refused(f"Modbus exception {reply[1]}"))

    def _exchange(self, link: Link, sink: Sink, unit_id: int, pdu: bytes, reply_bytes: int) -> bytes | None:
        """The reply, or None from a silent unit, which is then left alone for a while."""
        if time.monotonic() < self._resting_until_s.get(unit_id, 0):
            return None
        reply = self._ask(link, unit_id, pdu, reply_bytes)
        if reply is None or (reply[0] & EXCEPTION_FLAG and reply[1] in GATEWAY_CODES):
            sink.count("timeouts")
            # The more are dead, the longer each rests, so that together they never take over the bus.
            rest_s = max(DEAD_UNIT_REST_S, 4 * self._timeout_s * (len(self._resting_until_s) + 1))
            self._resting_until_s[unit_id] = time.monotonic() + rest_s
            return None
        self._resting_until_s.pop(unit_id, None)
        return reply

    def _ask(self, link: Link, unit_id: int, pdu: bytes, reply_bytes: int) -> bytes | None:
        if self._rtu:
            self._drain(link, max(3.5 * link.byte_time_s, LEAST_FRAME_GAP_S))
        self._transaction = self._framer.next_transaction_id(self._transaction)
        frame = self._framer.encode(pdu, unit_id, self._transaction)
        link.write(frame)
        deadline_s = time.monotonic() + self._timeout_s + (len(frame) + 5 + reply_bytes) * link.byte_time_s
        # The reply to a write is a copy of it, so there the adapter's echo can be known only by being told.
        echo = frame if self._rtu and (self._echo or pdu[0] != WRITE_COIL) else b""
        received = b""
        while (left_s := deadline_s - time.monotonic()) > 0:
            received += link.read(left_s)
            if echo and len(received) < len(echo) and echo.startswith(received):
                continue
            reply, received = self._find_reply(received.removeprefix(echo), unit_id, pdu[0])
            echo = b""
            if reply:
                return reply
        if self._rtu:
            # An RTU reply does not say which request it answers, so a late one must go by unheard.
            self._drain(link, self._timeout_s)
        return None

    def _find_reply(self, received: bytes, unit_id: int, function_code: int) -> tuple[bytes | None, bytes]:
        """The answer to this request if it is there, and the bytes that are still to be framed."""
        while received:
            if self._rtu and received[0] != unit_id:
                received = received[1:]  # noise as the line turns round, or another unit's late reply
                continue
            used, sender, transaction, pdu = self._framer.decode(received)
            if not used:
                break
            received = received[used:]
            ours = (sender, transaction) == (unit_id, self._transaction)
            if ours and len(pdu) >= 2 and pdu[0] & ~EXCEPTION_FLAG == function_code:
                return pdu, received
        return None, received

    def _drain(self, link: Link, quiet_s: float) -> None:
        """Throw away what arrives until the line has been quiet this long."""
        give_up_s = time.monotonic() + 4 * self._timeout_s + 256 * link.byte_time_s
        while link.read(quiet_s):
            if time.monotonic() > give_up_s:
                raise TimeoutError("the line is never quiet: look for a second master")
