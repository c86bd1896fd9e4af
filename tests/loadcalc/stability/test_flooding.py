"""A flooded box against lost-buoyancy figures worked from wall-sided formulas."""

import math

import numpy as np
import pytest
from pytest import approx

from loadcalc import load_vessel
from loadcalc.stability.afloat import set_afloat
from loadcalc.stability.flooding import Flooding
from tests.support.box import check, criterion, edit, km, kn, loaded
from tests.support.hulls import compartment, opening, tank, write_hull

TANKER = '[rules.tanker-damage]\ncode = "marpol"\n'


def wall_sided_rest(holed, volume_m3, centre_m):
    """Draughts aft and forward, and heel, of the box less one full-height rectangle of its plan."""
    (aft, fore, port, starboard), permeability = holed

    def moments(x0, x1, y0, y1):
        along, across = ([(b ** (n + 1) - a ** (n + 1)) / (n + 1) for n in range(3)] for a, b in ((x0, x1), (y0, y1)))
        powers = [(0, 0), (1, 0), (0, 1)]
        return np.array([[along[i + k] * across[j + m] for k, m in powers] for i, j in powers])

    plan = moments(0, 50, -5, 5) - permeability * moments(aft, fore, port, starboard)
    plane = np.array([3.0, 0, 0])  # the local draught is plane · (1, x, y)
    for _ in range(400):
        rise_m = centre_m[2] - plane @ plan @ plane / (2 * volume_m3)
        plane = np.linalg.solve(
            plan, volume_m3 * np.array([1, centre_m[0] + rise_m * plane[1], centre_m[1] + rise_m * plane[2]])
        )
    return plane[0], plane[0] + 50 * plane[1], math.degrees(math.atan(plane[2]))


@pytest.mark.parametrize(
    "holed",
    [
        ((20, 30, -5, 5), 1.0),
        ((20, 30, -5, 5), 0.6),
        ((45, 50, -5, 5), 0.95),
        ((20, 30, 3, 5), 0.95),
        ((0, 8, -5, -3), 0.85),
    ],
    ids=["midship", "stores", "end", "wing", "quarter"],
)
def test_lost_buoyancy(tmp_path, holed):
    (aft, fore, port, starboard), permeability = holed
    folder = write_hull(tmp_path, more=compartment("x", aft, fore, permeability, y_port_m=port, y_stbd_m=starboard))
    (case,) = check(folder, loaded(3.0, 3.0)).damage
    aft_m, fore_m, heel_deg = wall_sided_rest(holed, 1500, (25, 0, 3.0))
    assert (case.draught_aft_m, case.draught_fwd_m) == approx((aft_m, fore_m), abs=0.005)
    assert case.heel_deg == approx(heel_deg, abs=0.1)


def test_flooded_amidships_she_is_a_shorter_box(tmp_path):
    (case,) = check(write_hull(tmp_path, more=compartment("x", 20, 30)), loaded(3.0, 3.0)).damage
    exact = [kn(3.75, angle) - 3 * math.sin(math.radians(angle)) for angle in range(91)]
    assert [point.gz_m for point in case.gz] == approx(exact, abs=0.001)


def test_a_holed_tank_first_loses_its_contents(tmp_path):
    folder = write_hull(tmp_path, more=compartment("x", 20, 30, y_port_m=3) + tank("x", "cargo", 0.8))
    (case,) = check(folder, loaded(3.0, 3.0, tanks={"x": {"fill_percent": 90}})).damage
    assert case.heel_deg == approx(wall_sided_rest(((20, 30, 3, 5), 1), 1500, (25, 0, 3.0))[2], abs=0.1)


def test_intermediate_stages_carry_the_water_as_a_weight_with_its_free_surface(tmp_path):
    vessel = load_vessel(write_hull(tmp_path, more=compartment("x", 20, 30)))
    stages = Flooding(set_afloat(vessel, loaded(3.0, 3.0)), vessel.hull, ["x"]).stages()
    assert len(stages) == 5
    for number, stage in enumerate(stages, 1):
        level_m = 3.75 * number / 6
        water_m3 = 100 * level_m
        for angle in (10, 25, 40):
            righting = (1500 + water_m3) * kn(3 + water_m3 / 500, angle) - water_m3 * kn(level_m, angle)
            assert stage.curve.at(angle) == approx(righting / 1500 - 3 * math.sin(math.radians(angle)), abs=0.003)


