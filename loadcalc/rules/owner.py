"""An owner's own plain limits, from [[limits.own]] in vessel.toml."""

from collections.abc import Callable, Iterator
from functools import partial

from loadcalc.base.phrases import Phrase
from loadcalc.model.particulars import OwnLimit
from loadcalc.rules.common.rule import Finding, Rule, at_least, at_most
from loadcalc.rules.common.rule_set import RuleSet
from loadcalc.rules.common.weather import roll_period_s
from loadcalc.stability.afloat import Afloat

CLAUSE = Phrase("Owner's limit")
QUANTITIES: dict[str, Callable[[Afloat], float]] = {
    "gm_m": lambda ship: ship.gm_m,
    "kg_m": lambda ship: ship.kg_m,
    "kg_fluid_m": lambda ship: ship.kg_fluid_m,
    "free_surface_correction_m": lambda ship: ship.loading.free_surface_correction_m,
    "displacement_t": lambda ship: ship.displacement_t,
    "deadweight_t": lambda ship: ship.displacement_t - ship.vessel.particulars.lightship.mass_t,
    "heel_deg": lambda ship: ship.list_deg,
    "trim_m": lambda ship: ship.upright.trim_m,
    "draught_aft_m": lambda ship: ship.draught_at_m(0.0),
    "draught_mid_m": lambda ship: ship.draught_m,
    "draught_fwd_m": lambda ship: ship.draught_at_m(ship.vessel.ship.lbp_m),
    "least_freeboard_m": Afloat.least_freeboard_m,
    "roll_period_s": roll_period_s,
}
BY_KG = ("gm_m", "kg_m", "kg_fluid_m", "heel_deg", "least_freeboard_m", "roll_period_s")
DEPTHS = ("displacement_t", "deadweight_t", "draught_mid_m")


def _find(limit: OwnLimit, ship: Afloat) -> Finding:
    value = QUANTITIES[limit.quantity](ship)
    return at_least(value, limit.min) if limit.min is not None else at_most(value, limit.max or 0.0)


def select(ship: Afloat) -> Iterator[Rule[Afloat]]:
    for limit in ship.vessel.particulars.limits.own:
        unit = limit.quantity.rpartition("_")[2]
        yield Rule(
            f"owner.{limit.id}",
            limit.title or limit.id,
            CLAUSE,
            unit,
            (),
            partial(_find, limit),
            limit.quantity in BY_KG,
        )


def judges(ship: Afloat) -> Iterator[str]:
    for limit in ship.vessel.particulars.limits.own:
        is_freeboard = limit.quantity == "least_freeboard_m" and limit.min is not None
        if is_freeboard or (limit.quantity in DEPTHS and limit.max is not None):
            yield "overload"


RULE_SET = RuleSet("owner", (), select, judges=judges)
