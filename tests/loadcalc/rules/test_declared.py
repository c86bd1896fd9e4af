"""Nothing that a condition or a vessel declares is passed over, under any rule set."""

import dataclasses

import msgspec
import pytest
from msgspec.structs import fields

from loadcalc import InputError, evaluate, load_vessel
from loadcalc.base.quantities import Section
from loadcalc.model.condition import Condition, Weight
from loadcalc.rules import OPTIONAL, declared
from tests.support.barges import cargo, inland, load, noted, persons, small_craft, write_barge
from tests.support.box import append, check, criterion, edit, loaded, write_csv

RULES = {
    "is-code-2008": {},
    "qcvn-21": {},
    "qcvn-72": inland()["qcvn-72"],
    "qcvn-25": small_craft()["qcvn-25"],
    "qcvn-03": {"type": "motor", "area": 4, "persons": 15, "deck": "flush"},
    "tanker-damage": {"code": "marpol"},
}
MADE = {
    "towing": {"towing": True},
    "hook": {"hook": {"mass_t": 0.1, "x_m": 10, "y_m": 1, "z_m": 5}},
    "icing": {"icing": True},
    "fire_monitors": {"fire_monitors": {"force_kn": 5, "z_m": 6}},
    "zone": {"zone": "SB"},
    "passengers": {"persons": [persons(16, 10, 4)]},
    "windage": {"weights": [cargo(1, 10, 5, windage_area_m2=400)]},
    "grain": {"bulk": [{"hold": "1", "mass_t": 1, "stowage_factor_m3_t": 1.3, "grain_moment_m4": 2}]},
}


def boat(folder, rules, **sections):
    write_csv(folder / "hold.csv", "level_m,volume_m3,lcg_m,tcg_m,vcg_m", [(0, 0, 10, 0, 1), (2, 40, 10, 0, 2)])
    return write_barge(folder, (20, 6, 4), (240, 2), rules, holds=[{"id": "1", "table": "hold.csv"}], **sections)


def test_these_cases_cover_every_rule_set_and_declaration():
    assert (RULES.keys(), MADE.keys()) == (OPTIONAL.keys(), declared.DECLARATIONS.keys())


@pytest.mark.parametrize("rule_set", [*RULES, "a limit curve alone"])
@pytest.mark.parametrize("name", MADE)
def test_each_declaration_brings_a_criterion_under_each_rule_set(tmp_path, rule_set, name):
    write_csv(tmp_path / "max_kg.csv", "draught_m,kg_m", [(1, 2.3), (3, 2.3)])
    boat(tmp_path, {rule_set: RULES[rule_set]} if rule_set in RULES else {})
    before, after = ({each.id: each for each in load(tmp_path, **keys).criteria} for keys in ({}, MADE[name]))
    if name == "zone" and rule_set in ("is-code-2008", "qcvn-21", "qcvn-03"):  # a sea-going ship may use any
        assert after.keys() == before.keys()
    elif name == "windage" and rule_set == "qcvn-03":
        assert noted(load(tmp_path, **MADE[name]), "enters no criterion")
    elif name == "windage" and rule_set in RULES.keys() - {"tanker-damage"}:
        assert max(each.working.get("windage_area_m2", 0) for each in after.values()) > 400
    else:
        added = [after[key] for key in after.keys() - before.keys()]
        assert added
        assert all(each.reason for each in added if each.status == "unknown")


@pytest.mark.parametrize(
    ("rule_set", "name"),
    [("qcvn-21", "towing"), ("is-code-2008", "hook"), ("qcvn-72", "icing"), ("qcvn-25", "fire_monitors")],
)
def test_what_her_rules_do_not_judge_takes_the_pass_away(tmp_path, rule_set, name):
    boat(tmp_path, {rule_set: RULES[rule_set]})
    result = load(tmp_path, **MADE[name])
    assert (load(tmp_path).verdict, result.verdict, result.max_kg_m) == ("pass", "unknown", None)
    assert criterion(result, f"declared.{name}").status == "unknown"


def test_one_rule_set_that_judges_it_is_enough(tmp_path):
    decks = {"deck_area_m2": 120, "deck_x_m": 10, "deck_z_m": 4}
    assert load(boat(tmp_path, inland() | {"is-code-2008": {}}, icing=decks), icing=True).verdict == "pass"


def sections_of(kind):
    schema = msgspec.json.schema(kind)["$defs"]
    return {name for name in schema if name != "ExpectedLoads"}


def test_every_key_of_a_condition_is_weighed_or_declared():
    assert sections_of(Condition) == {kind.__name__ for kind in declared.WEIGHED}
    assert [key for kind in declared.WEIGHED for key in declared.unaccounted_keys(kind)] == []