@pytest.mark.parametrize(
    ("more", "kg_m", "word"),
    [
        (compartment("x", 10, 40), 3.0, "sinks"),
        (compartment("x", 30, 50), 3.0, "sinks"),
        (compartment("x", 5, 45, y_port_m=0), 4.0, "capsizes"),
    ],
    ids=["bodily", "by the head", "capsized"],
)
@pytest.mark.parametrize("rules", ["", TANKER])
def test_a_case_that_loses_her_is_a_plain_failure(tmp_path, more, kg_m, word, rules):
    result = check(write_hull(tmp_path, more=more + rules), loaded(2.9, kg_m))
    assert (result.verdict, result.damage[0].heel_deg) == ("fail", None)
    assert any(word in note for note in result.notes)
    assert not any("could not be calculated" in note for note in result.notes)


def test_the_other_side_is_tried_where_she_has_one(tmp_path):
    wings = compartment("s", 15, 35, y_port_m=3) + compartment("p", 15, 35, y_stbd_m=-3, case=False)
    folder = write_hull(tmp_path, more=wings + TANKER + opening(7.5))
    assert criterion(check(folder, loaded(3.0, 3.3)), "tanker-damage.other_side").status == "pass"
    listed_to_port = check(folder, loaded(3.0, 3.3, tcg=-0.35))
    assert criterion(listed_to_port, "tanker-damage.heel").status == "pass"
    assert criterion(listed_to_port, "tanker-damage.other_side").status == "fail"


def test_a_stage_on_the_way_can_be_worse_than_the_end(tmp_path):
    # A flooded double bottom ends as ballast, but has a great free surface until it is full.
    folder = write_hull(tmp_path, more=compartment("x", 5, 45, z_top_m=1.2) + TANKER + opening(7.5))
    assert criterion(check(folder, loaded(3.0, 3.0)), "tanker-damage.stages").status == "pass"
    result = check(folder, loaded(3.0, km(3.0) + 0.12))
    assert [criterion(result, f"tanker-damage.{name}").status for name in ("gz", "stages")] == ["pass", "fail"]


def test_without_cases_or_openings_damage_is_unknown(tmp_path):
    assert (
        criterion(check(write_hull(tmp_path, more=TANKER), loaded(3.0, 3.0)), "tanker-damage.heel").status == "unknown"
    )
    result = check(write_hull(tmp_path, more=TANKER + compartment("x", 20, 30)), loaded(3.0, 3.0))
    assert criterion(result, "tanker-damage.range").status == "unknown"


def test_with_approved_tables_the_hull_serves_damage_only(box):
    before = check(box, loaded(3.0, 3.5))
    (box / "hull.stl").write_bytes((write_hull(box / "other", depth=7) / "hull.stl").read_bytes())
    edit(box / "vessel.toml", "[load_line]", f'[hull]\nmesh = "hull.stl"\n{compartment("x", 20, 30)}[load_line]')
    result = check(box, loaded(3.0, 3.5))
    assert (result.gz, result.computed, result.damage[0].draught_aft_m) == (before.gz, False, approx(3.75))


@pytest.mark.parametrize(("flooded_m", "status"), [(24, "pass"), (26, "fail")])
def test_she_stays_afloat_while_what_is_left_of_her_holds_her_volume(tmp_path, flooded_m, status):
    # 1,500 m³ in a box 10 m by 6 m needs 25 m of its 50.
    folder = write_hull(tmp_path, depth=6, more=compartment("x", 25 - flooded_m / 2, 25 + flooded_m / 2))
    assert criterion(check(folder, loaded(3.0, 2.5)), "damage.afloat").status == status
