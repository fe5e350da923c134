"""Triggers, water and ladders: spaces that a body can be inside.

A point is inside a volume if the first of its faces straight above looks up. So water may be a
closed shape, or only the sheet of its surface.
"""

from functools import cached_property
from math import inf

import numpy as np

from eyeline.collision.batch import TriangleBatch
from eyeline.collision.box import Box, grown, meet
from eyeline.collision.sweep import sweep, within
from eyeline.collision.triangle import Triangle
from eyeline.level.objects import LevelObject
from eyeline.level.queries.rays import Ray
from eyeline.level.rows.roles import WATER
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3
from eyeline.spatial.boxes import overlapping

_HAIR = 1e-6  # metres
_SEAM = 0.02  # metres between stacked waters that still count as none; they are placed by eye
# Metres to each side to look for open water, so that a boat or a beam is not taken for the bed.
_PEEP = 6.0
_UP = 0.0, 1.0, 0.0


class VolumeShape:
    """One volume as it is now placed, over and under a region."""

    def __init__(self, store: ObjectStore, row: int, region: Box) -> None:
        self.store, self.row, self.object = store, row, store.objects[row]
        self.kind = int(store.volumes[row])
        x0, y0, z0, x1, y1, z1 = store.boxes[row].tolist()
        self.box: Box = x0, -inf if self.kind == WATER else y0, z0, x1, y1, z1
        self._column: Box = region[0], y0 - 1, region[2], region[3], y1 + 1, region[5]

    @cached_property
    def triangles(self) -> list[Triangle]:
        batch = TriangleBatch(self.store, np.array([self.row]), self._column)
        batch.focus(self._column)
        return batch.in_focus()

    def holds(self, feet: Vec3, radius: float, height: float) -> bool:
        """Whether any part of a capsule is inside."""
        base = feet[0], feet[1] + radius, feet[2]
        if self.top_over(base) is not None:
            return True
        return bool(within(self.triangles, base, height - 2 * radius, radius))

    def first_touch(self, start: Vec3, end: Vec3, radius: float, height: float) -> float | None:
        """How far along a straight move a capsule first touches a face, from 0 to 1."""
        (x, y, z), move = start, (end[0] - start[0], end[1] - start[1], end[2] - start[2])
        touch = sweep(self.triangles, (x, y + radius, z), height - 2 * radius, radius, move)
        return touch.fraction if touch else None

    def top_over(self, point: Vec3) -> float | None:
        """The height at which the volume ends above a point, or None if the point is outside."""
        x, y, z = point
        top, ceiling, has_bottom = inf, inf, False
        mirrored = bool(self.store.mirrored[self.row])
        for triangle in self.triangles:
            if (height := triangle.height_at(x, z)) is None:
                continue
            if height < y:
                has_bottom = True
            elif (triangle.plane[1] > 0) != mirrored:
                top = min(top, height)
            else:
                ceiling = min(ceiling, height)
        if top == inf or ceiling < top - _HAIR:
            return None
        # Beneath a bare surface, the water ends at the bed. A cellar under that is dry.
        is_open = self.kind == WATER and ceiling > top + _HAIR
        return top if has_bottom or (is_open and self._is_open_to(point, top)) else None

    def _is_open_to(self, point: Vec3, top: float) -> bool:
        (x, y, z), (x0, _, z0, x1, _, z1) = point, self.box
        if Ray(point, _UP, top - y).first(self.store) is None:
            return True
        for dx, dz, room in ((1, 0, x1 - x), (-1, 0, x - x0), (0, 1, z1 - z), (0, -1, z - z0)):
            far = min(_PEEP, room)
            wall = Ray(point, (dx, 0.0, dz), far).first(self.store)
            far = (wall.distance if wall else far) - _SEAM
            if far > 0 and not Ray((x + dx * far, y, z + dz * far), _UP, top - y).first(self.store):
                return True
        return False


def volumes_in(store: ObjectStore, region: Box) -> list[VolumeShape]:
    """The volumes whose boxes meet a region, and the water that is over it."""
    top = inf if store.water_count else region[4]
    rows = store.index.search(overlapping(region[:3], (region[3], top, region[5])))
    shapes = (
        VolumeShape(store, row, region) for row in sorted(rows[store.volumes[rows] > 0].tolist())
    )
    return [each for each in shapes if meet(each.box, region)]


def surface_over(waters: list[VolumeShape], point: Vec3) -> tuple[float, VolumeShape] | None:
    """The height of the surface over a point in water, through any stack of it, and the topmost."""
    (x, y, z), found = point, None
    while tops := [(top, w) for w in waters if (top := w.top_over((x, y, z))) is not None]:
        found = max(tops, key=lambda each: each[0])
        y = found[0] + _SEAM
    return found


def water_at(store: ObjectStore, point: Vec3) -> LevelObject | None:
    """The water that this point is in, or None."""
    store.refresh()
    if not store.water_count:
        return None
    for shape in volumes_in(store, grown((*point, *point), _HAIR)):
        if shape.kind == WATER and shape.top_over(point) is not None:
            return shape.object
    return None
