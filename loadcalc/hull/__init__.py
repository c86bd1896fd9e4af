"""Exact hydrostatics of a triangle mesh. Triangles are arrays of shape (count, 3 corners, 3 axes).

Read `computed_form.py` first, which is what the layers above use; `solid.py` has the integrals.
"""
