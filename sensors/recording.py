"""Record what passes over the links, and play it back in their place.

A recording is JSON lines: {"format": 1}, then {"time_s", "source", "sent" or "heard": hex} for each transfer.
"""

import threading
import time
from bisect import bisect_right
from collections import deque
from pathlib import Path

import msgspec

from sensors.links import Link

HEADER = b'{"format":1}\n'
TRANSACTION_BYTES = 2  # at the start of a Modbus TCP frame


class Transfer(msgspec.Struct, omit_defaults=True, forbid_unknown_fields=True):
    time_s: float
    source: str
    sent: str = ""
    heard: str = ""

    def __post_init__(self) -> None:
        bytes.fromhex(self.sent + self.heard)


class RecordingFile:
    def __init__(self, path: Path) -> None:
        """Raises OSError, also if the file is there already."""
        self._file = path.open("xb", buffering=0)
        self._file.write(HEADER)
        self._started_s = time.monotonic()
        self._lock = threading.Lock()

    def add(self, source: str, sent: bytes = b"", heard: bytes = b"") -> None:
        line = msgspec.json.encode(
            Transfer(round(time.monotonic() - self._started_s, 3), source, sent.hex(), heard.hex())
        )
        with self._lock:
            self._file.write(line + b"\n")

    def close(self) -> None:
        self._file.close()


class RecordingLink:
    def __init__(self, link: Link, recording: RecordingFile, source: str) -> None:
        self.byte_time_s = link.byte_time_s
        self._link, self._recording, self._source = link, recording, source

    def read(self, timeout_s: float) -> bytes:
        if data := self._link.read(timeout_s):
            self._recording.add(self._source, heard=data)
        return data

    def write(self, data: bytes) -> None:
        self._recording.add(self._source, sent=data)
        self._link.write(data)

    def close(self) -> None:
        self._link.close()


def read_recording(data: bytes) -> list[Transfer]:
    """Raises ValueError that names the line. A last line that was cut short is left out."""
    header, *lines = data.removeprefix(b"\xef\xbb\xbf").split(b"\n")
    if header.replace(b" ", b"").strip() != HEADER.strip():
        raise ValueError("line 1: this is not a recording of format 1")
    transfers = []
    for number, line in enumerate(lines, 2):
        try:
            if line.strip():
                transfers.append(msgspec.json.decode(line, type=Transfer))
        except (msgspec.MsgspecError, ValueError) as error:
            if number <= len(lines):
                raise ValueError(f"line {number}: {error}") from None
    return transfers


class ReplayLink:
    """A talker is replayed at its own pace. A request gets the answer that it had at that time of the recording."""

    byte_time_s = 0.0

    def __init__(self, transfers: list[Transfer], *, tcp: bool) -> None:
        self._skip = TRANSACTION_BYTES if tcp else 0
        self._started_s = time.monotonic()
        self._end_s = transfers[-1].time_s if transfers else 0.0
        self._due: deque[tuple[float, bytes]] = deque()
        self._answers: dict[bytes, list[tuple[float, bytearray]]] = {}
        answer = None
        for each in transfers:
            if each.sent:
                answer = bytearray()
                self._answers.setdefault(bytes.fromhex(each.sent)[self._skip :], []).append((each.time_s, answer))
            elif answer is None:
                self._due.append((each.time_s, bytes.fromhex(each.heard)))
            else:
                answer += bytes.fromhex(each.heard)

    def read(self, timeout_s: float) -> bytes:
        wait_s = self._due[0][0] - (time.monotonic() - self._started_s) if self._due else timeout_s + 1
        time.sleep(max(min(wait_s, timeout_s), 0))
        return self._due.popleft()[1] if wait_s <= timeout_s else b""

    def write(self, data: bytes) -> None:
        now_s, answers = time.monotonic() - self._started_s, self._answers.get(data[self._skip :])
        if answers and now_s <= self._end_s + 1:
            answer = answers[max(bisect_right(answers, now_s, key=lambda each: each[0]) - 1, 0)][1]
            if answer:
                self._due.append((now_s, data[: self._skip] + bytes(answer[self._skip :])))

    def close(self) -> None:
        """It plays on, so that a reconnection does not start it again."""
