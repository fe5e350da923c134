"""One thing in a level, as a game sees it."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from math import cos, radians, sin
from numbers import Integral
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from eyeline.camera.camera import Camera
from eyeline.camera.pose import position_of, rows_of
from eyeline.level.colour import ColourLike, linear_tint
from eyeline.level.extent import bounds_of_subtree
from eyeline.level.mesh import Mesh
from eyeline.level.misspellings import HidesMisspellings, warn_of_misspellings
from eyeline.level.rows import roles
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import (
    checked_scale,
    checked_transform,
    compose,
    points_within,
    relative,
    split_linear,
)
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, Vec3, VectorLike, snapshot
from eyeline.maths.rotations import checked_rotation, rotation_matrix

_LAST_FRAME = 2**23  # float32 holds whole numbers exactly up to twice this
_EVEN = 1 + 1e-5  # scales within this ratio differ only by a file's round-off


def _role(bit: int, meaning: str) -> Any:
    def has(self: "LevelObject") -> bool:
        return bool(self._store.roles[self._row] & bit)

    def give(self: "LevelObject", value: bool) -> None:
        if bool(value) != has(self):
            self._store.roles[self._row] ^= bit
            self._store.dirty.add(self._row)

    return property(has, give, doc=meaning)


class LevelObject(metaclass=HidesMisspellings):
    """A thing in a level, made by `Level.add`: a mesh, or a group that only holds others.

    Drawing, shadows, rays and collision follow every change at once, and children follow their
    parent. A game may add attributes of its own, as in `enemy.health = 3`. `name` and `extras`
    are the game's too; a level file fills them from its own.

    `visible` covers all that is beneath an object. `solid`, `drawn`, `casts_shadow` and `tint`
    do so only for a group, such as a model; on an object with a mesh they are its own.
    """

    __slots__ = ("__dict__", "__weakref__", "_extras", "_row", "_store", "_turn_and_scale", "name")

    visible: bool = _role(
        roles.VISIBLE, "False hides the object: it is not drawn, and stops no light, ray or walker."
    )
    solid: bool = _role(roles.SOLID, "False lets walkers and rays pass through the object.")
    drawn: bool = _role(roles.DRAWN, "False leaves no picture and no shadow, but it stays solid.")
    casts_shadow: bool = _role(
        roles.CASTS_SHADOW, "False suits sparks and bullets, and makes moving them cheaper."
    )

    def __init__(self, store: ObjectStore, row: int, name: str) -> None:
        self.name = name
        self._store, self._row = store, row
        self._extras: dict[str, Any] | None = None
        # Remembered as given, since a matrix forgets which axis was mirrored or flattened.
        self._turn_and_scale: tuple[Floats, Floats] | None = None

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r} at {self.position.round(3).tolist()}>"

    def __dir__(self) -> list[str]:
        return sorted({*dir(type(self)), *vars(self)})

    def __copy__(self) -> NoReturn:
        raise TypeError("an object has one place in its level: make another with Level.add")

    @property
    def mesh(self) -> Mesh | Any:  # "Any" spares games a check for None on every use
        """The object's triangles, or None for a group. Set it to change the object's shape."""
        return self._store.meshes.get(int(self._store.mesh_ids[self._row]))

    @mesh.setter
    def mesh(self, value: Mesh | None) -> None:
        if value is not self.mesh:
            mesh = None if value is None else checks.instance(value, Mesh, "mesh")
            self._store.set_mesh(self._row, mesh)

    @property
    def extras(self) -> dict[str, Any]:
        """A dictionary for the game's use. A file fills it with Blender's custom properties."""
        if self._extras is None:
            self._extras = {}
        return self._extras

    @property
    def parent(self) -> "LevelObject | Camera | None":
        """The object that carries this one, or the camera that holds it, or None.

        Setting it leaves the object where it is in the world. If the new parent is a group with a
        `volume`, an object that has none takes that on.
        """
        family, row = self._store.family, self._row
        if row in family.parents:
            return self._store.objects[family.parents[row]]
        return family.holders.get(row)

    @parent.setter
    def parent(self, value: "LevelObject | Camera | None") -> None:
        store, parent = self._store, checked_parent(self._store, value)
        if isinstance(parent, int) and self._row in store.family.ancestry(parent):
            raise ValueError("parent must not be the object itself, or one that it carries")
        if value is not self.parent:
            world = world_transform(self)
            local = world if value is None else relative(world_transform(value), world)
            store.attach(self._row, parent, local)
            self._turn_and_scale = None
            if not self.volume and (kind := volume_of_group(value)):
                self.volume = kind

    @property
    def children(self) -> tuple["LevelObject", ...]:
        """The objects whose parent this is."""
        store = self._store
        return tuple(store.objects[row] for row in store.family.children.get(self._row, ()))

    @property
    def root(self) -> "LevelObject":
        """The topmost object above this one, or itself: the whole model, for one of its parts."""
        top = self._store.family.ancestry(self._row)[-1]
        return self if top == self._row else self._store.objects[top]

    def find(self, name: str) -> "LevelObject | None":
        """The nearest object beneath this one that has this name, such as a model's door."""
        beneath = map(self._store.objects.__getitem__, self._store.family.subtree(self._row)[1:])
        return next((each for each in beneath if each.name == name), None)

    @property
    def position(self) -> Floats:
        """Where the object's origin is in the world, in metres."""
        return snapshot(world_transform(self)[:, 3])

    @position.setter
    def position(self, value: VectorLike) -> None:
        store, row = self._store, self._row
        if row in store.family.parents or row in store.family.holders:
            point = np.array([checks.vector(value, "position")])
            self.local_position = _local_points(self, point)[0]
        else:
            at = store.transforms  # three single writes are quicker than one to a slice
            at[row, 0, 3], at[row, 1, 3], at[row, 2, 3] = checks.vector(value, "position")
            store.dirty.add(row)

    @property
    def local_position(self) -> Floats:
        """Where its origin is in the parent's own units. With no parent it is `position`."""
        return snapshot(self._store.local_of(self._row)[:, 3])

    @local_position.setter
    def local_position(self, value: VectorLike) -> None:
        self._store.local_of(self._row)[:, 3] = checks.vector(value, "local_position")
        self._store.dirty.add(self._row)

    @property
    def rotation(self) -> Floats:
        """The 3x3 rotation from the object's space to the world. Setting it removes any shear.

        It keeps its shape in the world, even under a parent that is stretched.
        A mirror above it counts as a flip of its own x axis, so its -Z is still the way it faces.
        """
        turn, scale = self._split()
        if self.parent is None:
            return snapshot(turn)
        axes, flip, stretched = self._parents_axes()
        if stretched and scale.all():
            return snapshot(split_linear(world_transform(self)[:, :3] * np.sign(scale) * flip)[0])
        return snapshot(axes @ turn * flip)

    @rotation.setter
    def rotation(self, value: ArrayLike) -> None:
        turn = checked_rotation(value, "rotation").copy()
        scale, parent = self._split()[1], self.parent
        if parent is not None:
            axes, flip, stretched = self._parents_axes()
            if stretched and scale.all():
                self._turn_under_stretch(parent, turn * flip, np.sign(scale))
                return
            turn = axes.T @ turn * flip
        self._set_linear(turn, scale)

    @property
    def local_rotation(self) -> Floats:
        """The 3x3 rotation from the object's space to its parent's."""
        return snapshot(self._split()[0])

    @local_rotation.setter
    def local_rotation(self, value: ArrayLike) -> None:
        self._set_linear(checked_rotation(value, "local_rotation").copy(), self._split()[1])

    @property
    def scale(self) -> Floats:
        """The stretch along its own axes, on top of its parent's. Set one number or three."""
        return snapshot(self._split()[1])

    @scale.setter
    def scale(self, value: float | VectorLike) -> None:
        self._set_linear(self._split()[0], checked_scale(value))

    @property
    def transform(self) -> Floats:
        """The 4x4 matrix from the object's space to the world."""
        return snapshot(np.vstack([world_transform(self), (0, 0, 0, 1)]))

    @transform.setter
    def transform(self, value: ArrayLike) -> None:
        self._set_world(checked_transform(value, "transform"))

    @property
    def local_transform(self) -> Floats:
        """The 4x4 matrix from the object's space to its parent's."""
        return snapshot(np.vstack([self._store.local_of(self._row), (0, 0, 0, 1)]))

    @local_transform.setter
    def local_transform(self, value: ArrayLike) -> None:
        self._set_local(checked_transform(value, "local_transform"))

    @property
    def volume(self) -> roles.Volume | None:
        """What the space inside is: "trigger", "water", "ladder" or None. A volume is not solid.

        On a group, such as a model, it is given to all that is beneath, and to what is added later.
        """
        return roles.VOLUMES[int(self._store.volumes[self._row])]

    @volume.setter
    def volume(self, value: roles.Volume | None) -> None:
        number, store = roles.volume_number(value), self._store
        beneath = store.family.subtree(self._row)[1:] if self.mesh is None else []
        for each in (self, *map(store.objects.__getitem__, beneath)):
            was_trigger = each.volume == "trigger"
            store.volumes[each._row] = number
            store.dirty.add(each._row)
            if was_trigger != (value == "trigger"):
                each.drawn = was_trigger

    @property
    def faces_camera(self) -> roles.Facing:
        """True turns the mesh's +Z to each camera, staying upright; "fully" tips it too."""
        return roles.FACINGS[int(self._store.facings[self._row])]

    @faces_camera.setter
    def faces_camera(self, value: roles.Facing) -> None:
        if not isinstance(value, Integral | np.bool_ | str) or value not in roles.FACINGS:
            raise ValueError(f'faces_camera must be True, False or "fully", not {value!r}')
        self._store.facings[self._row] = roles.FACINGS.index(value)
        self._store.dirty.add(self._row)

    @property
    def frame(self) -> int:
        """Which picture of a sprite sheet shows, from 0 at the top left. It wraps round."""
        return int(self._store.frames[self._row])

    @frame.setter
    def frame(self, value: float) -> None:
        if (frame := int(checks.between(value, 0, _LAST_FRAME, "frame"))) != self.frame:
            self._store.frames[self._row] = frame
            self._store.dirty.add(self._row)

    @property
    def tint(self) -> Floats:
        """A colour that multiplies the mesh's own. Over 1, it makes the object flash."""
        return snapshot(self._store.own_tints[self._row])

    @tint.setter
    def tint(self, value: ColourLike) -> None:
        store, row = self._store, self._row
        store.own_tints[row] = linear_tint(value)
        store.dirty.add(row)

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        """The low and high corners in the world, in metres, round it and all that it carries."""
        top = self.root.parent
        holder = None if top is None else world_transform(top)
        return bounds_of_subtree(self._store, self._row, holder)

    def turn(self, axis: VectorLike, degrees: float, about: VectorLike | None = None) -> None:
        """Turn by degrees about an axis of the world, through the point `about` or else its own.

        `turn((0, 1, 0), 90)` is a quarter turn to the left.
        """
        turn, remembered = rotation_matrix(axis, degrees), self._turn_and_scale
        rows = world_transform(self).copy()
        pivot = rows[:, 3].copy() if about is None else checks.vector(about, "about")
        rows[:, 3] -= pivot
        rows = turn @ rows
        rows[:, 3] += pivot
        self._set_world(rows)
        if remembered and self.parent is None:
            self._turn_and_scale = turn @ remembered[0], remembered[1]

    def _split(self) -> tuple[Floats, Floats]:
        return self._turn_and_scale or split_linear(self._store.local_of(self._row)[:, :3])

    def _parents_axes(self) -> tuple[Floats, Vec3, bool]:
        """The turns and mirrors above it, with no stretch; the flip that undoes a mirror; and
        whether there is an uneven stretch, but no flattening, above it."""
        axes, flip, above = np.eye(3), 1.0, self.parent
        uneven = flat = False
        while isinstance(above, LevelObject):
            turn, scale = above._split()
            least, _, most = sorted(map(abs, sizes := scale.tolist()))
            uneven, flat = uneven or most > least * _EVEN, flat or not least
            if min(sizes) < 0:
                signs = np.where(scale < 0, -1.0, 1.0)
                turn, flip = turn * signs, flip * float(signs.prod())
            axes, above = turn @ axes, above.parent
        axes = axes if above is None else world_transform(above)[:, :3] @ axes
        return axes, (flip, 1.0, 1.0), uneven and not flat

    def _turn_under_stretch(
        self, parent: "LevelObject | Camera", axes: Floats, signs: Floats
    ) -> None:
        """Lay its axes along the world's `axes` with their lengths kept, by a shear of its own."""
        lengths = np.linalg.norm(world_transform(self)[:, :3], axis=0)
        local = np.linalg.solve(world_transform(parent)[:, :3], axes * lengths)
        self._store.local_of(self._row)[:, :3] = local * signs
        self._store.dirty.add(self._row)
        turn, scale = split_linear(local)
        self._turn_and_scale = turn, scale * signs

    def _set_linear(self, turn: Floats, scale: Floats) -> None:
        self._store.local_of(self._row)[:, :3] = turn * scale
        self._store.dirty.add(self._row)
        self._turn_and_scale = turn, scale

    def _set_world(self, world: Floats) -> None:
        parent = self.parent
        self._set_local(world if parent is None else relative(world_transform(parent), world))

    def _set_local(self, local: Floats) -> None:
        self._store.local_of(self._row)[:] = local
        self._store.dirty.add(self._row)
        self._turn_and_scale = None


