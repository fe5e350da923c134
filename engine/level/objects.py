"""One placed object, as a game sees it."""

from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from eyeline.level.colour import ColourLike, linear_tint
from eyeline.level.extent import tight_bounds
from eyeline.level.mesh import Mesh
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import checked_scale, checked_transform, split_linear
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike, snapshot
from eyeline.maths.rotations import checked_rotation, rotation_matrix


class LevelObject:
    """A mesh placed in a level, made by `Level.add`.

    Drawing, shadows, rays and collision follow every change at once. `name` and `extras` are
    the game's to use; a level file fills them from its own.
    """

    __slots__ = ("__weakref__", "_extras", "_row", "_store", "_turn_and_scale", "name")

    def __init__(self, store: ObjectStore, row: int, name: str) -> None:
        self.name = name
        self._store, self._row = store, row
        self._extras: dict[str, Any] | None = None
        # Remembered as given, since a matrix forgets which axis was mirrored or flattened.
        self._turn_and_scale: tuple[Floats, Floats] | None = None

    def __repr__(self) -> str:
        return f"<LevelObject {self.name!r} at {self.position.round(3).tolist()}>"

    def __copy__(self) -> NoReturn:
        raise TypeError("an object has one place in its level: make another with Level.add")

    @property
    def mesh(self) -> Mesh:
        return self._store.mesh_of(self._row)

    @property
    def extras(self) -> dict[str, Any]:
        if self._extras is None:
            self._extras = {}
        return self._extras

    @property
    def position(self) -> Floats:
        """Where the mesh's origin is."""
        return snapshot(self._store.transforms[self._row, :, 3])

    @position.setter
    def position(self, value: VectorLike) -> None:
        store, row = self._store, self._row
        store.transforms[row, :, 3] = checks.vector(value, "position")
        store.dirty.add(row)

    @property
    def rotation(self) -> Floats:
        """The 3x3 rotation from the mesh's space to the world. Setting it removes any shear."""
        return snapshot(self._split()[0])

    @rotation.setter
    def rotation(self, value: ArrayLike) -> None:
        self._set_linear(checked_rotation(value, "rotation").copy(), self._split()[1])

    @property
    def scale(self) -> Floats:
        """The stretch along the mesh's own axes. Set it to one number or three."""
        return snapshot(self._split()[1])

    @scale.setter
    def scale(self, value: float | VectorLike) -> None:
        self._set_linear(self._split()[0], checked_scale(value))

    @property
    def transform(self) -> Floats:
        """The 4x4 matrix from the mesh's space to the world."""
        return snapshot(np.vstack([self._store.transforms[self._row], (0, 0, 0, 1)]))

    @transform.setter
    def transform(self, value: ArrayLike) -> None:
        self._write(self._store.transforms, checked_transform(value, "transform"))
        self._turn_and_scale = None

    @property
    def visible(self) -> bool:
        """False hides the object: it is not drawn, and stops no light, ray or walker."""
        return bool(self._store.visible[self._row])

    @visible.setter
    def visible(self, value: bool) -> None:
        self._write(self._store.visible, bool(value))

    @property
    def solid(self) -> bool:
        """False lets walkers and rays pass through an object that is still drawn."""
        return bool(self._store.solid[self._row])

    @solid.setter
    def solid(self, value: bool) -> None:
        self._write(self._store.solid, bool(value))

    @property
    def casts_shadow(self) -> bool:
        """False suits sparks and things held in the hand, and makes moving them cheaper."""
        return bool(self._store.casts_shadow[self._row])

    @casts_shadow.setter
    def casts_shadow(self, value: bool) -> None:
        self._write(self._store.casts_shadow, bool(value))

    @property
    def tint(self) -> Floats:
        """A colour that multiplies the mesh's own, for this object alone."""
        return snapshot(self._store.tints[self._row])

    @tint.setter
    def tint(self, value: ColourLike) -> None:
        self._store.tints[self._row] = linear_tint(value)

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        """The low and high corners in the world, tight around the triangles."""
        return tight_bounds(self._store, np.array([self._row]))

    def turn(self, axis: VectorLike, degrees: float, about: VectorLike | None = None) -> None:
        """Turn about an axis of the world, through `about` or else the object's position."""
        turn = rotation_matrix(axis, degrees)
        rows = self._store.transforms[self._row].copy()
        pivot = rows[:, 3].copy() if about is None else checks.vector(about, "about")
        rows[:, 3] -= pivot
        rows = turn @ rows
        rows[:, 3] += pivot
        self._write(self._store.transforms, rows)
        if self._turn_and_scale:
            self._turn_and_scale = turn @ self._turn_and_scale[0], self._turn_and_scale[1]

    def _split(self) -> tuple[Floats, Floats]:
        return self._turn_and_scale or split_linear(self._store.transforms[self._row, :, :3])

    def _set_linear(self, turn: Floats, scale: Floats) -> None:
        self._write(self._store.transforms[:, :, :3], turn * scale)
        self._turn_and_scale = turn, scale

    def _write(self, column: np.ndarray, value: Any) -> None:
        column[self._row] = value
        self._store.dirty.add(self._row)

    def _detach(self) -> None:
        """Move to a store of its own, so that a removed object can still be read safely."""
        old, row = self._store, self._row
        self._store, self._row = ObjectStore(), 0
        self._store.add(old.mesh_of(row), old.transforms[row : row + 1])
        for column in ("tints", "visible", "solid", "casts_shadow"):
            getattr(self._store, column)[0] = getattr(old, column)[row]
        old.remove(row)
