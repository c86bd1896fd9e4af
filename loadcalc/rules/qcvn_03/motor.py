"""Motor craft: the offset load of 1.2.2, lifting by 1.2.4, and the freeboard of Part 7."""

import dataclasses

import numpy as np

from loadcalc.base.errors import given, lacking
from loadcalc.model.particulars import Ship
from loadcalc.rules.common import gz_curve, moments
from loadcalc.rules.common.coefficient_table import CoefficientTable
from loadcalc.rules.common.crowding import Crowd, Packing, crowd
from loadcalc.rules.common.rule import Finding, at_least, at_most, rule
from loadcalc.rules.qcvn_03.options import PART, options
from loadcalc.stability.afloat import Afloat

PACKING = Packing(standing_per_m2=4, platform_per_m2=4, seat_m=0.5, with_crew=True)
END_OF_LBP = 0.1

# Part 7, 4.2.2-1 and 4.2.4-1: metres, by her length
LEAST_FREEBOARD_M = {
    "flush": CoefficientTable({7: 0.300, 18: 0.750}),
    "stepped": CoefficientTable({7: 0.200, 18: 0.400}),
    "open": CoefficientTable({7: 0.400, 18: 0.800}),
    "inflatable": CoefficientTable({7: 0.300, 18: 0.300}),
}


def length_m(hull: Ship) -> float:
    return hull.loa_m or hull.lbp_m


def _against_table(ship: Afloat, freeboard_m: float) -> Finding:
    """Where her kind of deck is not given, only an answer that holds for every kind is given."""
    deck = options(ship).deck
    required_m = [
        LEAST_FREEBOARD_M[kind](length_m(ship.vessel.ship)) for kind in ([deck] if deck else LEAST_FREEBOARD_M)
    ]
    if min(required_m) <= freeboard_m < max(required_m):
        raise lacking("deck")
    return at_least(freeboard_m, max(required_m) if freeboard_m >= max(required_m) else min(required_m))


@rule("qcvn-03.freeboard", "Least freeboard", "QCVN 03 Pt 7 4.2.2, 4.2.4", "m", by_kg=False)
def freeboard(ship: Afloat) -> Finding:
    return _against_table(ship, ship.least_freeboard_m(0.0))


@rule("qcvn-03.mean_freeboard", "Mean freeboard of a stepped deck", "QCVN 03 Pt 7 4.2.2-1(2)", "m", by_kg=False)
def mean_freeboard(ship: Afloat) -> Finding:
    points_m = ship.vessel.deck_edge_m
    x_m, freeboards_m = np.unique(points_m[:, 0]), ship.freeboards_m(points_m, 0.0)
    lowest_m = [freeboards_m[points_m[:, 0] == each].min() for each in x_m]
    mean_m = float(np.interp(np.linspace(0, ship.vessel.ship.lbp_m, 201), x_m, lowest_m).mean())
    return at_least(mean_m, LEAST_FREEBOARD_M["flush"](length_m(ship.vessel.ship)))


@rule("qcvn-03.transom", "Freeboard at the transom", "QCVN 03 Pt 7 4.2.4-1", "m", by_kg=False)
def transom(ship: Afloat) -> Finding:
    return at_least(given(options(ship).transom_z_m, "transom_z_m") - ship.draught_at_m(0.0), 0.250)


@rule("qcvn-03.load_line", "An assigned load line", "QCVN 03 Pt 7 4.2.2-2", "", by_kg=False)
def has_load_line(ship: Afloat) -> Finding:
    """Listed only when she carries over a tonne of cargo without one."""
    raise lacking("[load_line]")


def _offset_load(ship: Afloat) -> Crowd:
    return crowd(ship, PACKING, options(ship).persons)


def _offset_freeboard_m(ship: Afloat) -> float:
    people = _offset_load(ship)
    return ship.least_freeboard_m(people.ship.side * moments.heel_under_moment_deg(people.ship, people.moment_knm))


