"""KN of a rectangular section, by closed formulas. It has the sharpest knuckles that a hull can have."""

import numpy as np

from loadcalc.base.quantities import Floats


def box_kn_m(breadth_m: float, depth_m: float, draught_m: float, heel_rad: Floats) -> Floats:
    """For heels from 0 to 180°, and a draught between her bottom and her deck."""
    # The dry part has the shape of a wet one, so the smaller of the two is worked out.
    layer_m = min(draught_m, depth_m - draught_m)
    area_m2, width_m = breadth_m * layer_m, breadth_m * layer_m / depth_m
    sin, cos = np.sin(heel_rad), np.cos(heel_rad)
    slope = np.maximum(sin, 1e-15) / np.maximum(np.abs(cos), 1e-15)
    base_m = np.sqrt(2 * area_m2 / slope)
    wall_sided, on_its_side = base_m >= breadth_m, base_m * slope >= depth_m

    # Its centre from the low corner: as a trapezium on the bottom, one on the side, or a triangle between.
    in_m = np.where(on_its_side, width_m / 2 + (depth_m / slope) ** 2 / (24 * width_m), base_m / 3)
    up_m = np.where(on_its_side, depth_m / 2 - depth_m**2 / (12 * width_m * slope), base_m * slope / 3)
    in_m = np.where(wall_sided, breadth_m / 2 - breadth_m**2 * slope / (12 * layer_m), in_m)
    up_m = np.where(wall_sided, layer_m / 2 + (breadth_m * slope) ** 2 / (24 * layer_m), up_m)

    from_middle_m = (breadth_m / 2 - in_m) * np.abs(cos) + (up_m - depth_m / 2) * sin
    return np.asarray(np.sign(cos) * from_middle_m * layer_m / draught_m + depth_m / 2 * sin)
