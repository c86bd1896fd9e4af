"""Find the runs of figures in a grid, with the headings and titles that stand over each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from loadcalc.importing.layouts import captions
from loadcalc.importing.layouts.cells import Cell, fold, is_figure
from loadcalc.importing.layouts.grids import Grid
from loadcalc.importing.layouts.vocabulary import meaning, unit_in

MOST_HEADING_ROWS = 4
KEYS = ("draught", "displacement", "sounding", "ullage")
ROUND = re.compile(r"[+-]?\d{1,3}(?:[.,]\d5?0*)?(?: ?[af])?")
ANGLE = re.compile(r"(?:(?:kn|gz|lk|lhd|heel|angle|at|goc|nghieng|deg|m|cm|mm|ft)\b|[ ()=\[\]])*")


@dataclass(frozen=True)
class Column:
    number: int  # from 1
    heading: str
    cells: list[Cell]
    quantity: str | None = None
    unit: str | None = None
    angle_deg: float | None = None
    trim: tuple[float, bool] | None = None  # as captions.trim_in gives it


@dataclass(frozen=True)
class Block:
    grid: Grid
    title: str  # the lines just above it
    caption: str  # all that the sheet says in words, with its name and its file's
    rows: list[int]
    columns: list[Column]

    def first(self, *quantities: str) -> Column | None:
        return next((column for name in quantities for column in self.columns if column.quantity == name), None)


def _is_data(row: Sequence[Cell]) -> bool:
    figures = sum(map(is_figure, row))
    return figures > 1 and figures > 0.6 * sum(cell != "" and cell not in ("-", "--") for cell in row)


def _text(row: Sequence[Cell]) -> str:
    return " ".join(fold(cell) if isinstance(cell, float) else cell for cell in row if cell != "")


def _is_heading(row: Sequence[Cell], below: Sequence[Cell]) -> bool:
    """Angles, trims or column numbers: figures, but with none of their own over the key."""
    key = next(at for at, cell in enumerate(below) if is_figure(cell))
    texts = [fold(cell) for cell in row if is_figure(cell)]
    if is_figure(row[key]):
        return len(texts) > 3 and texts == [str(number + 1) for number in range(len(texts))]
    # They are round, which tells them from a row of the table whose key is spoilt.
    return all(ROUND.fullmatch(text) for text in texts)


def find_blocks(grid: Grid) -> Iterator[Block]:
    grid = _turned(grid)
    filled = [at for at, row in enumerate(grid.rows) if any(cell != "" for cell in row)]
    is_data = {at: _is_data(grid.rows[at]) for at in filled}
    for before, at, after in zip([None, *filled], filled, filled[1:], strict=False):
        if is_data[at] and is_data[after] and (before is None or not is_data[before]):
            is_data[at] = not _is_heading(grid.rows[at], grid.rows[after])
    words = dict.fromkeys(_text(grid.rows[at]) for at in filled if not is_data[at])
    caption = "\n".join([grid.path.stem.replace("-", " "), grid.sheet, *list(words)[:200]])
    above: list[int] = []
    run: list[int] = []
    last: list[int] = []
    headings: list[list[str]] = []
    for at in (*filled, -1):  # one more, to close the last run
        if is_data.get(at):
            run.append(at)
            continue
        if run:
            count, headings = _headings([grid.rows[each] for each in above], grid.rows[run[0]], headings, caption)
            _check_no_row_is_lost(grid, above[: len(above) - count], run)
            title = "\n".join(_text(grid.rows[each]) for each in above[: len(above) - count])
            columns = [
                _column(index + 1, parts, [grid.rows[each][index] for each in run], caption)
                for index, parts in enumerate(headings)
                if any(grid.rows[each][index] != "" for each in run)
            ]
            yield from (Block(grid, title, caption, run, part) for part in _side_by_side(columns))
            above, run, last = [], [], run
        above.append(at)
    if last:
        _check_no_row_is_lost(grid, above[:-1], last)


def _check_no_row_is_lost(grid: Grid, titles: Sequence[int], run: Sequence[int]) -> None:
    """A row of the table with too many spoilt cells must not pass for a page header."""
    shape = [cell != "" for cell in grid.rows[run[0]]]
    for at in titles:
        if [cell != "" for cell in grid.rows[at]] == shape and is_figure(grid.rows[at][shape.index(True)]):
            raise grid.error(at, "this looks like a row of the table, but its cells are not figures. Mend them.")


def _turned(grid: Grid) -> Grid:
    """Some booklets give each quantity a row, and each draught a column."""
    labelled = [row for row in grid.rows if sum(map(is_figure, row)) > 2]
    labels = [meaning(_text([cell for cell in row if not is_figure(cell)])).quantity for row in labelled[:40]]
    if len(set(labels) - {None}) < 4 or len(labelled) > 40:
        return grid
    start = max(
        max((at for at, cell in enumerate(row) if cell != "" and not is_figure(cell)), default=0) for row in labelled
    )
    turned = [
        [_text([cell for cell in row[: start + 1] if not is_figure(cell)]), *row[start + 1 :]] for row in labelled
    ]
    titles = [[_text(row), *[""] * (len(labelled) - 1)] for row in grid.rows if row not in labelled]
    return replace(grid, rows=[*map(list, titles), *map(list, zip(*turned, strict=True))])


def _headings(
    above: Sequence[Sequence[Cell]], first: Sequence[Cell], earlier: list[list[str]], caption: str
) -> tuple[int, list[list[str]]]:
    """As few of the rows above as name the most columns. With none, the table goes on from the page before."""
    best, best_score = (0, earlier or [[] for _ in first]), 1.0
    for count in range(1, min(len(above), MOST_HEADING_ROWS) + 1):
        rows = [[_text([cell]) for cell in row] for row in above[-count:]]
        if count > 1 and (sum(map(bool, rows[0])) < 2 and rows[0][0]):
            break
        for upper, lower in zip(rows[-2::-1], rows[::-1], strict=False):  # a heading that spans several columns
            for at in range(1, len(upper)):
                spanned = re.match(r"[+-]?\d|even", fold(lower[at])) and re.match(r"[+-]?\d|even", fold(lower[at - 1]))
                upper[at] = upper[at] or (upper[at - 1] if spanned else "")
        headings = [[part for part in parts if part] for parts in zip(*rows, strict=True)]
        columns = [_column(0, parts, [], caption) for parts, cell in zip(headings, first, strict=True) if cell != ""]
        named = {(each.quantity, each.angle_deg, each.trim) for each in columns} - {(None, None, None)}
        score = len(named) + sum(0.01 * (bool(each.unit) + bool(each.quantity)) for each in columns)
        if score > best_score and len(named) > 1:
            best, best_score = (count, headings), score
    return best


def _column(number: int, parts: Sequence[str], cells: list[Cell], caption: str) -> Column:
    parts = [
        part for part in parts if not re.fullmatch(r"[(\[]\d+[)\]]", part) and (part != str(number) or len(parts) < 2)
    ]
    heading = " ".join(parts)
    found, text = meaning(heading), fold(heading)
    numbered = [part for part in parts if re.search(r"(?<![a-z^\d])\d|even|(?<=kn)\d|(?<=gz)\d", fold(part))]
    if not numbered or found.quantity in KEYS:
        return Column(number, heading, cells, found.quantity, found.unit)
    last = fold(numbered[-1])
    levers: object = found.quantity in ("kn", "gz") or re.search(r"\bdeg\b|heel|nghieng", text)
    levers = levers or (
        found.quantity is None and re.search(r"\b(kn|gz|cross ?curves?|pantoc\w+)\b|hinh dang", _folded(caption))
    )
    angle = re.search(r"\d+(?:[.,]\d+)?", last)
    if levers and angle and ANGLE.fullmatch(f"{last[: angle.start()]} {last[angle.end() :]}"):
        quantity = "gz" if found.quantity == "gz" else "kn" if found.quantity == "kn" else "lever"
        unit = unit_in(re.sub(r"deg\w*|\bdo\b|\bkn", "", text))
        return Column(number, heading, cells, quantity, unit, float(angle[0].replace(",", ".")))
    of_trim = re.search(captions.TRIM, text if found.quantity not in (None, "trim") else _folded(caption))
    if trim := captions.trim_in(numbered[-1], bare=bool(of_trim)):
        rest = meaning(re.sub(rf"{captions.TRIM}.*", "", fold(" ".join(parts))))
        return Column(number, heading, cells, rest.quantity, rest.unit if rest.quantity else None, trim=trim)
    return Column(number, heading, cells, found.quantity, found.unit)


def _folded(caption: str) -> str:
    return " ".join(map(fold, caption.split("\n")[:30]))


def _side_by_side(columns: list[Column]) -> Iterator[list[Column]]:
    """A long table is often printed in two or three runs across the page."""
    key = next((each for each in columns if each.quantity in KEYS), None)
    starts = [at for at, each in enumerate(columns) if key and each.heading == key.heading][1:]
    for start, end in zip([0, *starts], [*starts, len(columns)], strict=True):
        yield columns[start:end]
