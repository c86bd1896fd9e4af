"""The running monitor: readings, live condition, alerts, logbook and shore link.

Read `monitor.py` first: its one step ends in a snapshot and alert states, for the panel, the records and the display.
"""
