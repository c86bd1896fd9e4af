"""What `make bench` adds to `loadmon bench`: the peer, the reference ships, the fleet and the roll period.

Read `__main__.py` first.
"""
