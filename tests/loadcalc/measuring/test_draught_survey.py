import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc import load_vessel
from loadcalc.measuring.draught_survey import fit_waterline
from tests.support.box import append, write_box

MARKS = {"aft": (2, 0), "fwd": (48, 0), "port": (25, -5), "stbd": (25, 5), "quarter": (5, -5), "bow": (45, 5)}


@pytest.fixture(scope="module")
def vessel(tmp_path_factory):
    box = write_box(tmp_path_factory.mktemp("box"))
    for name, (x_m, y_m) in list(MARKS.items())[2:]:
        append(box / "vessel.toml", f'[[marks]]\nid = "{name}"\nx_m = {x_m}\ny_m = {y_m}')
    return load_vessel(box)


def midship_draught_m(*arguments):
    waterline = fit_waterline(*arguments)
    return waterline and waterline.draught_mid_m


def read(names, trim_m, heel_deg):
    slope = math.tan(math.radians(heel_deg))
    return {name: 3.02 + trim_m * (0.5 - MARKS[name][0] / 50) + slope * MARKS[name][1] for name in names}


@given(st.sets(st.sampled_from(list(MARKS)), min_size=1), st.floats(-1, 1), st.floats(-8, 8))
def test_any_gauges_give_the_midship_draught(vessel, names, trim_m, heel_deg):
    assert midship_draught_m(vessel, read(names, trim_m, heel_deg), trim_m, heel_deg) == approx(3.0)


def test_gauges_that_can_tell_trim_and_heel_overrule_the_calculation(vessel):
    assert midship_draught_m(vessel, read(["aft", "quarter", "bow"], 0.8, 4), 0.0, 0.0) == approx(3.0)


def test_a_sagging_ship_is_judged_amidships(vessel):
    readings = {"aft": 3.02, "fwd": 3.02, "port": 3.05, "stbd": 3.09}
    assert midship_draught_m(vessel, readings, 0.0, 0.0) == approx(3.05)


def test_one_end_alone_says_nothing_without_a_trim(vessel):
    assert midship_draught_m(vessel, {"aft": 3.0}, None, 0.0) is None
