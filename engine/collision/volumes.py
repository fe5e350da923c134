"""Triggers, water and ladders: spaces that a body can be inside."""

import numpy as np

from eyeline.level.objects import LevelObject
from eyeline.level.queries.rays import Ray
from eyeline.level.rows.roles import WATER
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3
from eyeline.spatial.boxes import overlapping


def water_at(store: ObjectStore, point: Vec3) -> LevelObject | None:
    """The water that this point is in, or None."""
    store.refresh()
    if not store.water_count:
        return None
    rows = store.index.search(overlapping(point, point))
    for row in sorted(rows[store.volumes[rows] == WATER].tolist()):
        above = min(Ray(point, (0.0, 1.0, 0.0)).crossings(store, np.array([row])), default=None)
        if above and above.from_behind:
            return store.objects[row]
    return None
