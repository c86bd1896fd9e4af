"""Loadings that are still to come: a sequence of pumping, a voyage's consumption, and ballast advice.

Read `pumping_sequence.py` first.
"""
