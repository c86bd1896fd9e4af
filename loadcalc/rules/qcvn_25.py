"""QCVN 25:2010, small inland craft: chapters 4 and 5, and the small river ferries of 9.3.2. Moments in t.m."""

from collections.abc import Iterator
from typing import Literal

from msgspec.structs import replace

from loadcalc.base.errors import CapsizeError, UnknownError
from loadcalc.base.phrases import Phrase
from loadcalc.base.quantities import GRAVITY_M_S2, Section
from loadcalc.model.condition import CARGO_KINDS
from loadcalc.rules.common import moments
from loadcalc.rules.common.allowances import allowance
from loadcalc.rules.common.coefficient_table import CoefficientTable
from loadcalc.rules.common.crowding import Packing, crowd, listed_persons
from loadcalc.rules.common.rule import NOISE, Finding, Rule, at_least, at_most, level_arm, rule
from loadcalc.rules.common.rule_set import RuleSet, options_of, with_windage
from loadcalc.rules.common.scope import Scope, anywhere
from loadcalc.rules.qcvn_72.coefficients import A3 as TABLE_17
from loadcalc.stability.afloat import Afloat
from loadcalc.stability.windage import Windage, worst_windage

PACKING = Packing(standing_per_m2=6, platform_per_m2=4, seat_m=0.35, halves_children=True)
SMALL_FERRY_M, SMALL_FERRY_PERSONS = 15, 12  # 1.3.2

# fmt: off
# Wind pressure in kg/m² by the windage centre's height. SI at 1.0 m is misprinted as 16.
TABLE_14 = {
    "SI": CoefficientTable({0.5: 16, 1: 18, 1.5: 20, 2: 22, 2.5: 24, 3: 25, 4: 27, 5: 29}),
    "SII": CoefficientTable({0.5: 13, 1: 15, 1.5: 17, 2: 19, 2.5: 21, 3: 22, 4: 24, 5: 26}),
}
TABLE_15 = CoefficientTable({4: 0.46, 5: 0.60, 6: 0.81, 7: 1.00, 8: 1.20, 9: 1.28, 10: 1.30})
# The second heading is misprinted as 0,3.
TABLE_16 = CoefficientTable({0.15: 0.60, 0.20: 0.56, 0.25: 0.48, 0.30: 0.34, 0.35: 0.22, 0.40: 0.10, 0.45: 0})
# Least freeboard in mm: in bays and lagoons, then on rivers and lakes.
TABLE_19 = {"cargo": (150, 100), "deck-cargo": (150, 100), "passenger": (200, 150), "tanker": (120, 100)}
# fmt: on


class Options(Section, frozen=True):
    zone: Literal["SI", "SII"]
    type: Literal["cargo", "deck-cargo", "passenger", "tanker"]
    waters: Literal["bay", "lagoon", "river", "lake"]
    paddles: bool = False
    small_ferry: bool = False


SCOPES = anywhere("zone", "type", "waters", "paddles") | {
    "small_ferry": Scope(lambda craft, vessel: vessel.ship.lbp_m <= SMALL_FERRY_M, f"lbp_m <= {SMALL_FERRY_M}")
}


def _zone(ship: Afloat) -> str:
    return "SI" if ship.condition.zone == "SI" else options_of(ship, Options).zone


def _stiffness_tm(ship: Afloat, limit_deg: float) -> float:
    if ship.gm_m <= 0:
        raise CapsizeError(Phrase("GM is not positive: she lolls or capsizes"))
    if (gm_m := moments.straight_gm_m(ship, limit_deg)) <= 0:
        raise CapsizeError(Phrase("her stability ends before the limiting angle of {limit:.1f}°", limit=limit_deg))
    return ship.displacement_t * gm_m


def _is_small_ferry(ship: Afloat) -> bool:
    within = ship.vessel.ship.lbp_m <= SMALL_FERRY_M and ship.condition.passengers <= SMALL_FERRY_PERSONS
    return options_of(ship, Options).small_ferry and within


def _carries_people(ship: Afloat) -> bool:
    """4.3.1.8: a craft that takes people with her cargo is checked as one for people."""
    return options_of(ship, Options).type == "passenger" or ship.condition.passengers > 0


