"""What is plainly unsafe fails, whatever her rules."""

import math

import pytest
from pytest import approx

from tests.support.barges import cargo, inland, load, small_craft, vents, write_barge
from tests.support.box import check, criterion, edit, loaded, root, wall_sided_gz, write_csv

RULES = [
    {},
    {"is-code-2008": {"type": "pontoon"}},
    {"qcvn-21": {}},
    inland(),
    small_craft(),
    {"qcvn-03": {"type": "motor", "area": 4, "persons": 2}},
]


def listing(folder, rules, tcg_m, **sections):
    """1 m deep, with 1 m of freeboard and a GM of 2.5 m."""
    return load(write_barge(folder, (20, 6, 2), (60, 1), rules, **sections), cargo(60, 10, 1, tcg_m=2 * tcg_m))


@pytest.mark.parametrize("rules", RULES, ids=lambda rules: "".join(rules))
@pytest.mark.parametrize("kind", ["unprotected", "weathertight"])
def test_an_opening_under_water_fails(tmp_path, rules, kind):
    result = listing(tmp_path, rules, 0.3, openings=vents(10, 3, 1.3, kind=kind))
    heel = math.radians(result.heel_deg)
    found = criterion(result, "booklet.openings")
    assert found.attained == approx(0.3 * math.cos(heel) - 3 * math.sin(heel))
    assert (result.verdict, found.status, found.reason) == ("fail", "fail", "the opening s is under water")


@pytest.mark.parametrize("rules", RULES, ids=lambda rules: "".join(rules))
def test_a_deck_edge_under_water_fails(tmp_path, rules):
    assert criterion(listing(tmp_path, rules, -1.0), "booklet.deck").status == "fail"


def test_an_opening_on_the_high_side_is_dry_and_is_not_listed(tmp_path):
    result = listing(tmp_path, {}, 0.3, openings=vents(10, 3, 1.3)[:1])
    assert [each.id for each in result.criteria] == ["booklet.rules"]


def test_a_list_past_a_tabulated_flooding_angle_fails_and_bounds_max_kg(box):
    edit(box / "vessel.toml", "[rules.is-code-2008]", "[limits]\nmax_heel_deg = 15")
    write_csv(box / "max_kg.csv", "draught_m,kg_m", [(1, 4), (4, 4)])
    write_csv(box / "flooding_angles.csv", "draught_m,angle_deg", [(1, 8), (4, 8)])
    limit_m = root(lambda kg_m: 0.1 * math.cos(math.radians(8)) - wall_sided_gz(3.0, kg_m, 8), 3, 4)
    under, over = (check(box, loaded(3.0, limit_m + step_m, tcg=0.1)) for step_m in (-0.1, 0.01))
    assert (under.verdict, under.max_kg_m) == ("pass", approx(limit_m, abs=0.002))
    assert criterion(over, "booklet.openings").status == "fail"


@pytest.mark.parametrize("stow", [{"lcg_m": 4}, {"tcg_m": -2}], ids=["by the stern", "to port"])
def test_one_listed_deck_point_does_not_hide_the_rest_of_her_deck(tmp_path, stow):
    point = {"id": "mid-stbd", "x_m": 10, "y_m": 3, "z_m": 2}
    write_barge(tmp_path, (20, 6, 2), (60, 1), inland(), deck_points=[point])
    assert criterion(load(tmp_path, cargo(80, 10, 1) | stow), "booklet.deck").status == "fail"
