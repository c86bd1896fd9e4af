"""The logbook, what goes in it, what is stored against a restart, and the health of the computer that keeps them.

Read `recorder.py` first.
"""