@rule("qcvn-25.gm", "Initial GM", "QCVN 25 4.1.1", "m")
def initial_gm(ship: Afloat) -> Finding:
    return Finding(ship.gm_m, 0.0, "min", tolerance=-2 * NOISE)


@rule("qcvn-25.basic", "Basic criterion, allowable over wind moment", "QCVN 25 4.2", "ratio", "derived")
def basic(ship: Afloat) -> Finding:
    pressures, draught_m = TABLE_14[_zone(ship)], ship.draught_m
    below_m = TABLE_15(ship.breadth_m / draught_m) * TABLE_16(ship.kg_m / ship.breadth_m) * draught_m

    def moment_tm(profile: Windage) -> float:
        height_m = profile.centre_z_m - draught_m
        return 0.001 * pressures(height_m) * profile.area_m2 * (height_m + below_m)

    profile = worst_windage(ship, moment_tm)
    height_m = profile.centre_z_m - draught_m
    wind_tm, pressure, lever_m = moment_tm(profile), pressures(height_m), height_m + below_m
    limit_deg = min(ship.flooding_angle_deg, ship.deck_edge_angle_deg, ship.bilge_angle_deg)
    allowed_tm = 0.0087 * _stiffness_tm(ship, limit_deg) * (limit_deg - ship.list_deg)
    wind = {"wind_pressure_kg_m2": pressure, "windage_area_m2": profile.area_m2, "wind_lever_m": lever_m}
    finding = at_least(
        allowed_tm / wind_tm, 1, **wind, wind_moment_tm=wind_tm, limit_deg=limit_deg, allowable_moment_tm=allowed_tm
    )
    return finding.drawn(level_arm(wind_tm / ship.displacement_t))


@rule("qcvn-25.crowding", "Crowding moment", "QCVN 25 4.3.1.2", "t.m")
def crowding(ship: Afloat) -> Finding:
    people = crowd(ship, PACKING)
    moment_tm = people.moment_knm / GRAVITY_M_S2
    limit_deg = min(0.8 * ship.flooding_angle_deg, ship.deck_edge_angle_deg, ship.bilge_angle_deg, 12)
    allowed_tm = 0.0175 * _stiffness_tm(people.ship, limit_deg) * (limit_deg - people.ship.list_deg)
    finding = at_most(moment_tm, allowed_tm, persons=people.persons, limit_deg=limit_deg)
    return people.shown(finding.drawn(level_arm(moment_tm / ship.displacement_t)))


@rule("qcvn-25.turning", "Turning moment", "QCVN 25 4.3.1.5", "t.m")
def turning(ship: Afloat) -> Finding:
    c, speed_m_s = 0.045 if options_of(ship, Options).paddles else 0.029, moments.top_speed_m_s(ship)
    a = TABLE_17(ship.breadth_m / ship.draught_m)
    moment_tm = c * ship.displacement_t * speed_m_s**2 * abs(ship.kg_m - a * ship.draught_m) / ship.upright.lwl_m
    people = crowd(ship, PACKING)
    crowding_tm = people.moment_knm / GRAVITY_M_S2
    limit_deg = min(ship.deck_edge_angle_deg, ship.opening_margin_angle_deg)
    stiffness_tm = _stiffness_tm(people.ship, limit_deg)
    from_deg = people.ship.list_deg + crowding_tm / (0.0175 * stiffness_tm)
    allowed_tm = 0.0087 * stiffness_tm * (limit_deg - from_deg)
    finding = at_most(moment_tm, allowed_tm, c=c, speed_m_s=speed_m_s, a3=a, from_deg=from_deg, limit_deg=limit_deg)
    return people.shown(finding.drawn(level_arm((moment_tm + crowding_tm) / ship.displacement_t)))


@rule("qcvn-25.freeboard", "Freeboard amidships", "QCVN 25 5.3, 9.3.2.1", "m", by_kg=False)
def freeboard(ship: Afloat) -> Finding:
    craft = options_of(ship, Options)
    required_mm = TABLE_19["passenger" if _carries_people(ship) else craft.type][craft.waters in ("river", "lake")]
    if _is_small_ferry(ship):
        required_mm = 100
    elif _carries_people(ship) and _zone(ship) == "SI":
        required_mm = 250
    return at_least(ship.vessel.ship.depth_m - ship.draught_m, required_mm / 1000)


