"""Ten times the input, against the time and the memory that it takes."""

import shutil
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np

from firmware_py.records import queries
from firmware_py.records.logbook import Logbook
from loadcalc import evaluate, load_condition, load_vessel
from loadcalc.files.writing import csv_text
from loadmon.bench.figures import Figure, median_s
from loadmon.bench.ships import CONDITION, coaster
from loadmon.examples import example_folder

Work = Callable[[], object]


def _check(vessel: Path) -> Work:
    return lambda: evaluate(load_vessel(vessel), load_condition(vessel / CONDITION))


def _hull(folder: Path, stations: int) -> Path:
    """The coaster with no tables, on a Wigley-like hull of this many stations."""
    vessel = shutil.copytree(example_folder("coaster"), folder / f"hull-{stations}")
    for name in ("hydrostatics", "cross_curves", "bonjean"):
        (vessel / f"{name}.csv").unlink()
    ship = load_vessel(example_folder("coaster")).ship
    rows = [
        {"x_m": share * ship.lbp_m, "z_m": up * ship.depth_m}
        | {"half_breadth_m": ship.breadth_m / 2 * (1 - 0.6 * (2 * share - 1) ** 8) * (1 - 0.3 * (1 - up) ** 8)}
        for share in np.linspace(0, 1, stations).tolist()
        for up in np.linspace(0, 1, 12).tolist()
    ]
    (vessel / "offsets.csv").write_text(csv_text(rows, 6))
    return vessel


def _logbook(folder: Path, count: int) -> Path:
    with closing(Logbook(folder / f"log-{count}")) as book:
        book.append([{"time": "t", "kind": "state" if n % 50 else "alarm", "text": "x" * 200} for n in range(count)])
        return book.path


def _verify(path: Path) -> None:
    with queries.opened(path) as database:
        queries.verify(database)


def _history(path: Path) -> None:
    with queries.opened(path) as database:
        queries.trend(database, 1440, 400)
        queries.events(database, queries.EVENT_KINDS, 2**62, 50)


def _peak_bytes(work: Work) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _ratio(name: str, small: Work, large: Work, times: int = 7, most: float = 10) -> Figure:
    # In turn, so that a drift in the computer's speed falls on both alike.
    small_s, large_s = np.median([(median_s(small, 1), median_s(large, 1)) for _ in range(times)], axis=0)
    memory = _peak_bytes(large) / _peak_bytes(small)
    method = f"{1000 * small_s:.1f} to {1000 * large_s:.1f} ms; peak memory {memory:.1f} times; the greater ratio"
    return Figure(name, max(large_s / small_s, memory), "times", method, most=most)


def measure(folder: Path) -> Iterator[Figure]:
    usual = _check(coaster(folder))
    yield _ratio("Ten times the tanks, read and judged", usual, _check(coaster(folder, tanks=580)))
    yield _ratio("Ten times the rows in 46 tank tables", usual, _check(coaster(folder, rows=210)))
    yield _ratio("Ten times the triangles", _check(_hull(folder, 41)), _check(_hull(folder, 401)))
    books = _logbook(folder, 20_000), _logbook(folder, 200_000)
    yield _ratio("Ten times the logbook, verified", partial(_verify, books[0]), partial(_verify, books[1]))
    pages = partial(_history, books[0]), partial(_history, books[1])
    yield _ratio("Ten times the logbook, a history page", *pages, times=30, most=1.2)
