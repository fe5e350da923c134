"""A world: a tree of objects, and the questions that a game asks of it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from eyeline.camera.camera import Camera
from eyeline.level import lamps, models
from eyeline.level.animation.playing import Animation, Playing
from eyeline.level.colour import BRIGHTEST_TINT, ColourLike, linear_tint
from eyeline.level.extent import tight_bounds, world_triangles
from eyeline.level.findings import Findings
from eyeline.level.lamps import Lamp
from eyeline.level.markers import Marker, Start
from eyeline.level.material import PLAIN, Material
from eyeline.level.mesh import Mesh
from eyeline.level.objects import (
    LevelObject,
    checked_parent,
    move_by_parent,
    row_of,
    volume_of_group,
)
from eyeline.level.queries.casting import Hit, cast
from eyeline.level.queries.overlap import rows_in_box
from eyeline.level.rows import roles
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import checked_scale, checked_transform, transform_matrix
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike

Parent = LevelObject | Camera | None


class Level:
    """Objects to draw and to walk on. They can be added, moved and removed at any time.

    markers     the named points of a file, such as Blender's empties
    extras      a dictionary for the game's use, which a file fills with its scene's properties
    animations  a file's animations by name, when it was loaded with `auto=True`
    scale, up   the metres in one of the file's units, and its upward axis, as they were applied.
                Setting them moves nothing
    """

    # Plain attributes, since a game's subclass may have taken these names for its own.
    scale: float = 1.0
    up: str = "y"

    def __init__(self) -> None:
        self._start: Start | None = None
        self.markers: list[Marker] = []
        self.extras: dict[str, Any] = {}
        self.animations: dict[str, Animation] = {}
        self._store = ObjectStore()
        self._playing: Playing = {}
        self._findings = Findings()

    @classmethod
    def from_triangles(cls, corners: ArrayLike, material: Material = PLAIN) -> Self:
        """A level of one object, from (n, 3, 3) corners, counter-clockwise from the front."""
        triangles = checks.shaped(corners, (None, 3, 3), "corners")
        level = cls()
        if len(triangles):
            level.add(Mesh(triangles.reshape(-1, 3), material=material))
        return level

    def __repr__(self) -> str:
        return f"<Level of {len(self._store.objects)} objects>"

    @property
    def start(self) -> Start | None:
        """Where a player begins. With None, a good place is found."""
        return self._start

    @start.setter
    def start(self, value: Start | None) -> None:
        self._start = None if value is None else checks.instance(value, Start, "start")

    @property
    def objects(self) -> tuple[LevelObject, ...]:
        """Every object, hidden or not, with groups, parts and lamps, in the order added."""
        return tuple(self._store.objects.values())

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        """The low and high corners in metres, tight around `triangles()`."""
        return tight_bounds(self._store, self._scenery())

    def triangles(self) -> Floats:
        """(n, 3, 3) world-space corners of what is drawn or solid, counter-clockwise in front.

        A sky that `load_level` found is left out.
        """
        return world_triangles(self._store, self._scenery())

    def find(self, name: str) -> LevelObject | None:
        """The first object with this name."""
        return next((each for each in self._store.objects.values() if each.name == name), None)

    def raycast(
        self,
        origin: VectorLike,
        direction: VectorLike,
        max_distance: float = math.inf,
        *,
        solid_only: bool = True,
        radius: float = 0,
        ignore: LevelObject | Iterable[LevelObject] = (),
        through_cutouts: bool = False,
    ) -> Hit | None:
        """The first triangle along a ray, met from either side, within `max_distance` metres.

        direction        may have any length but zero
        solid_only       False also meets what is only drawn. Hidden and held things are never met
        radius           above 0, sends a ball of that many metres, as for a projectile
        ignore           objects to pass through, with all that is beneath them
        through_cutouts  True passes through the clear parts of a "mask" material, such as a fence
        """
        start, unit = checks.vector(origin, "origin"), checks.direction(direction, "direction")
        if not (isinstance(max_distance, float | np.floating) and max_distance == math.inf):
            max_distance = checks.between(max_distance, 0, math.inf, "max_distance")
        radius = checks.between(radius, 0, math.inf, "radius")
        if radius and through_cutouts:
            raise ValueError("through_cutouts needs a radius of 0: a ball meets the whole surface")
        if not isinstance(ignore, LevelObject | Iterable):
            wanted = "an object or a list of them, such as a walker's body"
            raise ValueError(f"ignore must be {wanted}, not {type(ignore).__name__}")
        family, things = self._store.family, [ignore] if isinstance(ignore, LevelObject) else ignore
        ignored = {
            row
            for thing in _listed(things, "ignore")
            if not isinstance(thing, LevelObject) or thing._store is self._store  # or it has gone
            for row in family.subtree(row_of(self._store, thing, "each of ignore"))
        }
        return cast(
            self._store,
            (start, unit, float(max_distance)),
            radius,
            ignored,
            solid_only=bool(solid_only),
            through_cutouts=bool(through_cutouts),
        )

    def overlapping(self, low: VectorLike, high: VectorLike) -> list[LevelObject]:
        """The visible objects, solid or not, whose triangles touch or enclose an upright box.

        `low` and `high` are its corners in metres, and may be the same point.
        """
        corners = checks.vector(low, "low"), checks.vector(high, "high")
        if any(a > b for a, b in zip(*corners, strict=True)):
            raise ValueError(f"low must not be above high on any axis: {corners[0]}, {corners[1]}")
        return [self._store.objects[row] for row in rows_in_box(self._store, *corners)]

    def add(
        self,
        mesh: Mesh | Level | None,
        position: VectorLike = (0, 0, 0),
        rotation: ArrayLike | None = None,
        scale: float | VectorLike = 1,
        *,
        name: str = "",
        tint: ColourLike | None = None,
        solid: bool = True,
        parent: Parent = None,
        volume: roles.Volume | None = None,
    ) -> LevelObject:
        """Place a mesh: scaled, then turned by a 3x3 rotation, then moved to `position`.

        mesh      None makes a group. A level, such as one from `load_level`, is a model: its
                  objects are copied beneath one group, and share their meshes with it
        position  where the mesh's origin goes, in metres. That is the middle of each of `shapes`
        rotation  from `rotation_y(90)`, `from_yaw_pitch_roll` or the like
        scale     one number, or three for its own x, y and z
        name      for `find`
        tint      a colour that multiplies the mesh's own
        solid     False lets walkers and rays through
        parent    an object to carry this one, or a camera to hold it. The position, rotation and
                  scale are then relative to the parent
        volume    "trigger", "water" or "ladder". None of these is solid, and a trigger is not drawn
        """
        matrix, stretch = transform_matrix(position, rotation), checked_scale(scale)
        turn = matrix[:3, :3].copy()
        matrix[:3, :3] *= stretch
        tints = None if tint is None else [linear_tint(tint)]
        # Passed only when given, so that a subclass's older `add_many` still serves.
        more: dict[str, Any] = {"parent": parent, "volume": volume}
        more = {key: value for key, value in more.items() if value is not None}
        if isinstance(parent, Sequence):
            raise ValueError("parent must be one object or a camera, not several")
        [added] = self.add_many(mesh, matrix[None], names=[name], tints=tints, solid=solid, **more)
        added._turn_and_scale = turn, stretch
        return added

    def add_many(
        self,
        mesh: Mesh | Level | None,
        transforms: ArrayLike,
        *,
        names: Sequence[str] | None = None,
        tints: ArrayLike | None = None,
        solid: bool = True,
        parent: Parent | Sequence[Parent] = None,
        volume: roles.Volume | None = None,
    ) -> list[LevelObject]:
        """`add` once for each of (n, 4, 4) transforms from `transform_matrix`, and far quicker.

        `names` has one for each, and `tints` is (n, 3) linear colours. `solid` and `volume` go for
        all. `parent` is one for all, or a list with one for each.
        """
        if mesh is self or not isinstance(mesh, Mesh | Level | None):
            found = "the level itself" if mesh is self else type(mesh).__name__
            hint = ". Open a file with load_level" if isinstance(mesh, str | PathLike) else ""
            raise ValueError(f"mesh must be a Mesh, another Level or None, not {found}{hint}")
        matrices = checked_transform(transforms, "transforms", many=True)
        store, count = self._store, len(matrices)
        labels = [""] * count if names is None else _listed(names, "names")
        if len(labels) != count:
            raise ValueError(f"names must hold one name for each of {count} transforms")
        colours = np.ones(3) if tints is None else checks.shaped(tints, (count, 3), "tints")
        if ((colours < 0) | (colours > BRIGHTEST_TINT)).any():
            raise ValueError(f"tints must be from 0 to {BRIGHTEST_TINT}")
        if np.ndim(solid):
            raise ValueError("solid must be one True or False for all of the objects")
        roles.volume_number(volume)  # refuses a bad one now, before anything has been added
        parents = self._checked_parents(parent, count)

        rows = store.add(None if isinstance(mesh, Level) else mesh, matrices)
        store.own_tints[rows] = colours
        if not solid:
            store.roles[rows] ^= roles.SOLID
        numbers = rows.tolist()
        added = list(map(LevelObject, [store] * count, numbers, labels))
        store.objects.update(zip(numbers, added, strict=True))
        for row, above, local in zip(numbers, parents, matrices, strict=False):
            store.attach(row, above, local)
        if isinstance(mesh, Level):
            models.add_parts(store, mesh._store, rows)
        for each in added if volume or parents else ():
            if kind := volume or volume_of_group(each.parent):
                each.volume = kind
        return added

    def add_lamp(
        self,
        position: VectorLike,
        colour: ColourLike = "white",
        reach: float = 10,
        direction: VectorLike | None = None,
        cone: float = 45,
        shadows: bool = False,
        parent: Parent = None,
        *,
        name: str = "",
    ) -> Lamp:
        """Add a light, which ends at `reach` metres. With `parent=player.camera` it is a torch.

        colour     a name, "#rrggbb", or three linear numbers, which may be over 1. White lights a
                   wall a fifth of the way out about as brightly as the sun does
        direction  makes it a spot, whose beam is `cone` degrees wide. Like `position`, it is
                   relative to the parent
        shadows    True stops its light at walls, which costs some speed
        name       for `find`
        """
        light = *lamps.checked_colour(colour), lamps.checked_reach(reach), lamps.checked_cone(cone)
        matrix = transform_matrix(position, None if direction is None else lamps.aimed(direction))
        store, above = self._store, checked_parent(self._store, parent)
        [row] = store.add(None, matrix[None, :3]).tolist()
        store.attach(row, above, matrix[:3])
        store.objects[row] = lamp = Lamp(store, row, name)
        store.lamps[row], store.lamp_rows[row] = light, None
        lamp.shadows = shadows
        if direction is None:
            lamp.direction = None
        return lamp

    def move_many(self, objects: Sequence[LevelObject], positions: ArrayLike) -> None:
        """Set (n, 3) positions in the world at once, which is quicker than one object at a time."""
        store, things = self._store, _listed(objects, "objects")
        places = checks.shaped(positions, (len(things), 3), "positions")
        rows = [each._row for each in things if getattr(each, "_store", None) is store]
        if len(rows) != len(things):
            raise ValueError("objects must all be in this level")
        family = store.family
        if all(
            not hung or hung.keys().isdisjoint(rows) for hung in (family.parents, family.holders)
        ):
            store.transforms[np.fromiter(rows, np.intp, len(rows)), :, 3] = places
            store.dirty.update(rows)
        else:
            move_by_parent(things, places)

    def remove(self, target: LevelObject) -> None:
        """Take an object out for good, with its children. To only hide it, set `visible`."""
        row_of(self._store, target, "target")
        models.take_out(target)

    def update(self, dt: float) -> None:
        """Run the animations that are playing for `dt` seconds. Call it before the player's."""
        seconds = checks.between(dt, 0, math.inf, "dt")
        for animation in list(self._playing):
            animation._advance(seconds)

    def _scenery(self) -> np.ndarray:
        self._store.refresh()
        counted = self._store.drawn | self._store.solid
        counted[[sky._row for sky in self._findings.backdrop if sky._store is self._store]] = False
        return np.flatnonzero(counted)

    def _checked_parents(self, parent: object, count: int) -> list[int | Camera | None]:
        """One for each new object, or none at all."""
        if not isinstance(parent, list | tuple):
            return [] if parent is None else [checked_parent(self._store, parent)] * count
        if len(parent) != count:
            raise ValueError(f"parent must be one object, or one for each of {count} transforms")
        return [checked_parent(self._store, each) for each in parent]


def store_of(level: Level) -> ObjectStore:
    """The arrays behind a level, for the rest of the engine to read."""
    return level._store


def findings_of(level: Level) -> Findings:
    """What the loader made of the level's file."""
    return level._findings


def playing_in(level: Level) -> Playing:
    """The animations that `update` runs, for a new animation to join."""
    return level._playing


def _listed(values: Any, name: str) -> list[Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise ValueError(f"{name} must be a list, not {type(values).__name__}")
    return list(values)
