"""One thin file a command. Each imports the heavy things that it needs when it runs.

Read `check.py` first. A new command takes a line in `../cli.py`.
"""
