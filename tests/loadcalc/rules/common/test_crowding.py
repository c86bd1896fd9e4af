"""People crowd from where they stand, and on any type of vessel."""

import math

import pytest
from pytest import approx

from tests.support.barges import cargo, inland, load, noted, persons, small_craft, vents, write_barge
from tests.support.box import criterion

ALONG_THE_SIDE = {"areas": [{"y_m": 2.5, "length_m": 24, "width_m": 1.0}]}
PASSENGER = inland(type="passenger")
LISTED = {"name": "To starboard", "mass_t": 0, "vcg_m": 0, "starboard_tm": 1}
EVERY_RULE = [
    (PASSENGER, "qcvn-72.crowding"),
    (PASSENGER, "qcvn-72.turning"),
    (inland(type="hydrofoil"), "qcvn-72.hydrofoil_crowding"),
    (small_craft("passenger"), "qcvn-25.crowding"),
    (small_craft("passenger"), "qcvn-25.turning"),
    ({"is-code-2008": {}}, "is-code-2008.crowding_heel"),
    ({"qcvn-21": {}}, "qcvn-21.crowding_heel"),
    ({"qcvn-03": {"type": "motor", "area": 4, "persons": 15, "has_booklet": False}}, "qcvn-03.offset_heel"),
]


def ferry(folder, rules=PASSENGER, crowding=ALONG_THE_SIDE, **sections):
    keys = {"ship": {"speed_knots": 5}, "openings": vents(14, 2, 2.6), "crowding": crowding}
    return write_barge(folder, (28, 6, 2), (130, 2.95), rules, **keys, **sections)


@pytest.mark.parametrize("side", [1, -1])
def test_people_who_balance_the_cargo_cross_her_whole_breadth(tmp_path, side):
    people = persons(100, 14, 2.9, tcg_m=-2.5 * side)
    result = load(ferry(tmp_path), cargo(12, 14, 2.6, tcg_m=1.5625 * side), persons=[people])
    found = criterion(result, "qcvn-72.crowding")
    assert (found.attained, found.required) == approx((100 * 0.075 * 9.81 * 5, 296.6), abs=0.2)
    assert found.status == "fail"


@pytest.mark.parametrize(("rules", "name"), EVERY_RULE, ids=[name for _, name in EVERY_RULE])
@pytest.mark.parametrize("y_m", [-2.4, -1, 2])
def test_where_they_stood_makes_no_difference_to_where_they_end(tmp_path, rules, name, y_m):
    def margin(y_m):
        stores = cargo(2, 14, 1, tcg_m=0.5, kind="stores")
        return criterion(load(ferry(tmp_path, rules), stores, persons=[persons(15, 14, 2.9, tcg_m=y_m)]), name).margin

    assert margin(y_m) == approx(margin(0), rel=0.01)


def test_people_outboard_of_the_crowd_do_not_come_in(tmp_path):
    result = load(ferry(tmp_path), cargo(1, 14, 1, tcg_m=1), persons=[persons(40, 14, 2.9, tcg_m=2.9)])
    assert criterion(result, "qcvn-72.crowding").attained == approx(0)


@pytest.mark.parametrize(
    ("rules", "name", "moment"),
    [(PASSENGER, "qcvn-72.crowding", 9.81 * 35.625), (small_craft("passenger"), "qcvn-25.crowding", 35.625 / 2)],
)
def test_only_qcvn_25_counts_two_children_as_one(tmp_path, rules, name, moment):
    result = load(ferry(tmp_path, rules), persons=[persons(190, 14, 2.9, children=190)])
    assert criterion(result, name).attained == approx(moment)


def test_people_heavier_than_the_rules_crowd_with_their_own_mass(tmp_path):
    result = load(ferry(tmp_path), persons=[persons(50, 14, 2.9, mass_each_t=0.1)])
    assert criterion(result, "qcvn-72.crowding").attained == approx(9.81 * 5 * 2.5)


