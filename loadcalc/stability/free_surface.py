"""The loss of righting lever to slack tanks, by the methods of QCVN 72:2025 Part 7, 1.3.3-7(4)(b)."""

import dataclasses
import math

import numpy as np
from msgspec.structs import replace

from loadcalc.base.curve import heel_grid_deg, sines_and_cosines
from loadcalc.base.quantities import Floats
from loadcalc.base.result import TankContents
from loadcalc.model.lookup_table import Block
from loadcalc.ship.loading import Loading
from loadcalc.ship.tanks_and_holds import CONSUMABLES, PRESSED_UP, REMAINDER, Tank
from loadcalc.ship.vessel import Vessel

WORST_FILLS = (0.5, 0.8)  # a liquid shifts most in a half-full tank; at small heels, higher up in one that widens

# Table 7/1.2: i by the tank's breadth over its height (first column) and the angle of heel.
# At ratio 2 and 20° the print has 0.08; the formula beside the table gives 0.06.
TABLE_ANGLES_DEG = (0, 5, 10, 15, 20, 30, 40, 45, 50, 60, 70, 75, 80, 90)
TABLE_7_1_2 = Block(
    [
        (0.1, 0.00, 0.00, 0.00, 0.00, 0.01, 0.01, 0.01, 0.01, 0.01, 0.04, 0.06, 0.14, 1.25),
        (0.2, 0.00, 0.00, 0.00, 0.01, 0.01, 0.01, 0.02, 0.02, 0.04, 0.07, 0.13, 0.27, 0.63),
        (0.3, 0.00, 0.00, 0.01, 0.01, 0.01, 0.02, 0.03, 0.03, 0.05, 0.11, 0.19, 0.27, 0.42),
        (0.5, 0.00, 0.01, 0.01, 0.02, 0.02, 0.04, 0.04, 0.05, 0.09, 0.15, 0.18, 0.21, 0.25),
        (0.75, 0.01, 0.01, 0.02, 0.02, 0.04, 0.05, 0.07, 0.08, 0.12, 0.15, 0.16, 0.16, 0.17),
        (1.0, 0.01, 0.01, 0.02, 0.03, 0.05, 0.07, 0.09, 0.10, 0.12, 0.13, 0.13, 0.13, 0.13),
        (1.5, 0.01, 0.02, 0.03, 0.05, 0.07, 0.10, 0.11, 0.11, 0.11, 0.11, 0.10, 0.10, 0.08),
        (2.0, 0.01, 0.03, 0.04, 0.06, 0.09, 0.11, 0.11, 0.11, 0.10, 0.09, 0.09, 0.08, 0.06),
        (3.0, 0.02, 0.04, 0.07, 0.09, 0.11, 0.11, 0.11, 0.10, 0.09, 0.08, 0.07, 0.06, 0.04),
        (5.0, 0.04, 0.07, 0.10, 0.11, 0.11, 0.11, 0.10, 0.10, 0.08, 0.07, 0.06, 0.05, 0.03),
        (10.0, 0.07, 0.11, 0.12, 0.12, 0.11, 0.10, 0.10, 0.09, 0.07, 0.05, 0.04, 0.03, 0.01),
        (20.0, 0.11, 0.12, 0.12, 0.12, 0.11, 0.10, 0.09, 0.09, 0.07, 0.05, 0.04, 0.03, 0.01),
    ]
)


def lever_loss_m(vessel: Vessel, loading: Loading, count: int) -> Floats:
    """The loss at each angle of heel_grid_deg(count)."""
    sines = sines_and_cosines(count)[0]
    loss_m = loading.free_surface_correction_m * sines
    for contents in loading.tanks:
        if contents.fsm_tm > 0 and (moment_tm := _own_moment_tm(vessel, contents, count)) is not None:
            loss_m = loss_m + (moment_tm - contents.fsm_tm * sines) / loading.displacement_t
    return loss_m


def with_greatest_free_surface(vessel: Vessel, loading: Loading) -> Loading:
    """Each consumable that holds anything, as it will be at its worst while it is drawn on."""
    tanks = [
        replace(each, fsm_tm=vessel.tanks[each.id].greatest_fsm_tm(each), free_surface="in use")
        if each.kind in CONSUMABLES and each.mass_t > 0 and each.free_surface == "actual"
        else each
        for each in loading.tanks
    ]
    added_m = (
        sum(new.fsm_tm - old.fsm_tm for new, old in zip(tanks, loading.tanks, strict=True)) / loading.displacement_t
    )
    return dataclasses.replace(
        loading, tanks=tanks, free_surface_correction_m=loading.free_surface_correction_m + added_m
    )


def _own_moment_tm(vessel: Vessel, contents: TankContents, count: int) -> Floats | None:
    """A tank's heeling moment at each angle, where that does not go by inertia."""
    tank, fill = vessel.tanks[contents.id], contents.fill_percent / 100
    method = method_for(vessel, tank)
    if method == "table" and (fill >= REMAINDER or contents.free_surface == "max"):
        return _tabulated_moment_tm(tank, contents, heel_grid_deg(count))
    if method != "shift" or tank.space is None or contents.free_surface == "max":
        return None
    fills = (min(fill, PRESSED_UP), *(WORST_FILLS if contents.free_surface == "in use" and fill >= REMAINDER else ()))
    shifts_m4 = np.array([tank.space.shift_m4(each, count) for each in fills])
    greatest_m4 = np.where(heel_grid_deg(count) < 0, shifts_m4.min(axis=0), shifts_m4.max(axis=0))
    return np.asarray(greatest_m4 * contents.density_t_m3 * tank.capacity_m3 / tank.space.solid.volume_m3)


def method_for(vessel: Vessel, tank: Tank) -> str:
    """The vessel's method, if enough is known of the tank. Where she names none, it follows the tank's data."""
    method = vessel.particulars.booklet.free_surface_method or ("inertia" if tank.entry.table else "shift")
    if method == "shift" and tank.space:
        return method
    return method if method == "table" and tank.entry.breadth_m and tank.extent_m[0] is not None else "inertia"


def _tabulated_moment_tm(tank: Tank, contents: TankContents, heel_deg: Floats) -> Floats:
    """M = i v b ρ √(block coefficient of the tank)."""
    entry = tank.entry
    assert entry.breadth_m is not None and contents.x_aft_m is not None and contents.x_fwd_m is not None
    box_m3 = (contents.x_fwd_m - contents.x_aft_m) * entry.breadth_m * tank.top_sounding_m
    factors = (0.0, *TABLE_7_1_2.row(0, entry.breadth_m / tank.top_sounding_m)[1:])
    i = np.sign(heel_deg) * np.interp(np.abs(heel_deg), TABLE_ANGLES_DEG, factors)
    scale_tm = tank.capacity_m3 * entry.breadth_m * contents.density_t_m3 * math.sqrt(tank.capacity_m3 / box_m3)
    return np.asarray(i * scale_tm)
