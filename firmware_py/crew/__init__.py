"""What the crew can do: change the loading, type a reading, save a condition, sign a departure check.

Read `actions.py` first. What they have entered is held in `../evidence/crew_entries.py`, where the loop reads it.
"""
