"""Set up a simulated ship from a vessel folder, for `simulate` and `demo`."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import tomli_w

from firmware_py.simulator.scenario import load_scenario
from firmware_py.simulator.simulated_ship import SimulatedShip
from firmware_py.simulator.stock_scenario import stock_scenario
from firmware_py.site.site_file import Site
from loadcalc import InputError, evaluate, load_condition, load_vessel
from loadcalc.files.condition_file import condition_files
from loadcalc.files.text import beside
from loadcalc.files.toml import read_toml
from loadcalc.files.vessel_folder import vessel_folder
from loadcalc.files.writing import plain
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import set_afloat
from loadmon.examples import example_folder
from loadmon.terminal import printable

HEADER = "# Written by loadmon simulate, which writes it again. Remove this line to keep your changes.\n"


@dataclass(frozen=True)
class Simulation:
    ship: SimulatedShip
    vessel_path: Path
    condition_path: Path

    def write_site(self, path: Path, sections: Mapping[str, Any]) -> None:
        paths = {"vessel": str(self.vessel_path.resolve()), "condition": str(self.condition_path.resolve())}
        try:
            if path.exists() and not path.read_bytes().startswith(HEADER.encode()):
                raise InputError(path, "", "is there already, and is not ours to replace. Name another file.")
            path.write_text(HEADER + tomli_w.dumps({"format": 1, **paths, **self._own_settings(), **sections}), "utf-8")
        except OSError as error:
            raise InputError(path, "", f"cannot be written ({error.strerror}). Name another file.") from None

    def _own_settings(self) -> dict[str, Any]:
        """What her own site file says of how she is watched, as against how she is wired."""
        if not (own := self.vessel_path / "site.toml").exists():
            return {}
        keys = plain(read_toml(own, Site))
        gauged = {"cargo_from_draughts", "alarms"} if self.ship.vessel.particulars.marks else {"alarms"}
        return {key: keys[key] for key in gauged & keys.keys()}


def prepare_simulation(vessel_path: Path, scenario_path: Path | None, condition_path: Path | None) -> Simulation:
    folder = vessel_folder(vessel_path)
    if not folder.exists() and example_folder(str(folder)).is_dir():
        folder = example_folder(str(folder))
    vessel = load_vessel(folder)
    if scenario_path is None and (folder / "scenario.toml").exists():
        scenario_path = folder / "scenario.toml"
    scenario = load_scenario(scenario_path, vessel) if scenario_path else None
    if condition_path is None and scenario_path and scenario and scenario.condition:
        condition_path = beside(scenario_path, scenario.condition)
    condition_path = condition_path or _starting_condition(folder, vessel)
    condition = load_condition(condition_path)
    scenario = scenario or stock_scenario(set_afloat(vessel, condition))
    return Simulation(SimulatedShip(vessel, condition, scenario), folder, condition_path)


def say(text: str) -> None:
    click.echo(printable(f"-- {text}"))


def _starting_condition(folder: Path, vessel: Vessel) -> Path:
    """The first of her conditions that does not fail, so that an alarm has somewhere to come from."""
    files = condition_files(folder)
    if not files:
        raise InputError(folder / "conditions", "", "holds no condition. Add one for the simulation to start from.")
    return next((file for file in files if evaluate(vessel, load_condition(file)).verdict != "fail"), files[0])
