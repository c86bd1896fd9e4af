"""The printed sheets, as PDF.

Read `documents.py` first.
"""
