"""Bytes to readings. Nothing here knows of ships.

Read `source.py` first: a source is a thread, a link, and one of the drivers.
"""
