import socket

import pytest

from tests.support.running import heel_channel, loadmon, modbus_channel, sources, write_site


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"channels": [modbus_channel("tank.dv.sounding")]}, ["channels[1]", 'no tank "dv"']),
        ({"channels": [modbus_channel("tank.db.soundings")]}, ['Did you mean "sounding"']),
        ({"channels": [modbus_channel("draught.mid")]}, ['no mark "mid"', "aft, fwd"]),
        ({"channels": [modbus_channel("heel", source="gauge")]}, ['Did you mean "gauges"']),
        ({"channels": [heel_channel(source="gauges")]}, ["register is missing"]),
        ({"channels": [heel_channel(register=3)]}, ["register is for modbus"]),
        ({"channels": [heel_channel(scale=0)]}, ["scale of 0"]),
        ({"channels": [heel_channel(), modbus_channel("heel")]}, ["channels[2]", "already"]),
        ({"sources": sources("COM3")}, ["sources[1]", "serial:///dev/ttyUSB0"]),
        ({"sources": sources("serial:///dev/x?baud=fast")}, ["baud", "9600"]),
        ({"alarms": {"heel": {"warning_deg": 12}}}, ["alarms.heel", "over alarm_deg"]),
        ({"alarms": {"heal": {}}}, ['Did you mean "heel"']),
        ({"shore": {"url": "http://127.0.0.1"}}, ["shore.url", "mqtt://"]),
    ],
)
def test_a_wrong_site_file_stops_the_start_with_a_remedy(box, tmp_path, sections, words):
    outcome = loadmon("run", write_site(tmp_path, box, **{"sources": sources()} | sections))
    assert outcome.exit_code == 2
    for word in ("site.toml", *words):
        assert word in outcome.stderr


def test_a_port_in_use_is_bad_input(box, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = loadmon("run", write_site(tmp_path, box, web={"port": taken.getsockname()[1]}))
    assert (outcome.exit_code, "another host or port" in outcome.stderr) == (2, True)
