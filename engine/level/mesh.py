"""Triangles in their own space, which any number of objects can share."""

from __future__ import annotations

import copy
import reprlib
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from eyeline.level.material import PLAIN, Material, material_advice
from eyeline.level.transforms import checked_transform, normal_matrix
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, Ints, read_only
from eyeline.spatial.boxes import triangle_bounds
from eyeline.spatial.tree import BoxTree

# What stands in for a per-vertex array that only some of the joined meshes have.
_FILLERS = {"normals": (0, 0, 0), "uvs": (0, 0), "second_uvs": (0, 0), "colours": (1, 1, 1, 1)}


class Mesh:
    """A shape made of triangles. It copies its input and never changes, so objects can share it.

    positions        (n, 3) corners, in metres
    faces            (m, 3) vertex numbers, counter-clockwise from the front; None takes the
                     positions three at a time
    material         one Material, or a sequence of them. They read back as the tuple `materials`
    face_materials   (m,) the number of each face's material
    normals          (n, 3) the way that the surface faces; None, or a zero normal, shades it flat
    uvs, second_uvs  (n, 2) places in the texture, from 0 to 1 across it, with v = 0 at the top
    colours          (n, 3 or 4), linear, which multiply the material's
    name             for the game's use
    """

    def __init__(
        self,
        positions: ArrayLike,
        faces: ArrayLike | None = None,
        material: Material | Sequence[Material] = PLAIN,
        *,
        face_materials: ArrayLike | None = None,
        normals: ArrayLike | None = None,
        uvs: ArrayLike | None = None,
        second_uvs: ArrayLike | None = None,
        colours: ArrayLike | None = None,
        name: str = "",
    ) -> None:
        self.name = name
        self.positions = read_only(checks.shaped(positions, (None, 3), "positions"))
        count = len(self.positions)
        if faces is None:
            if count % 3:
                raise ValueError(f"positions must come in threes when there are no faces: {count}")
            faces = np.arange(count).reshape(-1, 3)
        self.faces = _indices(faces, count, "faces")
        if self.faces.shape[1:] != (3,) or not len(self.faces):
            raise ValueError(f"faces must have shape (m, 3) with m >= 1, not {self.faces.shape}")

        self.materials = tuple(material) if isinstance(material, Sequence) else (material,)
        if not all(isinstance(each, Material) for each in self.materials):
            found = f"{reprlib.repr(material)}{material_advice(material)}"
            raise ValueError(f"material must be a Material or several, not {found}")
        if face_materials is None:
            face_materials = np.zeros(len(self.faces), dtype=np.int32)
        self.face_materials = _indices(face_materials, len(self.materials), "face_materials")
        if self.face_materials.shape != (len(self.faces),):
            raise ValueError("face_materials must hold one number for each face")

        if colours is not None and np.shape(colours)[1:] == (3,):
            colours = np.pad(np.asarray(colours), ((0, 0), (0, 1)), constant_values=1)
        self.normals = _per_vertex(normals, (count, 3), "normals")
        self.uvs = _per_vertex(uvs, (count, 2), "uvs")
        self.second_uvs = _per_vertex(second_uvs, (count, 2), "second_uvs")
        self.colours = _per_vertex(colours, (count, 4), "colours")

    def __setattr__(self, name: str, value: Any) -> None:
        if name != "name" and name in vars(self):
            raise AttributeError(f"a mesh never changes, so {name} cannot be set: make a new Mesh")
        super().__setattr__(name, value)

    @classmethod
    def join(cls, meshes: Iterable[Mesh], *, name: str = "") -> Self:
        """One mesh, called `name`, with the triangles and materials of all of these."""
        parts = [checks.instance(each, Mesh, "each of meshes") for each in meshes]
        if not parts:
            raise ValueError("meshes must not be empty")
        numbers: dict[Material, int] = {}
        faces, face_materials, first = [], [], 0
        for part in parts:
            renumbered = [numbers.setdefault(each, len(numbers)) for each in part.materials]
            face_materials.append(np.take(renumbered, part.face_materials))
            faces.append(part.faces + first)
            first += len(part.positions)
        per_vertex = {
            attribute: np.concatenate([part._filled(attribute) for part in parts])
            for attribute in _FILLERS
            if any(getattr(part, attribute) is not None for part in parts)
        }
        return cls(
            np.concatenate([part.positions for part in parts]),
            np.concatenate(faces),
            list(numbers),
            face_materials=np.concatenate(face_materials),
            name=name,
            **per_vertex,
        )

    def transformed(self, transform: ArrayLike) -> Self:
        """A copy moved by a 4x4 matrix. A mirror does not turn it inside out."""
        rows = checked_transform(transform, "transform")
        linear = rows[:, :3]
        normals = None
        if self.normals is not None:
            normals = self.normals @ normal_matrix(linear).T
            normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
        return type(self)(
            self.positions @ linear.T + rows[:, 3],
            self.faces[:, ::-1] if np.linalg.det(linear) < 0 else self.faces,
            self.materials,
            face_materials=self.face_materials,
            normals=normals,
            uvs=self.uvs,
            second_uvs=self.second_uvs,
            colours=self.colours,
            name=self.name,
        )

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        """The low and high corners in metres, tight around the triangles."""
        return self._box[:3], self._box[3:]

    def __repr__(self) -> str:
        return f"<Mesh {self.name!r} of {len(self.faces)} triangles>"

    @cached_property
    def _box(self) -> Floats:
        columns = np.ascontiguousarray(self._used_positions().T)
        return read_only(np.concatenate([columns.min(axis=1), columns.max(axis=1)]))

    @cached_property
    def _tree(self) -> BoxTree:
        """The index of this mesh's triangles, built on first use and shared by its objects."""
        a, b, c = (self.positions.take(corner, axis=0) for corner in self.faces.T)
        lows, highs = triangle_bounds(a, b, c)
        return BoxTree(np.concatenate([lows, highs], axis=1))

    def _used_positions(self) -> Floats:
        used = np.zeros(len(self.positions), dtype=bool)
        used[self.faces] = True
        return self.positions if used.all() else self.positions[used]

    def _filled(self, attribute: str) -> Any:
        values, filler = getattr(self, attribute), _FILLERS[attribute]
        return np.tile(filler, (len(self.positions), 1)) if values is None else values


