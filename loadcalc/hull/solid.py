"""A closed surface, and the exact integrals of the part of it that lies below each of many planes.

Each triangle makes a tetrahedron with a point on the plane, so the lid needs no triangles of its own.
Those sums are linear in figures that are known beforehand, so a whole cluster of triangles under water
costs one row of a matrix product. Only the clusters that the plane passes through are opened.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from loadcalc.base.quantities import Floats

CLUSTER_TRIANGLES = 12
ALONG_SHIP_WEIGHT = 0.08  # waterplanes run nearly along x, so long thin clusters are cut least often
MOST_TRIANGLES_AT_ONCE = 2_000_000  # planes times triangles; this bounds the memory used

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Planes:
    """Waterplanes in the ship's axes. She heels about her own x axis, then trims about the horizontal."""

    heel_rad: Floats
    trim_rad: Floats
    level_m: Floats  # the plane's height over the ship's origin, along its own normal

    def axes(self) -> Floats:
        """For each plane three unit vectors: level and forward, level and to starboard, and up."""
        sin, cos, tilt, flat = (f(angle) for angle in (self.heel_rad, self.trim_rad) for f in (np.sin, np.cos))
        rows = [flat, sin * tilt, -cos * tilt, np.zeros_like(sin), cos, sin, tilt, -sin * flat, cos * flat]
        return np.array(rows).T.reshape(-1, 3, 3)

    def __getitem__(self, which: slice | Indices) -> "Planes":
        return Planes(self.heel_rad[which], self.trim_rad[which], self.level_m[which])


@dataclass(frozen=True)
class Immersion:
    """One entry a plane. Moments are in that plane's own axes, about the ship's origin."""

    volume_m3: Floats
    moment_m4: Floats  # of the volume: forward, to starboard, up
    area_m2: Floats
    flotation_m: Floats  # the waterplane's centre: forward, to starboard
    inertia_m4: Floats  # of the waterplane about its centre: longitudinal, product, transverse


