"""A thousand ships through a real Mosquitto into the store, as fast as it will take them."""

import time
from contextlib import closing

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from ashore.database import Database
from ashore.fleet import Fleet
from firmware_py.records.hash_chain import seal
from loadmon.bench.figures import Figure, median_s
from tests.support.broker import Mosquitto
from tests.support.postgres import postgres
from tests.support.programs import program
from tests.support.running import Process, write_office
from tests.support.waiting import until

SHIPS, MINUTES = 1000, 10
STATE = '"time":"2026-12-20T00:00:00Z","verdict":"pass","gm_m":0.5,"kg_margin_m":0.2,"alarms":[],"filler":"' + "x" * 150


def stored(database):
    with database.transaction() as execute:
        return execute("SELECT coalesce(sum(stored - broken), 0) FROM books").fetchone()[0]


def run(folder, name, url):
    (folder := folder / name).mkdir()
    with closing(Mosquitto(program("mosquitto"), folder)) as broker:
        broker.start()
        file = write_office(folder, broker.url, office={"database": url} if url else {})
        with (
            Process("shore", file, "--no-web") as office,
            closing(Database(url or folder / "office/fleet.sqlite")) as database,
        ):
            office.printed("subscribed")
            ships, hashes, started_s = Client(CallbackAPIVersion.VERSION2), [""] * SHIPS, time.monotonic()
            ships.connect("127.0.0.1", broker.port)
            ships.loop_start()
            for seq in range(1, MINUTES + 1):
                for ship in range(SHIPS):
                    text, hashes[ship] = seal(
                        f'{{"seq":{seq},"kind":"state",{STATE}","book":"b","prev":"{hashes[ship]}"}}'
                    )
                    ships.publish(f"loadmon/ship-{ship}/state", text, retain=True)
                    last = ships.publish(f"loadmon/ship-{ship}/log", text, qos=1)
                last.wait_for_publish(60)
            until(lambda: stored(database) == SHIPS * MINUTES, 600)
            taken_s = time.monotonic() - started_s
            ships.disconnect()
            page_s = median_s(lambda: Fleet(database).ships(0), 5)
            office.lines.clear()
    method = (
        f"{MINUTES} minutes of states and records stored in {taken_s:.1f} s by one worker, sent over one connection, "
        f"with broker and database on this computer; the fleet list takes {1000 * page_s:.0f} ms"
    )
    return Figure(f"Headroom over {SHIPS} ships a minute, {name}", 60 * MINUTES / taken_s, "times", method, least=1)


def measure(folder):
    yield run(folder, "SQLite", None)
    with postgres() as url:
        yield run(folder, "PostgreSQL", url)
