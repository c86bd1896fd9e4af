import csv
import io
import json
import sqlite3
import tracemalloc
from contextlib import closing

import pytest

from firmware_py.records import queries
from firmware_py.records.logbook import Logbook
from tests.support.running import add_people, heel_channel, loadmon, sources, write_site
from tests.support.serving import Client, serving
from tests.support.wire import Talker


def record(number):
    return {"time": "2026-12-20T00:00:00Z", "kind": "state" if number % 10 else "alarm", "text": f"{number:0200}"}


@pytest.fixture
def book(tmp_path):
    with closing(Logbook(tmp_path / "data")) as logbook:
        logbook.append([record(number) for number in range(1, 2001)])
        yield logbook


def sql(book, statement):
    with closing(sqlite3.connect(book.path)) as database, database:
        return database.execute(statement).fetchall()


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("UPDATE records SET json = replace(json, '0070', '0071') WHERE seq = 70", "record 70 has been edited"),
        ("DELETE FROM records WHERE seq = 75", "75 to 75 have been removed"),
        ("DELETE FROM records WHERE seq < 4", "before 4 have been removed"),
        ("DELETE FROM records WHERE seq > 1990", "last records have been removed"),
    ],
)
def test_verify_finds_an_edited_or_removed_record(book, statement, words):
    assert loadmon("log", "verify", book.path).exit_code == 0
    sql(book, statement)
    outcome = loadmon("log", "verify", book.path)
    assert (outcome.exit_code, words in outcome.stdout) == (1, True)


def test_thinning_spares_events_and_unsent_records_and_keeps_the_chain(book):
    book.mark_sent(1500)
    while book.thin(100_000, "now", spare_unsent=True):
        pass
    kept = {seq for (seq,) in sql(book, "SELECT seq FROM records")}
    assert kept >= {*range(10, 1501, 10), *range(1501, 2001)}
    assert not kept & set(range(1, 1500, 10))
    assert loadmon("log", "verify", book.path).exit_code == 0
    sql(book, "DELETE FROM records WHERE seq = 500")
    assert "an event before record 510 has been removed" in loadmon("log", "verify", book.path).stdout


def test_an_export_holds_each_record_and_no_formula(book):
    book.append([{"time": "t", "kind": "change", "text": '=HYPERLINK("x") Két'}])
    rows = list(csv.DictReader(io.StringIO(loadmon("log", "export", book.path).stdout_bytes.decode("utf-8-sig"))))
    assert (len(rows), rows[-1]["text"]) == (2001, '\'=HYPERLINK("x") Két')
    assert json.loads(rows[-1]["record"])["text"].startswith("=")


def test_a_corrupt_logbook_is_kept_raises_an_alert_and_reuses_no_number(book, box, tmp_path):
    book.close()
    book.path.write_bytes(damaged := b"not a database " * 999)
    with serving(write_site(tmp_path, box)) as service:
        Client(service.url).await_state(lambda state: "system.logbook" in str(state["alarms"]))
    assert (tmp_path / "data/logbook-damaged-1.sqlite").read_bytes() == damaged
    assert sql(book, "SELECT min(seq) FROM records")[0][0] > 2000
    assert loadmon("log", "verify", tmp_path / "site.toml").exit_code == 0


def test_an_unacknowledged_alert_survives_a_restart_and_who_saw_it_is_logged(box, tmp_path):
    with Talker("IIXDR,A,12,D,ROLL") as talker:
        wiring = {"sources": sources(nmea_url=talker.url)[1:], "channels": [heel_channel()]}
        site = add_people(write_site(tmp_path, box, alarms={"heel": {"delay_s": 0}}, **wiring))
        with serving(site) as service:
            Client(service.url).await_state(lambda state: state["alarms"])
        talker.body = "IIXDR,A,0,D,ROLL"
        with serving(site) as service:
            client = Client(service.url, "officer")
            (alarm,) = client.await_state(lambda state: state["verdict"] == "pass")["alarms"]
            assert (alarm["id"], alarm["state"]) == ("heel", "cleared")
            assert client.get("/state?lang=vi")["alarms"][0]["text"] == "Nghiêng PHẢI 12,0°, quá 10°"
            client.post("/alerts/acknowledge", ids=["heel"])
            assert client.get("/state")["alarms"] == []
            assert client.get("/history/events?kind=alarm")[0]["by"] == "officer"


def test_an_empty_saved_loading_falls_back_to_the_last_good_one_and_says_so(box, tmp_path):
    site = add_people(write_site(tmp_path, box))
    with serving(site) as service:
        client = Client(service.url, "officer")
        for name in ("First", "Second"):
            loading = client.get("/loading")
            client.post("/loading", revision=loading["revision"], condition=loading["condition"] | {"name": name})
    (tmp_path / "data/condition.toml").write_text("")
    with serving(site) as service:
        client = Client(service.url)
        state = client.await_state(lambda state: state["alarms"])
        assert (state["verdict"], state["alarms"][0]["id"]) == ("unknown", "system.loading")
        assert client.get("/loading")["condition"]["name"] == "First"


def test_a_backup_of_a_running_ship_restores_whole_elsewhere(box, tmp_path):
    (home := tmp_path / "home").mkdir()
    with serving(site := add_people(write_site(home, box))) as service:
        seq = Client(service.url, "master").depart()[1]["seq"]
        assert loadmon("backup", site, tmp_path / "ship.zip").exit_code == 0
    box.rename(tmp_path / "gone")
    assert loadmon("restore", tmp_path / "ship.zip", home).exit_code == 2
    assert loadmon("restore", tmp_path / "ship.zip", tmp_path / "new").exit_code == 0
    with serving(tmp_path / "new/site.toml") as service:
        client = Client(service.url, "master")
        assert (client.get("/state")["departure"]["seq"], client.get(f"/departures/{seq}.pdf")[:4]) == (seq, b"%PDF")
    with queries.opened(tmp_path / "new/data/logbook.sqlite") as database:
        assert queries.verify(database)[1] == []
        assert len({each["book"] for each in queries.events(database, ("system",), 99, 9)}) == 2


def test_a_page_of_events_holds_one_bulky_record_at_a_time(book):
    book.append([{"time": "t", "kind": "departure", "result": {"filler": "x" * 100_000}}] * 50)
    with queries.opened(book.path) as database:
        tracemalloc.start()
        page = queries.events(database, queries.EVENT_KINDS, 9999, 52)
        peak_bytes = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert [each["kind"] for each in page] == ["departure"] * 50 + ["alarm"] * 2
    assert [each["seq"] for each in page] == sorted({each["seq"] for each in page}, reverse=True)
    assert peak_bytes < 1_000_000
