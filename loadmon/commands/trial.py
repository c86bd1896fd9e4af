from datetime import UTC, datetime
from pathlib import Path

import click

from loadcalc import InputError, load_condition, load_vessel
from loadcalc.base.errors import NoFigureError, suggest
from loadcalc.base.version import __version__
from loadcalc.files.text import beside
from loadcalc.files.toml import read_toml
from loadcalc.report.loading_sheet import figure
from loadcalc.stability.afloat import set_afloat
from loadmon.terminal import print_line, print_table


@click.command()
@click.argument("kind", type=click.Choice(["inclining", "lightship", "offset-load", "heeling"]))
@click.argument("vessel_path", metavar="VESSEL", type=Path)
@click.argument("file", metavar="READINGS.toml", type=Path)
def trial(kind: str, vessel_path: Path, file: Path) -> None:
    """Work out a trial that the rules prescribe, and print its record.

    Exit status: 0 within the rule's thresholds, 1 outside them, 2 bad input.
    """
    from loadcalc.measuring import trials

    vessel, readings = load_vessel(vessel_path), read_toml(file, trials.Trial)
    marks = [mark.id for mark in vessel.marks]
    for name in readings.draughts_m.keys() - marks:
        raise InputError(file, f"draughts_m.{name}", f"there is no such mark. {suggest(name, marks)}")
    try:
        if kind in ("inclining", "lightship"):
            record = (trials.inclining_test if kind == "inclining" else trials.lightship_check)(
                vessel, readings, str(file)
            )
        elif readings.condition is None:
            raise InputError(file, "condition", "is missing. Name the condition file in which she was tested.")
        else:
            ship = set_afloat(vessel, load_condition(beside(file, readings.condition)))
            record = (trials.heeling_test if kind == "heeling" else trials.offset_load_test)(ship, readings)
    except NoFigureError as error:
        raise InputError(file, "", error.reason) from None

    print_line(f"{vessel.ship.name}: {record.title}. {readings.name}", bold=True)
    print_line(f"{record.clause}. Loadmon {__version__}, {datetime.now(UTC):%Y-%m-%d %H:%M} UTC")
    if vessel.computed:
        print_line("Her tables are computed from the hull, not approved.")
    print_table("Figures", ("", "", ""), [(name, figure(value, 3), unit) for name, value, unit in record.figures])
    rows = [
        (
            name,
            unit,
            figure(found.attained, 3),
            f"{'>=' if found.bound == 'min' else '<='} {figure(found.required, 3)}",
            "PASS" if found.met else "FAIL",
        )
        for name, found, unit in record.checks
    ]
    print_table("Thresholds", ("Check", "Unit", "Found", "Limit", "Status"), rows, text_columns=2)
    print_line()
    print_line(record.conclusion, record.verdict)
    print_line()
    print_line("Master: ____________________    Surveyor: ____________________")
    raise SystemExit(record.verdict != "pass")
