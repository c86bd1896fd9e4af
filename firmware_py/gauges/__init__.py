"""From raw readings to levels, draughts and motions that can be believed, or are known not to be.

Read `gauge.py` first, for one channel; `gauge_set.py` holds them all.
"""
