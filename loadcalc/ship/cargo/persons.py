"""Passengers and crew, weighed by their count."""

from loadcalc.base.result import Item
from loadcalc.model.condition import Condition


def person_items(condition: Condition) -> list[Item]:
    return [
        Item(
            name=f"{group.name} ({group.count})",
            kind="persons",
            mass_t=group.adults * group.mass_each_t,
            lcg_m=group.lcg_m,
            tcg_m=group.tcg_m,
            vcg_m=group.vcg_m,
        )
        for group in condition.persons
    ]
