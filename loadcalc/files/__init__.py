"""Read and write Loadmon's own formats. Other people's layouts are for `importing`.

Read `vessel_folder.py` first.
"""
