"""The limits that a ship's own booklet states. Each applies wherever the vessel has the data."""

from collections.abc import Iterator
from dataclasses import replace

from loadcalc.base.errors import CapsizeError, MissingFigure, UnknownError, given, known, or_none
from loadcalc.base.phrases import Phrase
from loadcalc.model.particulars import Limits
from loadcalc.rules.common import watertight
from loadcalc.rules.common.crowding import listed_persons
from loadcalc.rules.common.rule import Finding, Rule, at_least, at_most, rule
from loadcalc.rules.common.rule_set import RuleSet
from loadcalc.stability.afloat import Afloat
from loadcalc.stability.load_line import READING_TOLERANCE_M, own_seasonal_draught_m, permitted_draught_m

STATED = Phrase("Booklet")
CURVE = Phrase("Booklet limit curve")
CURVE_HOLDS_TO_DEG = 5


def _limits(ship: Afloat) -> Limits:
    return ship.vessel.particulars.limits


@rule("booklet.tables", "Within the ship's tables", STATED, "", by_kg=False)
def within_tables(ship: Afloat) -> Finding:
    """Listed only when she is outside them."""
    if isinstance(ship.flotation.upright, MissingFigure) and ship.as_loaded.flotation.too_deep:
        return Finding(None, None, "max", failure=Phrase("overloaded: {why}", why=ship.flotation.upright.reason))
    known(ship.flotation.kn_m)
    raise UnknownError(ship.flotation.doubt or "")


@rule("booklet.upright", "Stable upright", STATED, "m", by_kg=False)
def stable_upright(ship: Afloat) -> Finding:
    """Listed only when she lolls or capsizes, which fails under any rules."""
    return Finding(ship.gm_m, 0.0, "min", failure=_instability(ship))


@rule("booklet.rules", "An intact criterion applies", STATED, "", by_kg=False)
def has_rules(ship: Afloat) -> Finding:
    """Listed only when none does: a lawful draught alone does not show that she is stable."""
    raise UnknownError(Phrase("needs a table under [rules] in vessel.toml, or an approved max_kg.csv or min_gm.csv"))


def _lists_heavily(ship: Afloat) -> bool:
    return (or_none(lambda: ship.list_deg) or 0.0) > CURVE_HOLDS_TO_DEG


@rule("booklet.curve_upright", "Upright enough for the limit curve", CURVE, "deg", quiet=True, when=_lists_heavily)
def curve_upright(ship: Afloat) -> Finding:
    """Where nothing else would see a list."""
    text = Phrase("a limit curve is for an upright ship, and she lists over {most}°", most=CURVE_HOLDS_TO_DEG)
    raise UnknownError(text)


@rule("booklet.max_kg", "Greatest KG, fluid", CURVE, "m")
def max_kg(ship: Afloat) -> Finding:
    return at_most(ship.kg_fluid_m, ship.look_up("max_kg")["kg_m"])


@rule("booklet.min_gm", "Least GM", CURVE, "m")
def min_gm(ship: Afloat) -> Finding:
    return at_least(ship.gm_m, ship.look_up("min_gm")["gm_m"])


@rule("booklet.load_line", "Draught at the load line", Phrase("Load line"), "m", "second-hand", by_kg=False)
def load_line(ship: Afloat) -> Finding:
    """Ice and the water in deck timber are supposed for her stability, not for her mark."""
    ship = ship.as_loaded
    if ship.flotation.too_deep:
        return Finding(
            None, or_none(lambda: permitted_draught_m(ship)), "max", failure=Phrase("deeper than her tables")
        )
    finding = Finding(ship.draught_m, permitted_draught_m(ship), "max", tolerance=READING_TOLERANCE_M)
    if finding.met and _may_be_over_in_fresh_water(ship):
        raise UnknownError(Phrase("in fresh water she would be over her mark: give the water's density"))
    return finding


def _may_be_over_in_fresh_water(ship: Afloat) -> bool:
    """For an inland ship whose water is only assumed to be the booklet's."""
    if not ship.vessel.is_inland or ship.condition.water_density_t_m3 or ship.water_density_t_m3 <= 1.0:
        return False
    sinkage_m = ship.volume_m3 * (ship.water_density_t_m3 - 1.0) / ship.vessel.form.waterplane_m2(ship.draught_m)
    in_fresh_water = replace(ship, water_density_t_m3=1.0)
    return ship.draught_m + sinkage_m > permitted_draught_m(in_fresh_water) + READING_TOLERANCE_M


@rule("booklet.trim_by_stern", "Trim by the stern", STATED, "m", by_kg=False)
def trim_by_stern(ship: Afloat) -> Finding:
    return at_most(ship.upright.trim_m, given(_limits(ship).max_trim_by_stern_m, "max_trim_by_stern_m"))


@rule("booklet.trim_by_head", "Trim by the head", STATED, "m", by_kg=False)
def trim_by_head(ship: Afloat) -> Finding:
    return at_most(-ship.upright.trim_m, given(_limits(ship).max_trim_by_head_m, "max_trim_by_head_m"))


