"""One installation: its site file, what its channels measure, and which driver each source gets.

Read `site_file.py` first. The drivers themselves are in `sensors.drivers`.
"""
