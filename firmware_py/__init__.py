"""The running monitor: readings, live condition, alerts, logbook and shore link.

Read `monitor.py` first: its one step ends in a snapshot, which the panel, the records and the display all work from.
"""
