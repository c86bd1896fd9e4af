"""Where a key of a rule set may be used. Outside its clause's scope it can give no pass."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from msgspec import NODEFAULT
from msgspec.structs import fields

from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import Section
from loadcalc.ship.vessel import Vessel

_fields = cache(fields)  # it reads the annotations anew each time


@dataclass(frozen=True)
class Scope:
    holds: Callable[[Any, Vessel], bool]  # of the rule set's options, and the vessel
    terms: str = ""  # in the keys of vessel.toml


ANYWHERE = Scope(lambda options, vessel: True)


def only_with(**wanted: object) -> Scope:
    """Where each of these other keys has this value, or one of these."""
    choices = {key: value if isinstance(value, tuple) else (value,) for key, value in wanted.items()}
    spelt = {
        key: " | ".join(f'"{v}"' if isinstance(v, str) else str(v).lower() for v in each)
        for key, each in choices.items()
    }
    return Scope(
        lambda options, vessel: all(getattr(options, key) in each for key, each in choices.items()),
        ", ".join(f"{key.removeprefix('ship_')} = {text}" for key, text in spelt.items()),
    )


def anywhere(*keys: str) -> dict[str, Scope]:
    return dict.fromkeys(keys, ANYWHERE)


def outside_their_scope(name: str, options: Section, scopes: Mapping[str, Scope], vessel: Vessel) -> Iterator[str]:
    """A key that has been given no scope has none, so that a new one cannot be forgotten."""
    for field in _fields(type(options)):
        if field.default is not NODEFAULT and getattr(options, field.name) == field.default:
            continue
        key = f"rules.{name}.{field.encode_name}"
        if (scope := scopes.get(field.name)) is None:
            yield Phrase("no criterion reads {key}", key=key)
        elif not scope.holds(options, vessel):
            yield Phrase("{key} is outside its scope, which is {terms}", key=key, terms=scope.terms)


def tables_outside_their_scope(scopes: Sequence[tuple[str, Mapping[str, Scope]]], vessel: Vessel) -> Iterator[str]:
    """Her tables of figures for one clause, which some rule set in force must have a use for."""
    moments = vessel.tables.get("heeling_moments")
    keys = [
        f"heeling_moments.csv: {column}" for column in (moments.headings[1:] if moments else ()) if column != "kg_m"
    ]
    for key in (*keys, *(["roll_angles.csv"] if "roll_angles" in vessel.tables else [])):
        found = [(own[key], vessel.rules[name]) for name, own in scopes if key in own]
        if not found:
            yield Phrase("no criterion reads {key}", key=key)
        elif not any(scope.holds(options, vessel) for scope, options in found):
            yield Phrase("{key} is outside its scope, which is {terms}", key=key, terms=found[0][0].terms)
