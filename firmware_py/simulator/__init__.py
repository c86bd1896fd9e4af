"""Simulated gauges that speak the real protocols on loopback. The monitor does not know of them.

Read `scenario_player.py` first.
"""
