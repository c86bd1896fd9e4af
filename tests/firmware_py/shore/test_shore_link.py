from tests.support.running import Process, write_site
from tests.support.waiting import until


def test_status_is_retained_and_the_will_tells_of_a_crash(box, tmp_path, mosquitto):
    with Process("run", write_site(tmp_path, box, shore={"url": mosquitto.url})) as ship:
        early = mosquitto.subscribe()
        until(lambda: early.texts("status") and early.texts("state"))
        late = mosquitto.subscribe()
        until(lambda: len(late.messages) >= 2)
        assert {m.topic for m in late.messages if m.retain} == {"loadmon/box/status", "loadmon/box/state"}
        assert (late.texts("status"), late.records("state")[0]["verdict"]) == (["online"], "pass")
        ship.process.kill()
        until(lambda: late.texts("status")[-1] == "offline")


def test_the_log_counts_on_through_an_outage_and_a_restart(box, tmp_path, mosquitto):
    shore = mosquitto.subscribe("office")
    site = write_site(tmp_path, box, shore={"url": mosquitto.url, "interval_s": 0.2})
    with Process("run", site) as ship:
        until(lambda: len(shore.records()) >= 3)
        mosquitto.stop()
        seq = ship.state()["seq"]
        until(lambda: ship.state()["seq"] > seq + 3)
    mosquitto.start()
    with Process("run", site) as ship:
        until(lambda: len({record["seq"] for record in shore.records(kind="system")}) == 3)
        assert ship.stop() == 0
    until(lambda: shore.texts("status")[-1] == "offline")
    records = {record["seq"]: record for record in shore.records()}
    assert sorted(records) == list(range(1, len(records) + 1))
    assert all(records[record["seq"]] == record for record in shore.records())
    assert {message.qos for message in shore.messages if message.topic.endswith("/log")} == {1}


def test_a_logbook_that_cannot_be_written_raises_an_alert_and_stops_nothing(box, tmp_path):
    (tmp_path / "data").write_text("a file where the folder should be")
    with Process("run", write_site(tmp_path, box)) as ship:
        until(lambda: "system.logbook" in ship.alarms())
        assert ship.state()["result"]["verdict"] == "pass"
