"""What an officer has put in a gauge's place."""

from msgspec import Struct


class ManualReading(Struct, frozen=True):
    """A gauge taken off line, with or without a value in its place."""

    value: float | None
    since_s: float | None  # on the monotonic clock; None if the computer has restarted since
    by: str
