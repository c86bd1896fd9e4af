"""The ship's end of the MQTT link. The office's end is the `ashore` package.

Read `shore_link.py` first.
"""
