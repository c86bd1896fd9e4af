"""A monitor with no threads, whose gauges and clock the test holds."""

from firmware_py.monitor import Monitor
from firmware_py.site.installation import load_installation
from sensors.reading import Reading
from tests.support.running import sources, write_site


class Bench:
    def __init__(self, vessel, channels, values, condition=None, folder=None, **sections):
        sections = {"sources": sources(), "channels": channels} | sections
        self.installation = load_installation(write_site(folder or vessel.parent, vessel, condition, **sections))
        self.now_s = 1000.0
        self.values = dict(values)
        self.events = []
        self.monitor = Monitor(self.installation, self.now_s)
        self.monitor.listeners.append(lambda snapshot, events, alert_states, now_s: self.events.extend(events))

    def send(self, **values):
        self.monitor.receive([Reading(name, value, "test", self.now_s) for name, value in values.items()])

    def step(self, slow_work=True):
        self.monitor.step(self.now_s)
        for worker in self.monitor.assessor.workers if slow_work else ():
            worker.work()

    def run(self, seconds, values=None, step_s=0.5, slow_work=True):
        """Let time pass with the gauges repeating their values. One set to `...` falls silent.

        A value may be a function of the seconds since this call.
        """
        self.values = {name: value for name, value in (self.values | (values or {})).items() if value is not ...}
        for number in range(1, round(seconds / step_s) + 1):
            self.now_s += step_s
            self.send(**{name: each(number * step_s) if callable(each) else each for name, each in self.values.items()})
            self.step(slow_work)
        return self.snapshot

    @property
    def snapshot(self):
        return self.monitor.snapshot(self.now_s)

    @property
    def changes(self):
        return [event.alarm for event in self.events]

    @property
    def raised(self):
        return {event.alarm.id for event in self.events if event.change == "raised"}

    @property
    def alarms(self):
        """Those whose cause still stands."""
        return {alarm.id: alarm.priority for alarm in self.snapshot.alarms if alarm.state != "cleared"}

    def text(self, alarm_id):
        return next(alarm.text for alarm in self.snapshot.alarms if alarm.id == alarm_id)
