"""A bounded sample of a level's triangles, which stands for all of them."""

from collections.abc import Sequence
from functools import cached_property
from typing import TypeAlias

import numpy as np

from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Bools, Floats, Ints

Parts: TypeAlias = Sequence[tuple[Mesh, Floats]]  # each mesh with its (n, 3 or 4, 4) transforms

_MOST_OBJECTS, _MOST_TRIANGLES = 1000, 30_000
_FLAT, _UPRIGHT = 0.97, 0.1  # the upward part of a unit normal
_STRAYS = 0.02  # the share of the detail at either end that is left out of the content


class Surfaces:
    """Triangles with +Y taken as up. Small ones may each stand for `counts` of their like."""

    def __init__(self, corners: Floats, counts: Floats, extent: Floats) -> None:
        self.corners, self.counts = corners, counts
        self.extent = extent  # of the whole level, along each axis
        a, b, c = corners.transpose(1, 0, 2)
        across = np.cross(b - a, c - a)
        doubled = np.sqrt(np.einsum("nx,nx->n", across, across))
        self.normals = across / np.maximum(doubled, 1e-300)[:, None]
        self.areas = doubled / 2 * counts
        self.middles = (a + b + c) / 3
        self.lows, self.highs = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)

    def with_z_up(self) -> "Surfaces":
        turned = self.corners[:, :, (0, 2, 1)] * (1, 1, -1)
        return Surfaces(turned, self.counts, self.extent[[0, 2, 1]])

    @cached_property
    def content(self) -> tuple[Floats, Floats]:
        """The box round where the detail is, which leaves out a vast ground or a stray object."""
        detail = np.sqrt(self.areas * self.counts)
        detail = np.minimum(detail, detail.sum() / min(len(detail), 500))
        low = [quantile(self.lows[:, axis], detail, _STRAYS) for axis in range(3)]
        high = [quantile(self.highs[:, axis], detail, 1 - _STRAYS) for axis in range(3)]
        return np.array(low), np.array(high)

    @cached_property
    def weights(self) -> Floats:
        """The areas, but with none counting for more than a small part of the content."""
        low, high = self.content
        return np.asarray(np.minimum(self.areas, np.square(high - low).sum() / 50))

    @property
    def flat(self) -> Bools:
        return np.asarray(np.abs(self.normals[:, 1]) > _FLAT)

    @property
    def upright(self) -> Bools:
        return np.asarray((np.abs(self.normals[:, 1]) < _UPRIGHT) & (self.areas > 0))


def quantile(values: Floats, weights: Floats, share: float) -> float:
    """The value below which this share of the weight lies."""
    order = values.argsort()
    totals = weights[order].cumsum()
    return float(values[order[min(totals.searchsorted(share * totals[-1]), len(order) - 1)]])


def sample(parts: Parts) -> Surfaces | None:
    """The objects nearest the middle, less most of their smallest triangles. None if no area."""
    parts = [(mesh, transforms[:, :3]) for mesh, transforms in parts if len(transforms)]
    if not parts:
        return None
    lows, highs = boxes_of(parts)
    extent = highs.max(axis=0) - lows.min(axis=0)
    if not 1e-30 < extent.max() < 1e30:
        return None
    parts = _nearest_the_middle(parts, lows, highs)
    areas = [_face_areas(mesh, transforms) for mesh, transforms in parts]
    smallest = _smallest_kept_whole(areas, [len(transforms) for _, transforms in parts])
    random, corners, counts = np.random.default_rng(0), [], []
    for (mesh, transforms), each in zip(parts, areas, strict=True):
        chances = np.minimum(each / smallest, 1)
        kept = np.flatnonzero(random.random(len(chances)) < chances)
        corners.append(_placed(mesh, kept, transforms))
        counts.append(np.tile(1 / chances[kept], len(transforms)))
    surfaces = Surfaces(np.concatenate(corners), np.concatenate(counts), extent)
    return surfaces if surfaces.areas.any() else None


def boxes_of(parts: Parts) -> tuple[Floats, Floats]:
    """The low and the high corner of a box round each object."""
    copies = [len(transforms) for _, transforms in parts]
    lows = np.repeat([mesh.positions.min(axis=0) for mesh, _ in parts], copies, axis=0)
    highs = np.repeat([mesh.positions.max(axis=0) for mesh, _ in parts], copies, axis=0)
    transforms = np.concatenate([each[:, :3] for _, each in parts])
    linear = transforms[:, :, :3]
    middles = np.einsum("nxy,ny->nx", linear, (lows + highs) / 2) + transforms[:, :, 3]
    halves = np.einsum("nxy,ny->nx", np.abs(linear), (highs - lows) / 2)
    return middles - halves, middles + halves


def _nearest_the_middle(parts: Parts, lows: Floats, highs: Floats) -> list[tuple[Mesh, Floats]]:
    """Neighbours are kept together, so that floors keep their ceilings."""
    if len(lows) <= _MOST_OBJECTS:
        return list(parts)
    middle = np.median((lows + highs)[:: 1 + len(lows) // 2000], axis=0) / 2
    outside = np.maximum(np.maximum(lows - middle, middle - highs), 0)
    # In units of its own size, so that the shell of a building comes before the cups in it.
    distances = np.einsum("nx,nx->n", outside, outside) / ((highs - lows).sum(axis=1) + 1e-300)
    kept = np.zeros(len(lows), dtype=bool)
    kept[distances.argpartition(_MOST_OBJECTS)[:_MOST_OBJECTS]] = True
    by_part = np.split(kept, np.cumsum([len(transforms) for _, transforms in parts])[:-1])
    return [(mesh, at[near]) for (mesh, at), near in zip(parts, by_part, strict=True) if near.any()]


def _face_areas(mesh: Mesh, transforms: Floats) -> Floats:
    """Twice the area of each face, in the first of its copies."""
    points = transforms[0, :, :3] @ mesh.positions.T
    a, b, c = (points.take(corner, axis=1) for corner in mesh.faces.T)
    (ex, ey, ez), (fx, fy, fz) = b - a, c - a
    squares = (ey * fz - ez * fy) ** 2 + (ez * fx - ex * fz) ** 2 + (ex * fy - ey * fx) ** 2
    return np.asarray(np.sqrt(squares))


def _smallest_kept_whole(areas: list[Floats], copies: list[int]) -> float:
    """Triangles smaller than this are kept with a chance in proportion to their area."""
    every = np.concatenate(areas)
    repeats = np.repeat(copies, [len(each) for each in areas])
    if repeats.sum() <= _MOST_TRIANGLES or not every.any():
        return 1e-300
    smallest = float(every @ repeats) / _MOST_TRIANGLES
    for _ in range(8):  # what the large ones do not need is shared out again
        smallest *= float(np.minimum(every / smallest, 1) @ repeats) / _MOST_TRIANGLES
    return smallest


def _placed(mesh: Mesh, faces: Ints, transforms: Floats) -> Floats:
    points = mesh.positions[mesh.faces[faces].ravel()]
    placed = points @ transforms[:, :, :3].transpose(0, 2, 1) + transforms[:, None, :, 3]
    corners = placed.reshape(len(transforms), len(faces), 3, 3)
    mirrored = np.linalg.det(transforms[:, :, :3]) < 0
    corners[mirrored] = corners[mirrored][:, :, ::-1]
    return np.asarray(corners.reshape(-1, 3, 3))
