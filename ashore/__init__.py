"""The owner's side: hear every ship, store each record once, and check it.

Read `subscriber.py` first.
"""
