"""Figures as booklets print them: with either decimal mark, a letter for the side, or in feet and inches."""

import re
import unicodedata
from collections.abc import Iterable

from loadcalc.files import numbers

Cell = str | float
FIGURE = re.compile(r"([FAPSC]) ?([\d.,]*\d)|([+-]?[\d.,]*\d\.?(?:E[+-]?\d\d?)?) ?(FWD|AFT|[FAPSC])?", re.ASCII)
FEET_AND_INCHES = re.compile(r"(\d{1,3})['′] ?-? ?(\d{1,2}(?:\.\d+)?)[\"″]", re.ASCII)
GREEK = str.maketrans(
    {"δ": " disp ", "∆": " disp ", "∇": " vol ", "θ": " heel ", "φ": " heel ", "°": " deg ", "º": " deg "}
)


def fold(text: Cell) -> str:
    """In lower case without accents, which also evens out Vietnamese that was typed without them."""
    if isinstance(text, float):
        return f"{text:g}"
    plain = unicodedata.normalize("NFKD", text[:300].lower().translate(GREEK).replace("đ", "d").replace("−", "-"))
    return " ".join("".join(letter for letter in plain if not unicodedata.combining(letter)).replace("_", " ").split())


def parts(cell: str) -> tuple[str, str] | None:
    """Its digits, and its letter if it has one."""
    found = FIGURE.fullmatch(numbers.tidy(cell).upper()) if len(cell) < 40 else None
    return found and (found[2] or found[3], (found[1] or found[4] or "")[:1])


def is_figure(cell: Cell) -> bool:
    return isinstance(cell, float) or parts(cell) is not None or FEET_AND_INCHES.fullmatch(cell) is not None


def digits_of(cells: Iterable[Cell]) -> list[str]:
    return [found[0] for cell in cells if isinstance(cell, str) and (found := parts(cell))]


def figure(cell: Cell, mark: str) -> tuple[float, str] | None:
    """Its value and its letter. Feet and inches come as feet, with a foot mark for a letter."""
    if isinstance(cell, float):
        return (cell, "") if abs(cell) < 1e12 else None
    if imperial := FEET_AND_INCHES.fullmatch(cell):
        return int(imperial[1]) + float(imperial[2]) / 12, "'"
    found = parts(cell)
    value = numbers.parse(found[0], mark, grouped=True) if found else None
    return None if found is None or value is None or abs(value) > 1e12 else (value, found[1])
