"""The loading sheet on a terminal."""

from loadcalc.report.loading_sheet import (
    COMPUTED,
    FOOT,
    VERDICTS,
    Sheet,
    heading_lines,
    loading_tables,
    stability_tables,
    warnings,
)
from loadmon.terminal import print_line, print_table


def print_sheet(sheet: Sheet) -> None:
    result = sheet.result
    print_line(f"{sheet.ship}: {sheet.condition}", bold=True)
    if result.computed:
        print_line(COMPUTED, "unknown")
    for line in heading_lines(sheet):
        print_line(line)
    print_line()
    print_line(VERDICTS[result.verdict], result.verdict)
    for table in (*loading_tables(result), *stability_tables(result)):
        print_table(table.title, table.headings, table.rows, table.text_columns)
    print_line()
    for line in warnings(result):
        print_line(line, "fail")
    for note in result.notes:
        print_line(f"Note: {note}")
    print_line(VERDICTS[result.verdict], result.verdict)
    for line in FOOT:
        print_line(line)
