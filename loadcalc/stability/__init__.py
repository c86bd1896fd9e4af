"""How a loaded ship floats, heels, floods and bends. Nothing here knows of a limit but her load line.

Read `afloat.py` first: the rules ask all their questions of it.
"""
