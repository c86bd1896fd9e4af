"""Real ships against their own printed results."""

import tomllib

import pytest
from msgspec.structs import replace
from pytest import approx

from loadcalc import evaluate, load_condition, load_vessel
from tests.support.box import criterion

CONDITIONS = [("sofia", name) for name in ("grain-arrival", "heavy-cargo-arrival", "homogeneous-departure")]
CONDITIONS += [("osama-bey", f"case-{number:02}") for number in (5, 7, 10, 13, 16, 19, 23, 28)]
TOLERANCES = {"draught_aft_m": 0.02, "draught_fwd_m": 0.02, "trim_m": 0.02, "gm_m": 0.02, "heel_deg": 1}


@pytest.mark.parametrize(("ship", "name"), CONDITIONS)
def test_agrees_with_the_printed_booklet(reference, ship, name):
    file = reference / ship / "conditions" / f"{name}.toml"
    printed = tomllib.loads(file.read_text())["expected"]
    result = evaluate(load_vessel(reference / ship), load_condition(file))

    assert result.displacement_t == approx(printed["displacement_t"], rel=0.002)
    for key, tolerance in TOLERANCES.items():
        assert getattr(result, key) == approx(printed[key], abs=tolerance), key
    for angle, gz_m in printed["gz_m"].items():
        assert result.gz[int(angle)].gz_m == approx(gz_m, abs=0.05), angle
    for key, value in printed.get("criteria", {}).items():
        assert criterion(result, key).attained == approx(value, abs=0.003 if "area" in key else 1), key
    # Osama Bey has no windage or flooding angles here.
    assert result.verdict == ("pass" if ship == "sofia" else "unknown")


def test_sofia_floats_deeper_in_fresh_water_by_her_allowance(reference):
    vessel = load_vessel(reference / "sofia")
    at_the_mark = load_condition(reference / "sofia/conditions/homogeneous-departure.toml")
    sea, river = evaluate(vessel, at_the_mark), evaluate(vessel, replace(at_the_mark, water_density_t_m3=1.0))
    assert river.draught_mid_m - sea.draught_mid_m == approx(14194.5 / (40 * 19.9) / 100, abs=0.01)
    assert criterion(river, "booklet.load_line").status == "pass"


def test_sofias_slipped_decimal_in_tank_305_is_left_out_and_noted(reference):
    condition = load_condition(reference / "sofia/conditions/grain-arrival.toml")
    tanks = condition.tanks | {"305": replace(condition.tanks["305"], mass_t=None, sounding_m=0.4)}
    result = evaluate(load_vessel(reference / "sofia"), replace(condition, tanks=tanks))
    assert next(tank for tank in result.tanks if tank.id == "305").volume_m3 == approx((0.008 + 0.031) / 2)
    assert any("305.csv line 6" in note for note in result.notes)
