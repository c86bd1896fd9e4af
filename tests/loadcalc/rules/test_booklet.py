import pytest
from pytest import approx

from loadcalc import load_vessel
from loadcalc.rules.common.rule import at_least, rule
from loadcalc.stability.afloat import set_afloat
from tests.support.box import append, check, criterion, displacement, edit, km, loaded, write_csv

CREW = [{"name": "Crew", "count": 4, "lcg_m": 25, "vcg_m": 7}]


@pytest.mark.parametrize(
    ("keys", "mark_m"),
    [
        ({}, 3.6),
        ({"season": "tropical"}, 3.6 + 3.6 / 48),
        ({"season": "winter"}, 3.6 - 3.6 / 48),
        ({"density": 1.0}, 3.6 + 1845 / (40 * 5.125) / 100),
        ({"density": 1.015}, 3.6 + 0.4 * 1845 / (40 * 5.125) / 100),
        ({"density": 1.03}, 3.6),
    ],
)
def test_the_load_line_moves_with_season_and_water(box, keys, mark_m):
    under = check(box, loaded(3.0, 3.0, **keys))
    assert under.left_to_load_t == approx(displacement(mark_m - 3.0, keys.get("density", 1.025)))
    for over_m, status in ((0.0049, "pass"), (0.0051, "fail")):
        found = criterion(check(box, loaded(mark_m + over_m, 3.0, **keys)), "booklet.load_line")
        assert (found.required, found.status) == (approx(mark_m), status)


def test_deeper_than_her_tables_is_an_overload_not_an_unknown(box):
    result = check(box, loaded(5.0, 3.0))
    assert (result.verdict, result.draught_mid_m, result.gm_m, result.gz) == ("fail", None, None, [])
    assert criterion(result, "booklet.load_line").status == "fail"
    assert result.left_to_load_t == approx(displacement(-1.4))
    assert any("256.25 to 2306.25 t" in note for note in result.notes)


def test_lighter_than_her_tables_is_unknown(box):
    edit(box / "vessel.toml", "mass_t = 410.0", "mass_t = 100.0")
    result = check(box, loaded(0.81, 3.0))
    assert (result.verdict, result.gm_m) == ("unknown", None)


def test_a_trim_outside_the_tables_cannot_pass(box):
    trimmed = loaded(3.0, 3.0, lcg=24.0)
    result = check(box, trimmed)
    assert (result.verdict, result.trim_m) == ("unknown", approx(0.72))
    assert any("-0.25 to 0.25 m" in note for note in result.notes)
    edit(box / "vessel.toml", "[booklet]", "[booklet]\ntrim_range_m = [-1, 1]")
    assert check(box, trimmed).verdict == "pass"


def test_a_lawful_draught_alone_never_passes(box):
    edit(box / "vessel.toml", "[rules.is-code-2008]", "")
    assert check(box, loaded(3.0, 3.0)).verdict == "unknown"
    assert check(box, loaded(3.0, 4.4)).verdict == "fail"  # she lolls


def test_limit_curves_judge_the_fluid_kg_and_are_not_extrapolated(box):
    write_csv(box / "max_kg.csv", "displacement_t,kg_m", [(1025, 4.0), (2050, 3.0)])
    write_csv(box / "min_gm.csv", "draught_m,gm_m", [(2, km(3) - 3.4), (4, km(3) - 3.6)])
    for fsm_tm, status in ((150, "pass"), (160, "fail")):  # 0.098 m and 0.104 m
        result = check(box, loaded(3.0, 3.4, fsm_tm=fsm_tm))
        assert [criterion(result, f"booklet.{name}").status for name in ("max_kg", "min_gm")] == [status] * 2
    assert criterion(check(box, loaded(1.5, 3.0)), "booklet.max_kg").status == "unknown"


def test_a_misnamed_limit_curve_is_noted(box):
    write_csv(box / "max-kg.csv", "draught_m,kg_m", [(1, 3), (4, 3)])
    assert any("max_kg.csv" in note for note in check(box, loaded(3.0, 3.4)).notes)


def test_a_limit_curve_stands_in_only_for_what_it_covers(box):
    (box / "windage.csv").unlink()
    write_csv(box / "max_kg.csv", "draught_m,kg_m", [(2, 3.5), (4, 3.5)])
    edit(box / "vessel.toml", "[booklet]", '[booklet]\nlimit_curve_covers = ["is-code-2008.weather"]')
    assert check(box, loaded(3.0, 3.4)).verdict == "unknown"
    edit(box / "vessel.toml", '.weather"', '.weather", "is-code-2008.wind_heel"')
    assert check(box, loaded(3.0, 3.4)).verdict == "pass"
    assert criterion(check(box, loaded(3.0, 3.6)), "is-code-2008.weather").status == "unknown"


@pytest.mark.parametrize(
    ("name", "limit", "keys", "attained", "met", "broken"),
    [
        ("trim_by_stern", "max_trim_by_stern_m = {}", {"lcg": 24.75}, 0.18, 0.19, 0.17),
        ("trim_by_head", "max_trim_by_head_m = {}", {"lcg": 25.25}, 0.18, 0.19, 0.17),
        ("heel", "max_heel_deg = {}", {"tcg": -0.0223}, 1.0, 1.1, 0.9),
        ("draught_fwd", "min_draught_fwd_m = {}", {"lcg": 24.75}, 2.91, 2.9, 2.92),
        ("ballast", "min_ballast_t = {}", {"tanks": {"db": {"fill_percent": 50}}}, 82, 81, 83),
        ("cargo", "max_cargo_t = {}", {}, 1127.5, 1128, 1127),
        ("persons", "max_persons = {}", {"persons": CREW}, 4, 4, 3),
        ("propeller", "propeller = {{x_m=0, z_m=2.5, diameter_m=2, min_immersion_percent={}}}", {}, 75, 74, 76),
    ],
)
def test_stated_limits(box, name, limit, keys, attained, met, broken):
    append(box / "vessel.toml", f"[limits]\n{limit.format(met)}")
    found = criterion(check(box, loaded(3.0, 3.0, **keys)), f"booklet.{name}")
    assert (found.attained, found.status) == (approx(attained, rel=0.002), "pass")
    edit(box / "vessel.toml", limit.format(met), limit.format(broken))
    assert criterion(check(box, loaded(3.0, 3.0, **keys)), f"booklet.{name}").status == "fail"


def test_persons_not_stated_are_not_nobody(box):
    append(box / "vessel.toml", "[limits]\nmax_persons = 12")
    assert criterion(check(box, loaded(3.0, 3.0)), "booklet.persons").status == "unknown"


@pytest.mark.parametrize("find", [lambda ship: at_least(1 / 0, 0), lambda ship: at_least(float("inf"), 0)])
def test_a_rule_that_throws_or_gives_no_number_is_unknown(box, find):
    ship = set_afloat(load_vessel(box), loaded(3.0, 3.0))
    assert rule("test.faulty", "Faulty", "", "m")(find).judge(ship).status == "unknown"


@pytest.mark.parametrize(("gm_m", "listed"), [(0.01, []), (-0.01, [(approx(-0.01, abs=0.001), "fail")])])
def test_a_loll_fails_whatever_her_rules(box, gm_m, listed):
    criteria = check(box, loaded(3.0, km(3.0) - gm_m)).criteria
    assert [(each.attained, each.status) for each in criteria if each.id == "booklet.upright"] == listed
