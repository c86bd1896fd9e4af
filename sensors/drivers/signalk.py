"""Signal K deltas for our own vessel. Values are named by their path, and stay in its SI units and radians."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import msgspec

from sensors.reading import Sample


class Value(msgspec.Struct):
    path: str
    value: Any = None


class Update(msgspec.Struct):
    values: list[Value] = []


class Message(msgspec.Struct):
    own: str | None = msgspec.field(default=None, name="self")
    context: str | None = None
    updates: list[Update] = []


class SignalKDecoder:
    def __init__(self) -> None:
        self._own_contexts: set[str | None] = {None, "vessels.self"}

    def __call__(self, line: bytes) -> Sequence[Sample] | None:
        try:
            message = msgspec.json.decode(line, type=Message)
        except (msgspec.MsgspecError, ValueError, RecursionError):
            return None
        if message.own:  # the server's greeting
            self._own_contexts = {None, "vessels.self", f"vessels.{message.own.removeprefix('vessels.')}"}
        if message.context not in self._own_contexts:
            return []  # another ship, heard by AIS
        return [
            sample for update in message.updates for each in update.values for sample in _samples(each.path, each.value)
        ]


def _number(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) and abs(value) < 1e15 and math.isfinite(value) else None


def _samples(path: str, value: object) -> Iterator[Sample]:
    if not isinstance(value, dict):
        yield Sample(path, _number(value))
    elif path == "navigation.position":
        latitude, longitude = _number(value.get("latitude")), _number(value.get("longitude"))
        if latitude is None or longitude is None:
            yield Sample(path, None, "no fix")
        else:
            yield Sample(path, latitude, None, {"latitude_deg": latitude, "longitude_deg": longitude})
    else:
        yield from (Sample(f"{path}.{key}", _number(item)) for key, item in value.items())
