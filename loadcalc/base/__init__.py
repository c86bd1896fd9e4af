"""What every layer shares: units, errors, translatable messages, curves and the result.

Read `errors.py` first: it is how a figure that cannot be had is kept from becoming a zero.
"""