@pytest.mark.parametrize("head_count", [{"crowding": {"persons": 60}}, {"limits": {"max_persons": 60}}])
@pytest.mark.parametrize(("count", "moment_tm"), [(20, 20 * 0.075 * 3), (55, 11.25), (60, 11.25), (190, 35.625)])
def test_the_booklets_moment_grows_past_its_head_count(tmp_path, head_count, count, moment_tm):
    ferry(tmp_path, crowding={"moment_tm": 11.25, **head_count.get("crowding", {})}, limits=head_count.get("limits"))
    found = criterion(load(tmp_path, persons=[persons(count, 14, 2.9)]), "qcvn-72.crowding")
    assert (found.attained, found.status) == (approx(9.81 * moment_tm), "pass" if count < 190 else "fail")


@pytest.mark.parametrize(("count", "verdict"), [(60, "pass"), (190, "fail")])
def test_with_no_head_count_everyone_is_at_the_side(tmp_path, count, verdict):
    result = load(ferry(tmp_path, crowding={"moment_tm": 11.25}), persons=[persons(count, 14, 2.9)])
    assert criterion(result, "qcvn-72.crowding").attained == approx(9.81 * count * 0.075 * 3)
    assert (result.verdict, noted(result, "no head count")) == (verdict, True)


def workboat(folder, rules):
    deck = {"areas": [{"y_m": 2.0, "length_m": 16, "width_m": 1.0}]}
    keys = {"ship": {"speed_knots": 6}, "openings": vents(10, 2, 2.0), "crowding": deck}
    return write_barge(folder, (20, 5, 1.8), (60, 2.7), rules, **keys)


@pytest.mark.parametrize("type", ["special", "cargo", "tanker", "pusher", "crane", "dredger"])
def test_over_twelve_who_are_not_crew_make_a_passenger_ship_of_any_type(tmp_path, type):
    result = load(workboat(tmp_path, inland(type=type)), persons=[persons(80, 10, 2.9)])
    found, heel = criterion(result, "qcvn-72.crowding"), math.radians(12)
    allowed_knm = 9.81 * 66 * math.sin(heel) * (result.gm_m + 25 / (24 * 0.66) * math.tan(heel) ** 2)
    assert (found.attained, found.required) == approx((9.81 * 80 * 0.075 * 2, allowed_knm), rel=0.002)
    assert (found.status, criterion(result, "qcvn-72.basic").required) == ("fail", 2)


@pytest.mark.parametrize(
    ("rules", "people", "applies"),
    [
        (inland(), persons(12, 10, 2.9), False),
        (inland(), persons(13, 10, 2.9), True),
        (inland(), persons(30, 10, 2.9, crew=True), False),
        (small_craft(), persons(1, 10, 2.9), True),
        (small_craft(), persons(3, 10, 2.9, crew=True), False),
    ],
)
def test_who_counts_as_a_passenger(tmp_path, rules, people, applies):
    names = {each.id.partition(".")[2] for each in load(workboat(tmp_path, rules), persons=[people]).criteria}
    assert names & {"crowding", "turning"} == ({"crowding", "turning"} if applies else set())


def test_a_saloon_across_the_centreline_is_crowded_to_one_side(tmp_path):
    ferry(tmp_path, crowding={"areas": [{"y_m": 0, "length_m": 12, "width_m": 3.6}]})
    found = criterion(load(tmp_path, persons=[persons(140, 14, 2.9)]), "qcvn-72.crowding")
    assert found.attained == approx(9.81 * 140 * 0.075 * 0.9)


def test_those_who_find_no_room_do_not_step_inboard(tmp_path):
    """There is room for 16 at 2.5 m and 8 at 0.5 m. The other 16 stay at 1.5 m."""
    areas = [{"y_m": 2.5, "length_m": 2, "width_m": 1}, {"y_m": 0.5, "length_m": 1, "width_m": 1}]
    ferry(tmp_path, crowding={"areas": areas})
    found = criterion(
        load(tmp_path, persons=[persons(40, 14, 2.9, tcg_m=1.5)], corrections=[LISTED]), "qcvn-72.crowding"
    )
    assert found.attained == approx(9.81 * 0.075 * (16 * 2.5 + 8 * 0.5 + 16 * 1.5 - 40 * 1.5))
