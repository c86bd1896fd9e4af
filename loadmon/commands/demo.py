from contextlib import ExitStack
from pathlib import Path

import click

from loadmon.commands.simulate import PORT, speed_option
from loadmon.examples import DEMO_VESSEL, example_folder
from loadmon.terminal import printable


@click.command()
@click.option("--vessel", "vessel_path", type=Path, help="A vessel folder, or the name of an example.")
@click.option("--port", type=PORT, default=8080, show_default=True, help="The display's port; 0 for any.")
@speed_option
def demo(vessel_path: Path | None, port: int, speed: float) -> None:
    """Run everything on simulated gauges, and play a few minutes of loading."""
    import secrets
    import tempfile

    from firmware_py.simulator.embedded_broker import EmbeddedBroker
    from firmware_py.simulator.scenario_player import ScenarioPlayer
    from firmware_py.site.installation import load_installation
    from loadmon.process import start_logging, stop_on_signals
    from loadmon.service import Service
    from loadmon.simulation import prepare_simulation, say
    from web_ui.accounts import Accounts

    start_logging()
    stop = stop_on_signals()
    simulation = prepare_simulation(vessel_path or example_folder(DEMO_VESSEL), None, None)
    with ExitStack() as running:
        site_path = Path(running.enter_context(tempfile.TemporaryDirectory(prefix="loadmon-"))) / "site.toml"
        broker, player = EmbeddedBroker(), ScenarioPlayer(simulation.ship, speed=speed, say=say)
        for part in (broker, player):
            running.callback(part.stop)
            part.start()
        shore = {"url": broker.url, "interval_s": 5}
        simulation.write_site(site_path, {"web": {"port": port}, "shore": shore, **player.wiring()})
        installation, pin = load_installation(site_path), f"{secrets.randbelow(10**6):06}"
        Accounts(installation.data_dir).add("demo", "master", pin)
        service = running.enter_context(Service(installation))
        ship = simulation.ship.vessel.ship
        click.echo(printable(f"{ship.name}, on simulated gauges. Open {service.url}"))
        click.echo(f"Sign in as demo with the PIN {pin}. It is good for this run only.")
        click.echo(f"Her shore topics are loadmon/{ship.id}/# at {broker.url}. Ctrl-C stops.")
        service.run_until(stop)
