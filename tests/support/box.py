"""A box barge whose tables come from closed formulas, and those formulas for the tests to expect."""

import math
from functools import cache

import msgspec
import numpy as np

from loadcalc import evaluate, load_vessel
from loadcalc.model.condition import Condition

L, B, DEPTH, SEA = 50.0, 10.0, 6.0, 1.025
LIGHT_T, LIGHT_KG = 410.0, 3.0  # 0.8 m of draught
TANK_L, TANK_B, TANK_H = 10.0, 8.0, 2.0
OPENING_Z = 7.5  # on each side

VESSEL = f"""format = 1

[ship]
id = "box"
name = "Box"
lbp_m = {L}
breadth_m = {B}
depth_m = {DEPTH}
keel_m = 0.02
bilge = "sharp"

[booklet]
reference = "Closed formulas"

[lightship]
mass_t = {LIGHT_T}
lcg_m = 25.0
tcg_m = 0.0
vcg_m = {LIGHT_KG}

[load_line]
summer_draught_m = 3.6

[rules.is-code-2008]

[[marks]]
id = "aft"
x_m = 2.0

[[marks]]
id = "fwd"
x_m = 48.0

[[tanks]]
id = "db"
name = "Double bottom"
content = "ballast"
density_t_m3 = 1.025
x_aft_m = 20.0
x_fwd_m = 30.0
breadth_m = {TANK_B}
table = "tanks/db.csv"

[[holds]]
id = "1"
x_aft_m = 10.0
x_fwd_m = 40.0
table = "holds/1.csv"
"""
CONDITION = """format = 1
name = "Departure"
water_density_t_m3 = 1.025

[tanks]
db = { fill_percent = 100 }

[[weights]]
name = "Cargo"
mass_t = 963.5
lcg_m = 25.0
tcg_m = 0.0
vcg_m = 3.7
"""  # 3.0 m of draught


def displacement(draught, density=SEA):
    return L * B * draught * density


def km(draught):
    return draught / 2 + B**2 / (12 * draught)


def wall_sided_gz(draught, kg, heel_deg):
    heel = math.radians(heel_deg)
    return math.sin(heel) * (km(draught) - kg + B**2 / (24 * draught) * math.tan(heel) ** 2)


def wall_sided_area(draught, kg, heel_deg):
    cos = math.cos(math.radians(heel_deg))
    return (km(draught) - kg) * (1 - cos) + B**2 / (24 * draught) * (1 / cos + cos - 2)


def root(function, low, high):
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


def wet_section(breadth, depth, heel_deg, level):
    """Area and centre of a rectangle below a sloping waterline, by the shoelace formula."""
    sin, cos = math.sin(math.radians(heel_deg)), math.cos(math.radians(heel_deg))
    corners = [(-breadth / 2, 0), (breadth / 2, 0), (breadth / 2, depth), (-breadth / 2, depth)]
    wet = []
    for (y0, z0), (y1, z1) in zip(corners, corners[1:] + corners[:1], strict=True):
        h0, h1 = z0 * cos - y0 * sin - level, z1 * cos - y1 * sin - level
        if h0 <= 0:
            wet.append((y0, z0))
        if h0 * h1 < 0:
            wet.append((y0 + (y1 - y0) * h0 / (h0 - h1), z0 + (z1 - z0) * h0 / (h0 - h1)))
    area = y = z = 0.0
    for (y0, z0), (y1, z1) in zip(wet, wet[1:] + wet[:1], strict=True):
        cross = y0 * z1 - y1 * z0
        area, y, z = area + cross / 2, y + (y0 + y1) * cross / 6, z + (z0 + z1) * cross / 6
    return (area, y / area, z / area) if area else (0.0, 0.0, 0.0)


@cache
def water_level(draught, heel_deg, breadth=B, depth=DEPTH):
    return root(lambda level: wet_section(breadth, depth, heel_deg, level)[0] - breadth * draught, -30, 30)


def kn(draught, heel_deg, breadth=B, depth=DEPTH):
    _, y, z = wet_section(breadth, depth, heel_deg, water_level(draught, heel_deg, breadth, depth))
    return y * math.cos(math.radians(heel_deg)) + z * math.sin(math.radians(heel_deg))


