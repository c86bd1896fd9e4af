"""Bulk cargo, whose centre comes from its hold's table."""

from loadcalc.base.errors import InputError, suggest
from loadcalc.base.phrases import Phrase
from loadcalc.base.result import Item
from loadcalc.model.condition import Condition
from loadcalc.ship.tanks_and_holds import LevelError
from loadcalc.ship.vessel import Vessel


def bulk_items(vessel: Vessel, condition: Condition) -> list[Item]:
    cargoes: dict[str, Item] = {}
    for number, bulk in enumerate(condition.bulk, 1):
        place = f"bulk[{number}]"
        if bulk.hold not in vessel.holds:
            problem = f'{vessel.ship.name} has no hold "{bulk.hold}". {suggest(bulk.hold, vessel.holds)}'
            raise InputError(condition.file, place, problem)
        if bulk.hold in cargoes:
            problem = f'hold "{bulk.hold}" is loaded twice. Give one entry a hold, or use [[weights]].'
            raise InputError(condition.file, place, problem)
        try:
            cargoes[bulk.hold] = vessel.holds[bulk.hold].cargo(bulk)
        except LevelError as error:
            problem = Phrase(
                'in hold "{hold}", {why} Check the mass and the stowage factor.', hold=bulk.hold, why=error.args[0]
            )
            raise InputError(condition.file, place, problem) from None
    return list(cargoes.values())
