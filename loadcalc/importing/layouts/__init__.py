"""The ways in which booklets lay out their tables: from a file to grids, to blocks under headings, to records.

Read `blocks.py` first. New words for a heading go in `vocabulary.py`; a new arrangement of columns in `records.py`.
"""
