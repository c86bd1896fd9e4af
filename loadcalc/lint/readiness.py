"""What would keep her from a verdict, said at set-up and not on the day that she is to sail."""

from collections.abc import Iterator
from functools import partial

from loadcalc import rules
from loadcalc.base.errors import or_none
from loadcalc.judging.kg_curve import upright_at
from loadcalc.lint.findings import LintFinding
from loadcalc.model.condition import Condition, Persons
from loadcalc.rules.booklet import within_tables
from loadcalc.rules.common.crowding import booklet_head_count
from loadcalc.rules.common.rule import lacks_an_input
from loadcalc.rules.declared import judged_by
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import Afloat, set_afloat

TRIAL_DRAUGHTS_OF_DEPTH = (0.5, 0.65, 0.35, 0.8)


def lacks(vessel: Vessel) -> Iterator[LintFinding]:
    return (LintFinding("warning", "vessel.toml", None, text) for text in _lacks(vessel))


def _lacks(vessel: Vessel) -> Iterator[str]:
    particulars, light = vessel.particulars, vessel.particulars.lightship
    # One passenger makes a passenger ship ask for her crowding. Under QCVN 25 one would make any craft ask.
    is_crew = getattr(vessel.rules.get("qcvn-25"), "type", "passenger") != "passenger"
    aboard = Persons("Aboard", 1, light.lcg_m, light.vcg_m, crew=is_crew)
    empty = set_afloat(vessel, Condition(1, water_density_t_m3=particulars.booklet.density_t_m3, persons=(aboard,)))
    if "overload" not in judged_by(empty, rules.rule_sets(vessel)):
        yield "there is no [load_line], so overload is not judged. Give her summer_draught_m."
    if particulars.crowding and particulars.crowding.moment_tm and not booklet_head_count(particulars):
        yield "crowding.moment_tm has no head count, so everyone is taken at her very side. Give crowding.persons."
    if particulars.booklet.computed and particulars.booklet.limit_curve_covers:
        yield "her limit curve is computed, so limit_curve_covers has no effect. Remove it."
    if ship := _ordinary_loading(empty):
        yield from _unjudged(ship)


def _ordinary_loading(empty: Afloat) -> Afloat | None:
    """Any that is within her tables, with G low, since some criteria apply only then."""
    vessel = empty.vessel
    mark = vessel.particulars.load_line
    draughts_m = [
        *([mark.summer_draught_m * 0.98] if mark else []),
        *(vessel.ship.depth_m * s for s in TRIAL_DRAUGHTS_OF_DEPTH),
    ]

    def at(draught_m: float) -> Afloat:
        displacement_t = vessel.form.volume_m3(draught_m, 0.0) * empty.water_density_t_m3
        return upright_at(empty, displacement_t, 0.0, min(0.5 * vessel.ship.depth_m, empty.kg_m))

    ships = (or_none(partial(at, draught_m)) for draught_m in draughts_m)
    return next(filter(None, ships), empty if or_none(lambda: empty.upright) else None)


def _unjudged(ship: Afloat) -> Iterator[str]:
    covered = rules.coverable_ids(ship.vessel)
    names: dict[tuple[str, str], list[str]] = {}
    for rule, supposed in rules.applying(ship):
        criterion = rule.judge(supposed)
        if rule is not within_tables and rule.id not in covered and lacks_an_input(criterion, supposed):
            names.setdefault((criterion.reason or "", rule.remedy), []).append(f"{rule.title} ({rule.clause})")
    for (reason, remedy), titles in names.items():
        hint = "Or list hull.superstructures." if ship.vessel.hull and "windage.csv" in reason else remedy
        yield f"{'; '.join(titles)} cannot be judged: {reason}. {hint}".strip()