@rule("booklet.heel", "List", STATED, "deg")
def heel(ship: Afloat) -> Finding:
    return at_most(ship.list_deg, given(_limits(ship).max_heel_deg, "max_heel_deg"))


@rule("booklet.draught_fwd", "Draught forward", STATED, "m", by_kg=False)
def draught_forward(ship: Afloat) -> Finding:
    least_m = given(_limits(ship).min_draught_fwd_m, "min_draught_fwd_m")
    return at_least(ship.as_loaded.draught_at_m(ship.vessel.ship.lbp_m), least_m)


@rule("booklet.propeller", "Propeller immersion", STATED, "%", by_kg=False)
def propeller_immersion(ship: Afloat) -> Finding:
    propeller = given(_limits(ship).propeller, "[limits.propeller]")
    over_lowest_tip_m = ship.as_loaded.draught_at_m(propeller.x_m) - propeller.z_m + propeller.diameter_m / 2
    return at_least(100 * over_lowest_tip_m / propeller.diameter_m, propeller.min_immersion_percent)


@rule("booklet.ballast", "Least ballast", STATED, "t", by_kg=False)
def least_ballast(ship: Afloat) -> Finding:
    return at_least(ship.loading.mass_t("ballast"), given(_limits(ship).min_ballast_t, "min_ballast_t"))


@rule("booklet.cargo", "Most cargo", STATED, "t", by_kg=False)
def most_cargo(ship: Afloat) -> Finding:
    return at_most(ship.loading.cargo_t, given(_limits(ship).max_cargo_t, "max_cargo_t"))


@rule("booklet.persons", "Persons aboard", STATED, "persons", by_kg=False)
def most_persons(ship: Afloat) -> Finding:
    groups = listed_persons(ship)
    return at_most(sum(group.count for group in groups), given(_limits(ship).max_persons, "max_persons"))


LIMIT_CURVES = {"max_kg": max_kg, "min_gm": min_gm}
STATED_LIMITS = {
    "max_trim_by_stern_m": trim_by_stern,
    "max_trim_by_head_m": trim_by_head,
    "max_heel_deg": heel,
    "min_draught_fwd_m": draught_forward,
    "propeller": propeller_immersion,
    "min_ballast_t": least_ballast,
    "max_cargo_t": most_cargo,
    "max_persons": most_persons,
}


def _instability(ship: Afloat) -> str | None:
    try:
        if ship.gm_m <= 0 and isinstance(ship.flotation.kn_m, MissingFigure):
            return Phrase("GM is not positive: she lolls or capsizes")
        list_deg = ship.list_deg
    except CapsizeError as error:
        return error.reason
    except UnknownError:
        return None
    if ship.gm_m > 0:
        return None
    return Phrase("GM is not positive: she lolls to {angle:.1f}° and may flop to either side", angle=list_deg)


def select(ship: Afloat) -> Iterator[Rule[Afloat]]:
    vessel = ship.vessel
    if ship.flotation.doubt or isinstance(ship.flotation.kn_m, MissingFigure):
        yield within_tables
    if _instability(ship):
        yield stable_upright
    yield from watertight.select(ship)
    curves = [curve for table, curve in LIMIT_CURVES.items() if table in vessel.tables]
    if vessel.rules.keys() <= {"tanker-damage"}:
        if not curves or vessel.particulars.booklet.computed:
            yield has_rules
        elif _limits(ship).max_heel_deg is None:
            yield curve_upright
    yield from curves
    if vessel.particulars.load_line:
        yield load_line
    yield from (limit for key, limit in STATED_LIMITS.items() if getattr(_limits(ship), key) is not None)


def judges(ship: Afloat) -> Iterator[str]:
    particulars = ship.vessel.particulars
    yield from ("overload",) if particulars.load_line else ()
    yield from ("passengers",) if particulars.limits.max_persons is not None else ()


def notes(ship: Afloat) -> Iterator[str]:
    particulars, season = ship.vessel.particulars, ship.condition.season
    if particulars.booklet.computed and particulars.booklet.limit_curve_covers:
        yield Phrase("Her limit curve is computed, not approved, so it stands in for no criterion.")
    if (mark := particulars.load_line) is None:
        return
    if ship.vessel.is_inland and own_seasonal_draught_m(mark, season) is None:
        yield Phrase("An inland mark does not move with the season, unless the vessel gives that season's draught.")
    if supposed_t := sum(item.mass_t for item in ship.allowances):
        yield Phrase(
            "These figures include {mass:.1f} t of ice or water that the rules suppose. The load line leaves it out.",
            mass=supposed_t,
        )


RULE_SET = RuleSet(
    "booklet",
    (
        within_tables,
        stable_upright,
        *watertight.RULES,
        has_rules,
        curve_upright,
        *LIMIT_CURVES.values(),
        load_line,
        *STATED_LIMITS.values(),
    ),
    select,
    notes=notes,
    judges=judges,
)
