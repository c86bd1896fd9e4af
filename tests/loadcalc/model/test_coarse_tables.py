"""A booklet's tables between their rows and angles, and at trims that they were not drawn for."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc.model.box_section import box_kn_m
from loadcalc.model.lookup_table import Block
from tests.support.barges import cargo, inland, load, vents, write_barge, write_tabled_barge
from tests.support.box import criterion, edit, kn, write_csv

PONTOON = {"is-code-2008": {"type": "pontoon"}}


@given(st.floats(3, 20), st.floats(1, 12), st.floats(0.02, 0.98), st.floats(0, 180))
def test_the_closed_formulas_agree_with_a_clipped_section(breadth, depth, share, heel_deg):
    (found,) = box_kn_m(breadth, depth, share * depth, np.radians([heel_deg]))
    assert found == approx(kn(share * depth, heel_deg, breadth, depth), abs=1e-6)


@given(st.floats(0, 7))
def test_the_bow_makes_a_straight_line_into_its_parabola(key):
    block = Block([(x, 3 * x**2 - x) for x in (0, 1, 3, 4, 7)])
    assert block.row(0, key)[1] + block.bow(0, key)[1] == approx(3 * key**2 - key, abs=1e-9)


def area_to_peak(kg_m):
    angles = np.arange(0, 25, 0.05)
    levers = np.array([kn(2.0, angle, 12.0, 3.0) for angle in angles.tolist()]) - kg_m * np.sin(np.radians(angles))
    return np.trapezoid(levers[: levers.argmax() + 1], np.radians(angles[: levers.argmax() + 1]))


def pontoon(folder, kg_m, step_deg, bilge="sharp"):
    write_tabled_barge(folder, (40, 12, 3), (960, kg_m), PONTOON, (1.95, 2, 2.05), step_deg, ship={"bilge": bilge})
    write_csv(folder / "deck_edge_angles.csv", "draught_m,angle_deg", [(1.95, 9.9), (2.05, 9.0)])
    return load(folder)


@pytest.mark.parametrize("step_deg", [10, 15, 20])
def test_a_barges_area_is_not_overstated_between_the_angles(tmp_path, step_deg):
    found = criterion(pontoon(tmp_path, 4.4, step_deg), "is-code-2008.pontoon_area")
    assert (found.attained, found.status) == (approx(area_to_peak(4.4), rel=0.01), "fail")


def test_where_her_shape_is_not_known_a_thin_margin_is_no_pass(tmp_path):
    thin, wide = pontoon(tmp_path, 4.4, 15, "round"), pontoon(tmp_path, 4.2, 15, "round")
    found = criterion(thin, "is-code-2008.pontoon_area")
    assert found.attained > 0.08 > area_to_peak(4.4)
    assert (found.status, "cross_curves.csv" in found.reason, wide.verdict) == ("unknown", True, "pass")
    assert thin.max_kg_m == approx(wide.max_kg_m, abs=0.002)
    assert area_to_peak(thin.max_kg_m) == approx(0.08, rel=0.01)


@pytest.mark.parametrize(("true_gm_m", "status"), [(0.15, "unknown"), (0.3, "pass")])
def test_km_between_distant_rows_is_not_taken_on_trust(tmp_path, true_gm_m, status):
    """A straight line from 1.5 m to 2 m overstates KM by 0.1 m."""
    km_m = 1.75 / 2 + 100 / (12 * 1.75)
    write_tabled_barge(tmp_path, (40, 10, 4), (700, km_m - true_gm_m), inland(), (1, 1.5, 2, 2.5))
    found = criterion(load(tmp_path), "qcvn-72.gm")
    assert (found.attained, found.status) == (approx(true_gm_m + 100 / 12 * ((1 / 1.5 + 1 / 2) / 2 - 1 / 1.75)), status)


def trimmed(folder, trim_m, tabled=True, kg_m=2.0, **sections):
    """At 2 m amidships, with a flooding table at even keel for openings 3.5 m out and 3 m up."""
    draughts, size = (1.6, 1.8, 2.0, 2.2, 2.4), (40, 8, 3)
    if tabled:
        write_tabled_barge(folder, size, (200, kg_m), inland(), draughts, trims=(-1, 0, 1, 2, 3), **sections)
        rows = [(d, math.degrees(math.atan((3 - d) / 3.5))) for d in draughts]
        write_csv(folder / "flooding_angles.csv", "draught_m,angle_deg", rows)
        write_csv(folder / "deck_edge_angles.csv", "draught_m,angle_deg", [(d, 0.88 * angle) for d, angle in rows])
    else:
        write_barge(folder, size, (200, kg_m), inland(), **sections)
    return load(folder, cargo(440, 20 - trim_m * 40 / 24 * 640 / 440, kg_m, windage_area_m2=300, windage_centre_z_m=5))


def test_openings_that_trim_has_put_under_water_fail(tmp_path):
    result = trimmed(tmp_path, 2.4, openings=vents(2, 3.5, 3.0))
    found = criterion(result, "booklet.openings")
    assert (found.attained, found.status) == (approx(3 - 2 - 0.45 * result.trim_m), "fail")
    assert (result.flooding_angle_deg, result.verdict) == (0, "fail")


def test_tables_at_even_keel_do_not_hold_at_any_trim_that_the_hydrostatics_have(tmp_path):
    result = trimmed(tmp_path, 1.0, openings=vents(2, 3.5, 3.0))
    assert (result.flooding_angle_deg, result.verdict) == (None, "unknown")


@pytest.mark.parametrize("trim_m", [0.15, 1.0])
def test_the_flooding_angle_follows_listed_openings_down_with_trim(tmp_path, trim_m):
    result = trimmed(tmp_path, trim_m, openings=vents(2, 3.5, 3.0), booklet={"trim_range_m": [-1, 3]})
    assert result.flooding_angle_deg == approx(math.degrees(math.atan((1 - 0.45 * result.trim_m) / 3.5)), abs=0.05)


def test_openings_that_are_not_listed_may_be_at_the_low_end(tmp_path):
    limit_m = trimmed(tmp_path / "hull", 1.0, tabled=False, openings=vents(2, 3.5, 3.0)).max_kg_m
    keys = {"openings": None, "booklet": {"trim_range_m": [-1, 3]}}
    assert limit_m - 0.5 < trimmed(tmp_path / "low", 1.0, **keys).max_kg_m < limit_m < 3.3
    assert trimmed(tmp_path / "high", 1.0, kg_m=limit_m + 0.01, **keys).verdict != "pass"


def test_an_opening_within_75_mm_of_the_water_leaves_no_angle_to_turn_in(tmp_path):
    write_csv(tmp_path / "opening_margin_angles.csv", "draught_m,angle_deg", [(1.6, 15), (2.4, 15)])
    sections = {"openings": vents(2, 1, 2.5), "booklet": {"trim_range_m": [-1, 3]}, "ship": {"speed_knots": 5}}
    trimmed(tmp_path, 1.0, **sections)
    edit(tmp_path / "vessel.toml", "engine_kw = 0", "engine_kw = 900")
    found = criterion(load(tmp_path, cargo(440, 17.6, 2)), "qcvn-72.turning")
    assert (found.working["limit_deg"], found.status) == (0, "fail")