def test_a_future_key_of_a_condition_cannot_be_forgotten(tmp_path):
    class Reefer(Weight, frozen=True):
        hanging_meat: bool = False

    class Later(Condition, frozen=True):
        trawling: bool = False

    vessel = load_vessel(boat(tmp_path, inland()))
    assert evaluate(vessel, Later(1, weights=(Reefer("Meat", 1, 10, 2),))).verdict == "pass"
    result = evaluate(vessel, Later(1, trawling=True, weights=(Reefer("Meat", 1, 10, 2, hanging_meat=True),)))
    assert criterion(result, "declared.keys").reason == "no criterion reads trawling; no criterion reads hanging_meat"


def test_nor_can_a_key_of_a_future_kind_of_cargo(tmp_path):
    class Cars(Section, frozen=True):
        lashed: bool = True

    class Later(Condition, frozen=True):
        cars: tuple[Cars, ...] = ()

    result = evaluate(load_vessel(boat(tmp_path, inland())), Later(1, cars=(Cars(lashed=False),)))
    assert criterion(result, "declared.keys").reason == "no criterion reads cars; no criterion reads lashed"


@pytest.mark.parametrize("rule_set", OPTIONAL.values(), ids=OPTIONAL)
def test_every_option_has_a_scope(rule_set):
    assert {field.name for field in fields(rule_set.options)} == {key for key in rule_set.scopes if ".csv" not in key}


def test_a_future_option_cannot_be_forgotten(tmp_path, monkeypatch):
    scopes = {key: scope for key, scope in OPTIONAL["qcvn-72"].scopes.items() if key != "paddles"}
    monkeypatch.setitem(OPTIONAL, "qcvn-72", dataclasses.replace(OPTIONAL["qcvn-72"], scopes=scopes))
    result = load(boat(tmp_path, inland(paddles=True)))
    assert (result.verdict, noted(result, "no criterion reads rules.qcvn-72.paddles")) == ("unknown", True)


OUTSIDE = [
    ("is-code-2008", {"type": "pontoon", "timber_criteria": True}),
    ("is-code-2008", {"type": "pontoon", "wind_pressure_pa": 900}),
    ("qcvn-21", {"type": "passenger", "timber_criteria": True}),
    ("qcvn-25", {"small_ferry": True}),
    ("qcvn-03", {"transom_z_m": 3}),
    ("qcvn-03", {"rig_area_m2": 30}),
    *(("qcvn-72", {"class": "VR-SIII", key: True}) for key in ("multihull", "si_waters")),
    ("qcvn-72", {"class": "VR-SB", "type": "hydrofoil"}),
    *(("qcvn-72", {key: True}) for key in ("peak_at_25_approved", "cable_ferry", "skegs")),
    *(("qcvn-72", {key: False}) for key in ("slewing_crane", "carries_passengers")),
    *(("qcvn-72", {key: 3}) for key in ("roll_amplitude_deg", "cable_moment_knm", "discharge_lever_m")),
    *(("qcvn-72", {key: 3}) for key in ("hull_breadth_m", "turning_moment_knm", "tow_moment_knm")),
]


@pytest.mark.parametrize(("rule_set", "keys"), OUTSIDE, ids=str)
def test_an_option_outside_its_scope_is_named_and_gives_no_pass(tmp_path, rule_set, keys):
    found = criterion(load(boat(tmp_path, {rule_set: RULES[rule_set] | keys})), "declared.keys")
    assert (found.status, f"rules.{rule_set}.{list(keys)[-1]} is outside its scope" in found.reason) == (
        "unknown",
        True,
    )


@pytest.mark.parametrize("rule_set", ["qcvn-72", "is-code-2008"])
@pytest.mark.parametrize(("table", "column"), [("heeling_moments", "cable_moment_knm"), ("roll_angles", "angle_deg")])
def test_a_table_that_nothing_reads_gives_no_pass(tmp_path, rule_set, table, column):
    write_csv(tmp_path / f"{table}.csv", f"draught_m,{column}", [(1, 60), (3, 60)])
    assert f"{table}.csv" in criterion(load(boat(tmp_path, {rule_set: RULES[rule_set]})), "declared.keys").reason


@pytest.mark.parametrize(
    "rows", ["jerk_moment_knm\n1,0\n3,5", "kg_m\n1,2\n3,2", "turning_moment_knm,kg_m\n1,5,-1\n3,5,2"]
)
def test_a_table_of_moments_with_nothing_in_it_is_refused(tmp_path, rows):
    (tmp_path / "heeling_moments.csv").write_text(f"draught_m,{rows}\n")
    with pytest.raises(InputError, match=r"heeling_moments\.csv: (line 2|headings)"):
        load_vessel(boat(tmp_path, inland()))


def test_two_hulls_are_not_judged_as_one(tmp_path):
    boat(
        tmp_path,
        inland(),
        hull={"offsets": "offsets.csv", "superstructures": [], "centres_y_m": [-4, 4]},
        ship={"breadth_m": 14},
    )
    assert "multihull = true" in criterion(load(tmp_path), "declared.keys").reason


