"""A program of its own: a workbook on standard input, its cells as JSON on standard output.

A small workbook can ask for any amount of memory, and its reader would then end the process that it runs in.
"""

import io
import json
import resource
import sys

MOST_BYTES, MOST_CPU_S, MOST_CELLS = 700_000_000, 30, 2_000_000

if __name__ == "__main__":
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_CPU_S, MOST_CPU_S))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    from python_calamine import CalamineWorkbook

    book, sheets, cells = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read())), {}, 0
    for name in book.sheet_names:
        sheet = book.get_sheet_by_name(name)
        last_row, last_column = sheet.end or (0, 0)
        if (cells := cells + (last_row + 1) * (last_column + 1)) > MOST_CELLS:
            sys.exit(1)
        sheets[name] = sheet.to_python(skip_empty_area=False)
    json.dump(sheets, sys.stdout, default=str)
