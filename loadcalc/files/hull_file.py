"""Read a hull from a mesh or from offsets, and cut her compartments from it."""

from itertools import combinations
from pathlib import Path

import numpy as np

from loadcalc.base.errors import InputError, suggest
from loadcalc.base.quantities import Floats
from loadcalc.files.booklet_tables import read_checked
from loadcalc.files.csv_table import CsvColumns
from loadcalc.files.stl import read_stl
from loadcalc.files.text import beside
from loadcalc.hull.clip import cut_to_box, normals
from loadcalc.hull.compartment import Space
from loadcalc.hull.hull import Hull
from loadcalc.hull.lofting import loft
from loadcalc.hull.mesh_repair import MeshError, check_placing, in_metres, mend
from loadcalc.model.particulars import Particulars

OFFSETS = CsvColumns(("x_m", "z_m", "half_breadth_m"))
NO_VOLUME_M3 = 1e-4


def read_hull(file: Path, particulars: Particulars) -> tuple[Hull | None, list[str]]:
    """The hull that vessel.toml names, if any, and notes on what was mended."""
    _check_names(file, particulars)
    entry, ship = particulars.hull, particulars.ship
    if entry is None:
        if particulars.compartments:
            raise InputError(file, "compartments", "are cut from a hull. Add [hull] with a mesh or offsets.")
        return None, []
    path = beside(file, entry.mesh or entry.offsets or "")
    notes: list[str] = []
    try:
        if entry.mesh:
            triangles, notes = mend(read_stl(path), ship)
        else:
            triangles = in_metres(_read_offsets(path, entry.centres_y_m), ship, notes)
            check_placing(triangles, ship)
    except MeshError as error:
        raise InputError(path, "", str(error)) from None
    if _volume_m3(triangles) < 0.02 * ship.lbp_m * ship.breadth_m * ship.depth_m:
        raise InputError(path, "", "encloses next to no volume. Check that it is the whole outside of the hull.")

    spaces = {}
    for compartment in particulars.compartments:
        spaces[compartment.id] = Space(compartment, cut_to_box(triangles, *compartment.box_m))
        if _volume_m3(spaces[compartment.id].triangles) < NO_VOLUME_M3:
            raise InputError(file, f'compartments ("{compartment.id}")', "lies outside the hull. Check its bounds.")
    _check_overlaps(file, particulars, spaces)
    return Hull(particulars, triangles, spaces), notes


def _volume_m3(triangles: Floats) -> float:
    return float((triangles[:, 0] * normals(triangles)).sum() / 6)


def _read_offsets(path: Path, centres_y_m: tuple[float, ...]) -> Floats:
    csv_table = read_checked(path, OFFSETS)
    stations: dict[float, list[tuple[float, float]]] = {}
    for x_m, z_m, half_m in zip(*(csv_table.numbers[name] for name in OFFSETS.required), strict=True):
        stations.setdefault(x_m, []).append((z_m, half_m))
    if len(stations) < 2 or max(map(len, stations.values())) < 2 or not any(csv_table.numbers["half_breadth_m"]):
        raise InputError(path, "", "describes no hull. Give two stations or more, each from keel to deck edge.")
    # Points at one height, as on a flat of bottom or a step, keep their order from the keel up.
    ribs = {
        x_m: sorted(points if points[0][0] <= points[-1][0] else points[::-1], key=lambda point: point[0])
        for x_m, points in sorted(stations.items())
    }
    if len(centres_y_m) > 1 and np.diff(sorted(centres_y_m)).min() < 2 * max(csv_table.numbers["half_breadth_m"]):
        raise InputError(path, "", "the hulls overlap. Set hull.centres_y_m further apart.")
    return loft(ribs, centres_y_m)


def _check_names(file: Path, particulars: Particulars) -> None:
    names = [compartment.id for compartment in particulars.compartments]
    uses = [(f'tanks ("{each.id}")', each.compartment) for each in particulars.tanks]
    uses += [(f'openings ("{each.id}")', each.compartment) for each in particulars.openings or ()]
    uses += [(f'damage_cases ("{each.id}")', name) for each in particulars.damage_cases for name in each.compartments]
    for place, name in uses:
        if name is not None and name not in names:
            raise InputError(file, place, f'there is no compartment "{name}". {suggest(name, names)}')


def _check_overlaps(file: Path, particulars: Particulars, spaces: dict[str, Space]) -> None:
    for case in particulars.damage_cases:
        for one, other in combinations(case.compartments, 2):
            (low, high), (other_low, other_high) = spaces[one].entry.box_m, spaces[other].entry.box_m
            if (np.minimum(high, other_high) > np.maximum(low, other_low)).all() and _volume_m3(
                cut_to_box(spaces[one].triangles, other_low, other_high)
            ) > NO_VOLUME_M3:
                problem = f'"{one}" and "{other}" overlap, so the same water would count twice. Mend their bounds.'
                raise InputError(file, f'damage_cases ("{case.id}")', problem)