@pytest.mark.parametrize(("tcg_m", "verdict"), [(0.1, "pass"), (0.12, "unknown")])
def test_a_limit_curve_alone_does_not_vouch_for_a_list_over_5_degrees(box, tcg_m, verdict):
    """With a GM of 1.28 m, G is 0.113 m off centre at 5°."""
    write_csv(box / "max_kg.csv", "draught_m,kg_m", [(2, 3.5), (4, 3.5)])
    edit(box / "vessel.toml", "[rules.is-code-2008]", "")
    assert check(box, loaded(3.0, 3.0, tcg=tcg_m)).verdict == verdict


def test_a_token_of_timber_does_not_earn_its_criteria(tmp_path):
    boat(tmp_path, {"is-code-2008": {"timber_criteria": True}})
    names = [{each.id for each in load(tmp_path, cargo(t, 10, 4.5, kind="timber")).criteria} for t in (0.1, 10)]
    assert ["is-code-2008.area_30" in each for each in names] == [True, False]


def test_the_rules_for_small_sea_going_craft_stop_at_24_m(tmp_path):
    assert load(write_barge(tmp_path, (24, 6, 4), (288, 2), {"qcvn-03": RULES["qcvn-03"]})).verdict == "unknown"


def test_an_oil_tanker_may_not_heel_as_far_as_a_gas_carrier(tmp_path):
    result = load(boat(tmp_path, {"qcvn-21": {"cargo": "oil"}, "tanker-damage": {"code": "igc"}}))
    assert "rules.tanker-damage.code" in criterion(result, "declared.keys").reason


@pytest.mark.parametrize(("length_m", "count", "verdict"), [(15, 12, "pass"), (15, 13, "fail"), (18, 12, "unknown")])
def test_a_small_ferry_is_up_to_15_m_and_12_passengers(tmp_path, length_m, count, verdict):
    write_barge(tmp_path, (length_m, 4, 1.2), (30, 0.7), small_craft("passenger", small_ferry=True))
    assert load(tmp_path, persons=[persons(count, length_m / 2, 1.5)]).verdict == verdict


def test_a_deep_hull_is_not_excused_by_being_called_a_pontoon(tmp_path):
    result = load(boat(tmp_path, {"is-code-2008": {"type": "pontoon"}}))
    assert (criterion(result, "is-code-2008.area_30").status, noted(result, "too deep")) == ("pass", True)


def test_oil_cargo_needs_damage_stability(tmp_path):
    result = load(boat(tmp_path, {"qcvn-21": {"cargo": "oil"}}))
    assert (result.verdict, criterion(result, "qcvn-21.damage").status) == ("unknown", "unknown")


def test_a_hopper_barge_that_dumps_at_one_side_is_judged_for_it(tmp_path):
    result = load(boat(tmp_path, inland(one_sided_discharge=True, discharge_lever_m=1.5)), cargo(60, 10, 2))
    assert criterion(result, "qcvn-72.discharge").attained == pytest.approx(9.81 * 30 * 1.5)


def test_deck_cargo_ends_the_excuse_for_cargo_in_holds(tmp_path):
    boat(tmp_path, small_craft(), hull={"offsets": "offsets.csv"})
    assert [load(tmp_path, cargo(5, 10, vcg_m)).verdict for vcg_m in (2, 4.5)] == ["pass", "unknown"]


@pytest.mark.parametrize(
    ("rules", "sections", "said"),
    [
        (inland(), {}, True),
        ({"is-code-2008": {}}, {}, True),
        (inland(), {"load_line": {"summer_draught_m": 3}}, False),
        (inland(), {"limits": {"own": [{"id": "fb", "quantity": "least_freeboard_m", "min": 0.3}]}}, False),
        (small_craft(), {}, False),
    ],
)
def test_with_no_load_line_or_freeboard_rule_it_says_that_overload_is_not_judged(tmp_path, rules, sections, said):
    assert noted(load(boat(tmp_path, rules, **sections)), "Overload is not judged") == said


@pytest.mark.parametrize(("computed", "verdict"), [("false", "pass"), ("true", "unknown")])
def test_only_an_approved_limit_curve_stands_in_for_a_criterion(box, computed, verdict):
    write_csv(box / "max_kg.csv", "draught_m,kg_m", [(2, 3.5), (4, 3.5)])
    edit(
        box / "vessel.toml", "[booklet]", f'[booklet]\ncomputed = {computed}\nlimit_curve_covers = ["declared.towing"]'
    )
    assert check(box, loaded(3.0, 3.4, towing=True)).verdict == verdict
    edit(box / "vessel.toml", "[rules.is-code-2008]", "")
    assert check(box, loaded(3.0, 3.4)).verdict == verdict


def test_more_persons_than_a_small_craft_is_certified_for_fail(box):
    append(box / "vessel.toml", '[rules.qcvn-03]\ntype = "motor"\narea = 4\npersons = 6')
    assert criterion(check(box, loaded(3.0, 3.0, persons=[persons(7, 25, 7)])), "qcvn-03.persons").status == "fail"
