"""How high G may be by the intact criteria."""

from collections.abc import Iterable

from loadcalc.judging.kg_search import PRECISION_M, KgLimit, kg_limit, least
from loadcalc.rules.common.rule import Check
from loadcalc.stability.afloat import Afloat


def intact_limit(ship: Afloat, checks: Iterable[Check[Afloat]], *ceilings: KgLimit) -> KgLimit:
    # GM criteria go first: they are straight lines, and bring the search close at once.
    ordered = sorted(checks, key=lambda check: not check[0].id.endswith(("gm", "kg")))
    return kg_limit(ordered, least(KgLimit(ship.gm_m - PRECISION_M, "booklet.upright"), *ceilings), -ship.kg_m)


def greatest_rise_m(ship: Afloat, checks: Iterable[Check[Afloat]]) -> float | None:
    """By those of the criteria that can be judged. None where there are none, or no KG would do."""
    known = [(rule, at) for rule, at in checks if rule.by_kg and not rule.lacks_an_input(at.raised(-at.kg_m / 3))]
    return None if all(rule.quiet for rule, _ in known) else intact_limit(ship, known).rise_m