def box_of(mesh: Mesh) -> Floats:
    """The mesh's bounds as six numbers: low x, y and z, then high."""
    return mesh._box


def part_of(mesh: Mesh, faces: Ints, *, turned_over: bool = False) -> Mesh:
    """Some of a mesh's faces, with only the vertices and materials that they use."""
    vertices, corners = np.unique(mesh.faces[faces], return_inverse=True)
    materials, numbers = np.unique(mesh.face_materials[faces], return_inverse=True)
    arrays = {
        name: values[vertices] * (-1 if turned_over and name == "normals" else 1)
        for name in _FILLERS
        if (values := getattr(mesh, name)) is not None
    }
    return Mesh(
        mesh.positions[vertices],
        corners.reshape(-1, 3)[:, :: -1 if turned_over else 1],
        [mesh.materials[number] for number in materials],
        face_materials=numbers,
        name=mesh.name,
        **arrays,
    )


def with_materials(mesh: Mesh, materials: Sequence[Material]) -> Mesh:
    """A mesh that shares this one's arrays, with another material in the place of each."""
    other = copy.copy(mesh)
    vars(other)["materials"] = tuple(materials)
    return other


def _indices(values: ArrayLike, limit: int, name: str) -> Ints:
    array = np.asarray(values)
    if array.size and (array.dtype.kind not in "iu" or array.min() < 0 or array.max() >= limit):
        raise ValueError(f"{name} must be whole numbers from 0 to {limit - 1}")
    indices = array.astype(np.int32, order="C")
    indices.flags.writeable = False
    return indices


def _per_vertex(
    values: ArrayLike | None, shape: tuple[int, int], name: str
) -> NDArray[np.float32] | None:
    if values is None:
        return None
    array = checks.shaped(values, shape, name).clip(-1e30, 1e30).astype(np.float32)
    array.flags.writeable = False
    return array
