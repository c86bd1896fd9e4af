from pathlib import Path

import click

from loadcalc.files.vessel_folder import vessel_folder
from loadmon.terminal import printable


@click.command()
@click.argument("vessel_path", metavar="VESSEL", type=Path)
def lint(vessel_path: Path) -> None:
    """Check a vessel's tables against physics and against each other.

    Exit status: 0 clean or warnings only, 1 faults, 2 unreadable.
    """
    from loadcalc.lint import lint

    findings = lint(vessel_folder(vessel_path))
    for finding in findings:
        click.echo(printable(f"{finding.level}: {finding}"))
    faults = sum(finding.level == "fault" for finding in findings)
    click.echo(f"Faults: {faults}. Warnings: {len(findings) - faults}.")
    raise SystemExit(int(faults > 0))
