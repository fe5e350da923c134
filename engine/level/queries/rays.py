"""Rays against a level's triangles, from either side."""

from collections.abc import Callable, Iterator
from math import hypot, inf
from typing import NamedTuple

import numpy as np

from eyeline.level.queries.gather import Gathered, gather
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Ints, Vec3
from eyeline.spatial.boxes import ConvexRegion

# A ray is this wide for each metre from the world's origin, so it cannot slip through a seam.
_WIDTH = 1e-14
_NEXT = np.array((1, 2, 0))


class Crossing(NamedTuple):
    """A ray passing through a triangle. The normal is on the side that the ray came from."""

    distance: float
    normal: Vec3
    row: int
    face: int
    from_behind: bool
    weights: Vec3 = (1, 0, 0)  # the share of each corner in the point
    gap: float = 0  # from a ball's centre to the point


class Ray:
    """A ray with a unit direction, which is searched for as a very thin convex region."""

    def __init__(self, origin: Vec3, direction: Vec3, length: float = inf) -> None:
        self._origin, self._length = np.array(origin), length
        self._direction = x, y, z = direction
        self._radius = 0.0
        # The planes that hold the ray and one axis. A box that straddles all three is on the line.
        sides = [(0.0, z, -y), (-z, 0.0, x), (y, -x, 0.0)]
        normals = [*sides, *((-a, -b, -c) for a, b, c in sides), direction, (-x, -y, -z)]
        self._planes = np.empty((8, 4))
        self._planes[:, :3] = normals
        self._planes[:, 3] = 1e-7 + _WIDTH * hypot(*origin) - self._planes[:, :3] @ self._origin
        self._planes[7, 3] += min(length, 1e300)
        a, b, c = max(sides, key=lambda side: hypot(*side))
        size = hypot(a, b, c)
        a, b, c = a / size, b / size, c / size
        self._axes = np.array(((a, b, c), (y * c - z * b, z * a - x * c, x * b - y * a), direction))

    def first(
        self,
        store: ObjectStore,
        *,
        counts: Callable[[Ints], Bools] | None = None,
        stops: Callable[[Crossing], bool] | None = None,
    ) -> Crossing | None:
        """The nearest crossing that `stops` it, of a row that `counts`, or else of solid scenery.

        Objects are tried in order, in batches that grow. If any that are not solid may count,
        refresh the store first.
        """
        rows = self._objects(store, counts)
        if len(rows) <= 4:
            return min(filter(stops, self.crossings(store, rows)), default=None)
        boxes = store.boxes.take(rows, axis=0)
        nearest_corners = np.where(self._axes[2] < 0, boxes[:, 3:], boxes[:, :3])
        entries = (nearest_corners - self._origin) @ self._axes[2] - self._radius
        order = entries.argsort(kind="stable")
        found: list[Crossing] = []
        done = 0
        while done < len(rows) and not (found and found[0].distance < entries[order[done]]):
            batch = order[done : 3 * done + 4]
            found = sorted([*found[:1], *filter(stops, self.crossings(store, rows[batch]))])
            done += len(batch)
        return found[0] if found else None

    def all(self, store: ObjectStore) -> list[Crossing]:
        """Every crossing of solid scenery, nearest first."""
        return sorted(self.crossings(store, self._objects(store, None)))

    def _objects(self, store: ObjectStore, counts: Callable[[Ints], Bools] | None) -> Ints:
        store.refresh_solid()
        rows = store.index.search(ConvexRegion(self._planes).touches)
        return np.sort(rows[counts(rows) if counts else store.blocking[rows]])

    def _gather(self, store: ObjectStore, objects: Ints) -> Gathered:
        return gather(store, objects, self._planes, self._origin)

    def crossings(self, store: ObjectStore, objects: Ints) -> Iterator[Crossing]:
        """Every crossing of these rows, in no set order."""
        corners, rows, faces = self._gather(store, objects)
        if not len(rows):
            return
        # Looking along the ray, it is a point, and is inside a triangle if it is on the same
        # side of all three edges.
        x, y, depths = (self._axes @ (corners.reshape(-1, 3) - self._origin).T).reshape(3, -1, 3)
        next_x, next_y = x.take(_NEXT, axis=1), y.take(_NEXT, axis=1)
        areas = x * next_y - y * next_x
        width = _WIDTH * (1 + np.abs(corners).max(axis=(1, 2)) + hypot(*self._origin))
        slack = width[:, None] * (np.abs(next_x - x) + np.abs(next_y - y))
        inside = (areas >= -slack).all(axis=1) | (areas <= slack).all(axis=1)
        for each in inside.nonzero()[0].tolist():
            (w, u, v), (a, b, c) = areas[each].tolist(), depths[each].tolist()
            if abs(u + v + w) <= slack[each].sum():
                continue  # edge on, or with no area
            distance = a + (v * (b - a) + w * (c - a)) / (u + v + w)
            if -width[each] <= distance <= self._length + width[each]:
                nx, ny, nz = _normal(corners[each].tolist())
                dx, dy, dz = self._direction
                away = nx * dx + ny * dy + nz * dz > 0
                normal = (0.0 - nx, 0.0 - ny, 0.0 - nz) if away else (nx, ny, nz)
                row, distance = int(rows[each]), min(max(distance, 0.0), self._length)
                behind = away != bool(store.mirrored[row])
                weights = u / (u + v + w), v / (u + v + w), w / (u + v + w)
                yield Crossing(distance, normal, row, int(faces[each]), behind, weights)


def _normal(corners: list[list[float]]) -> Vec3:
    (ax, ay, az), (bx, by, bz), (cx, cy, cz) = corners
    ex, ey, ez, fx, fy, fz = bx - ax, by - ay, bz - az, cx - ax, cy - ay, cz - az
    x, y, z = ey * fz - ez * fy, ez * fx - ex * fz, ex * fy - ey * fx
    size = hypot(x, y, z) or 1.0
    return x / size, y / size, z / size
