"""QCVN 03:2025 Parts 6 and 7, sea-going ships under 24 m: which of its criteria apply to which craft.

Read `options.py` first, then `select` below.
"""

from collections.abc import Iterator
from typing import Any

from loadcalc.base.phrases import Phrase
from loadcalc.rules.common import gz_curve
from loadcalc.rules.common.damage import DamageRules
from loadcalc.rules.common.rule import Finding, Rule, at_least, at_most, rule
from loadcalc.rules.common.rule_set import RuleSet, either
from loadcalc.rules.qcvn_03 import flooded, motor, sailing
from loadcalc.rules.qcvn_03.options import PART, SCOPES, Options, options, persons
from loadcalc.stability.afloat import Afloat

Rules = Iterator[Rule[Afloat]]
CARGO_SHIP_OVER_T = 1.0

CURVE = gz_curve.curve_rules("qcvn-03", f"{PART} 1.2.1-6(1), (2)", f"{PART} 1.2.1-6(3)", f"{PART} 1.2.1-6(4)")
EARLY_PEAK = gz_curve.early_peak_rules(CURVE.gz_max_angle, f"{PART} 1.2.1-7", 0.002)


@rule("qcvn-03.gm", "Initial GM", f"{PART} 1.2.1-6(5)", "m")
def initial_gm(ship: Afloat) -> Finding:
    return at_least(ship.gm_m, 0.35)


@rule("qcvn-03.persons", "Persons aboard", f"{PART} 1.1.1-1", "persons", by_kg=False, quiet=True)
def certified_persons(ship: Afloat) -> Finding:
    return at_most(sum(group.count for group in ship.condition.persons), options(ship).persons)


def needs_booklet(ship: Afloat) -> bool:
    """1.1.1-2."""
    heavy = ship.loading.cargo_t > CARGO_SHIP_OVER_T or ship.condition.hook is not None
    return options(ship).has_booklet or options(ship).area <= 1 or persons(ship) >= 16 or heavy


def select(ship: Afloat) -> Rules:
    craft = options(ship)
    yield certified_persons
    if craft.type == "sailing":
        yield from (sailing.safe_wind,) if craft.multihull else sailing.MONOHULL
    else:
        yield from _by_curve(ship) if needs_booklet(ship) else _by_offset_load(ship)
        yield from _freeboard(ship)
    if ship.condition.hook:
        yield from either(ship, (motor.lifting_heel,), motor.LIFTING_TO_10_DEG)
        yield motor.lifting_freeboard


def _by_curve(ship: Afloat) -> Rules:
    usual = (CURVE.area_30, CURVE.area_40, CURVE.gz_max_angle)
    yield from either(ship, usual, EARLY_PEAK) if options(ship).multihull else usual
    yield from (CURVE.area_30_40, CURVE.gz_30, initial_gm)


def _by_offset_load(ship: Afloat) -> Rules:
    over_7_deg = motor.offset_heel.judge(ship).status == "fail"
    yield from either(ship, motor.OFFSET_TO_7_DEG, motor.OFFSET_TO_10_DEG) if over_7_deg else motor.OFFSET_TO_7_DEG
    if motor.length_m(ship.vessel.ship) > 15:
        yield motor.offset_gm


def _freeboard(ship: Afloat) -> Rules:
    if ship.loading.cargo_t > CARGO_SHIP_OVER_T:  # her load line is judged in its place
        yield from () if ship.vessel.particulars.load_line else (motor.has_load_line,)
        return
    yield motor.freeboard
    yield from {"stepped": (motor.mean_freeboard,), "inflatable": (motor.transom,)}.get(options(ship).deck or "", ())


def damage(ship: Afloat) -> DamageRules | None:
    """2.1-1 and 2.2."""
    craft = options(ship)
    crowded = persons(ship) >= (7 if craft.area <= 1 else 16)
    return flooded.PLAN if crowded and not (craft.type == "sailing" and craft.multihull) else None


def judges(ship: Afloat) -> Iterator[str]:
    yield from ("hook", "passengers", "zone", "windage")  # it sets no wind on a motor craft, and a note says so
    yield from ("overload",) if options(ship).type == "motor" else ()


def notes(ship: Afloat) -> Iterator[str]:
    craft = options(ship)
    if craft.deck in ("open", "inflatable"):
        yield Phrase("Not assessed: the swamping, deflation and rescue trials (QCVN 03, 1.2.2-4 and 1.2.3).")
    if craft.type == "sailing" and craft.multihull:
        yield Phrase("Not assessed: floating when capsized, and the volume of a trimaran's floats (QCVN 03, 1.2.7).")


RULES: tuple[Rule[Any], ...] = (
    *CURVE,
    EARLY_PEAK[1],
    initial_gm,
    certified_persons,
    *motor.RULES,
    *sailing.MONOHULL,
    sailing.safe_wind,
    *flooded.PLAN.rules,
)
RULE_SET = RuleSet(
    "qcvn-03",
    RULES,
    select,
    Options,
    notes,
    judges=judges,
    scopes=SCOPES,
    tanks_in_use=True,  # 1.2.1-4
    damage=damage,
)
