"""What she carries outside her tanks, one file a kind. Each turns its entries in a condition into masses and centres.

Read `bulk.py` first. A new kind is added up in `../loading.py`. If it can stand on deck, its side must be added to her
profile too, by `../../stability/cargo_windage.py`, which so far knows only of weights.
"""