class Solid:
    def __init__(self, triangles: Floats, weights: Floats | None = None) -> None:
        """A weight of -0.95 on a compartment's triangles takes that share of it away."""
        self.triangles = triangles
        order = _clustered(triangles)
        weights = np.ones(len(triangles)) if weights is None else weights
        self._weights = np.append(weights, 0.0)[order]  # the clusters are padded with weightless triangles
        corners = np.concatenate((triangles, triangles[-1:]))[order]
        a, b, c = corners[:, :, 0], corners[:, :, 1], corners[:, :, 2]
        normal = np.cross(b - a, c - a) * self._weights[..., None]
        determinant = (a * normal).sum(axis=-1, keepdims=True)
        # Six times the volume to an apex o is terms · (1, -o); four times its centre is sums · (1, o).
        terms = np.concatenate((determinant, normal), axis=-1)
        sums = np.concatenate((np.ones_like(determinant), a + b + c), axis=-1)
        self._cluster_sums = (terms.transpose(0, 2, 1) @ sums).reshape(-1, 16)
        self._terms = np.ascontiguousarray(terms.transpose(0, 2, 1))
        self._sums = sums
        self._corners = np.ascontiguousarray(corners.transpose(0, 3, 2, 1)).reshape(len(order), 3, -1)
        self._rows = corners.reshape(-1, 3)
        low, high = corners.min(axis=(1, 2)), corners.max(axis=(1, 2))
        self._middles, self._halves = np.ascontiguousarray((low + high).T / 2), np.ascontiguousarray((high - low).T / 2)
        self.volume_m3 = float(determinant.sum() / 6)

    def extent_m(self, up: Floats) -> tuple[Floats, Floats]:
        """Levels below and above all of it, for each direction."""
        middle, reach = up @ self._middles, np.abs(up) @ self._halves
        return (middle - reach).min(axis=1), (middle + reach).max(axis=1)

    def immerse(self, planes: Planes) -> Immersion:
        size = max(MOST_TRIANGLES_AT_ONCE // self._weights.size, 1)
        starts = range(0, len(planes.level_m), size)
        volume_m3, *sums = np.concatenate([self._integrals(planes[i : i + size]) for i in starts], axis=1)
        area, first_l, first_t, second_ll, second_lt, second_tt = sums[3:]
        divisor = np.where(area > 1e-12, area, np.inf)
        centre_l, centre_t = first_l / divisor, first_t / divisor
        inertia = [second_ll - first_l * centre_l, second_lt - first_l * centre_t, second_tt - first_t * centre_t]
        return Immersion(volume_m3, np.array(sums[:3]), area, np.array([centre_l, centre_t]), np.array(inertia))

    def waterline(self, plane: Planes) -> Floats:
        """Points on one plane's waterline, as rows: forward, to starboard."""
        axes = plane.axes()
        _, planes, clusters = self._sort_clusters(axes[:, 2], plane.level_m)
        return (
            self._cut(axes, plane.level_m, planes, clusters)[1][:, :2].reshape(2, 2, -1).swapaxes(0, 1).reshape(2, -1)
        )

    def _sort_clusters(self, up: Floats, level_m: Floats) -> tuple[Floats, Indices, Indices]:
        """The sums over the clusters that are wholly under, and the pairs of plane and cluster that meet."""
        height = up @ self._middles - level_m[:, None]
        reach = np.abs(up) @ self._halves + 1e-9
        planes, clusters = np.nonzero(np.abs(height) <= reach)
        return ((height < -reach) @ self._cluster_sums).reshape(-1, 4, 4), planes, clusters

    def _integrals(self, planes: Planes) -> Floats:
        axes, level_m, count = planes.axes(), planes.level_m, len(planes.level_m)
        sums, met, clusters = self._sort_clusters(axes[:, 2], level_m)
        apex = np.concatenate((np.ones((count, 1)), -axes[:, 2] * level_m[:, None]), axis=1)
        whole, ends, tips, owners = self._cut(axes, level_m, met, clusters, apex)
        total = np.einsum("pi,pij->pj", apex, sums) + _sum_by(met, whole.T, count).T
        six_volumes, corner_sums = total[:, 0], np.einsum("pij,pj->ip", axes, total[:, 1:])

        (l0, t0), (l1, t1) = ends
        twice_area = l0 * t1 - l1 * t0
        tip_volume, weight = tips[0], tips[4] * twice_area
        sum_l, sum_t = l0 + l1, t0 + t1
        rows = [tip_volume, tip_volume * (tips[1] + sum_l), tip_volume * (tips[2] + sum_t), tip_volume * tips[3]]
        rows += [weight, weight * sum_l, weight * sum_t, weight * (sum_l * sum_l - l0 * l1)]
        rows += [weight * (sum_l * sum_t + l0 * t0 + l1 * t1), weight * (sum_t * sum_t - t0 * t1)]
        found = _sum_by(owners, np.array(rows), count)
        found[3] += 3 * level_m * found[0] + level_m * (six_volumes + found[0])
        found[0] += six_volumes
        found[1:4] += corner_sums
        return np.asarray(found / np.array([6, 24, 24, 24, 2, 6, 6, 12, 24, 12])[:, None])

    def _cut(
        self, axes: Floats, level_m: Floats, planes: Indices, clusters: Indices, apex: Floats | None = None
    ) -> tuple[Floats, Floats, Floats, Indices]:
        """Open the clusters. A cut triangle is its lone corner's tip, or the whole less that tip."""
        size = self._weights.shape[1]
        heights = (axes[planes, 2:] @ self._corners[clusters]).reshape(-1, 3, size)
        heights -= level_m[planes, None, None]
        below = (heights < 0).view(np.int8)
        under = below[:, 0] + below[:, 1] + below[:, 2]
        volumes = np.zeros(under.shape) if apex is None else (apex[planes, None] @ self._terms[clusters])[:, 0]
        whole = ((volumes * (under >= 2))[:, None] @ self._sums[clusters])[:, 0]

        pairs, places = np.nonzero((under == 1) | (under == 2))
        tip_is_wet = under[pairs, places] == 1
        lone = (below[pairs, 1, places] == tip_is_wet) + 2 * (below[pairs, 2, places] == tip_is_wet)
        corners = (lone + np.arange(3)[:, None]) % 3
        owners, triangles = planes[pairs], clusters[pairs] * size + places
        height = heights.reshape(-1)[(pairs * 3 + corners) * size + places]
        x, y, z = np.moveaxis(self._rows[triangles * 3 + corners], -1, 0)
        along, across = axes[:, 0].T[:, owners], axes[:, 1, 1:].T[:, owners]
        points = np.array([along[0] * x + along[1] * y + along[2] * z, across[0] * y + across[1] * z])
        shares = height[0] / (height[0] - height[1:])
        ends = (points[:, :1] + shares * (points[:, 1:] - points[:, :1])).swapaxes(0, 1)
        sign = np.where(tip_is_wet, 1.0, -1.0)
        tip_volume = sign * volumes[pairs, places] * shares[0] * shares[1]
        lid_weight = -sign * self._weights.reshape(-1)[triangles]
        return whole, ends, np.array([tip_volume, points[0, 0], points[1, 0], height[0], lid_weight]), owners


def _sum_by(owners: Indices, rows: Floats, count: int) -> Floats:
    """Add up the columns that share an owner. The owners come in order."""
    sums = np.zeros((len(rows), count))
    if len(owners):
        bounds = np.searchsorted(owners, np.arange(count + 1))
        present = bounds[1:] > bounds[:-1]
        sums[:, present] = np.add.reduceat(rows, bounds[:-1][present], axis=1)
    return sums


def _clustered(triangles: Floats) -> Indices:
    """Rows of neighbouring triangles, by halving along the widest axis. One past the last index is padding."""
    count = len(triangles)
    levels = max(math.ceil(math.log2(count / CLUSTER_TRIANGLES)), 0)
    order = np.minimum(np.arange(math.ceil(count / 2**levels) * 2**levels), count)[None]
    centres = (np.concatenate((triangles, triangles[-1:])).sum(axis=1) * (ALONG_SHIP_WEIGHT, 1, 1)).T
    for _ in range(levels):
        places = centres[:, order]
        widest = places[np.ptp(places, axis=2).argmax(axis=0), np.arange(len(order))]
        order = np.take_along_axis(order, widest.argsort(axis=1), axis=1).reshape(2 * len(order), -1)
    return order
