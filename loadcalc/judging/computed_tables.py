"""Work out a booklet's tables from the hull."""

import dataclasses
import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from loadcalc import rules
from loadcalc.base.curve import Curve
from loadcalc.base.errors import or_missing, or_none
from loadcalc.base.result import Item
from loadcalc.hull.computed_form import ComputedForm, upright_plane, while_afloat
from loadcalc.hull.heeling import heel_through
from loadcalc.hull.hull import Hull
from loadcalc.judging.kg_intact_limit import greatest_rise_m
from loadcalc.model.condition import Condition
from loadcalc.model.hull_form import ANGLE_NAMES, Flotation, Upright
from loadcalc.rules.common.rule import Check
from loadcalc.ship.loading import Loading
from loadcalc.ship.vessel import Vessel
from loadcalc.stability.afloat import Afloat, starboard_levers_m

Rows = list[dict[str, float]]

USUAL_TRIMS_OF_LBP = (-0.015, -0.01, -0.005, 0, 0.005, 0.01, 0.015, 0.02, 0.03, 0.04)
KN_ANGLES_DEG = (2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22.5, 25, 27.5, 30, 32.5, *range(35, 91, 5))
DRAUGHT_STEPS = 40
FROM_HER_BOOKLET = ("roll_angles", "heeling_moments")  # tables that no hull can give


def usual_trims_m(lbp_m: float) -> list[float]:
    return sorted({round(share * lbp_m, 2) for share in USUAL_TRIMS_OF_LBP})


def draughts_m(vessel: Vessel, hull: Hull) -> list[float]:
    """Round figures from well short of her light draught to just under her deck."""
    depth_m = vessel.ship.depth_m
    levels_m = np.linspace(0, depth_m, 200)
    volumes_m3 = hull.solid.immerse(upright_plane(1.0, levels_m, 0 * levels_m)).volume_m3
    light_m = float(np.interp(0.7 * vessel.particulars.lightship.mass_t / 1.025, volumes_m3, levels_m))
    first_m = min(light_m, 0.4 * depth_m)
    step_m = next(
        each
        for each in (0.01, 0.02, 0.025, 0.05, 0.1, 0.2, 0.25, 0.5, 1, 1000)
        if each * DRAUGHT_STEPS * 1.5 > depth_m - first_m
    )
    steps = range(max(int(first_m / step_m), 1), math.ceil(0.99 * depth_m / step_m))
    return [round(step * step_m, 3) for step in steps]


def compute_tables(
    vessel: Vessel, hull: Hull, trims_m: Sequence[float], advance: Callable[[], None] = lambda: None
) -> dict[str, Rows]:
    """Every table by its file's name. `advance` is called after each trim."""
    tables: dict[str, Rows] = defaultdict(list)
    windage = vessel.tables.get("windage") or hull.windage()
    own_tables = {"windage": windage} if windage else {}
    own_tables |= {name: table for name, table in vessel.tables.items() if name in FROM_HER_BOOKLET}
    bare = dataclasses.replace(vessel, form=ComputedForm(hull, {}), tables=own_tables)
    levels_m = draughts_m(vessel, hull)
    for trim_m in trims_m:
        block: dict[str, Rows] = defaultdict(list)
        for name, row in _block(bare, hull, trim_m, levels_m):
            block[name].append({"trim_m": trim_m, **row})
        for name, rows in block.items():
            tables[name] += _longest_run(rows, levels_m)
        advance()
    if windage:
        tables["windage"] = [dict(zip(windage.headings, row, strict=True)) for row in windage.blocks[0].rows]
    bonjean = hull.bonjean
    tables["bonjean"] = [
        {"x_m": x_m, "draught_m": draught_m, "area_m2": area_m2}
        for x_m, areas_m2 in zip(bonjean.x_m.tolist(), bonjean.areas_m2.tolist(), strict=True)
        for draught_m, area_m2 in zip(bonjean.draughts_m.tolist(), areas_m2, strict=True)
    ]
    return {name: rows for name, rows in tables.items() if rows}


def _longest_run(rows: Rows, levels_m: list[float]) -> Rows:
    """A table is interpolated, so it must not bridge draughts that have no figure."""
    runs: dict[int, Rows] = defaultdict(list)
    for index, row in enumerate(rows):
        runs[levels_m.index(row["draught_m"]) - index].append(row)
    longest = max(runs.values(), key=len)
    return longest if len(longest) > 1 else []


