"""The least pumping that was found to bring her within every limit, upright and to a wanted trim."""

import math
from itertools import combinations

from msgspec import Struct

from loadcalc import rules
from loadcalc.base.errors import NoFigureError, or_none
from loadcalc.base.phrases import Phrase
from loadcalc.judging.damage_cases import assess_damage
from loadcalc.model.booklet_form import BookletForm
from loadcalc.model.condition import Condition
from loadcalc.model.entering_tables import trim_range_m
from loadcalc.planning.ballast_model import BallastModel, BallastTarget
from loadcalc.planning.pumping_sequence import IntermediateStates, Plan, Step, check_sequence, states_along
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import Afloat, set_afloat

UPRIGHT_DEG = 0.5
TRIM_WITHIN_M = 0.1
ROUNDS = 5
TRIED_A_ROUND = 25
MOST_DAMAGE_CHECKS = 4
SAFER_WAYS_TRIED = 10
MILD_HEEL_DEG = 3.0


class BallastAdvice(Struct, frozen=True):
    found: bool
    text: str
    plan: Plan | None = None


def advise(vessel: Vessel, condition: Condition, trim_m: float | None = None) -> tuple[BallastAdvice, Condition]:
    """And the condition that it ends in. With no wanted trim, any within her limits will do."""
    ship = rules.with_allowances(set_afloat(vessel, condition))
    try:
        target = BallastTarget(
            UPRIGHT_DEG, _trims_m(ship) if trim_m is None else (trim_m - TRIM_WITHIN_M, trim_m + TRIM_WITHIN_M)
        )
        if _meets(ship, target) and _survives(ship):
            return BallastAdvice(True, Phrase("She is within every limit already. No pumping is needed.")), condition
        steps = _search(ship, target)
    except NoFigureError as error:
        return BallastAdvice(False, Phrase("No advice can be given: {why}.", why=error.reason)), condition
    if steps is None:
        return BallastAdvice(
            False, Phrase("No ballasting was found that brings her within every limit. Move or land cargo.")
        ), condition
    plan, end = check_sequence(vessel, condition, steps)
    text = Phrase("Pump {mass:.0f} t, in this order.", mass=plan.pumped_t)
    if plan.verdict != "pass":
        text = Phrase(
            "Pump {mass:.0f} t, in this order. She is outside her limits for part of the way.", mass=plan.pumped_t
        )
    return BallastAdvice(True, text, plan), end


def _trims_m(ship: Afloat) -> tuple[float, float]:
    form, present_m, span_m = ship.vessel.form, ship.upright.trim_m, 0.01 * ship.vessel.ship.lbp_m
    low_m, high_m = min(present_m, -span_m / 4), max(present_m, span_m) + span_m / 2
    if isinstance(form, BookletForm):
        for table in (form.hydrostatics, form.cross_curves):
            least_m, most_m = trim_range_m(ship.vessel.particulars, table)
            low_m, high_m = max(low_m, least_m), min(high_m, most_m)
    return low_m, high_m


def _meets(ship: Afloat, target: BallastTarget) -> bool:
    lies_well = or_none(
        lambda: ship.list_deg <= target.heel_deg and target.trim_m[0] <= ship.upright.trim_m <= target.trim_m[1]
    )
    return bool(lies_well) and _passes(ship)


def _survives(ship: Afloat) -> bool:
    criteria = rules.qualify(ship, [*rules.judge(ship), *assess_damage(ship, with_kg_limit=False).criteria])
    return all(each.status == "pass" for each in criteria)


def _search(ship: Afloat, target: BallastTarget) -> list[Step] | None:
    tank_ids = [tank.id for tank in ship.loading.tanks if tank.kind == "ballast"]
    if not tank_ids:
        return None
    model, damage_checks = BallastModel(ship, tank_ids, target), 0
    for _ in range(ROUNDS):
        ends = [
            (fills, ship.varied(ship.condition.with_levels("fill_percent", fills)))
            for fills in model.search(TRIED_A_ROUND)
        ]
        if not ends:
            return None
        if found := _first_workable(ship, [(fills, end) for fills, end in ends if _meets(end, target)]):
            if _survives(found[1]):
                return found[0]
            if (damage_checks := damage_checks + 1) >= MOST_DAMAGE_CHECKS:
                return None
            model.kg_reserve_m += 0.05
        model.kg_reserve_m *= 2
        model.learn_from(ends[0][1])
    return None


def _passes(ship: Afloat) -> bool:
    return all(each.status == "pass" for each in rules.judge(ship))


def _first_workable(ship: Afloat, ends: list[tuple[dict[str, float], Afloat]]) -> tuple[list[Step], Afloat] | None:
    """If she starts within her limits, a way that keeps her there is worth some more pumping."""
    fallback, starts_well = None, _passes(ship)
    for number, (fills, end) in enumerate(ends):
        if fallback and number >= SAFER_WAYS_TRIED:
            break
        if ordered := _in_order(ship, fills):
            if not starts_well or all(_passes(point) for _, along in ordered for point in along.ships):
                return [step for step, _ in ordered], end
            fallback = fallback or ([step for step, _ in ordered], end)
    return fallback


def _in_order(ship: Afloat, fills: dict[str, float]) -> list[tuple[Step, IntermediateStates]] | None:
    """One tank at a time where that is mild, else a pair together. None if every order would make her loll."""
    steps: list[tuple[Step, IntermediateStates]] = []
    left, start_gm_m, start_deg = dict(fills), ship.gm_m, or_none(lambda: ship.list_deg) or 0.0
    while left:
        groups = [*combinations(left, 1), *combinations(left, 2), *([tuple(left)] if len(left) > 2 else [])]
        ways = {group: states_along(ship, {name: left[name] for name in group}, points=2) for group in groups}

        def harm(
            group: tuple[str, ...], ways: dict[tuple[str, ...], IntermediateStates] = ways
        ) -> tuple[bool, float, int, float]:
            gm_m, heel_deg = ways[group].least_gm_m, ways[group].greatest_heel_deg
            if gm_m is None or heel_deg is None or gm_m < min(start_gm_m, 0.05) - 1e-9:
                return True, math.inf, 0, 0.0
            return (
                False,
                max(heel_deg - max(start_deg + 0.5, MILD_HEEL_DEG), 0),
                len(group),
                -ways[group].ships[-1].gm_m,
            )

        best = min(groups, key=harm)
        if harm(best)[0]:
            return None
        steps.append(({name: left.pop(name) for name in best}, ways[best]))
        ship = ways[best].ships[-1]
    return steps
