"""What the service takes of the computer."""

import os
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from firmware_py.simulator.embedded_broker import EmbeddedBroker
from loadmon.bench.figures import Figure, from_proc
from loadmon.bench.ships import Browser, coaster, gauges, running, write_site

WATCHED_S = 60


def _cpu_s(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def _start_s(site: Path) -> float:
    started_s = time.monotonic()
    with running(site) as (_, url):
        while Browser(url).ask("/state")["verdict"] == "unknown" and time.monotonic() < started_s + 60:
            time.sleep(0.02)
        return time.monotonic() - started_s


def measure(folder: Path) -> Iterator[Figure]:
    broker = EmbeddedBroker()
    broker.start()
    with gauges(vessel := coaster(folder)) as wiring:
        site = write_site(vessel, shore={"url": broker.url}, **wiring)
        method = "from starting the process to a pass over HTTP, with 64 gauges, lint and self-test; median of 5"
        yield Figure("Start to first verdict", statistics.median(_start_s(site) for _ in range(5)), "s", method, most=2)
        with running(site) as (ship, url):
            browser = Browser(url)
            time.sleep(3)
            started_s, before_s = time.monotonic(), _cpu_s(ship.pid)
            for poll in range(2 * WATCHED_S):
                time.sleep(max(started_s + (poll + 1) / 2 - time.monotonic(), 0))
                browser.fetch("/state")
            percent = 100 * (_cpu_s(ship.pid) - before_s) / (time.monotonic() - started_s)
            method = f"64 noisy gauges, heel at 10 Hz, the shore link and one browser at 2 Hz, for {WATCHED_S} s"
            yield Figure("Processor", percent, "% of one core", method, most=5)
            yield Figure(
                "Resident memory", from_proc(ship.pid, "status", "VmRSS") * 1024 / 1e6, "MB", "at its end", most=90
            )
            for _ in range(10):
                browser.fetch(f"/departures/{browser.depart()}.pdf")
            held_mb, peak_mb = (from_proc(ship.pid, "status", key) * 1024 / 1e6 for key in ("VmRSS", "VmHWM"))
            method = f"after ten sign-ins, departure checks and PDFs; at its peak {peak_mb:.1f} MB"
            yield Figure("Resident memory once used", held_mb, "MB", method, most=90)
    broker.stop()