warn_of_misspellings(LevelObject, colour="tint", color="tint", visable="visible")


def world_transform(thing: LevelObject | Camera) -> Floats:
    """The (3, 4) transform from a thing's space to the world as it is now, with no refresh."""
    if isinstance(thing, Camera):
        return np.array([*rows_of(thing), position_of(thing)]).T
    store = thing._store
    *children, top = store.family.ancestry(thing._row)
    world: Floats = store.transforms[top]
    for row in reversed(children):
        world = compose(world, store.locals[row])
    holder = store.family.holders.get(top)
    return world if holder is None else compose(world_transform(holder), world)


def stand(thing: LevelObject, feet: Vec3, heading: float) -> None:
    """Put an object upright at a place, turned to a heading in degrees, with no checks."""
    store, row = thing._store, thing._row
    c, s = cos(radians(heading)), sin(radians(heading))
    turn = np.array((c, 0.0, s, 0.0, 1.0, 0.0, -s, 0.0, c)).reshape(3, 3)
    if row in store.family.parents or row in store.family.holders:
        with suppress(ValueError):  # a parent that has shrunk to nothing has no place for it
            thing.rotation, thing.position = turn, feet
        return
    thing._turn_and_scale = turn, (scale := thing._split()[1])
    (a, b, d), (x, y, z) = scale.tolist(), feet
    store.transforms[row].flat = c * a, 0.0, s * d, x, 0.0, b, 0.0, y, -s * a, 0.0, c * d, z
    store.dirty.add(row)


