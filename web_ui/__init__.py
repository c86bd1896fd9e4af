"""The local display, the fleet page, and their HTTP interface. The pages' scripts are in static/.

Read `api.py` first.
"""
