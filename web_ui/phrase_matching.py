"""A ship sends her texts in English alone, to spare her link. Ashore they are matched back to our phrases."""

import re
from functools import cache, lru_cache
from string import Formatter

from loadcalc.base.phrases import Phrase, joined
from web_ui.language import catalogue

LONGEST = 300
FIGURE = r"[+-]?\d+(?:\.\d+)?"


@cache
def _patterns() -> list[tuple[str, re.Pattern[str]]]:
    """Those with the most words of their own come first."""
    found = []
    for template in catalogue():
        parts = list(Formatter().parse(template))
        words = "".join(part[0] for part in parts)
        if words != template and any(map(str.isalpha, words)):
            fields = (
                re.escape(text) + (f"({FIGURE if spec else '.+?'})" if name else "") for text, name, spec, _ in parts
            )
            found.append((-len(words), template, "".join(fields)))
    return [(template, re.compile(pattern)) for _, template, pattern in sorted(found)]


@lru_cache(maxsize=4096)
def as_phrase(text: str) -> str:
    """The same English, as a phrase where it is known. What is not known stays plain text."""
    if len(text) > LONGEST:
        return text
    if text in catalogue():
        return Phrase(text)
    for template, pattern in _patterns():
        if match := pattern.fullmatch(text):
            specs = [(name, spec) for _, name, spec, _ in Formatter().parse(template) if name]
            pairs = zip(specs, match.groups(), strict=True)
            fields = {name: float(value) if spec else as_phrase(value) for (name, spec), value in pairs}
            if (phrase := Phrase(template, **fields)) == text:
                return phrase
    separator = next((each for each in ("; ", ", ") if each in text), None)
    return joined(map(as_phrase, text.split(separator)), separator) if separator else text
