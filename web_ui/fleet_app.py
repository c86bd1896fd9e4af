"""The fleet page's application. All of it is behind a sign-in, and none of it can reach a ship."""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from flask import Flask
from msgspec import Struct
from msgspec.structs import replace

from ashore.fleet import Fleet
from ashore.subscriber import Subscriber
from firmware_py.site.site_file import Web
from loadcalc.base.phrases import Phrase
from web_ui.accounts import Accounts
from web_ui.api import Call, Download, Routes
from web_ui.flask_binding import build_app
from web_ui.phrase_matching import as_phrase
from web_ui.routes.departure import as_pdf
from web_ui.sessions import DeniedError

routes = Routes()


@dataclass(frozen=True)
class FleetParts:
    fleet: Fleet
    subscriber: Subscriber


class Which(Struct):
    ship: str


class WhichDeparture(Which):
    book: str
    seq: int


def _recognise(entries: Iterable[dict[str, Any]]) -> None:
    for entry in entries:
        entry["text"] = as_phrase(str(entry.get("text") or ""))


@routes.get("/fleet")
def fleet(call: Call[FleetParts]) -> dict[str, Any]:
    """Every ship, those that need attention first."""
    subscriber, ships = call.parts.subscriber, call.parts.fleet.ships(time.time())
    _recognise(alarm for ship in ships for alarm in ship["alarms"])
    return {"fault": subscriber.fault or subscriber.store_fault, "ships": ships}


@routes.get("/fleet/<ship>")
def ship(call: Call[FleetParts], asked: Which) -> dict[str, Any]:
    """One ship's history, events, departures and gaps."""
    if (found := call.parts.fleet.ship(asked.ship, time.time())) is None:
        raise DeniedError(404, Phrase("There is no such record."))
    _recognise([*found["alarms"], *found["events"]])
    return found


@routes.get("/fleet/<ship>/<book>/<seq>.pdf", heavy=True)
def departure_pdf(call: Call[FleetParts], asked: WhichDeparture) -> Download:
    """A departure record, as the ship printed it."""
    record, overtaken = call.parts.fleet.departure(asked.ship, asked.book, asked.seq)
    return as_pdf(record, overtaken, "en")


def create_fleet_app(fleet: Fleet, subscriber: Subscriber, accounts: Accounts, web: Web) -> Flask:
    return build_app(
        "Loadmon fleet", "fleet", routes, FleetParts(fleet, subscriber), accounts, replace(web, private=True)
    )
