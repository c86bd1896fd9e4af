"""What a rule set is: its rules, its options, and how it chooses those that apply to a loading."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from loadcalc.base.quantities import Section
from loadcalc.base.result import Item
from loadcalc.rules.common.damage import DamageRules
from loadcalc.rules.common.rule import Rule
from loadcalc.rules.common.scope import Scope
from loadcalc.stability.afloat import Afloat

Options = TypeVar("Options", bound=Section)


@dataclass(frozen=True)
class RuleSet:
    id: str
    rules: Sequence[Rule[Any]]  # all that it has
    select: Callable[[Afloat], Iterable[Rule[Afloat]]]  # those that apply to this ship and loading
    options: type[Section] = Section
    notes: Callable[[Afloat], Iterable[str]] = lambda ship: ()
    allowances: Callable[[Afloat], Iterable[Item]] = lambda ship: ()
    roll_deg: Callable[[Afloat], float] | None = None  # where it has a formula other than the IS Code's
    judges: Callable[[Afloat], Iterable[str]] = lambda ship: ()  # of declared.DECLARATIONS, and "overload"
    scopes: Mapping[str, Scope] = field(default_factory=dict)  # of each key in its options, and each table of its own
    tanks_in_use: bool = False  # it takes consumables at their greatest free surface
    damage: Callable[[Afloat], DamageRules | None] = lambda ship: None

    def supposing(self, ship: Afloat) -> Afloat:
        return ship.with_tanks_in_use if self.tanks_in_use else ship


def with_windage(*names: str) -> Callable[[Afloat], Sequence[str]]:
    """For `judges`: these, and cargo's windage where she has a profile to add it to."""
    return lambda ship: (*names, "windage") if "windage" in ship.vessel.tables else names


def either(ship: Afloat, usual: Sequence[Rule[Afloat]], other: Sequence[Rule[Afloat]]) -> list[Rule[Afloat]]:
    """The usual rules, or where one of them fails, the others that the clause offers in their place."""
    statuses = {rule.judge(ship).status for rule in usual}
    settled = "unknown" in statuses and all(rule.judge(ship).status == "pass" for rule in other)
    chosen, spare = (other, usual) if "fail" in statuses or settled else (usual, other)
    return [dataclasses.replace(rule, instead=tuple(spare)) for rule in chosen]


def options_of(ship: Afloat, kind: type[Options]) -> Options:
    return next(options for options in ship.vessel.rules.values() if type(options) is kind)
