"""What a vessel's files and a condition say, as typed data, and how a booklet's tables are entered.

Read `particulars.py` first, then `condition.py`. `hull_form.py` is what a booklet and a mesh must both answer.
"""
