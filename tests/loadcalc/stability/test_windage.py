"""Windage from a hull, and of deck cargo that gives none."""

import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc import evaluate, load_vessel
from tests.support.barges import cargo, inland, load, noted, small_craft, vents, write_barge
from tests.support.box import condition, criterion
from tests.support.running import loadmon

RELEASED_BARGE = Path(__file__).parents[2] / "released/format_1/deck-barge"
HOUSE = {"x_aft_m": 0, "x_fwd_m": 10, "z_bottom_m": 3, "z_top_m": 6}


def container_barge(folder, **sections):
    """With 600 t she is at 1.6 m, and shows 70 m² of hull."""
    return write_barge(folder, (50, 10, 3), (200, 1.8), inland("VR-SI"), openings=vents(25, 4, 3.6), **sections)


def area_m2(result, name="qcvn-72.basic"):
    return criterion(result, name).working["windage_area_m2"]


def test_a_profile_from_the_hull_takes_5_percent_on_area_and_10_on_moment(tmp_path):
    house = {"x_aft_m": 2, "x_fwd_m": 12, "z_bottom_m": 1.2, "z_top_m": 3.4}
    write_barge(tmp_path, (15, 3.5, 1.2), (20, 1.0), small_craft("deck-cargo"), houses=[house])
    found = criterion(load(tmp_path, cargo(10, 7.5, 3.77)), "qcvn-25.basic")
    draught_m = 30 / 52.5
    hull_m2 = 15 * (1.2 - draught_m)
    centre_m = 1.1 * (hull_m2 * (1.2 + draught_m) / 2 + 22 * 2.3) / (1.05 * (hull_m2 + 22))
    assert found.working["windage_area_m2"] == approx(1.05 * (hull_m2 + 22), rel=1e-4)
    assert found.working["wind_lever_m"] == approx(centre_m - draught_m, rel=1e-3)
    assert (found.attained, found.status) == (approx(0.922, abs=0.002), "fail")


def test_the_first_releases_computed_profile_gets_the_allowance_once(tmp_path):
    shutil.copytree(RELEASED_BARGE, tmp_path / "old")
    assert loadmon("tables", tmp_path / "old", "--out", tmp_path / "new", "--trim", "0").exit_code == 0
    for name in ("old", "new"):
        assert area_m2(load(tmp_path / name, cargo(450, 20, 1.5))) == approx(1.05 * 40, rel=1e-3)


@pytest.mark.parametrize("kind", ["containers", "timber"])
def test_a_stow_with_no_extent_is_as_long_as_her_deck(tmp_path, kind):
    result = load(container_barge(tmp_path), cargo(600, 25, 7.05, kind=kind))
    assert (area_m2(result), result.verdict) == (approx(73.5 + 50 * 8.1), "fail")
    assert noted(result, "405 m² is assumed, centred 7.")


@pytest.mark.parametrize(
    ("stows", "added_m2"),
    [
        ([{"x_aft_m": 10, "x_fwd_m": 40}], 30 * 4),
        ([{"x_aft_m": 5, "x_fwd_m": 45}], 35 * 4 + 5 * 1),  # the house hides 3 m of its first 5 m
        ([{"x_aft_m": 10, "x_fwd_m": 30}, {"x_aft_m": 20, "x_fwd_m": 40}], 30 * 4),
        ([{"x_aft_m": 10, "x_fwd_m": 40, "top_z_m": 6.5}], 30 * 3.5),
        ([{"x_aft_m": 10, "x_fwd_m": 40, "top_z_m": 3.3}], 30 * 4),  # which is below its own G
        ([{"x_aft_m": 10, "x_fwd_m": 40, "windage_centre_z_m": 0.5}], 30 * 4),
        ([{"x_aft_m": 1, "x_fwd_m": 9, "vcg_m": 4.4}], 0),
        ([{"x_aft_m": 10, "x_fwd_m": 40, "vcg_m": 2.9}], 0),
        ([{"x_aft_m": 10, "x_fwd_m": 40, "kind": "stores"}], 0),
        ([{"x_aft_m": 10, "x_fwd_m": 40, "windage_area_m2": 0}], 0),
        ([{"x_aft_m": 10, "x_fwd_m": 40, "windage_area_m2": 90}], 90),
    ],
)
def test_only_what_stands_outside_her_profile_is_added(tmp_path, stows, added_m2):
    weights = [cargo(600 / len(stows), 25, 5) | each for each in stows]
    assert area_m2(load(container_barge(tmp_path, houses=[HOUSE]), *weights)) == approx(1.05 * 100 + added_m2)


@pytest.mark.parametrize(("vcg_m", "verdict"), [(5, "pass"), (7.05, "unknown")])
def test_a_bare_weight_above_her_deck_passes_only_if_its_worst_windage_would(tmp_path, vcg_m, verdict):
    result = load(container_barge(tmp_path), cargo(600, 25, vcg_m))
    assert (result.verdict, noted(result, f"must bear {100 * (vcg_m - 3):.0f} m² more")) == (verdict, True)


def test_a_parcel_at_the_masthead_is_not_a_wall(tmp_path):
    result = load(container_barge(tmp_path), cargo(600, 25, 2), cargo(0.5, 25, 15))
    assert (result.verdict, noted(result, "must bear 5 m² more")) == ("pass", True)


@pytest.mark.parametrize("keys", [{}, {"kind": "containers"}, {"x_aft_m": 5, "x_fwd_m": 45}])
def test_max_kg_holds_when_it_is_reached_by_stowing_the_cargo_higher(tmp_path, keys):
    barge = container_barge(tmp_path)
    rise_m = load(barge, cargo(600, 25, 2.5, **keys)).kg_margin_m
    under, over = (load(barge, cargo(600, 25, 2.5 + (rise_m + step_m) * 8 / 6, **keys)) for step_m in (-0.002, 0.01))
    assert (under.verdict == "pass", over.verdict == "pass") == (True, False)


@pytest.mark.parametrize("rules", [inland("VR-SI"), small_craft("deck-cargo"), {"is-code-2008": {}}])
def test_cargo_never_shelters_her(tmp_path, rules):
    mast = {"x_aft_m": 20, "x_fwd_m": 24, "z_bottom_m": 3, "z_top_m": 12}
    vessel = load_vessel(write_barge(tmp_path, (50, 10, 3), (1000, 2.2), rules, houses=[mast]))

    def margins(*weights):
        result = evaluate(vessel, condition(weights=weights))
        return {each.id: each.margin for each in result.criteria if "windage_area_m2" in each.working}

    bare = margins()

    @given(st.floats(1, 3000), st.floats(0, 5))
    def check_property(added_m2, z_m):
        more = margins(cargo(0, 25, z_m, windage_area_m2=added_m2))
        assert bare and all(more[name] is None or more[name] <= margin + 1e-9 for name, margin in bare.items())

    check_property()
