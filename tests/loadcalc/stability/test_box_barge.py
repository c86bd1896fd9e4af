"""A box barge against the closed formulas of any textbook."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc import evaluate, load_vessel
from tests.support import box as formulas
from tests.support.box import B, L, check, criterion, km, loaded, root, wall_sided_area, wall_sided_gz, write_box


@pytest.fixture(scope="module")
def vessel(tmp_path_factory):
    return load_vessel(write_box(tmp_path_factory.mktemp("box")))


def test_draught_and_gm(vessel):
    result = evaluate(vessel, loaded(3.0, 3.5))
    assert (result.draught_aft_m, result.draught_mid_m, result.draught_fwd_m) == approx((3, 3, 3))
    assert result.gm_m == approx(1.5 + 100 / 36 - 3.5)
    assert [mark.draught_m for mark in result.marks] == approx([3.02, 3.02])
    assert (result.heel_deg, result.verdict) == (0, "pass")


@pytest.mark.parametrize(("step_deg", "to_deg", "tolerance_m"), [(5, 25, 0.002), (10, 20, 0.004)])
def test_gz_between_tabulated_angles_is_wall_sided(tmp_path, step_deg, to_deg, tolerance_m):
    result = check(write_box(tmp_path, angle_step=step_deg), loaded(3.0, 3.5))
    assert [point.heel_deg for point in result.gz] == list(range(71))
    for point in result.gz[: to_deg + 1]:
        assert point.gz_m == approx(wall_sided_gz(3.0, 3.5, point.heel_deg), abs=tolerance_m)


def test_on_a_hollow_curve_smoothing_halves_what_straight_lines_overstate(tmp_path):
    result = check(write_box(tmp_path, angle_step=10), loaded(3.0, 4.1))
    exact = wall_sided_area(3.0, 4.1, 30)
    straight = np.trapezoid([wall_sided_gz(3.0, 4.1, angle) for angle in (0, 10, 20, 30)], dx=math.radians(10))
    assert abs(criterion(result, "is-code-2008.area_30").attained - exact) < (straight - exact) / 2


def test_free_surface_is_inertia_times_density_over_displacement(vessel):
    result = evaluate(vessel, loaded(3.0, 3.5, tanks={"db": {"fill_percent": 50, "density_t_m3": 0.9}}))
    total_t = formulas.displacement(3.0) + 72
    kg_m = (formulas.displacement(3.0) * 3.5 + 72 * 0.5) / total_t
    correction_m = 0.9 * 10 * 8**3 / 12 / total_t
    draught_m = total_t / formulas.displacement(1)
    assert (result.kg_m, result.free_surface_correction_m) == approx((kg_m, correction_m))
    assert result.gm_m == approx(km(draught_m) - kg_m - correction_m, abs=0.001)
    assert result.gz[20].gz_m == approx(wall_sided_gz(draught_m, kg_m + correction_m, 20), abs=0.001)


@pytest.mark.parametrize("tcg_m", [0.01, 0.1, -0.3])
def test_list(vessel, tcg_m):
    result = evaluate(vessel, loaded(3.0, 3.5, tcg=tcg_m))
    tangent = root(lambda t: t * (km(3.0) - 3.5 + B**2 / 72 * t**2) - abs(tcg_m), 0, 1)
    list_deg = math.degrees(math.atan(tangent))
    assert result.heel_deg == approx(math.copysign(list_deg, tcg_m), abs=0.03)
    assert result.gz[0].gz_m == approx(-abs(tcg_m))
    off_centre = abs(tcg_m) * (math.sin(math.radians(30)) - math.sin(math.radians(list_deg)))
    area = wall_sided_area(3.0, 3.5, 30) - wall_sided_area(3.0, 3.5, list_deg) - off_centre
    assert criterion(result, "is-code-2008.area_30").attained == approx(area, abs=0.0003)


@pytest.mark.parametrize("gm_m", [-0.01, -0.05, -0.15])
def test_loll(vessel, gm_m):
    result = evaluate(vessel, loaded(3.0, km(3.0) - gm_m))
    assert result.heel_deg == approx(math.degrees(math.atan(math.sqrt(-2 * gm_m * 36 / B**2))), abs=0.1)
    assert result.verdict == "fail"
    assert any("lolls" in note for note in result.notes)


def test_the_slightest_loll_is_not_upright(vessel):
    assert evaluate(vessel, loaded(3.0, km(3.0) + 1e-7)).heel_deg > 0


def test_a_capsize_has_no_heel_and_fails(vessel):
    result = evaluate(vessel, loaded(3.0, 6.0))
    assert (result.heel_deg, result.verdict) == (None, "fail")
    assert criterion(result, "is-code-2008.area_30").status == "fail"
    assert any("capsizes" in note for note in result.notes)


def test_one_block_trims_by_mct(vessel):
    result = evaluate(vessel, loaded(3.0, 3.5, lcg=24.7))
    trim_m = 0.3 * 12 * 3.0 / L
    assert (result.draught_aft_m, result.draught_fwd_m) == approx((3 + trim_m / 2, 3 - trim_m / 2))


def test_she_trims_about_her_lcf(box):
    table = box / "hydrostatics.csv"
    table.write_text("draught_m,displacement_t,lcb_m,lcf_m,kmt_m,mct_tm_cm\n2,1025,25,20,5,20\n4,2050,25,20,5,20\n")
    result = check(box, loaded(3.0, 3.5, lcg=24.7))
    trim_m = 1537.5 * 0.3 / 2000
    assert (result.draught_aft_m, result.draught_fwd_m) == approx((3 + trim_m * 20 / L, 3 - trim_m * 30 / L))


@pytest.mark.parametrize("lcg_m", [25.9, 24.5, 23.0])
def test_trim_across_blocks_puts_b_under_g(tmp_path, lcg_m):
    result = check(write_box(tmp_path, trims=[2, 1, 0, -1]), loaded(3.0, 3.5, lcg=lcg_m))
    trim_m = root(lambda t: lcg_m - (3.5 - 1.5 - t**2 / 72) * t / L - (25 - t * L / 36), -3, 3)
    assert result.trim_m == approx(trim_m, abs=0.001)


def test_tables_are_entered_at_the_same_volume_in_fresh_water(vessel):
    result = evaluate(vessel, loaded(3.0, 3.5, density=1.0))
    assert (result.displacement_t, result.draught_mid_m, result.kmt_m) == approx((1500, 3.0, km(3.0)))
    assert result.gz[20].gz_m == approx(wall_sided_gz(3.0, 3.5, 20))


draughts, heights, offsets = st.floats(1.2, 4.4), st.floats(2.0, 4.5), st.floats(0.001, 0.4)


@given(draughts, heights, offsets)
def test_a_mirrored_loading_changes_only_the_sign_of_heel(vessel, draught_m, kg_m, tcg_m):
    starboard, port = (evaluate(vessel, loaded(draught_m, kg_m, tcg=side * tcg_m)) for side in (1, -1))
    assert port.heel_deg == (starboard.heel_deg and approx(-starboard.heel_deg))
    assert [point.gz_m for point in port.gz] == approx([point.gz_m for point in starboard.gz])
    assert [each.attained for each in port.criteria] == approx([each.attained for each in starboard.criteria])


@given(draughts, heights, st.floats(0, 0.5), st.floats(0, 500))
def test_a_higher_kg_or_more_free_surface_never_helps(vessel, draught_m, kg_m, rise_m, fsm_tm):
    low = evaluate(vessel, loaded(draught_m, kg_m))
    high = evaluate(vessel, loaded(draught_m, kg_m + rise_m, fsm_tm=fsm_tm))
    assert high.gm_m <= low.gm_m + 1e-9
    assert all(above.gz_m <= below.gz_m + 1e-9 for above, below in zip(high.gz, low.gz, strict=True))
    for name in ("area_30", "area_40", "area_30_40"):
        after, before = (criterion(each, f"is-code-2008.{name}").attained for each in (high, low))
        assert after is None or after <= before + 1e-9 or after <= 0


@given(st.floats(0.81, 9), st.floats(0, 12), st.floats(-3, 3), st.floats(10, 40))
def test_no_loading_makes_a_rule_throw_or_pass_without_figures(vessel, draught_m, kg_m, tcg_m, lcg_m):
    if draught_m < 1.2:  # too little cargo to put G so far out
        kg_m, tcg_m, lcg_m = 3.0, 0.0, 25.0
    result = evaluate(vessel, loaded(draught_m, kg_m, tcg=tcg_m, lcg=lcg_m))
    assert not any("could not be calculated" in note for note in result.notes)
    assert all(math.isfinite(each.attained) for each in result.criteria if each.status == "pass")