def _block(vessel: Vessel, hull: Hull, trim_m: float, levels_m: list[float]) -> Iterator[tuple[str, dict[str, float]]]:
    lbp_m, density_t_m3 = vessel.ship.lbp_m, vessel.particulars.booklet.density_t_m3
    planes = upright_plane(lbp_m, np.array(levels_m), np.full(len(levels_m), trim_m))
    wet, axes = hull.solid.immerse(planes), planes.axes()
    afloat = np.flatnonzero(
        (wet.volume_m3 > 1e-4 * hull.solid.volume_m3) & (wet.volume_m3 < 0.985 * hull.solid.volume_m3)
    )
    volumes_m3 = wet.volume_m3[afloat]
    buoyancy_m = np.einsum("pij,ip->pj", axes[afloat], wet.moment_m4[:, afloat] / volumes_m3)
    # G is put on the vertical through B, at the height of the lightship's, so that she floats at this trim.
    up = axes[afloat, 2]
    centres_m = buoyancy_m + up * ((vessel.particulars.lightship.vcg_m - buoyancy_m[:, 2]) / up[:, 2])[:, None]
    centres_m[:, 1] = 0
    heelings = heel_through(
        hull.solid, volumes_m3, centres_m, planes.trim_rad[afloat], 180, symmetrical=hull.symmetrical
    )
    form, flat = ComputedForm(hull, {}), math.cos(math.atan(trim_m / lbp_m))
    for index, volume_m3, centre_m, (lcb_m, _, kb_m), heeling in zip(
        afloat, volumes_m3, centres_m, buoyancy_m, heelings, strict=True
    ):
        key = {"draught_m": levels_m[index]}
        inertia_m4 = wet.inertia_m4[:, index]
        waterline_m = hull.solid.waterline(planes[index : index + 1])[0]
        upright = Upright(levels_m[index], trim_m, kb_m + flat * inertia_m4[2] / volume_m3, float(np.ptp(waterline_m)))
        yield (
            "hydrostatics",
            key
            | {
                "displacement_t": volume_m3 * density_t_m3,
                "lcb_m": lcb_m,
                "kb_m": kb_m,
                "lcf_m": wet.flotation_m[0, index] * flat + planes.level_m[index] * axes[index, 2, 0],
                "kmt_m": upright.kmt_m,
                "tpc_t_cm": wet.area_m2[index] * density_t_m3 / 100,
                "mct_tm_cm": inertia_m4[0] * density_t_m3 / (100 * lbp_m),
                "lwl_m": upright.lwl_m,
            },
        )
        # One table serves both sides, so a lopsided hull is given the lesser.
        kn = Curve(np.minimum(heeling.kn_m, -heeling.kn_m[::-1]))
        levers_m = {f"kn_{angle:g}": kn.at(angle) for angle in KN_ANGLES_DEG}
        if not all(map(math.isfinite, levers_m.values())):
            continue
        yield "cross_curves", key | levers_m
        angles = {name: or_missing(partial(form.angle_deg, name, heeling)) for name in ANGLE_NAMES}
        yield from (
            (f"{name}_angles", key | {"angle_deg": deg}) for name, deg in angles.items() if isinstance(deg, float | int)
        )
        ship = _as_one_mass(
            vessel, volume_m3 * density_t_m3, centre_m, Flotation(upright, while_afloat(heeling.kn_m), angles)
        )
        if (kg_m := or_none(partial(_greatest_kg_m, ship))) is not None:
            yield "max_kg", key | {"kg_m": kg_m}


def _as_one_mass(vessel: Vessel, mass_t: float, centre_m: Sequence[float], flotation: Flotation) -> Afloat:
    whole = Item(
        name="", kind="lightship", mass_t=mass_t, lcg_m=float(centre_m[0]), tcg_m=0.0, vcg_m=float(centre_m[2])
    )
    loading = Loading.of([whole], [])
    levers_m = or_missing(lambda: starboard_levers_m(vessel, loading, flotation))
    return Afloat(vessel, Condition(1), loading, vessel.particulars.booklet.density_t_m3, flotation, levers_m)


def own_rules(ship: Afloat) -> list[Check[Afloat]]:
    """Those of her rule sets alone, without the limits of her booklet."""
    return [check for name in ship.vessel.rules for check in rules.checks_of(rules.OPTIONAL[name], ship)]


def _greatest_kg_m(ship: Afloat) -> float | None:
    """By the intact criteria that can be judged without knowing the loading."""
    rise_m = greatest_rise_m(ship, own_rules(ship))
    return None if rise_m is None else ship.kg_m + rise_m
