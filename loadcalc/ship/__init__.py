"""A vessel, her tanks and holds, and the sum of a loading. Nothing here floats her.

Read `loading.py` first.
"""
