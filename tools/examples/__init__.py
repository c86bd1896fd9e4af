"""The example vessels in config/. All are fictional, and of our own design.

Read `design.py` first, then `coaster.py`.
"""
