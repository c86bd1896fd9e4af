"""The logbook."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from firmware_py.records import queries
from web_ui.api import Call, Download, Routes
from web_ui.monitor_parts import MonitorParts

TREND_POINTS = 400
PAGE = 50

routes = Routes()


class Span(Struct):
    records: Annotated[int, Meta(ge=1, le=10_000_000)] = 1440


class Page(Struct):
    kind: Literal["all", "alarm", "departure", "change", "system"] = "all"
    before: Annotated[int, Meta(ge=0, le=2**62)] = 2**62


@routes.get("/history/trend")
def trend(call: Call[MonitorParts], asked: Span) -> list[dict[str, Any]]:
    """States spread evenly over the last so many records."""
    with call.parts.logbook() as database:
        return queries.trend(database, asked.records, TREND_POINTS)


@routes.get("/history/events")
def events(call: Call[MonitorParts], asked: Page) -> list[dict[str, Any]]:
    """Fifty events before this number, the newest first."""
    with call.parts.logbook() as database:
        found = queries.events(
            database, queries.EVENT_KINDS if asked.kind == "all" else (asked.kind,), asked.before, PAGE
        )
        return [
            each | {"overtaken": queries.is_overtaken(database, each["seq"])} if each["kind"] == "departure" else each
            for each in found
        ]


@routes.get("/history/events.csv")
def export(call: Call[MonitorParts]) -> Download:
    """Every event, as CSV."""

    def lines() -> Iterator[str]:
        with call.parts.logbook() as database:
            yield from queries.csv_lines(database, events_only=True)

    return Download("logbook-events.csv", "text/csv", lines())
