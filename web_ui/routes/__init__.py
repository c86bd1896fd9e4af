"""The HTTP interface, one file a subject.

Read `ship.py` first.
"""
