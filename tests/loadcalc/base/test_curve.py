import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from loadcalc.base.curve import Curve, grid_to
from loadcalc.base.spline import level_start_spline

SINE = Curve(np.sin(2 * np.radians(grid_to(120))))


@given(st.floats(-100, 100), st.floats(0, 20))
def test_area_is_the_integral(from_deg, span_deg):
    exact = (math.cos(2 * math.radians(from_deg)) - math.cos(2 * math.radians(from_deg + span_deg))) / 2
    assert SINE.area_m_rad(from_deg, from_deg + span_deg) == approx(exact, abs=1e-5)


@given(st.floats(0, 0.95))
def test_crossings_of_an_arm_are_the_arcsines(arm_m):
    first_deg = math.degrees(math.asin(arm_m)) / 2
    residual = SINE.less(arm_m)
    assert residual.rises_at_deg() == approx(first_deg, abs=0.002)
    assert residual.falls_at_deg(residual.rises_at_deg()) == approx(90 - first_deg, abs=0.002)


@given(st.floats(10, 60))
def test_the_peak_is_found_between_the_steps_of_the_grid(peak_deg):
    curve = Curve(1 - ((grid_to(90) - peak_deg) / 30) ** 2)
    assert curve.peak(0) == approx((peak_deg, 1), abs=1e-4)
    assert curve.peak(0, peak_deg - 5)[0] == peak_deg - 5


def test_an_arm_above_the_curve_has_no_equilibrium():
    assert SINE.less(1.1).rises_at_deg() is None


@given(st.lists(st.integers(1, 90), min_size=2, max_size=12, unique=True), st.floats(-2, 2))
def test_the_spline_reproduces_a_parabola_on_any_knots(knots, factor):
    knots = np.array([0.0, *sorted(knots)])
    points = np.linspace(0, knots[-1], 37)
    assert level_start_spline(knots, points) @ (factor * knots**2) == approx(factor * points**2, abs=1e-6)
