"""What counts against the mark, and which allowances move it."""

import pytest
from pytest import approx

from tests.support.barges import cargo, inland, load, noted, small_craft, write_barge
from tests.support.box import check, criterion, edit, loaded


def test_soaked_timber_counts_for_stability_and_not_against_the_mark(tmp_path):
    write_barge(tmp_path, (60, 10, 6), (1000, 3), {"is-code-2008": {}}, load_line={"summer_draught_m": 3.0})
    result = load(tmp_path, cargo(500, 30, 3), cargo(295, 30, 7, kind="timber"))
    found = criterion(result, "booklet.load_line")
    assert (found.attained, found.status, result.left_to_load_t) == (approx(1795 / 600), "pass", approx(5))
    assert (result.displacement_t, noted(result, "29.5 t of ice or water")) == (approx(1824.5), True)


def test_soaked_timber_that_takes_her_past_her_tables_is_no_overload(box):
    edit(box / "vessel.toml", "summer_draught_m = 3.6", "summer_draught_m = 4.5")
    result = check(box, loaded(4.0, 2.5, weights=[cargo(250, 25, 7, kind="timber")]))
    assert (result.verdict, criterion(result, "booklet.load_line").status) == ("unknown", "pass")


FRESH_WATER_M = 2.25 / 40


@pytest.mark.parametrize("rules", [inland(), inland("VR-SB"), small_craft()])
@pytest.mark.parametrize(
    ("season", "mark", "draught_m"),
    [
        ("tropical", {}, 2.25),
        ("winter", {}, 2.25),
        ("tropical", {"tropical_draught_m": 2.28}, 2.28),
        ("winter", {"winter_draught_m": 2.2}, 2.2),
        ("summer", {"fresh_water_allowance_m": 0.04}, 2.29),
        ("summer", {"density_t_m3": 1.025}, 2.25 + FRESH_WATER_M),
    ],
)
def test_an_inland_mark_has_only_the_allowances_that_the_vessel_gives(tmp_path, rules, season, mark, draught_m):
    sections = {"load_line": {"summer_draught_m": 2.25, **mark}, "booklet": {"density_t_m3": 1.025}}
    result = load(write_barge(tmp_path, (40, 10, 2.5), (150, 1.5), rules, **sections), cargo(790, 20, 2), season=season)
    found = criterion(result, "booklet.load_line")
    assert (found.attained, found.required, found.status) == (approx(2.35), approx(draught_m), "fail")
    assert noted(result, "does not move with the season") == (not mark)


@pytest.mark.parametrize(("cargo_t", "status"), [(750, "pass"), (760, "unknown"), (780, "fail")])
def test_an_inland_ship_is_not_passed_on_sea_water_that_is_only_assumed(tmp_path, cargo_t, status):
    """She is at her mark with 750 t in fresh water, and 772.5 t at sea."""
    sections = {"load_line": {"summer_draught_m": 2.25}, "booklet": {"density_t_m3": 1.025}}
    write_barge(tmp_path, (40, 10, 2.5), (150, 1.5), inland(), **sections)
    result = load(tmp_path, cargo(cargo_t, 20, 2), water_density_t_m3=None)
    assert criterion(result, "booklet.load_line").status == status
