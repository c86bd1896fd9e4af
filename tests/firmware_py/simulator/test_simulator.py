import math

import pytest
from pytest import approx

from firmware_py.simulator.scenario import load_scenario
from firmware_py.simulator.simulated_ship import SimulatedShip
from loadcalc import InputError, load_condition, load_vessel

SCENARIO = """format = 1
steps = [
  { at_s = 10, do = "pump", tank = "db", to_percent = 0, over_s = 20 },
  { at_s = 20, do = "pump", tank = "db", to_percent = 100, over_s = 10 },
  { at_s = 40, do = "load", name = "Sand", mass_t = 102.5, lcg_m = 25, vcg_m = 3, over_s = 10 },
  { at_s = 45, do = "fail", gauge = "draught.aft", mode = "frozen", for_s = 10 },
  { at_s = 60, do = "roll", amplitude_deg = 4, period_s = 8 },
  { at_s = 70, do = "fail", gauge = "modbus" },
]
"""


def ship(box, text=SCENARIO):
    (box / "scenario.toml").write_text(text)
    vessel = load_vessel(box)
    scenario = load_scenario(box / "scenario.toml", vessel)
    return SimulatedShip(vessel, load_condition(box / "conditions/departure.toml"), scenario)


def test_a_scenario_moves_the_gauges(box):
    gauges = ship(box).gauges
    assert [gauges(time_s)["tank.db.sounding"] for time_s in (0, 15, 20, 25, 35)] == approx([2, 1.5, 1, 1.5, 2])
    assert (gauges(50)["draught.aft"], gauges(50)["draught.fwd"], gauges(56)["draught.aft"]) == approx(
        (3.12, 3.22, 3.22)
    )
    assert gauges(61)["heel"] == approx(4 * math.sin(math.pi / 4))
    assert [name for name, value in gauges(71).items() if value is not None] == ["heel", "pitch"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [('"db"', '"bd"', 'no tank "bd"'), ('"roll"', '"rol"', 'Did you mean "roll"'), ("= 60", "= 6", "order of time")],
)
def test_a_wrong_scenario_is_refused(box, old, new, words):
    with pytest.raises(InputError, match=words):
        ship(box, SCENARIO.replace(old, new, 1))
