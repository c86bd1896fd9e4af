"""Cut a closed surface with planes square to the axes."""

import numpy as np

from loadcalc.base.quantities import Floats


def _split(triangles: Floats, axis: int, bound: float, side: int) -> tuple[Floats, Floats]:
    """The pieces of the surface short of the plane, and the edges that they leave open in it."""
    heights = side * (triangles[:, :, axis] - bound)
    inside = heights < 0
    count = inside.sum(axis=1)
    cut = (count == 1) | (count == 2)
    tip_is_inside = count[cut] == 1
    order = ((inside[cut] == tip_is_inside[:, None]).argmax(axis=1)[:, None] + np.arange(3)) % 3
    a, b, c = np.take_along_axis(triangles[cut], order[:, :, None], axis=1).swapaxes(0, 1)
    at_a, at_b, at_c = np.take_along_axis(heights[cut], order, axis=1).T[:, :, None]
    p, q = a + (b - a) * at_a / (at_a - at_b), a + (c - a) * at_a / (at_a - at_c)
    p[:, axis] = q[:, axis] = bound
    pieces = [
        triangles[count == 3],
        np.stack((a, p, q), axis=1)[tip_is_inside],
        np.stack((p, b, c), axis=1)[~tip_is_inside],
        np.stack((p, c, q), axis=1)[~tip_is_inside],
    ]
    edges = np.where(tip_is_inside[:, None, None], np.stack((q, p), axis=1), np.stack((p, q), axis=1))
    return np.concatenate(pieces), edges


def section(triangles: Floats, x_m: float) -> Floats:
    """The outline at a station, as edges (count, 2 ends, 3 axes) that turn from y towards z."""
    near = (triangles[:, :, 0].min(axis=1) < x_m) & (triangles[:, :, 0].max(axis=1) >= x_m)
    return _split(triangles[near], 0, x_m, 1)[1]


def fan(edges: Floats) -> Floats:
    """A lid on any loops of edges. Where it spills outside them it does so twice, with opposite signs."""
    hub = np.broadcast_to(edges.mean(axis=(0, 1)), (len(edges), 1, 3))
    return np.concatenate((hub, edges), axis=1)


def cut_to_box(triangles: Floats, low_m: tuple[float, ...], high_m: tuple[float, ...]) -> Floats:
    for axis in range(3):
        for side, bound in ((-1, low_m[axis]), (1, high_m[axis])):
            if len(triangles) and (side * (triangles[:, :, axis] - bound)).max() > 0:
                pieces, edges = _split(triangles, axis, bound, side)
                triangles = np.concatenate((pieces, _lid(edges, axis))) if len(edges) else pieces
    return triangles[areas_m2(triangles) > 1e-12]


def _lid(edges: Floats, axis: int) -> Floats:
    lid = fan(edges)
    lid[:, 0, axis] = edges[0, 0, axis]  # exactly in the plane, whatever the rounding of the mean
    return lid


def normals(triangles: Floats) -> Floats:
    """Outward, and twice the area long."""
    return np.asarray(np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]))


def areas_m2(triangles: Floats) -> Floats:
    return np.asarray(np.linalg.norm(normals(triangles), axis=1) / 2)
