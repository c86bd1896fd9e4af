"""The state machine, the catalogue, and the alerts that the gauges alone raise."""

import math
import re
from pathlib import Path

import firmware_py
from firmware_py.alerts.catalogue import Alert
from firmware_py.panel.signals import HornAndLampPattern
from tests.support.bench import Bench
from tests.support.box import edit
from tests.support.running import heel_channel, modbus_channel

FAMILIES = (
    "heel",
    "overload",
    "stability",
    "strength",
    "tank",
    "bilge",
    "door",
    "sensor",
    "mismatch",
    "forecast",
    "system",
)


def states(rig):
    return {alarm.id: (alarm.priority, alarm.state) for alarm in rig.snapshot.alarms}


def test_every_alert_has_an_entry_an_action_a_number_of_its_own_and_a_cause():
    root = Path(firmware_py.__file__).parents[1]
    source = "".join(
        path.read_text() for package in ("firmware_py", "loadmon") for path in (root / package).rglob("*.py")
    )
    assert set(re.findall(r"\bAlert\.([A-Z][A-Z_]+)", source)) == set(Alert.__members__)
    assert len({alert.value.number for alert in Alert}) == len(Alert)
    assert all(alert.value.id.split(".")[0] in FAMILIES and alert.value.action.endswith(".") for alert in Alert)


def test_the_life_of_an_alert(box):
    rig = Bench(box, [heel_channel()], {"heel": 6})
    rig.run(3)
    rig.monitor.acknowledge(["heel"], "mate", rig.now_s)
    assert (states(rig), rig.events[-1].by) == ({"heel": ("warning", "acknowledged")}, "mate")
    rig.run(3, {"heel": 11})
    assert states(rig) == {"heel": ("alarm", "unacknowledged")}
    rig.run(3, {"heel": 0})
    assert states(rig)["heel"][1] == "cleared"
    rig.monitor.acknowledge(["heel"], "mate", rig.now_s)
    assert states(rig) == {}


def test_silence_lasts_30_s_and_a_warning_sounds_again_within_5_minutes(box):
    rig = Bench(box, [heel_channel()], {"heel": 6}, alarms={"mismatch": {"heel_deg": 20}})
    signaller = HornAndLampPattern()

    def blasts(seconds):
        return sum(signaller(rig.run(0.5).alarms, rig.now_s).horn for _ in range(2 * seconds))

    assert (blasts(30), blasts(60), blasts(210) > 0) == (2, 0, True)
    rig.run(3, {"heel": 11})
    rig.monitor.silence("mate", rig.now_s)
    assert (blasts(29), blasts(10)) == (0, 6)


def test_rolling_is_told_from_a_list(box):
    rig = Bench(box, [heel_channel()], {})
    rig.run(120, {"heel": lambda s: min(s / 2, 12) * math.sin(2 * math.pi * s / 10)}, step_s=0.2)
    assert rig.raised == set()
    rig.run(40, {"heel": lambda s: min(12 + s / 2, 22) * math.sin(2 * math.pi * s / 10)}, step_s=0.2)
    assert rig.raised == {"heel.roll"}
    rig.run(60, {"heel": lambda s: 12 + 5 * math.sin(2 * math.pi * s / 10)}, step_s=0.2)
    assert rig.alarms["heel"] == "alarm"


def test_harbour_has_its_own_heel_limits_and_lets_doors_stand_open(box):
    edit(box / "conditions/departure.toml", "[tanks]", 'service = "harbour"\n[tanks]')
    channels = [heel_channel(), modbus_channel("door.ramp"), modbus_channel("speed", 2)]
    rig = Bench(
        box, channels, {"heel": 1.9, "door.ramp": 1, "speed": 0}, alarms={"heel": {"harbour": {"alarm_deg": 3}}}
    )
    rig.run(5)
    assert rig.alarms == {"heel": "warning"}
    assert (rig.run(5, {"speed": 8}).verdict, rig.alarms) == ("unknown", {"door.ramp": "alarm"})


def test_a_bow_door_space_alarms_at_half_a_metre_whatever_its_high_level(box):
    channels = [modbus_channel("bilge.bow", bow_door=True, alarm_at=1.0), modbus_channel("bilge.hold", 2, alarm_at=1.0)]
    rig = Bench(box, channels, {"bilge.bow": 0.55, "bilge.hold": 0.55})
    rig.run(3)
    assert rig.alarms == {"bilge.bow": "alarm"}
    rig.run(3, {"bilge.hold": 1.0})
    assert rig.text("bilge.hold") == "Water in hold"


def test_tank_high_and_low_level(box):
    limits = {"tanks": [{"tank": "db", "high_percent": 90, "low_percent": 10}]}
    rig = Bench(box, [modbus_channel("tank.db.fill")], {}, alarms=limits)
    for percent, wanted in ((92, ["tank.db.high"]), (89, ["tank.db.high"]), (50, []), (5, ["tank.db.low"])):
        rig.run(6, {"tank.db.fill": percent})
        assert [name for name in rig.alarms if name.startswith("tank")] == wanted
