import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from loadcalc import InputError
from loadcalc.files.text import MOST_TEXT_BYTES, read_bytes
from loadcalc.importing import axes, booklet_import, tank_import
from loadcalc.importing.layouts import records
from loadcalc.importing.layouts.captions import CONTENTS
from loadcalc.importing.layouts.grids import read_grids
from loadcalc.importing.layouts.questions import Answers, Question
from loadcalc.importing.layouts.template_sheets import own_tables
from loadcalc.importing.layouts.vocabulary import NAMES
from loadcalc.importing.saving import dimension_m, files_for, particulars_so_far, write_files
from loadmon.terminal import printable

FLAGS = {
    axes.X_ORIGIN: "Where LCB, LCF and LCG are measured from.",
    axes.X_POSITIVE: "Which way they are positive.",
    axes.Y_POSITIVE: "Which side TCG is positive.",
    axes.TRIM_POSITIVE: "Which trim is positive.",
    axes.LBP: "Her length between perpendiculars in metres, if vessel.toml does not have it yet.",
    records.TRIM: "The trim in metres, positive by the stern, of tables that do not state theirs.",
    records.LENGTH_UNIT: "The unit of lengths whose heading has none.",
    records.MARK: "The decimal mark.",
    records.VALUES: "What the columns for each trim hold.",
    booklet_import.ASSUMED_KG: "The KG in metres at which the levers were drawn up; 0 for KN.",
    tank_import.DENSITY: "The density of the tanks' liquid in t/m³.",
    tank_import.DATUM: "The height in metres of the ullage datum above the tank's bottom.",
    Question("content", "", (*CONTENTS, "other")): "What tanks hold whose names do not say.",
}
RANGES = {"density": (0.3, 3), "trim": (-50, 50), "assumed-kg": (0, 100)}


def _kind(question: Question) -> Any:
    return (
        click.Choice(question.choices)
        if question.choices
        else click.FloatRange(*RANGES.get(question.flag, (0.01, 1000)))
    )


def _flags(command: Callable[..., None]) -> Callable[..., None]:
    for question, help_text in reversed(FLAGS.items()):
        command = click.option(f"--{question.flag}", type=_kind(question), help=help_text)(command)
    return command


def _pairs(flag: str, texts: tuple[str, ...], is_fit: Callable[[str, str], bool]) -> dict[str, str]:
    pairs = {key.strip(): value.strip() for key, _, value in (text.lower().partition("=") for text in texts)}
    if not all(is_fit(*pair) for pair in pairs.items()):
        raise click.BadParameter(f"see --help. The quantities are: {', '.join(NAMES)}.", param_hint=flag)
    return pairs


@click.command(name="import")
@click.argument("paths", metavar="FILE...", type=Path, nargs=-1, required=True)
@click.option("--into", "folder", type=Path, required=True, help="The vessel folder.")
@_flags
@click.option("--column", "columns", multiple=True, metavar="N=QUANTITY", help="Such as 3=lcb, or 4=skip.")
@click.option("--unit", "units", multiple=True, metavar="QUANTITY=UNIT", help="Such as sounding=cm.")
@click.option("--skip-sheet", "skipped", multiple=True, help="A sheet to leave out.")
@click.option("--overwrite", is_flag=True, help="Replace tables that are there already.")
@click.option("--dry-run", is_flag=True, help="Show how it is read, and write nothing.")
def import_(
    paths: tuple[Path, ...],
    folder: Path,
    columns: tuple[str, ...],
    units: tuple[str, ...],
    skipped: tuple[str, ...],
    overwrite: bool,
    dry_run: bool,
    **flags: Any,
) -> None:
    """Turn a booklet's tables, in xlsx, xls, ods, CSV or copied text, into a vessel's tables.

    What a file does not settle is asked for at a terminal. Otherwise the error names the flag.
    """
    keys = particulars_so_far(folder)[1]
    named = _pairs("--column", columns, lambda key, value: key.isdecimal() and value in (*list(NAMES)[:-2], "skip"))
    answers = Answers(
        {name.replace("_", "-"): str(value) for name, value in flags.items() if value is not None},
        {int(number): quantity for number, quantity in named.items()},
        _pairs("--unit", units, lambda key, value: key in NAMES),
        (lambda question: str(click.prompt(printable(question.text), type=_kind(question))))
        if sys.stdin.isatty()
        else None,
        flags["lbp"] or dimension_m(keys, "lbp_m"),
        dimension_m(keys, "breadth_m"),
    )
    grids = [grid for path in paths for grid in read_grids(path, read_bytes(path, MOST_TEXT_BYTES))]
    for name in set(skipped) - {grid.sheet for grid in grids}:
        raise InputError(
            paths[0], "--skip-sheet", f'there is no sheet "{name}". It has: {", ".join(g.sheet for g in grids)}.'
        )
    own, others = own_tables([grid for grid in grids if grid.sheet not in skipped], answers)
    try:
        imported = booklet_import.import_tables(others, answers) if others else booklet_import.Imported()
    finally:
        for line in answers.said:
            click.echo(printable(line))
    files = files_for(imported, folder) | own
    if not files:
        raise InputError(paths[0], "", "holds no figures. Type its tables in first.")
    if not dry_run:
        write_files(files, folder, overwrite=overwrite)
    listed = ", ".join(name for name in files if not name.startswith("tanks/"))
    click.echo(printable(f"{'Would write' if dry_run else 'Wrote'} {listed}; tank tables: {len(imported.tanks)}."))
    if any(entry["content"] == "other" for entry, _ in imported.tanks.values()):
        click.echo('Some tanks have content = "other". Say in vessel.toml what each holds.')
    click.echo(printable(f"Next, check it: loadmon lint {folder}"))
