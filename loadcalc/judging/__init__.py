"""From a loading to a result: intact and damaged, Max KG, the worst case across tank ranges, and the self-test.

Read `evaluation.py` first.
"""