@rule("qcvn-03.offset_heel", "Heel, everyone at one side", f"{PART} 1.2.2-1", "deg")
def offset_heel(ship: Afloat) -> Finding:
    people = _offset_load(ship)
    return people.shown(moments.heel_at_most(people.ship, people.moment_knm, 7, persons=people.persons))


@rule("qcvn-03.offset_freeboard", "Freeboard, everyone at one side", f"{PART} 1.2.2-1", "m")
def offset_freeboard(ship: Afloat) -> Finding:
    return at_least(_offset_freeboard_m(ship), 0.075)


@rule("qcvn-03.offset_gm", "GM from the offset load", f"{PART} 1.2.2-2", "m")
def offset_gm(ship: Afloat) -> Finding:
    people = _offset_load(ship)
    moment_knm = people.moment_knm
    heel_deg = moments.heel_under_moment_deg(people.ship, moment_knm) - people.ship.list_deg
    gm_m = 57.3 * moment_knm / (heel_deg * moments.weight_kn(ship)) if heel_deg > 0.01 else ship.gm_m
    gm_m = min(gm_m, ship.gm_m)  # a wall-sided hull stiffens as she heels, so a greater load would flatter her
    return at_least(
        gm_m, 0.35 if options(ship).displacement_verified else 0.5, moment_knm=moment_knm, heel_deg=heel_deg
    )


OFFSET_TO_7_DEG = (offset_heel, offset_freeboard)
OFFSET_TO_10_DEG = (
    dataclasses.replace(offset_heel, find=lambda ship: dataclasses.replace(offset_heel.find(ship), required=10)),
    dataclasses.replace(offset_freeboard, find=lambda ship: _against_table(ship, _offset_freeboard_m(ship))),
)


@rule("qcvn-03.lifting_heel", "Heel with a load on the hook", f"{PART} 1.2.4-3", "deg")
def lifting_heel(ship: Afloat) -> Finding:
    return at_most(ship.list_deg, 7)


@rule("qcvn-03.lifting_freeboard", "Freeboard with a load on the hook", f"{PART} 1.2.4-3", "m")
def lifting_freeboard(ship: Afloat) -> Finding:
    return at_least(ship.least_freeboard_m(), 0.250)


@rule("qcvn-03.lifting_range", "Range with a load on the hook", f"{PART} 1.2.4-3(2)(a)", "deg")
def lifting_range(ship: Afloat) -> Finding:
    to_deg = min(ship.flooding_angle_deg, ship.curve.falls_at_deg(ship.list_deg))
    return gz_curve.unless_cut_short(ship, at_least(to_deg - ship.list_deg, 20, to_deg=to_deg), ship.list_deg + 20)


@rule("qcvn-03.lifting_area", "Area with a load on the hook", f"{PART} 1.2.4-3(2)(b)", "m.rad")
def lifting_area(ship: Afloat) -> Finding:
    return gz_curve.area_to_40(ship, 0, 0.1)


@rule("qcvn-03.lifting_ends", "Freeboard at the ends while lifting", f"{PART} 1.2.4-3(2)(c)", "m")
def lifting_ends(ship: Afloat) -> Finding:
    hull, points_m = ship.vessel.ship, ship.vessel.deck_edge_m
    assigned_m = hull.depth_m - given(ship.vessel.particulars.load_line, "[load_line]").summer_draught_m
    x_m = points_m[:, 0]
    at_ends = np.minimum(x_m - x_m.min(), x_m.max() - x_m) <= END_OF_LBP * hull.lbp_m
    return at_least(float(ship.freeboards_m(points_m[at_ends]).min()), max(assigned_m / 2, 0.5))


LIFTING_TO_10_DEG = (
    dataclasses.replace(lifting_heel, find=lambda ship: at_most(ship.list_deg, 10)),
    lifting_range,
    lifting_area,
    lifting_ends,
)
RULES = (
    *(offset_heel, offset_freeboard, offset_gm, lifting_heel, lifting_freeboard, *LIFTING_TO_10_DEG[1:]),
    *(freeboard, mean_freeboard, transom, has_load_line),
)
