import math

import pytest
from pytest import approx

from loadcalc import InputError
from tests.support.box import check, condition, edit, loaded, wall_sided_gz, write_csv

INERTIA_M4 = 10 * 8**3 / 12


def tank(box, **filling):
    return check(box, condition(tanks={"db": filling})).tanks[0]


@pytest.mark.parametrize(
    "filling", [{"mass_t": 41}, {"volume_m3": 40}, {"sounding_m": 0.5}, {"ullage_m": 1.5}, {"fill_percent": 25}]
)
def test_every_way_of_giving_a_level_means_the_same(box, filling):
    found = tank(box, **filling)
    assert (found.sounding_m, found.volume_m3, found.mass_t, found.fill_percent) == approx((0.5, 40, 41, 25))
    assert (found.vcg_m, found.fsm_tm) == approx((0.25, 1.025 * INERTIA_M4))


def test_ullage_is_taken_from_its_datum(box):
    edit(box / "vessel.toml", 'table = "tanks', 'ullage_datum_m = 2.8\ntable = "tanks')
    assert tank(box, ullage_m=1.5).sounding_m == approx(1.3)
    assert tank(box, ullage_m=0.3).fill_percent == approx(100)


def test_a_nearly_empty_tank_is_not_dragged_towards_the_aft_perpendicular(box):
    found = tank(box, sounding_m=0.05)
    assert (found.lcg_m, found.vcg_m) == approx((25, 0.025))


@pytest.mark.parametrize(("percent", "share"), [(0, 0), (50, 1), (97.9, 1), (98, 0), (100, 0)])
def test_free_surface_counts_below_98_percent(box, percent, share):
    assert tank(box, fill_percent=percent).fsm_tm == approx(share * 1.025 * INERTIA_M4)
    assert tank(box, fill_percent=percent, free_surface="max").fsm_tm == approx(1.025 * INERTIA_M4)


def test_a_nominally_full_cargo_tank_keeps_its_free_surface(box):
    edit(box / "vessel.toml", '"ballast"', '"cargo"')
    assert tank(box, fill_percent=100).fsm_tm == approx(1.025 * INERTIA_M4)


def test_one_percent_over_is_full_and_more_is_bad_input(box):
    found = tank(box, mass_t=165.6)
    assert (found.mass_t, found.fill_percent) == approx((165.6, 100))
    with pytest.raises(InputError, match=r"tanks\.db: mass_t = 165\.7 does not fit.* 164"):
        tank(box, mass_t=165.7)


def test_a_sounding_is_read_at_the_trim_that_results(box):
    rows = [(trim, h, 80 * h * (1 - trim / 10), 25, 0, h / 2, 0) for trim in (0, 2) for h in (0, 2)]
    write_csv(box / "tanks/db.csv", "trim_m,sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4", rows)
    result = check(box, loaded(3.0, 3.5, lcg=24, tanks={"db": {"sounding_m": 1}}))
    assert result.trim_m > 0.5
    assert result.tanks[0].volume_m3 == approx(80 * (1 - result.trim_m / 10), abs=0.01)


def test_bulk_takes_its_centre_from_the_hold(box):
    hold = check(box, condition(bulk=[{"hold": "1", "mass_t": 480, "stowage_factor_m3_t": 0.5}])).items[1]
    assert (hold.mass_t, hold.lcg_m, hold.vcg_m) == approx((480, 25, 2.5))


def test_table_7_1_2_corrects_gz_but_not_gm(box):
    slack = loaded(2.84, 3.5, tanks={"db": {"fill_percent": 50}})  # 3.0 m with the ballast
    by_inertia = check(box, slack)
    edit(box / "vessel.toml", "[booklet]", '[booklet]\nfree_surface_method = "table"')
    result = check(box, slack)
    moment_tm = (0.09 + 0.11) / 2 * 160 * 8 * 1.025 * math.sqrt(1)  # breadth over height is 4
    assert result.gz[20].gz_m == approx(wall_sided_gz(3.0, result.kg_m, 20) - moment_tm / 1537.5)
    assert result.gm_m == by_inertia.gm_m