@cache
def immersion_deg(draught, z):
    """The heel at which a point on the side at this height meets the water."""

    def depth_under(deg):
        return water_level(draught, deg) - z * math.cos(math.radians(deg)) + B / 2 * math.sin(math.radians(deg))

    return root(depth_under, 0, 90)


def write_csv(path, headings, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([headings, *(",".join(f"{value:.10g}" for value in row) for row in rows)]) + "\n")


def hydrostatic_row(draught, trim=0.0):
    kb = draught / 2 + trim**2 / (24 * draught)
    lcb = L / 2 - trim * L / (12 * draught)
    return draught, displacement(draught), lcb, kb, L / 2, kb + B**2 / (12 * draught), SEA * B * L**2 / 1200


def write_box(folder, angle_step=2, trims=None):
    draughts = [round(value, 2) for value in np.arange(0.5, 4.51, 0.1).tolist()]
    headings = "draught_m,displacement_t,lcb_m,kb_m,lcf_m,kmt_m,mct_tm_cm"
    if trims:
        rows = [(trim, *hydrostatic_row(draught, trim)) for trim in trims for draught in draughts]
        write_csv(folder / "hydrostatics.csv", f"trim_m,{headings}", rows)
    else:
        write_csv(folder / "hydrostatics.csv", headings, map(hydrostatic_row, draughts))
    angles = range(0, 71, angle_step)
    rows = [(draught, *(kn(draught, angle) for angle in angles)) for draught in draughts]
    write_csv(folder / "cross_curves.csv", ",".join(["draught_m", *(f"kn_{angle}" for angle in angles)]), rows)
    for name, z in (("flooding", OPENING_Z), ("deck_edge", DEPTH)):
        rows = [(draught, immersion_deg(draught, z)) for draught in draughts[::5]]
        write_csv(folder / f"{name}_angles.csv", "draught_m,angle_deg", rows)
    rows = [(draught, L * (DEPTH - draught), (DEPTH + draught) / 2) for draught in (0.5, 4.5)]
    write_csv(folder / "windage.csv", "draught_m,area_m2,centre_z_m", rows)

    # As booklets print them: noughts when empty, and no inertia when full.
    inertia = TANK_L * TANK_B**3 / 12
    rows = [(h / 5, TANK_L * TANK_B * h / 5, 25, 0, h / 10, inertia if h < 10 else 0) for h in range(1, 11)]
    write_csv(folder / "tanks/db.csv", "sounding_m,volume_m3,lcg_m,tcg_m,vcg_m,inertia_m4", [(0,) * 6, *rows])
    rows = [(0, 0, 0, 0, 0, 0), (2, 480, 25, 0, 3, 400), (3.9, 936, 25, 0, 3.95, 300), (4, 960, 25, 0, 4, 100)]
    write_csv(folder / "holds/1.csv", "level_m,volume_m3,lcg_m,tcg_m,vcg_m,grain_moment_m4", rows)
    (folder / "vessel.toml").write_text(VESSEL)
    (folder / "conditions").mkdir(exist_ok=True)
    (folder / "conditions/departure.toml").write_text(CONDITION)
    return folder


def condition(**keys):
    return msgspec.convert({"format": 1, "water_density_t_m3": SEA, **keys}, Condition)


def loaded(draught, kg, tcg=0.0, lcg=25.0, fsm_tm=0.0, density=SEA, **keys):
    """A condition with one weight that brings the whole ship to these totals."""
    total = displacement(draught, density)
    mass = total - LIGHT_T
    weight = {
        "name": "Cargo",
        "mass_t": mass,
        "lcg_m": (total * lcg - LIGHT_T * 25) / mass,
        "tcg_m": total * tcg / mass,
        "vcg_m": (total * kg - LIGHT_T * LIGHT_KG) / mass,
        "fsm_tm": fsm_tm,
    }
    return condition(weights=[weight, *keys.pop("weights", [])], water_density_t_m3=density, **keys)


def check(folder, condition):
    return evaluate(load_vessel(folder), condition)


def criterion(result, name):
    (found,) = (each for each in result.criteria if each.id == name)
    return found


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def append(path, text):
    path.write_text(f"{path.read_text()}\n{text}\n")
