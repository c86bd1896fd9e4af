from pathlib import Path

import click

from loadcalc import load_vessel
from loadcalc.base.version import __version__
from loadcalc.files.vessel_folder import vessel_folder
from loadcalc.report.loading_sheet import selftest_table
from loadmon.terminal import print_line, print_table


@click.command()
@click.argument("vessel_path", metavar="VESSEL", type=Path)
def selftest(vessel_path: Path) -> None:
    """Rerun the booklet's own test conditions: those with an [expected] table.

    Exit status: 0 if every figure is within its tolerance, 1 if not or if there is none, 2 bad input.
    """
    from loadcalc.lint.audit import run_tests, selftest_verdict

    vessel = load_vessel(vessel_path)
    tests = run_tests(vessel_folder(vessel_path), vessel)
    print_line(f"{vessel.ship.name}: self-test by Loadmon {__version__}", bold=True)
    for condition, rows in tests:
        table = selftest_table(f"{condition.name} ({Path(condition.file).name})", rows)
        print_table(table.title, table.headings, table.rows)
    status, text = selftest_verdict(tests)
    print_line()
    print_line(text, status)
    raise SystemExit(int(status != "pass"))
