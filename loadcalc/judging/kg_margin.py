"""How far G could rise in this loading with every criterion still met."""

from collections.abc import Collection, Sequence

from loadcalc import rules
from loadcalc.base.result import Criterion
from loadcalc.judging.damage_cases import DamageReport
from loadcalc.judging.kg_intact_limit import intact_limit
from loadcalc.judging.kg_search import PRECISION_M, KgLimit
from loadcalc.rules.common.rule import Check, lacks_an_input
from loadcalc.stability.afloat import Afloat

SLIGHT_TRIM_M = 0.0002
MOST_REFLOATINGS = 4


def greatest_kg(
    ship: Afloat, intact: Sequence[Check[Afloat]], criteria: Sequence[Criterion], damage: DamageReport
) -> KgLimit | None:
    """None unless every criterion that KG bears on can be judged."""
    covered = {each.id for each in criteria if each.reason == rules.COVERED}
    checks = [(rule, supposed) for rule, supposed in intact if rule.by_kg and rule.id not in covered]
    unmet = [each for each in criteria if each.status != "pass" and any(rule.id == each.id for rule, _ in checks)]
    if all(rule.quiet for rule, _ in checks) or ship.flotation.doubt:
        return None
    if any(lacks_an_input(each, ship) for each in unmet):
        return None
    ceilings = [KgLimit(0.0, each.id) for each in unmet[:1]]
    if any(criterion.id not in covered for criterion in damage.criteria):
        if damage.kg_limit is None:
            return None
        ceilings.append(damage.kg_limit)
    limit = intact_limit(ship, checks, *ceilings)
    plain = {each.id for each in criteria if each.status != "pass"} - {rule.id for rule, _ in checks}
    return _with_her_trim(ship, limit, covered | plain)


def _with_her_trim(ship: Afloat, limit: KgLimit, left_out: Collection[str]) -> KgLimit:
    """The search keeps her trim, so she is floated afresh at its limit, which comes down if she is not met there."""
    for _ in range(MOST_REFLOATINGS):
        if (rise_m := limit.rise_m) is None or not _trims_further(ship, rise_m):
            break
        there = ship.refloated(rise_m)
        checks = [check for check in rules.applying(there) if check[0].by_form and check[0].id not in left_out]
        if not (unmet := [rule for rule, at in checks if rule.slack(at) < 0]):
            break
        if lost := next((rule for rule in unmet if not rule.by_kg and rise_m > 0), None):
            limit = KgLimit(_last_met_m(ship, rise_m, lost.id), lost.id)
        else:
            lower = intact_limit(there, [check for check in checks if check[0].by_kg], KgLimit(0.0, limit.criterion))
            limit = KgLimit(None if lower.rise_m is None else rise_m + lower.rise_m, lower.criterion)
            if not _trims_further(ship, lower.rise_m or 0.0):
                break
    return limit


def _trims_further(ship: Afloat, rise_m: float) -> bool:
    """Trim grows as GML shrinks. Half a box's BML is less than any ship's."""
    least_gml_m = ship.upright.lwl_m**2 / (24 * ship.draught_m)
    return abs(ship.upright.trim_m * rise_m) > SLIGHT_TRIM_M * least_gml_m


def _last_met_m(ship: Afloat, unmet_m: float, criterion_id: str) -> float:
    """For a criterion that KG bears on only through her trim, and that is met as she is."""
    met_m = 0.0
    while unmet_m - met_m > PRECISION_M:
        trial_m = (met_m + unmet_m) / 2
        checks = rules.applying(ship.refloated(trial_m))
        if any(rule.id == criterion_id and rule.slack(at) < 0 for rule, at in checks):
            unmet_m = trial_m
        else:
            met_m = trial_m
    return met_m
