"""A world: meshes, and the objects that place them."""

import math
from collections.abc import Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from eyeline.level.colour import BRIGHTEST_TINT, ColourLike, linear_tint
from eyeline.level.extent import tight_bounds, world_triangles
from eyeline.level.markers import Marker, Start
from eyeline.level.material import PLAIN, Material
from eyeline.level.mesh import Mesh
from eyeline.level.objects import LevelObject
from eyeline.level.rays import Hit, Ray
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import checked_scale, checked_transform, transform_matrix
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike, read_only


class Level:
    """Objects to draw and to walk on. They can be added, moved and removed at any time."""

    def __init__(self) -> None:
        self._start: Start | None = None
        self.markers: list[Marker] = []
        self.extras: dict[str, Any] = {}
        self._store = ObjectStore()
        self._objects: dict[int, LevelObject] = {}  # by row of the store

    @classmethod
    def from_triangles(cls, corners: ArrayLike, material: Material = PLAIN) -> Self:
        """A level of one object, from (n, 3, 3) corners, counter-clockwise from the front."""
        triangles = checks.shaped(corners, (None, 3, 3), "corners")
        level = cls()
        if len(triangles):
            level.add(Mesh(triangles.reshape(-1, 3), material=material))
        return level

    def __repr__(self) -> str:
        return f"<Level of {len(self._objects)} objects>"

    @property
    def start(self) -> Start | None:
        """Where a player begins. With None, a good place is found."""
        return self._start

    @start.setter
    def start(self, value: Start | None) -> None:
        self._start = None if value is None else checks.instance(value, Start, "start")

    @property
    def objects(self) -> tuple[LevelObject, ...]:
        """Every object, hidden or not, in the order added."""
        return tuple(self._objects.values())

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        """The low and high corners, tight around the triangles of the visible objects."""
        self._store.refresh()
        return tight_bounds(self._store, np.flatnonzero(self._store.present))

    def triangles(self) -> Floats:
        """(n, 3, 3) world-space corners of the visible objects, counter-clockwise in front."""
        self._store.refresh()
        return world_triangles(self._store, np.flatnonzero(self._store.present))

    def find(self, name: str) -> LevelObject | None:
        """The first object with this name."""
        return next((each for each in self._objects.values() if each.name == name), None)

    def raycast(
        self,
        origin: VectorLike,
        direction: VectorLike,
        max_distance: float = math.inf,
        *,
        solid_only: bool = True,
    ) -> Hit | None:
        """The first triangle along a ray, met from either side, within `max_distance` metres.

        `direction` may have any length but zero. Hidden objects are never hit.
        """
        start, unit = checks.vector(origin, "origin"), checks.direction(direction, "direction")
        if not (isinstance(max_distance, float | np.floating) and max_distance == math.inf):
            max_distance = checks.between(max_distance, 0, math.inf, "max_distance")
        found = Ray(start, unit, float(max_distance)).first(self._store, solid_only=solid_only)
        if found is None:
            return None
        point = read_only(np.multiply(unit, found.distance) + start)
        return Hit(point, read_only(found.normal), found.distance, self._objects[found.row])

    def add(
        self,
        mesh: Mesh,
        position: VectorLike = (0, 0, 0),
        rotation: ArrayLike | None = None,
        scale: float | VectorLike = 1,
        *,
        name: str = "",
        tint: ColourLike | None = None,
        solid: bool = True,
    ) -> LevelObject:
        """Place a mesh: scaled, then turned by a 3x3 rotation, then moved to `position`."""
        matrix, stretch = transform_matrix(position, rotation), checked_scale(scale)
        turn = matrix[:3, :3].copy()
        matrix[:3, :3] *= stretch
        tints = None if tint is None else [linear_tint(tint)]
        [added] = self.add_many(mesh, matrix[None], names=[name], tints=tints, solid=solid)
        added._turn_and_scale = turn, stretch
        return added

    def add_many(
        self,
        mesh: Mesh,
        transforms: ArrayLike,
        *,
        names: Sequence[str] | None = None,
        tints: ArrayLike | None = None,
        solid: bool = True,
    ) -> list[LevelObject]:
        """Place a mesh once for each of (n, 4, 4) transforms, with (n, 3) linear tints."""
        checks.instance(mesh, Mesh, "mesh")
        matrices = checked_transform(transforms, "transforms", many=True)
        count = len(matrices)
        labels = [""] * count if names is None else list(names)
        if len(labels) != count or isinstance(names, str):
            raise ValueError(f"names must hold one name for each of {count} transforms")
        colours = np.ones(3) if tints is None else checks.shaped(tints, (count, 3), "tints")
        if ((colours < 0) | (colours > BRIGHTEST_TINT)).any():
            raise ValueError(f"tints must be from 0 to {BRIGHTEST_TINT}")
        if np.ndim(solid):
            raise ValueError("solid must be one True or False for all of the objects")

        store = self._store
        rows = store.add(mesh, matrices)
        store.tints[rows], store.solid[rows] = colours, bool(solid)
        numbers = rows.tolist()
        added = list(map(LevelObject, [store] * count, numbers, labels))
        self._objects.update(zip(numbers, added, strict=True))
        return added

    def move_many(self, objects: Sequence[LevelObject], positions: ArrayLike) -> None:
        """Set (n, 3) positions at once, which is quicker than one object at a time."""
        places = checks.shaped(positions, (len(objects), 3), "positions")
        store = self._store
        rows = [each._row for each in objects if getattr(each, "_store", None) is store]
        if len(rows) != len(objects):
            raise ValueError("objects must all be in this level")
        store.transforms[np.array(rows, dtype=np.intp), :, 3] = places
        store.dirty.update(rows)

    def remove(self, target: LevelObject) -> None:
        """Take an object out for good. To bring it back later, set `visible` instead."""
        if not isinstance(target, LevelObject) or target._store is not self._store:
            raise ValueError(f"{target!r} is not in this level")
        del self._objects[target._row]
        target._detach()
