"""The program's version, which every sheet and record carries."""

__version__ = "0.1.0"
