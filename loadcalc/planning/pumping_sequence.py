"""Check a loading all along the way to another: a ballast sequence, or a voyage's consumption."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from msgspec import Struct

from loadcalc import rules
from loadcalc.base.errors import InputError, or_none, suggest
from loadcalc.base.phrases import Phrase
from loadcalc.base.result import Result, Status
from loadcalc.judging.damage_cases import DamageReport, assess_damage
from loadcalc.judging.evaluation import assess
from loadcalc.model.condition import Condition
from loadcalc.ship.tanks_and_holds import CONSUMABLES, PRESSED_UP, REMAINDER
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import Afloat, set_afloat

Step = Mapping[str, float]  # the fill in percent at which each tank ends; they are pumped together

EVEN_POINTS = 10
ARRIVAL_PERCENT = 10.0


class Move(Struct, frozen=True):
    tank: str
    name: str
    from_percent: float
    to_percent: float
    mass_t: float  # negative when it goes out


class Figures(Struct, frozen=True):
    verdict: Status
    gm_m: float | None
    kg_margin_m: float | None
    heel_deg: float | None
    trim_m: float | None
    draught_mid_m: float | None
    displacement_t: float
    reasons: list[str]


class Leg(Struct, frozen=True):
    moves: list[Move]
    verdict: Status  # of the whole way
    worst_at_percent: float  # of the way
    worst: Figures
    end: Figures
    least_gm_m: float | None
    greatest_heel_deg: float | None


class Plan(Struct, frozen=True):
    verdict: Status
    legs: list[Leg]
    pumped_t: float


@dataclass(frozen=True)
class IntermediateStates:
    """Her intact state at points along one step."""

    shares: list[float]
    ships: list[Afloat]

    @property
    def least_gm_m(self) -> float | None:
        return or_none(lambda: min(ship.gm_m for ship in self.ships))

    @property
    def greatest_heel_deg(self) -> float | None:
        return or_none(lambda: max(ship.list_deg for ship in self.ships))


def figures(result: Result) -> Figures:
    unmet = [each for each in result.criteria if each.status == result.verdict != "pass"]
    reasons = list(dict.fromkeys(each.title if each.status == "fail" else each.reason or each.title for each in unmet))
    return Figures(
        result.verdict,
        result.gm_m,
        result.kg_margin_m,
        result.heel_deg,
        result.trim_m,
        result.draught_mid_m,
        result.displacement_t,
        reasons,
    )


def states_along(ship: Afloat, step: Step, points: int = EVEN_POINTS) -> IntermediateStates:
    """Free surface comes and goes in a moment at 98 %, so each tank's passing of it is among the points."""
    starts = {tank.id: tank.fill_percent for tank in ship.loading.tanks if tank.id in step}
    shares = {point / points for point in range(1, points + 1)}
    for name, start in starts.items():
        for edge in (100 * PRESSED_UP - 0.01, 100 * REMAINDER):
            if min(start, step[name]) < edge < max(start, step[name]):
                shares.add((edge - start) / (step[name] - start))
    levels = (
        {name: start + share * (step[name] - start) for name, start in starts.items()} for share in sorted(shares)
    )
    return IntermediateStates(
        sorted(shares), [ship.varied(ship.condition.with_levels("fill_percent", each)) for each in levels]
    )


def check_sequence(vessel: Vessel, condition: Condition, steps: Sequence[Step]) -> tuple[Plan, Condition]:
    """And the condition that it ends in. Damage is judged at each step's end and at its worst intact point."""
    ship, legs = rules.with_allowances(set_afloat(vessel, condition)), []
    for step in steps:
        for name in step.keys() - vessel.tanks.keys():
            raise InputError("", "", f'there is no tank "{name}". {suggest(name, vessel.tanks)}')
        along = states_along(ship, step)
        intact = [assess(each, DamageReport()) for each in along.ships]
        index = min(range(len(intact)), key=lambda each: _rank(intact[each]))
        full = {each: assess(along.ships[each], assess_damage(along.ships[each])) for each in {index, len(intact) - 1}}
        index = min(full, key=lambda each: _rank(full[each]))
        end = full[len(intact) - 1]
        moves = [
            Move(before.id, before.name, before.fill_percent, after.fill_percent, after.mass_t - before.mass_t)
            for before, after in zip(ship.loading.tanks, end.tanks, strict=True)
            if before.id in step
        ]
        verdict = rules.verdict(each.verdict for each in (*intact, *full.values()))
        legs.append(
            Leg(
                moves,
                verdict,
                100 * along.shares[index],
                figures(full[index]),
                figures(end),
                along.least_gm_m,
                along.greatest_heel_deg,
            )
        )
        ship = along.ships[-1]
    pumped_t = sum(abs(move.mass_t) for leg in legs for move in leg.moves)
    return Plan(rules.verdict(leg.verdict for leg in legs), legs, pumped_t), ship.condition


def _rank(result: Result) -> tuple[int, float]:
    margin = next((each for each in (result.kg_margin_m, result.gm_m) if each is not None), -math.inf)
    return ("fail", "unknown", "pass").index(result.verdict), margin


def voyage_step(vessel: Vessel, condition: Condition, used_t: Mapping[str, float] | None) -> Step:
    """Where the tanks end after these tonnes are used; by default, each consumable at a tenth."""
    tanks = {tank.id: tank for tank in set_afloat(vessel, condition).loading.tanks}
    if used_t is None:
        return {
            name: min(tank.fill_percent, ARRIVAL_PERCENT) for name, tank in tanks.items() if tank.kind in CONSUMABLES
        }
    step = {}
    for name, mass_t in used_t.items():
        if name not in tanks:
            raise InputError("", "", f'there is no tank "{name}". {suggest(name, tanks)}')
        if mass_t > tanks[name].mass_t + 0.05:
            raise InputError(
                "", "", Phrase("{name} holds only {mass:.1f} t.", name=tanks[name].name, mass=tanks[name].mass_t)
            )
        if mass_t > 0 and tanks[name].mass_t > 0:
            step[name] = tanks[name].fill_percent * max(1 - mass_t / tanks[name].mass_t, 0.0)
    return step
