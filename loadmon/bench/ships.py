"""The example coaster, given more tanks, and run as a process of her own on simulated gauges."""

import http.cookiejar
import json
import os
import shutil
import subprocess
import sys
import tomllib
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import tomli_w

from firmware_py.simulator.scenario import Scenario
from firmware_py.simulator.scenario_player import ScenarioPlayer
from firmware_py.simulator.simulated_ship import SimulatedShip
from loadcalc import load_condition, load_vessel
from loadcalc.files.writing import csv_text
from loadmon.examples import example_folder
from web_ui.accounts import Accounts

CONDITION = "conditions/part-load.toml"
SECRET = "benchmark"
LOADMON = (sys.executable, "-m", "loadmon")
# An installed program has its bytecode, so the first run may write it.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def coaster(folder: Path, tanks: int = 58, rows: int = 21) -> Path:
    """With 58 tanks she has 64 gauges. Those added are small, and slack."""
    vessel = shutil.copytree(example_folder("coaster"), folder / f"coaster-{tanks}-{rows}")
    (vessel / "seal.toml").unlink()
    keys, condition = (tomllib.loads((vessel / name).read_text("utf-8")) for name in ("vessel.toml", CONDITION))
    levels_m = [row / (rows - 1) for row in range(rows)]
    for number in range(len(keys["tanks"]), tanks):
        x_m, table = 10 + number % 40, f"tanks/T{number}.csv"
        centres = [{"lcg_m": x_m + 0.25, "tcg_m": 0, "vcg_m": level_m / 2, "inertia_m4": 0.005} for level_m in levels_m]
        cells = [{"sounding_m": m, "volume_m3": m / 4, **rest} for m, rest in zip(levels_m, centres, strict=True)]
        (vessel / table).write_text(csv_text(cells, 6))
        extent = {"x_aft_m": x_m, "x_fwd_m": x_m + 0.5}
        keys["tanks"].append({"id": f"T{number}", "content": "other", "density_t_m3": 1, **extent, "table": table})
        condition["tanks"][f"T{number}"] = {"fill_percent": 50}
    del condition["expected"]
    for name, data in (("vessel.toml", keys), (CONDITION, condition)):
        (vessel / name).write_text(tomli_w.dumps(data), "utf-8")
    return vessel


@contextmanager
def gauges(vessel: Path) -> Iterator[dict[str, Any]]:
    """Gives their wiring. They are noisy, so that no step can reuse the last one's result."""
    ship = SimulatedShip(load_vessel(vessel), load_condition(vessel / CONDITION), Scenario(format=1))
    player = ScenarioPlayer(ship, noise=0.002)
    player.start()
    try:
        yield player.wiring()
    finally:
        player.stop()


def write_site(vessel: Path, **sections: Any) -> Path:
    keys = {"format": 1, "vessel": ".", "condition": CONDITION, "web": {"port": 0}, **sections}
    (site := vessel / "site.toml").write_text(tomli_w.dumps(keys), "utf-8")
    Accounts(vessel / "data").add("master", "master", SECRET)
    return site


@contextmanager
def running(site: Path, program: Sequence[str] = LOADMON) -> Iterator[tuple["subprocess.Popen[str]", str]]:
    """Gives the process and its address."""
    with subprocess.Popen(
        [*program, "run", site], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True, env=ENVIRONMENT
    ) as ship:
        try:
            assert ship.stdout
            yield ship, ship.stdout.readline().split()[-1]
        finally:
            ship.terminate()


class Browser:
    def __init__(self, url: str) -> None:
        self._url, self._csrf = url, ""
        cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)

    def fetch(self, path: str, body: object = None) -> bytes:
        headers = {"Content-Type": "application/json", "X-CSRF-Token": self._csrf}
        data = None if body is None else json.dumps(body).encode()
        with self._opener.open(
            urllib.request.Request(f"{self._url}api/v1{path}", data, headers), timeout=120
        ) as answer:
            return bytes(answer.read())

    def ask(self, path: str, body: object = None) -> Any:
        return json.loads(self.fetch(path, body))

    def depart(self) -> int:
        """Sign in, and record a departure with steps left undone. Returns its number."""
        self._csrf = self.ask("/session", {"name": "master", "secret": SECRET})["csrf"]
        form = {"revision": self.ask("/loading")["revision"], "reason": "Benchmark"}
        verdict = self.ask("/departures/check", form)["verdict"]
        return int(self.ask("/departures", {"form": form, "verdict": verdict, "secret": SECRET})["seq"])
