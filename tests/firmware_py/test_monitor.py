import math

import pytest
from pytest import approx

from firmware_py.evidence import assessment
from tests.support.bench import Bench
from tests.support.box import edit
from tests.support.running import heel_channel, modbus_channel

TANK = "tank.db.sounding"
DRAUGHTS = [modbus_channel("draught.aft", 2), modbus_channel("draught.fwd", 4)]


def bench(box, **sections):
    rig = Bench(box, [modbus_channel(TANK), heel_channel()], {TANK: 2.0, "heel": 0.0}, **sections)
    assert rig.run(1).verdict == "pass"
    return rig


@pytest.mark.parametrize(("gauge", "value"), [("sounding", 0.5), ("ullage", 1.5), ("fill", 25), ("volume", 40)])
def test_a_gauged_tank_takes_its_level_from_the_gauge(box, gauge, value):
    name = f"tank.db.{gauge}"
    rig = Bench(box, [modbus_channel(name, scale=0.5, offset=-1.0)], {name: 2 * (value + 1)})
    assert rig.run(1).result.tanks[0].mass_t == approx(41)


def test_there_is_no_pass_and_no_zero_before_the_first_reading(tender):
    state = Bench(tender, [modbus_channel(TANK)], {}).run(1)
    assert (state.verdict, state.readings[TANK].value, state.alarms) == ("unknown", None, [])
    assert state.gm_worst_m < 0.9 < state.result.gm_m


def test_heel_alarm_has_a_delay_two_priorities_and_a_restore_level(box):
    rig = bench(box)
    for heel_deg, seconds, priority in [
        (12, 1.5, None),
        (0, 0.5, None),
        (6, 2.5, "warning"),
        (-11, 2.5, "alarm"),
        (-9.5, 5, "alarm"),
        (-8.5, 0.5, "warning"),
        (4.5, 5, "warning"),
        (3.5, 0.5, None),
    ]:
        rig.run(seconds, {"heel": heel_deg})
        assert rig.alarms.get("heel") == priority, heel_deg
    changes = [(change.priority, change.state) for change in rig.changes if change.id == "heel"]
    assert [priority for priority, _ in changes] == ["warning", "alarm", "warning", "warning"]
    assert changes[-1][1] == "cleared"


def test_heel_is_judged_as_the_reading_arrives(box):
    rig = bench(box, alarms={"heel": {"delay_s": 0}})
    rig.send(heel=-15.0)
    assert [change.text for change in rig.changes] == ["Heel 15.0° PORT, over 10°"]
    assert rig.snapshot.verdict != "pass"


@pytest.mark.parametrize("loss", [..., None, math.nan, 999.0])
def test_a_lost_inclinometer_does_not_clear_its_alarm(box, loss):
    rig = bench(box)
    rig.run(3, {"heel": 12})
    rig.run(60, {"heel": loss})
    assert (rig.alarms["heel"], rig.alarms["sensor.heel"]) == ("alarm", "warning")


def test_a_flickering_inclinometer_cannot_hold_the_alarm_off(box):
    rig = bench(box)
    for heel_deg in (12, None) * 4:
        rig.run(0.5, {"heel": heel_deg})
    assert rig.alarms["heel"] == "alarm"


def test_stability_alarm_follows_the_ballast(tender):
    rig = bench(tender)
    assert (rig.run(1, {TANK: 1.0}).verdict, rig.alarms) == ("fail", {})
    rig.run(2)
    assert rig.alarms == {"stability": "alarm"}
    rig.run(30, {TANK: ...})
    assert "stability" in rig.alarms
    assert (rig.run(5, {TANK: 2.0}).verdict, rig.alarms) == ("pass", {})


def test_stability_alarm_stays_until_its_restore_margin(tender):
    rig = bench(tender, alarms={"stability": {"restore_percent": 20}})
    rig.run(3, {TANK: 1.0})
    assert (rig.run(5, {TANK: 2.0}).result.verdict, rig.alarms) == ("pass", {"stability": "alarm"})


@pytest.mark.parametrize("kind", ["cargo", "timber"])  # whose soaked tenth does not count against the mark
def test_calculated_overload_and_its_restore_level(box, kind):
    edit(box / "conditions/departure.toml", "mass_t = 963.5", "mass_t = 1353")  # at the mark with 1 m of ballast
    edit(box / "conditions/departure.toml", "vcg_m = 3.7", f'vcg_m = 3.0\nkind = "{kind}"')
    rig = Bench(box, [modbus_channel(TANK)], {})
    for sounding_m, alarms in [(1.0, {}), (1.1, {"overload": "alarm"}), (1.0, {"overload": "alarm"}), (0.9, {})]:
        rig.run(4, {TANK: sounding_m})
        assert rig.alarms == alarms, sounding_m


def test_draught_gauges_see_an_overload_that_nobody_entered(box):
    rig = Bench(box, DRAUGHTS, {"draught.aft": 3.80, "draught.fwd": 3.50})
    state = rig.run(4)
    assert (state.measured.draught_mid_m, state.result.verdict, state.verdict) == (approx(3.63), "pass", "fail")
    rig.run(30, {"draught.aft": ...})
    assert rig.alarms["overload.measured"] == "alarm"
    rig.run(5, {"draught.aft": 3.02, "draught.fwd": 3.02})
    assert "overload.measured" not in rig.alarms


@pytest.mark.parametrize(("loss", "quality"), [(..., "stale"), (None, "bad"), (2.3, "bad"), (-0.5, "bad")])
def test_a_lost_tank_gauge_takes_the_pass_away_and_keeps_its_last_level(tender, loss, quality):
    rig = bench(tender)
    state = rig.run(8, {TANK: loss})
    assert (state.verdict, state.readings[TANK].quality, state.readings[TANK].age_s) == ("unknown", quality, 8)
    assert (state.result.tanks[0].fill_percent, rig.alarms) == (100, {f"sensor.{TANK}": "warning"})
    rig.run(1, {TANK: 2.0})
    assert rig.alarms
    rig.run(2)
    assert not rig.alarms


def test_a_dead_bus_is_one_alert(box):
    rig = Bench(box, [modbus_channel(TANK), *DRAUGHTS], {})
    rig.run(10)
    assert rig.alarms == {"sensor.source.gauges": "warning"}


def test_a_fault_in_the_calculation_raises_an_alarm_and_leaves_the_others_working(tender, monkeypatch):
    rig = bench(tender)
    rig.run(3, {TANK: 1.0})
    monkeypatch.setattr(assessment, "assess", lambda *_, **__: 1 / 0)
    state = rig.run(3, {TANK: 2.0, "heel": 12})
    assert (state.verdict, state.result) == ("unknown", None)
    assert {"heel", "stability", "system.calculation"} <= rig.alarms.keys()


def test_a_stalled_loop_cannot_leave_a_pass_standing(box):
    rig = bench(box)
    rig.now_s += 6
    rig.send(**rig.values)
    assert (rig.snapshot.verdict, rig.alarms) == ("unknown", {"system.calculation": "alarm"})


def test_leaving_the_tables_is_a_warning(box):
    edit(box / "conditions/departure.toml", "lcg_m = 25.0", "lcg_m = 23.0")
    rig = Bench(box, [], {})
    assert (rig.run(3).verdict, rig.alarms) == ("unknown", {"stability.range": "warning"})
