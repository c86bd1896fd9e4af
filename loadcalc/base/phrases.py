"""Sentences that are English text, yet remember their wording and figures so that they can be translated."""

from collections.abc import Iterable, Sequence
from typing import Any, Self

import msgspec


class Phrase(str):
    template: str
    fields: dict[str, Any]

    def __new__(cls, template: str, /, **fields: Any) -> Self:
        phrase = super().__new__(cls, template.format(**fields) if fields else template)
        phrase.template, phrase.fields = template, fields
        return phrase


def joined(parts: Iterable[str], separator: str = "; ") -> str:
    fields = {f"part{number}": part for number, part in enumerate(parts)}
    return Phrase(separator.join(f"{{{name}}}" for name in fields), **fields)


def few(parts: Sequence[str], separator: str = "; ") -> str:
    """The first three, and how many more there are."""
    first = joined(parts[:3], separator)
    return Phrase("{first} and {count} more", first=first, count=len(parts) - 3) if parts[3:] else first


def to_json(value: object) -> bytes:
    return msgspec.json.encode(value, enc_hook=str)


def to_wire(value: Any) -> Any:
    """A phrase as plain data, so that it can be stored and still be translated afterwards."""
    if isinstance(value, Phrase):
        return {"template": value.template, "fields": {name: to_wire(item) for name, item in value.fields.items()}}
    return value


def from_wire(data: Any) -> Any:
    if isinstance(data, dict):
        return Phrase(data["template"], **{name: from_wire(item) for name, item in data["fields"].items()})
    return data
