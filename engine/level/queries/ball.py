"""A ray with a radius.

A ball first touches a triangle on its face, on an edge or at a corner. So its centre, as a ray,
is tried against a slab, three cylinders and three spheres.
"""

from collections.abc import Iterator

import numpy as np

from eyeline.level.queries.rays import Crossing, Ray
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints, Vec3


class Ball(Ray):
    """A ball that touches something where it starts has hit it, at a distance of 0."""

    def __init__(self, origin: Vec3, direction: Vec3, length: float, radius: float) -> None:
        super().__init__(origin, direction, length)
        self._radius = radius
        self._planes[:, 3] += radius * np.linalg.norm(self._planes[:, :3], axis=1)

    def crossings(self, store: ObjectStore, objects: Ints) -> Iterator[Crossing]:
        """Only the first touch of these rows."""
        corners, rows, faces = self._gather(store, objects)
        if not len(rows):
            return
        corners, way = corners - self._origin, self._axes[2]
        distances = _first_touches(corners, way, self._radius)
        each = int(distances.argmin())
        if (distance := float(distances[each])) == np.inf or distance > self._length:
            return
        offset = -nearest_points(corners[each : each + 1] - way * distance)[0]
        gap = float(np.linalg.norm(offset))
        x, y, z = (offset / gap if gap > 1e-12 else -way).tolist()
        yield Crossing(distance, (x, y, z), int(rows[each]), int(faces[each]), False, gap=gap)


def nearest_points(corners: Floats) -> Floats:
    """The point of each (n, 3, 3) triangle that is nearest to the origin."""
    edges = np.roll(corners, -1, axis=1) - corners
    along = (-_dot(corners, edges) / np.maximum(_dot(edges, edges), 1e-300)).clip(0, 1)
    on_edges = corners + edges * along[..., None]
    on_edge = on_edges[np.arange(len(corners)), _dot(on_edges, on_edges).argmin(axis=1)]
    normals = _unit_normals(edges)
    on_plane = normals * _dot(normals, corners[:, 0])[:, None]
    return np.where(_is_inside(corners, edges, normals, on_plane)[:, None], on_plane, on_edge)


def _first_touches(corners: Floats, way: Floats, radius: float) -> Floats:
    """How far a ball at the origin goes before it touches each triangle; infinity for never."""
    edges = np.roll(corners, -1, axis=1) - corners
    normals, lengths = _unit_normals(edges), np.sqrt(_dot(edges, edges))
    with np.errstate(divide="ignore", invalid="ignore"):
        heights, closing = _dot(normals, corners[:, 0]), normals @ way
        to_face = (heights - np.copysign(radius, heights)) / closing
        inside = _is_inside(corners, edges, normals, way * to_face[:, None])

        axes = edges / lengths[..., None]
        axial = axes @ way
        across = corners - axes * _dot(corners, axes)[..., None]
        to_edge = _to_sphere(across, way - axes * axial[..., None], radius)
        along = to_edge * axial - _dot(corners, axes)
        tries = [
            np.where(inside, to_face, np.nan)[:, None],
            np.where((along >= 0) & (along <= lengths), to_edge, np.nan),
            _to_sphere(corners, np.broadcast_to(way, corners.shape), radius),
        ]
    every = np.concatenate(tries, axis=1)
    first: Floats = np.where(every >= 0, every, np.inf).min(axis=1)
    nearest = nearest_points(corners)
    first[_dot(nearest, nearest) <= radius * radius] = 0
    return first


def _to_sphere(centres: Floats, velocities: Floats, radius: float) -> Floats:
    """When a point that leaves the origin enters each sphere; NaN if it misses."""
    speeds = _dot(velocities, velocities)
    closest = _dot(centres, velocities) / speeds
    misses = centres - velocities * closest[..., None]
    times: Floats = closest - np.sqrt((radius * radius - _dot(misses, misses)) / speeds)
    return times


def _is_inside(corners: Floats, edges: Floats, normals: Floats, points: Floats) -> np.ndarray:
    sides = _dot(np.cross(edges, points[:, None] - corners), normals[:, None])
    return np.asarray((sides >= 0).all(axis=1) & normals.any(axis=1))


def _unit_normals(edges: Floats) -> Floats:
    """Zero for a triangle with no area."""
    normals = np.cross(edges[:, 0], edges[:, 1])
    units: Floats = normals / np.maximum(np.sqrt(_dot(normals, normals)), 1e-300)[:, None]
    return units


def _dot(a: Floats, b: Floats) -> Floats:
    products: Floats = (a * b).sum(axis=-1)
    return products
