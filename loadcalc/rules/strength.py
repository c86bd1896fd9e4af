"""Shear force and bending moment against the booklet's permissible values."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from loadcalc.base.errors import UnknownError, given, or_none
from loadcalc.base.phrases import Phrase, few
from loadcalc.base.quantities import GRAVITY_M_S2, Floats
from loadcalc.base.result import StrengthCurves, StrengthPoint
from loadcalc.model.lookup_table import Block
from loadcalc.rules.common.rule import Finding, at_most, rule
from loadcalc.rules.common.rule_set import RuleSet
from loadcalc.stability.afloat import Afloat

Load = Literal["shear", "bending"]
CLAUSE = Phrase("Loading manual")
LEAST_COLUMN = {"shear": 1, "bending": 3}


def limits_for(ship: Afloat) -> Block:
    """In harbour the sea limits serve if there are no others, since they are the stricter."""
    limits = ship.vessel.girder.limits
    return given(limits.get(ship.condition.service) or limits.get("sea"), "strength_limits.csv (sea)")


def permissible(limits: Block, load: Load, x_m: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest, straight between the listed frames and level beyond them."""
    least, most = (np.interp(x_m, limits.columns[0], limits.columns[LEAST_COLUMN[load] + i]) for i in (0, 1))
    return least, most


def percent(limits: Block, load: Load, x_m: Floats, values: Floats) -> Floats:
    least, most = permissible(limits, load, x_m)
    allowed = np.where(values < 0, least, most)
    # A limit of nought, as at the very ends, is no limit to divide by.
    return np.asarray(100 * values / np.where(allowed == 0, np.inf, allowed))


def _worst(ship: Afloat, load: Load) -> Finding:
    loads, limits = ship.loads, limits_for(ship)
    values = loads.shear_kn if load == "shear" else loads.bending_knm
    percents = percent(limits, load, loads.x_m, values)
    worst = int(percents.argmax())
    unit = "shear_kn" if load == "shear" else "bending_knm"
    finding = at_most(float(percents[worst]), 100, x_m=float(loads.x_m[worst]), **{unit: float(values[worst])})
    if finding.met and loads.unplaced:
        # However those masses are spread, shear changes by at most their weight, and bending by that at L/4.
        doubt = np.zeros_like(values)
        for item in loads.unplaced:
            reach_m = np.maximum(ship.vessel.ship.lbp_m / 4 - np.abs(loads.x_m - item.lcg_m) / 2, 0)
            doubt += GRAVITY_M_S2 * item.mass_t * (1 if load == "shear" else reach_m)
        swings = (values + doubt, values - doubt) if load == "shear" else (values + doubt,)
        if max(percent(limits, load, loads.x_m, each).max() for each in swings) > 100:
            names = few([item.name for item in loads.unplaced])
            raise UnknownError(Phrase("needs x_aft_m and x_fwd_m for: {names}", names=names))
    return finding


@rule("strength.shear", "Shear force", CLAUSE, "%", by_kg=False, by_form=False)
def shear(ship: Afloat) -> Finding:
    return _worst(ship, "shear")


@rule("strength.bending", "Bending moment", CLAUSE, "%", by_kg=False, by_form=False)
def bending(ship: Afloat) -> Finding:
    return _worst(ship, "bending")


def read_outs(ship: Afloat) -> list[StrengthPoint]:
    """At each frame that has limits, in either service."""
    x_m = np.array(sorted({x_m for block in ship.vessel.girder.limits.values() for x_m in block.columns[0]}))

    def column(compute: Callable[[], Floats]) -> list[float | None]:
        return or_none(lambda: compute().tolist()) or [None] * len(x_m)

    def values(load: Load) -> Floats:
        loads = ship.loads
        return np.asarray(np.interp(x_m, loads.x_m, loads.shear_kn if load == "shear" else loads.bending_knm))

    if not len(x_m):
        return []
    columns = (
        column(lambda: values("shear")),
        column(lambda: values("bending")),
        column(lambda: percent(limits_for(ship), "shear", x_m, values("shear"))),
        column(lambda: percent(limits_for(ship), "bending", x_m, values("bending"))),
    )
    return [StrengthPoint(*row) for row in zip(x_m.tolist(), *columns, strict=True)]


def curves(ship: Afloat) -> StrengthCurves:
    loads = ship.loads
    limits = or_none(lambda: limits_for(ship))
    return StrengthCurves(
        x_m=loads.x_m.round(2).tolist(),
        shear_kn=loads.shear_kn.round(1).tolist(),
        bending_knm=loads.bending_knm.round(1).tolist(),
        limits=list(limits.rows) if limits else [],
    )


RULES = (shear, bending)
RULE_SET = RuleSet("strength", RULES, lambda ship: RULES if ship.vessel.girder.limits else ())
