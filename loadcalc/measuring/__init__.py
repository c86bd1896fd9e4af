"""From what was observed to weight and GM: draughts, the roll period, and the trials that the rules prescribe.

Read `draught_survey.py` first.
"""