def move_by_parent(things: Sequence[LevelObject], places: Floats) -> None:
    """Set positions in the world, in one batch for the children of each parent."""
    store, numbers_by_parent = things[0]._store, defaultdict(list)
    for number, thing in enumerate(things):
        numbers_by_parent[thing.parent].append(number)
    batches = [(things[numbers[0]], numbers) for numbers in numbers_by_parent.values()]
    for first, _ in batches:
        _local_points(first, places[:1])  # a parent with no room fails before anything has moved
    # Parents go first, or their moves would shift the children that were already placed.
    batches.sort(key=lambda batch: len(store.family.ancestry(batch[0]._row)))
    for first, numbers in batches:
        rows = [things[number]._row for number in numbers]
        own = store.locals if first._row in store.family.parents else store.transforms
        own[rows, :, 3] = _local_points(first, places[numbers])
        store.dirty.update(rows)


def _local_points(thing: LevelObject, points: Floats) -> Floats:
    """(n, 3) points of the world, in the space of the object's parent."""
    parent = thing.parent
    return points if parent is None else points_within(world_transform(parent), points)


def is_body(thing: LevelObject) -> bool:
    """Whether it was given to a walker as its body."""
    return not thing._store.roles[thing._row] & roles.SCENERY


def volume_of_group(parent: LevelObject | Camera | None) -> roles.Volume | None:
    """The volume that a parent gives to a new child."""
    return parent.volume if isinstance(parent, LevelObject) and parent.mesh is None else None


def row_of(store: ObjectStore, thing: object, name: str) -> int:
    """The row of a caller's object, or a ValueError if it is not one of this level's."""
    if not isinstance(thing, LevelObject):
        raise ValueError(f"{name} must be an object of this level, not {type(thing).__name__}")
    if thing._store is not store:
        why = "It is another level's, or was removed already, perhaps with its parent"
        raise ValueError(f"{name} is not in this level: {thing!r}. {why}")
    return thing._row


def checked_parent(store: ObjectStore, parent: object) -> int | Camera | None:
    if not isinstance(parent, LevelObject | Camera | None):
        wanted = "an object of this level, or a camera such as player.camera"
        raise ValueError(f"parent must be {wanted}, not {type(parent).__name__}")
    return row_of(store, parent, "parent") if isinstance(parent, LevelObject) else parent
