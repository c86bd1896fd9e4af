"""Text whose columns are parted only by spaces, as it is copied from a PDF."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from loadcalc.base.errors import InputError
from loadcalc.importing.layouts.cells import Cell, is_figure
from loadcalc.importing.layouts.vocabulary import split_at_names

# A side's letter stays with its figure, and a bracketed unit with its word.
WORD = re.compile(r"[\d.,]*\d (?:FWD|AFT|[FAPS])(?!\S)|\S+(?: [(\[][^)\]]*[)\]])?", re.IGNORECASE)
PHRASE = re.compile(r"\S+(?: \S+)*")
RULED = re.compile(r"[-=_+|\s]*")
Span = tuple[float, float]


def _words(line: str) -> list[re.Match[str]]:
    bracketed = re.fullmatch(r"(\s*[(\[][^)\]]*[)\]])+\s*", line)  # a row of nothing but units
    return list(re.finditer(r"[(\[][^)\]]*[)\]]", line) if bracketed else WORD.finditer(line))


def split_columns(path: Path, lines: Sequence[str]) -> list[list[Cell]]:
    lines = [
        "" if RULED.fullmatch(line) else line.expandtabs().replace("\u00a0", " ").replace("\f", "") for line in lines
    ]
    words = [_words(line[:2000]) for line in lines]
    is_data = [
        len(row) > 1 and is_figure(row[0][0]) and sum(is_figure(w[0]) for w in row) > 0.6 * len(row) for row in words
    ]
    rows: list[list[Cell]] = [[] for _ in lines]
    spans: list[Span] = []
    end = len(lines)
    while end:  # from the bottom, since headings are set by the figures under them
        start = end - 1
        while is_data[end - 1] and start and (is_data[start - 1] or not words[start - 1]):
            start -= 1
        run = [at for at in range(start, end) if is_data[at]]
        if run:
            spans = _spans([words[at] for at in run])
        for at in range(start, end):
            if is_data[at] and len(words[at]) != len(spans) and at != run[0]:
                problem = f"has {len(words[at])} figures where its table has {len(spans)} columns. Give one for each."
                raise InputError(path, f"line {at + 1}", problem)
            rows[at] = _cells(lines[at], words[at], spans)
        end = start
    return rows


def _spans(rows: Sequence[Sequence[re.Match[str]]]) -> list[Span]:
    counts = Counter(map(len, rows))
    count = max(counts, key=lambda each: (counts[each], each))
    columns = zip(*(row for row in rows if len(row) == count), strict=True)
    return [(min(word.start() for word in column), max(word.end() for word in column)) for column in columns]


def _cells(line: str, words: Sequence[re.Match[str]], spans: Sequence[Span]) -> list[Cell]:
    phrases = list(PHRASE.finditer(line))
    for split in ([each[0] for each in phrases], split_at_names(line), [each[0] for each in words]):
        if len(split) == len(spans):
            return list(split)
    figures = [word[0] for word in words if is_figure(word[0].rstrip("°º"))]
    if len(figures) > 2 and len(spans) - len(figures) in (1, 2) and figures[-1] == words[-1][0]:
        lead = line[: words[-len(figures)].start()].strip()  # angles or trims, after the key's heading
        keys = split_at_names(lead) if len(spans) - len(figures) == 2 else [lead]
        return [*([*keys, "", ""][: len(spans) - len(figures)]), *figures]
    if len(phrases) < 2 or not spans:
        return [line.strip()] if line.strip() else []
    cells: list[Cell] = [""] * len(spans)
    for each in phrases:
        middle = (each.start() + each.end()) / 2
        at = min(range(len(spans)), key=lambda index: abs(sum(spans[index]) / 2 - middle))
        cells[at] = f"{cells[at]} {each[0]}".strip()
    return cells
