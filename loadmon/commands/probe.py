import time
from contextlib import ExitStack
from pathlib import Path

import click

from loadmon.commands.run import record_option, replay_option, site_argument


@click.command()
@site_argument
@click.option("--seconds", type=click.FloatRange(0.1, 1e6), help="Stop after this long. Default: at Ctrl-C.")
@record_option
@replay_option
def probe(site_path: Path, seconds: float | None, record_path: Path | None, replay_path: Path | None) -> None:
    """Show each gauge's raw and converted value, the errors, and the names heard but not mapped.

    Stop the service first: a serial port can have only one master. Exit status: 0 if every gauge is good, else 1.
    """
    from rich.live import Live

    from firmware_py.site.installation import load_installation
    from loadmon.probing import Probe, open_console
    from loadmon.process import stop_on_signals
    from loadmon.sensor_traffic import traffic

    installation, stop = load_installation(site_path), stop_on_signals()
    with ExitStack() as running:
        listening = Probe(installation, *running.enter_context(traffic(record_path, replay_path)))
        for source in listening.sources:
            source.start()
            running.callback(source.stop)
        live = running.enter_context(Live(console=open_console(), auto_refresh=False, vertical_overflow="crop"))
        end_s = time.monotonic() + (seconds or 1e9)
        while not stop.wait(min(end_s - time.monotonic(), 0.5)) and time.monotonic() < end_s:
            live.update(listening.picture(), refresh=True)
        live.update(listening.picture(), refresh=True)
        raise SystemExit(int(not listening.all_good))
