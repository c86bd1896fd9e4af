"""What is known of her loading, and how far the calculation can be believed.

The crew's entries, doubtful tanks, weights against water, measured GM, and what is coming.
Read `assessment.py` first.
"""
