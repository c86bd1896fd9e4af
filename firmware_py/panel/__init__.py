"""The horn, the lamp, the buttons, the healthy relay, and the wire to the bridge's alarm panel.

Read `signals.py` first, for what they should do; `annunciator.py` drives them.
"""
