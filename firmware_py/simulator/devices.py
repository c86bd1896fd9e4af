"""A Modbus gauge unit and an NMEA inclinometer, each on a loopback socket or a pty."""

import math
import os
import select
import socket
import struct
import threading
import tty
from collections.abc import Callable, Sequence
from contextlib import suppress

from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU

from sensors.drivers.nmea0183 import sentence

UNIT_ID = 1
READ_CODES = (3, 4)
ILLEGAL_FUNCTION, ILLEGAL_ADDRESS = 1, 2


class Port:
    """Where a device is plugged in. Each peer's bytes go to `answer`, which returns its reply and what is left."""

    def __init__(self, answer: Callable[[bytes], tuple[bytes, bytes]], *, serial: bool, tcp_port: int = 0) -> None:
        self._answer = answer
        self._peers: dict[int, bytes] = {}  # what each file descriptor has sent so far
        self._listener: socket.socket | None = None
        self._lock = threading.Lock()
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, name="simulated device", daemon=True)
        if serial:
            master, self._slave = os.openpty()
            tty.setraw(self._slave)
            self._add(master)
            self.url = f"serial://{os.ttyname(self._slave)}?baud=115200"
        else:
            self._listener = socket.create_server(("127.0.0.1", tcp_port))
            self.url = f"tcp://127.0.0.1:{self._listener.getsockname()[1]}"
        self._thread.start()

    def broadcast(self, data: bytes) -> None:
        with self._lock:
            for peer in self._peers:
                with suppress(OSError):  # nobody is listening, as on a real wire
                    os.write(peer, data)

    def close(self) -> None:
        self._stop.set()
        self._thread.join()
        for peer in list(self._peers):
            self._drop(peer)
        if self._listener:
            self._listener.close()
        else:
            os.close(self._slave)

    def _add(self, peer: int) -> None:
        os.set_blocking(peer, False)
        with self._lock:
            self._peers[peer] = b""

    def _drop(self, peer: int) -> None:
        with self._lock:
            del self._peers[peer]
            os.close(peer)

    def _run(self) -> None:
        listening = [self._listener.fileno()] if self._listener else []
        while not self._stop.is_set():
            for ready in select.select([*listening, *self._peers], [], [], 0.1)[0]:
                if self._listener and ready in listening:
                    self._add(self._listener.accept()[0].detach())
                else:
                    self._serve(ready)

    def _serve(self, peer: int) -> None:
        try:
            if not (data := os.read(peer, 4096)):
                raise ConnectionResetError
            reply, self._peers[peer] = self._answer(self._peers[peer] + data)
            os.write(peer, reply)
        except BlockingIOError:
            pass
        except OSError:
            self._drop(peer)


class GaugeUnit:
    """Float32 values in registers from 0. A dead gauge reads NaN; with all of them dead it is silent."""

    def __init__(self, *, rtu: bool) -> None:
        self.values: Sequence[float | None] = ()
        self._framer = (FramerRTU if rtu else FramerSocket)(DecodePDU(is_server=True))

    def answer(self, received: bytes) -> tuple[bytes, bytes]:
        used, unit_id, transaction, pdu = self._framer.decode(received)
        if not pdu or unit_id != UNIT_ID or all(value is None for value in self.values):
            return b"", received[used:][-256:]
        return self._framer.encode(self._reply(pdu), unit_id, transaction), received[used:]

    def _reply(self, pdu: bytes) -> bytes:
        if pdu[0] not in READ_CODES or len(pdu) != 5:
            return bytes([pdu[0] | 0x80, ILLEGAL_FUNCTION])
        start, count = struct.unpack(">HH", pdu[1:])
        memory = b"".join(struct.pack(">f", math.nan if value is None else value) for value in self.values)
        if not 0 < count <= 125 or 2 * (start + count) > len(memory):
            return bytes([pdu[0] | 0x80, ILLEGAL_ADDRESS])
        return bytes([pdu[0], 2 * count]) + memory[2 * start : 2 * (start + count)]


def attitude_sentence(heel_deg: float | None, pitch_deg: float | None) -> bytes:
    angles = {"ROLL": heel_deg, "PITCH": pitch_deg}
    groups = [f"A,{angle_deg:.2f},D,{name}" for name, angle_deg in angles.items() if angle_deg is not None]
    return sentence(",".join(["IIXDR", *groups])) if groups else b""
