"""Scripts that keep the project. They are not installed.

Read `write_examples.py` first.
"""
