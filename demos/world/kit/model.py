"""Gathering many painted parts into one mesh, which is quick to build, draw and collide with."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

import eyeline
from eyeline import Material, Mesh
from eyeline.demos.world.kit import forms, palette
from eyeline.demos.world.kit.materials import PAINT
from eyeline.demos.world.plan import Floats, Point

_CUBE = eyeline.shapes.box()
_SHADE = np.array([1.0, 1.05, 0.95])  # how much of each colour a dark corner loses
_turned = cache(eyeline.rotation_y)


class Model:
    """A mesh in the making. Textures are laid on by the metre, and run across its parts."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._vertices: list[np.ndarray] = []  # each row is a position, a normal and a colour
        self._faces: list[np.ndarray] = []
        self._face_materials: list[np.ndarray] = []
        self._materials: dict[Material, int] = {}
        self._vertex_count = 0

    def add(
        self,
        shape: Mesh,
        colour: str | Floats = "#ffffff",
        at: ArrayLike = (0, 0, 0),
        size: ArrayLike = 1,
        turn: float | Floats = 0,
        material: Material = PAINT,
        shade: float = 0,
    ) -> None:
        """Add a shape, stretched by `size`, turned by a heading or a matrix, and moved to `at`.

        With (n, 3) places there are n copies, and `colour` and `size` may have a row for each.
        `shade` darkens the shape towards its foot, as the ground hides the sky from it there.
        """
        assert shape.normals is not None
        places, sizes = _per_copy(at), _per_copy(size)
        colours = _per_copy(palette.linear(colour) if isinstance(colour, str) else colour)
        rotation = turn if isinstance(turn, np.ndarray) else _turned(turn)
        if shape.colours is not None:
            colours = colours * shape.colours[:, :3]
        if shade:
            low, high = shape.bounds
            depth = (high[1] - shape.positions[:, 1:2]) / (high[1] - low[1])
            colours = colours * (1 - shade * depth * _SHADE)

        copies, count = len(places), len(shape.positions)
        vertices = np.empty((copies, count, 9), dtype=np.float32)
        vertices[..., :3] = (shape.positions * sizes) @ rotation.T + places
        vertices[..., 3:6] = (shape.normals / sizes) @ rotation.T
        vertices[..., 6:] = colours
        firsts = self._vertex_count + count * np.arange(copies)
        number = self._materials.setdefault(material, len(self._materials))
        self._vertices.append(vertices.reshape(-1, 9))
        self._faces.append((shape.faces + firsts[:, None, None]).reshape(-1, 3))
        self._face_materials.append(np.full(copies * len(shape.faces), number))
        self._vertex_count += copies * count

    def block(
        self,
        colour: str | Floats,
        at: ArrayLike,
        size: ArrayLike,
        turn: float | Floats = 0,
        material: Material = PAINT,
        shade: float = 0,
    ) -> None:
        """Add a box that stands on `at`."""
        centres = np.add(at, np.multiply(size, (0, 0.5, 0)))
        self.add(_CUBE, colour, centres, size, turn, material, shade)

    def box(
        self, colour: str, low: Point, high: Point, material: Material = PAINT, shade: float = 0
    ) -> None:
        """Add a box between two opposite corners."""
        size = np.abs(np.subtract(high, low))
        self.add(_CUBE, colour, np.add(low, high) / 2, size, 0, material, shade)

    def floor(
        self,
        colour: str,
        xs: tuple[float, float],
        zs: tuple[float, float],
        height: float = 0,
        material: Material = PAINT,
    ) -> None:
        """Add a level rectangle with no thickness."""
        centre, size = (sum(xs) / 2, height, sum(zs) / 2), (np.ptp(xs), 1, np.ptp(zs))
        self.add(_square(), colour, centre, size, 0, material)

    def mesh(self) -> Mesh:
        """Everything added so far."""
        positions, normals, colours = np.split(np.concatenate(self._vertices), 3, axis=1)
        normals = forms.unit(normals)
        textured = any(material.texture for material in self._materials)
        return Mesh(
            positions,
            np.concatenate(self._faces),
            list(self._materials),
            face_materials=np.concatenate(self._face_materials),
            normals=normals,
            uvs=_flat_uvs(positions, normals) if textured else None,
            colours=colours,
            name=self._name,
        )

    def place(
        self,
        level: eyeline.Level,
        at: Point = (0, 0, 0),
        heading: float = 0,
        *,
        solid: bool = True,
        parent: eyeline.LevelObject | None = None,
    ) -> eyeline.LevelObject:
        """Put the finished model in a level. With a `parent`, its place is relative to that."""
        turn = _turned(heading)
        return level.add(self.mesh(), at, turn, name=self._name, solid=solid, parent=parent)


def scatter(places: Floats, headings: ArrayLike, sizes: ArrayLike) -> Floats:
    """(n, 4, 4) transforms for `Level.add_many`, from headings and (n, 1 or 3) sizes."""
    transforms = np.zeros((len(places), 4, 4))
    transforms[:, :3, 0] = forms.circle(1, np.add(headings, 90))
    transforms[:, :3, 2] = forms.circle(1, headings)
    transforms[:, 1, 1] = transforms[:, 3, 3] = 1
    transforms[:, :3, :3] *= np.asarray(sizes)[:, None]
    transforms[:, :3, 3] = places
    return transforms


def _per_copy(values: ArrayLike) -> Floats:
    """One number, one row, or a row for each copy, shaped to broadcast over the vertices."""
    return np.array(values, dtype=float, ndmin=2)[:, None]


@cache
def _square() -> Mesh:
    return forms.quads([(-0.5, 0, 0.5), (0.5, 0, 0.5), (0.5, 0, -0.5), (-0.5, 0, -0.5)])


def _flat_uvs(positions: Floats, normals: Floats) -> Floats:
    """Metres across and down each face, so that courses of stone stay level on any wall."""
    (x, y, z), (nx, ny, nz) = positions.T, normals.T
    slope = np.hypot(nx, nz)
    level = slope < 1e-3
    slope[level] = 1
    across = np.where(level, x, (x * nz - z * nx) / slope)
    down = np.where(level, z, (x * nx + z * nz) * ny / slope - y * slope)
    return np.stack([across, down], axis=1)