def _quarter_moved(ship: Afloat, x_m: float | None, y_m: float | None) -> Finding:
    """The least freeboard with a quarter of her people and cargo moved there."""
    listed_persons(ship)
    load = [item for item in ship.loading.items if item.kind in ("persons", *CARGO_KINDS)]
    moves = []
    for item in load:
        there_m = (item.lcg_m if x_m is None else x_m, item.tcg_m if y_m is None else y_m, item.vcg_m)
        moves.append(allowance(item.name, item.mass_t / 4, there_m, (None, None)))
        moves.append(replace(item, kind="allowance", mass_t=-item.mass_t / 4, fsm_tm=0.0))
    moved = ship.varied(ship.condition, [*ship.allowances, *moves])
    working = {
        "moved_t": sum(item.mass_t for item in load) / 4,
        "heel_deg": moved.list_deg,
        "trim_m": moved.upright.trim_m,
    }
    if moved.flotation.doubt and moved.least_freeboard_m() > 0:
        raise UnknownError(moved.flotation.doubt)
    return at_least(moved.least_freeboard_m(), 0.0, **working)


@rule("qcvn-25.ferry_side", "Freeboard, a quarter of the load at the side", "QCVN 25 9.3.2.1 c", "m")
def ferry_side(ship: Afloat) -> Finding:
    sides = (_quarter_moved(ship, None, side * ship.breadth_m / 2) for side in (ship.side, -ship.side))
    return min(sides, key=lambda finding: finding.slack)


@rule("qcvn-25.ferry_bow", "Freeboard, a quarter of the load at the bow", "QCVN 25 9.3.2.1 c", "m")
def ferry_bow(ship: Afloat) -> Finding:
    return _quarter_moved(ship, ship.vessel.ship.lbp_m, None)


@rule("qcvn-25.ferry_persons", "Passengers on a small ferry", "QCVN 25 1.3.2", "persons", "second-hand", by_kg=False)
def ferry_persons(ship: Afloat) -> Finding:
    listed_persons(ship)
    return at_most(ship.condition.passengers, SMALL_FERRY_PERSONS)


@rule("qcvn-25.zone", "Waters within her class", "QCVN 25 4.2.2", "", by_kg=False)
def zone(ship: Afloat) -> Finding:
    """Listed only when the voyage leaves the waters that this rule covers."""
    reason = Phrase("a {name} ship may not sail in {zone} waters", name="QCVN 25", zone=ship.condition.zone)
    return Finding(None, None, "max", failure=reason)


def _excused(ship: Afloat) -> bool:
    """4.3.2 lets craft with their cargo in holds go unchecked. They are checked if they have the data."""
    on_deck = ship.cargo_profile or ship.deck_stows or _carries_people(ship)
    return options_of(ship, Options).type == "cargo" and not on_deck and basic.lacks_an_input(ship)


def select(ship: Afloat) -> Iterator[Rule[Afloat]]:
    craft = options_of(ship, Options)
    yield initial_gm
    if craft.small_ferry:  # 9.3.2.2: these stand for the criteria of chapter 4
        yield from (ferry_side, ferry_bow, ferry_persons)
    if not _is_small_ferry(ship):
        yield from () if _excused(ship) else (basic,)
        yield from (crowding, turning) if _carries_people(ship) else ()
    yield freeboard
    if ship.condition.zone == "SB":
        yield zone


def notes(ship: Afloat) -> Iterator[str]:
    if not _is_small_ferry(ship) and _excused(ship):
        yield Phrase("The basic criterion is not judged: QCVN 25, 4.3.2 excuses craft with their cargo in holds.")


RULES = (initial_gm, basic, crowding, turning, freeboard, ferry_side, ferry_bow, ferry_persons, zone)
RULE_SET = RuleSet(
    "qcvn-25", RULES, select, Options, notes, judges=with_windage("overload", "passengers", "zone"), scopes=SCOPES
)
