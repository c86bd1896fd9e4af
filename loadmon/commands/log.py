from pathlib import Path

import click

from loadcalc import InputError
from loadcalc.files.text import beside
from loadcalc.files.toml import read_toml
from loadcalc.files.writing import as_input_error

logbook_argument = click.argument("path", metavar="SITE.toml|LOGBOOK", type=Path)


def _logbook(path: Path) -> Path:
    from firmware_py.records.logbook import FILE_NAME
    from firmware_py.site.site_file import Site

    if path.suffix.lower() == ".toml":
        path = beside(path, read_toml(path, Site).data_dir)
        return path / FILE_NAME
    return path / FILE_NAME if path.is_dir() else path


@click.group()
def log() -> None:
    """Check or export the logbook. The monitor may be running."""


@log.command()
@logbook_argument
def verify(path: Path) -> None:
    """Find records that were edited or removed. Exit status: 0 intact, 1 not, 2 unreadable."""
    from firmware_py.records import queries

    with queries.opened(_logbook(path)) as database:
        count, faults = queries.verify(database)
    for fault in faults:
        click.echo(f"fault: {fault}")
    click.echo(f"{count} records. The chain is {'BROKEN' if faults else 'intact'}.")
    raise SystemExit(int(bool(faults)))


@log.command()
@logbook_argument
@click.option("--out", "out_path", type=Path, help="A new file. Default: standard output.")
@click.option("--events", "events_only", is_flag=True, help="Leave out the states.")
def export(path: Path, out_path: Path | None, events_only: bool) -> None:
    """Write the logbook as CSV."""
    from firmware_py.records import queries

    if out_path and out_path.exists():
        raise InputError(out_path, "", "is there already, and nothing is overwritten. Name a new file.")
    with (
        queries.opened(_logbook(path)) as database,
        as_input_error(out_path or Path("-")),
        click.open_file(str(out_path or "-"), "wb") as out,
    ):
        out.writelines(line.encode() for line in queries.csv_lines(database, events_only=events_only))
