"""A game's ray: thin or thick, past what it ignores, and through cut-outs if it asks."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from eyeline.level.objects import LevelObject
from eyeline.level.queries.ball import Ball
from eyeline.level.queries.cutouts import is_clear
from eyeline.level.queries.rays import Crossing, Ray
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Floats, Ints, Vec3, read_only


@dataclass(frozen=True, eq=False)
class Hit:
    """Where a ray met a level.

    point     on the surface, in metres
    normal    the unit vector out of the surface, on the side that the ray came from. For a ray
              with a radius, it points at the ball's centre
    distance  the metres that the ray, or the ball's centre, travelled
    object    what was met. If that is a part of a model, `object.root` is the model
    """

    point: Floats
    normal: Floats
    distance: float
    object: LevelObject


def cast(
    store: ObjectStore,
    path: tuple[Vec3, Vec3, float],
    radius: float,
    ignored: set[int],
    *,
    solid_only: bool,
    through_cutouts: bool,
) -> Hit | None:
    """The first hit along a path of an origin, a unit direction and a length."""
    origin, direction, _ = path

    def counts(rows: Ints) -> Bools:
        wanted: Bools = store.solid[rows] if solid_only else store.solid[rows] | store.drawn[rows]
        if ignored and wanted.any():
            wanted &= [row not in ignored for row in rows.tolist()]
        return wanted

    def stops(crossing: Crossing) -> bool:
        return not is_clear(store, crossing.row, crossing.face, crossing.weights)

    if not solid_only:
        store.refresh()
    ray = Ball(*path, radius) if radius else Ray(*path)
    found = ray.first(store, counts=counts, stops=stops if through_cutouts else None)
    if found is None:
        return None
    centre = np.multiply(direction, found.distance) + origin
    point = centre - np.multiply(found.normal, found.gap)
    return Hit(read_only(point), read_only(found.normal), found.distance, store.objects[found.row])
