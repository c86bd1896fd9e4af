"""The command line, and the wiring of the service.

Read `service.py` first: it puts all the other packages together.
"""
