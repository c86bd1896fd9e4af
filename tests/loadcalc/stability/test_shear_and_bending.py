import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc import evaluate, load_condition, load_vessel
from tests.support.box import check, condition, criterion, write_csv
from tests.support.hulls import write_hull

G = 9.81


def add_girder(folder, bonjean=True):
    write_csv(folder / "lightship_distribution.csv", "x_aft_m,x_fwd_m,mass_t", [(0, 50, 410)])
    if bonjean:
        write_csv(folder / "bonjean.csv", "x_m,draught_m,area_m2", [(x, d, 10 * d) for x in (0, 50) for d in (0, 6)])
    rows = [
        f"{x},{service},-{shear},{shear},-{bending},{1.2 * bending}"
        for service, shear, bending in (("sea", 3000, 30000), ("harbour", 5000, 60000))
        for x in (0, 20, 25, 50)
    ]
    (folder / "strength_limits.csv").write_text(
        "\n".join(["x_m,service,shear_min_kn,shear_max_kn,bending_min_knm,bending_max_knm", *rows])
    )
    return folder


def block(mass_t, aft=20, fore=30, **keys):
    return {
        "name": "Block",
        "mass_t": mass_t,
        "lcg_m": (aft + fore) / 2,
        "vcg_m": 2,
        "x_aft_m": aft,
        "x_fwd_m": fore,
    } | keys


@pytest.mark.parametrize("source", ["bonjean", "hull"])
@pytest.mark.parametrize(("mass_t", "status"), [(600, "pass"), (800, "fail")])
def test_a_load_amidships_sags_her_as_a_beam(box, tmp_path, source, mass_t, status):
    folder = add_girder(box) if source == "bonjean" else add_girder(write_hull(tmp_path / "hull"), bonjean=False)
    result = check(folder, condition(weights=[block(mass_t)]))
    shear_kn, bending_knm = -0.4 * mass_t * G, -mass_t * G * (50 - 10) / 8
    assert [point.x_m for point in result.strength] == [0, 20, 25, 50]
    assert (result.strength[1].shear_kn, result.strength[2].bending_knm) == approx((shear_kn, bending_knm), rel=1e-4)
    for name, percent in (("shear", shear_kn / -30), ("bending", bending_knm / -300)):
        found = criterion(result, f"strength.{name}")
        assert (found.attained, found.status) == (approx(percent, rel=1e-4), status)


def test_loads_at_the_ends_hog_her_and_harbour_allows_more(box):
    ends = [block(400, 0, 10), block(400, 40, 50)]
    for service, limit_knm in (("sea", 36000), ("harbour", 72000)):
        point = check(add_girder(box), condition(weights=ends, service=service)).strength[2]
        assert (point.bending_knm, point.bending_percent) == approx((3000 * G, 3000 * G * 100 / limit_knm))


@given(st.floats(0, 900), st.floats(15, 30), st.floats(0.05, 0.95))
def test_the_curves_close_at_both_ends(box, mass_t, aft_m, share):
    curves = check(
        add_girder(box), condition(weights=[block(mass_t, aft_m, aft_m + 5, lcg_m=aft_m + 5 * share)])
    ).strength_curves
    assert np.array([curves.shear_kn, curves.bending_knm])[:, [0, -1]] == approx(0, abs=0.1)


def test_a_mass_with_no_extent_passes_only_if_any_extent_would(box):
    def shear_status(mass_t):
        loose = {"name": "Loose", "mass_t": mass_t, "lcg_m": 25, "vcg_m": 2}
        return criterion(check(add_girder(box), condition(weights=[loose])), "strength.shear").status

    assert [shear_status(mass_t) for mass_t in (100, 400, 700)] == ["pass", "unknown", "fail"]


@pytest.mark.parametrize("table", ["bonjean.csv", "lightship_distribution.csv"])
def test_a_missing_table_is_unknown_not_zero(box, table):
    (add_girder(box) / table).unlink()
    result = check(box, condition(weights=[block(600)]))
    assert (criterion(result, "strength.shear").status, result.strength[1].shear_kn) == ("unknown", None)


def test_sections_that_disagree_with_the_hydrostatics_are_not_scaled_into_a_pass(box):
    write_csv(
        add_girder(box) / "bonjean.csv", "x_m,draught_m,area_m2", [(x, d, 5 * d) for x in (0, 50) for d in (0, 6)]
    )
    assert criterion(check(box, condition(weights=[block(600)])), "strength.bending").status == "unknown"


@pytest.mark.parametrize("name", ["grain-arrival", "heavy-cargo-arrival", "homogeneous-departure"])
def test_sofia_within_five_percent_of_her_permissible_values(reference, name):
    vessel, loading = load_vessel(reference / "sofia"), load_condition(reference / f"sofia/conditions/{name}.toml")
    found = {point.x_m: point for point in evaluate(vessel, loading).strength}
    limits = {row[0]: row for row in vessel.girder.limits["sea"].rows}
    for printed in loading.expected["strength"]:
        _, _, shear_kn, sagging_knm, hogging_knm = limits[printed.x_m]
        bending_knm = hogging_knm if printed.bending_knm > 0 else -sagging_knm
        assert found[printed.x_m].shear_kn == approx(printed.shear_kn, abs=0.05 * shear_kn)
        assert found[printed.x_m].bending_knm == approx(printed.bending_knm, abs=0.05 * bending_knm)
