"""What a printed condition says, apart from how it is set on a screen or on paper.

Read `loading_sheet.py` first.
"""
