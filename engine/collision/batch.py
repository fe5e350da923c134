"""The triangles of some objects within one box, kept for many steps."""

from math import dist

import numpy as np

from eyeline.collision.box import Box
from eyeline.collision.stand_ins import mesh_for_walkers
from eyeline.collision.triangle import Triangle
from eyeline.level.queries.gather import box_planes, gather
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints
from eyeline.spatial.boxes import triangle_bounds

# A triangle narrower than this, in metres, is a line. It cannot be seen, so it stops nothing.
_THINNEST = 1e-8
_MANY, _MOST_KEPT = 500, 20_000  # triangles


class TriangleBatch:
    """Arrays to filter, and a `Triangle` for each one that has been asked for."""

    def __init__(self, store: ObjectStore, rows: Ints, box: Box, *, exact: bool = True) -> None:
        """Unless `exact`, dense meshes give way to their simpler copies."""
        planes, stand_in = box_planes(box[:3], box[3:]), None if exact else mesh_for_walkers
        corners, owners, faces = gather(store, rows, planes, stand_in=stand_in)
        # In the order of the rows, so that ties fall the same way whichever box was gathered.
        order = owners.argsort(kind="stable")
        corners, self._rows = corners.take(order, axis=0), owners.take(order)
        self._births = store.births.take(self._rows)
        # On a dense mesh the same triangles are gathered again and again, and making them anew
        # would bring on Python's slow, full garbage collections.
        self._kept: dict[tuple[int, ...], Triangle | None] = {}
        if not exact and len(order) > _MANY:
            self._kept = store.kept_triangles
            if len(self._kept) > _MOST_KEPT:
                self._kept.clear()
        self._names = self._rows, faces.take(order), store.changed_at.take(self._rows)
        a, b, c = corners[:, 0], corners[:, 1], corners[:, 2]
        lows, highs = triangle_bounds(a, b, c)
        self._numbers = np.concatenate([corners.reshape(-1, 9), lows, highs], axis=1)
        # With the highs negated, one comparison tests all six sides.
        self._sides = np.ascontiguousarray(np.concatenate([lows, -highs], axis=1).T)
        self._made: dict[int, Triangle | None] = {}
        self._focus: Ints = np.arange(len(corners))
        self._focus_sides = self._sides

    def __len__(self) -> int:
        return len(self._rows)

    def focus(self, box: Box) -> int:
        """Attend only to the triangles whose own boxes meet this one, and count them."""
        self._focus = np.logical_and.reduce(self._sides <= _limits(box)).nonzero()[0]
        self._focus_sides = self._sides.take(self._focus, axis=1)
        return len(self._focus)

    def in_focus(self) -> list[Triangle]:
        return self.triangles(self._focus)

    def near(self, box: Box, reach: float) -> Ints:
        """The numbers of those in focus whose own boxes are within `reach` of this one."""
        gaps = self._focus_sides - _limits(box)
        np.maximum(gaps, 0, out=gaps)
        gaps *= gaps
        return self._focus.compress(np.add.reduce(gaps) <= reach * reach)

    def triangles(self, numbers: Ints) -> list[Triangle]:
        made, wanted = self._made, numbers.tolist()
        if new := [number for number in wanted if number not in made]:
            values = self._numbers.take(new, axis=0).tolist()
            births = self._births.take(new).tolist()
            names = zip(*(each.take(new).tolist() for each in self._names), strict=True)
            for number, each, name, birth in zip(new, values, names, births, strict=True):
                if name not in self._kept:
                    self._kept[name] = Triangle(each, name[0], birth) if _has_area(each) else None
                made[number] = self._kept[name]
        return [triangle for number in wanted if (triangle := made[number])]


def _limits(box: Box) -> Floats:
    x0, y0, z0, x1, y1, z1 = box
    return np.array((x1, y1, z1, -x0, -y0, -z0))[:, None]


def _has_area(numbers: list[float]) -> bool:
    ax, ay, az, bx, by, bz, cx, cy, cz = numbers[:9]
    ex, ey, ez, fx, fy, fz = bx - ax, by - ay, bz - az, cx - ax, cy - ay, cz - az
    twice_area = dist((ey * fz, ez * fx, ex * fy), (ez * fy, ex * fz, ey * fx))
    return twice_area > _THINNEST * max(dist(numbers[9:12], numbers[12:]), _THINNEST)
