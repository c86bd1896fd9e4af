from datetime import UTC, datetime
from pathlib import Path

import click

from loadcalc import evaluate, load_condition, load_vessel
from loadcalc.base.phrases import to_json
from loadcalc.files.seal import seal_state
from loadcalc.files.vessel_folder import vessel_folder
from loadcalc.files.writing import as_input_error, write_whole
from loadcalc.report.loading_sheet import new_sheet

EXIT_STATUS = {"pass": 0, "fail": 1, "unknown": 3}


@click.command()
@click.argument("vessel_path", metavar="VESSEL", type=Path)
@click.argument("condition_path", metavar="CONDITION", type=Path)
@click.option("--json", "as_json", is_flag=True, help="Print the result as one JSON object.")
@click.option("--pdf", "pdf_path", type=Path, help="Write the sheet to this PDF file as well.")
@click.option("--language", type=click.Choice(["en", "vi"]), default="en", help="Of the PDF.")
def check(vessel_path: Path, condition_path: Path, as_json: bool, pdf_path: Path | None, language: str) -> None:
    """Check a loading condition against the booklet and the rules.

    Exit status: 0 pass, 1 fail, 2 bad input, 3 unknown.
    """
    if pdf_path and pdf_path.exists() and pdf_path.suffix.lower() != ".pdf":
        raise click.BadParameter(f"{pdf_path} is there already, and is not a PDF. Name another.", param_hint="--pdf")
    vessel, condition = load_vessel(vessel_path), load_condition(condition_path)
    result, seal = evaluate(vessel, condition), seal_state(vessel_folder(vessel_path), vessel)
    sheet = new_sheet(vessel, condition, result, seal, f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}")
    if pdf_path:
        from web_ui.report.documents import condition_pdf

        with as_input_error(pdf_path):
            write_whole(pdf_path, condition_pdf(sheet, language))
    if as_json:
        click.echo(to_json(result))
    else:
        from loadmon.terminal_sheet import print_sheet

        print_sheet(sheet)
    raise SystemExit(EXIT_STATUS[result.verdict])
