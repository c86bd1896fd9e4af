"""English and Vietnamese. One catalogue, keyed by the English wording, serves both the server and the page."""

import json
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

import msgspec

from loadcalc.base.phrases import Phrase

CATALOGUE = Path(__file__).parent / "static" / "vi.json"


@cache
def catalogue() -> dict[str, str]:
    return dict(json.loads(CATALOGUE.read_bytes()))


class _Vietnamese(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, float | int):
            return format(value, format_spec).replace(".", ",")
        return format(translate(value, "vi") if isinstance(value, str) else value, format_spec)


def translate(text: str, language: str) -> str:
    """Only our own phrases: what a user typed is plain text, and stays as it is."""
    if language != "vi" or not isinstance(text, Phrase):
        return str(text)
    template = catalogue().get(text.template, text.template)
    return _Vietnamese().vformat(template, (), text.fields) if text.fields else str(template)


def json_in(language: str, value: object) -> bytes:
    return msgspec.json.encode(value, enc_hook=lambda text: translate(text, language))
