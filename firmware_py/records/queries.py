"""Read the logbook, over a connection of its own so that no reader holds up the writer."""

import csv
import io
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import msgspec

from firmware_py.records import hash_chain
from firmware_py.records.logbook import FORMAT
from firmware_py.snapshot import SUMMARY_FIGURES
from loadcalc import InputError
from loadcalc.base.phrases import from_wire

EVENT_KINDS = ("alarm", "departure", "change", "system")
CSV_COLUMNS = ("seq", "time", "kind", "verdict", *SUMMARY_FIGURES, "id", "priority", "state", "by", "text", "hash")


@contextmanager
def opened(path: Path) -> Iterator[sqlite3.Connection]:
    if not path.is_file():
        raise InputError(path, "", "there is no logbook here. Name a site file that has been run, or its logbook.")
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
            if database.execute("PRAGMA user_version").fetchone()[0] > FORMAT:
                raise InputError(path, "", "its format is newer than this program. Upgrade Loadmon.")
            database.execute("PRAGMA cache_size = -512")  # or a reader takes up to 2 MB of a long logbook
            database.execute("BEGIN")  # one view of it, while the monitor writes on
            yield database
    except sqlite3.Error as error:
        raise InputError(path, "", f"cannot be read ({error}). Keep the file, and restore from a backup.") from None


def verify(database: sqlite3.Connection) -> tuple[int, list[str]]:
    """How many records there are, and what is wrong with them."""
    head = hash_chain.Head(*database.execute("SELECT book, seq, hash, event_hash FROM head").fetchone())
    # Only a record in the chain itself can excuse a gap.
    notes = database.execute(
        "SELECT json FROM records WHERE kind != 'state' AND kind = 'system' AND json LIKE '%thinned_through%'"
    )
    thinned = max(
        (
            msgspec.json.decode(text, type=hash_chain.Links).thinned_through
            for (text,) in notes
            if hash_chain.is_intact(text)
        ),
        default=0,
    )
    found = list(hash_chain.faults(database.execute("SELECT seq, json FROM records ORDER BY seq"), head, thinned))
    return database.execute("SELECT count(*) FROM records").fetchone()[0], found


def _worded(text: str, wording: str | None) -> dict[str, Any]:
    """A record with its phrases alive again. They are not in the chain, so each must come out as the text that is."""
    phrases = {english: from_wire(data) for english, data in msgspec.json.decode(wording or "{}").items()}

    def revive(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: revive(item) for key, item in value.items()}
        if isinstance(value, list):
            return [revive(item) for item in value]
        return phrases[value] if isinstance(value, str) and phrases.get(value) == value else value

    return dict(revive(msgspec.json.decode(text)))


def _row(database: sqlite3.Connection, seq: int) -> Any:
    return database.execute("SELECT json, wording FROM records WHERE seq = ?", (seq,)).fetchone()


def record(database: sqlite3.Connection, seq: int) -> dict[str, Any] | None:
    row = _row(database, seq)
    return _worded(*row) | {"intact": hash_chain.is_intact(row[0])} if row else None


def events(database: sqlite3.Connection, kinds: tuple[str, ...], before_seq: int, most: int) -> list[dict[str, Any]]:
    """The newest first, without their bulky parts."""
    query = "SELECT seq FROM records WHERE kind != 'state' AND kind = ? AND seq < ? ORDER BY seq DESC LIMIT ?"
    seqs = sorted((seq for kind in kinds for (seq,) in database.execute(query, (kind, before_seq, most))), reverse=True)
    rows = (_row(database, seq) for seq in seqs[:most])  # one at a time, since a departure may be 100 kB
    return [{key: item for key, item in _worded(*row).items() if not isinstance(item, dict)} for row in rows]


def trend(database: sqlite3.Connection, span: int, most: int) -> list[dict[str, Any]]:
    """States spread evenly over the last so many records. They are found by number, whatever the clock did."""
    (last_seq,) = database.execute("SELECT seq FROM head").fetchone()
    query = "SELECT seq, json FROM records WHERE seq <= ? AND seq > ? AND kind = 'state' ORDER BY seq DESC LIMIT 1"
    step = max(span // most, 1)
    rows = (
        database.execute(query, (seq, seq - step)).fetchone() for seq in range(last_seq, max(last_seq - span, 0), -step)
    )
    return [msgspec.json.decode(row[1]) for row in rows if row][::-1]


def is_overtaken(database: sqlite3.Connection, departure_seq: int) -> bool:
    """Whether the loading has changed since that departure was recorded."""
    query = """SELECT 1 FROM records WHERE kind != 'state' AND kind = 'change' AND seq > ?
        AND json_valid(json) AND json_extract(json, '$.overtakes') >= ? LIMIT 1"""
    return database.execute(query, (departure_seq, departure_seq)).fetchone() is not None


def as_text_cell(value: object) -> object:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def _csv_line(cells: Iterable[object]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow(map(as_text_cell, cells))
    return line.getvalue()


def csv_lines(database: sqlite3.Connection, *, events_only: bool = False) -> Iterator[str]:
    yield "\ufeff" + _csv_line((*CSV_COLUMNS, "record"))  # Excel needs the mark to read Vietnamese
    for (text,) in database.execute(
        "SELECT json FROM records WHERE kind != 'state' OR NOT ? ORDER BY seq", (events_only,)
    ):
        try:
            fields = msgspec.json.decode(text, type=dict)
        except msgspec.MsgspecError:
            fields = {}
        yield _csv_line((*map(fields.get, CSV_COLUMNS), text))
