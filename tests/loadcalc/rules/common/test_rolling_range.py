"""The constructions of wind and rolling, at and past the end of her range."""

import math

import numpy as np
import pytest
from pytest import approx

from loadcalc.judging.kg_search import KgLimit, kg_limit
from loadcalc.rules.common.rule import at_least, rule
from tests.support.barges import cargo, inland, load, small_craft, vents, write_barge
from tests.support.box import criterion, kn, root

FORWARD = {"name": "Shifted", "mass_t": 0, "vcg_m": 0, "forward_tm": 17.2}


def roll_deg(kg_m):
    """Tables 7/2.4 to 7/2.7 for VR-SI, with a sharp bilge."""
    gm_m = 2.25 / 2 + 100 / 27 - kg_m
    m0 = np.interp(gm_m * 10 / (kg_m * 900 ** (1 / 3)), [0.1, 0.15, 0.25, 0.5, 0.75], [0.42, 0.52, 0.78, 1.38, 1.94])
    return 0.75 * np.interp(m0 / math.sqrt(gm_m) * 0.793 * 0.66, [0.4, 0.6, 0.8], [9, 10, 13])


@pytest.fixture
def deck_barge(tmp_path):
    """At 900 t she has 0.25 m of freeboard."""
    return write_barge(tmp_path, (40, 10, 2.5), (150, 1.5), inland("VR-SI"))


def at(barge, kg_m, tcg_m=0.0):
    return load(barge, cargo(750, 20, (900 * kg_m - 225) / 750, tcg_m=tcg_m * 1.2, kind="ballast"))


def gz(kg_m, angle):
    return math.copysign(kn(2.25, abs(angle), 10.0, 2.5), angle) - kg_m * math.sin(math.radians(angle))


@pytest.mark.parametrize("kg_m", [4.2, 4.5])
def test_a_roll_past_the_vanishing_angle_fails(deck_barge, kg_m):
    vanishing_deg = root(lambda angle: -gz(kg_m, angle), 3, 20)
    found = criterion(at(deck_barge, kg_m), "qcvn-72.basic")
    assert vanishing_deg < roll_deg(kg_m)
    assert (found.status, f"ends {vanishing_deg:.1f}°" in found.reason) == ("fail", True)


@pytest.mark.parametrize("kg_m", [2.6, 3.0, 3.8, 4.2])
def test_max_kg_is_the_same_from_either_side(deck_barge, kg_m):
    def allowable_m(kg_m):
        angles = np.linspace(-roll_deg(kg_m), 15, 88)
        levers = np.array([gz(kg_m, angle) for angle in angles.tolist()])
        means = np.cumsum((levers[1:] + levers[:-1]) / 2) / np.arange(1, len(angles))
        return means[angles[1:] > 0].max() if gz(kg_m, roll_deg(kg_m)) > 0 else 0.0

    wind_m = 0.001 * 157 * 10 * (0.125 + 0.52 * 0.18 * 2.25) / (9.81 * 900)
    result = at(deck_barge, kg_m)
    assert result.max_kg_m == approx(root(lambda kg_m: wind_m - allowable_m(kg_m), 3, 4), abs=0.01)
    assert result.verdict == ("pass" if kg_m < 3.68 else "fail")


@pytest.mark.parametrize("rules", [inland("VR-SI"), {"is-code-2008": {}}])
@pytest.mark.parametrize("tcg_m", [0, 0.02, -0.06])
def test_no_height_of_g_above_a_failure_passes(tmp_path, rules, tcg_m):
    barge = write_barge(tmp_path, (40, 10, 2.5), (150, 1.5), rules)
    name = "qcvn-72.basic" if "qcvn-72" in rules else "is-code-2008.weather"
    statuses = [criterion(at(barge, kg_m, tcg_m), name).status for kg_m in np.arange(2.0, 4.9, 0.2).tolist()]
    assert set(statuses[statuses.index("fail") :]) == {"fail"}


def test_a_roll_past_her_flooding_angle_says_so(tmp_path):
    write_barge(tmp_path, (40, 10, 2.5), (600, 2), inland("VR-SI"), openings=vents(20, 5, 1.9))
    found = criterion(load(tmp_path), "qcvn-72.basic")
    assert (found.status, f"limiting angle of {math.degrees(math.atan(0.4 / 5)):.1f}°" in found.reason) == (
        "fail",
        True,
    )


def test_a_formula_by_gm_does_not_outlast_her_levers(tmp_path):
    """Her stern is out of the water, so her waterplane shrinks from the first degree of heel."""
    write_barge(tmp_path, (13.3, 2.84, 0.63), (8, 2.98), small_craft("tanker"))
    result = load(tmp_path, cargo(0.38, 13.3, 2.98, kind="stores"), corrections=[FORWARD])
    assert (result.gm_m > 0.03, result.deck_edge_angle_deg > 5, result.gz[5].gz_m < 0) == (True, True, True)
    assert criterion(result, "qcvn-25.basic").status == "fail"


def test_a_rest_keel_up_is_a_capsize(deck_barge):
    result = at(deck_barge, 4.6, tcg_m=0.02)
    assert (result.gm_m > 0.2, result.heel_deg, criterion(result, "booklet.upright").status) == (True, None, "fail")


class Height:
    alternatives = ()

    def __init__(self, rise_m=0.0):
        self.rise_m = rise_m

    def raised(self, rise_m):
        return Height(self.rise_m + rise_m)


def test_the_search_for_max_kg_stops_below_a_band_of_failure():
    dipping = rule("test.dip", "Dip", "", "ratio", rolls=True)(lambda g: at_least(abs(g.rise_m - 0.5) + 0.95, 1))
    assert kg_limit([(dipping, Height())], KgLimit(1.0, "ceiling"), -3.0) == KgLimit(
        approx(0.45, abs=0.001), "test.dip"
    )
