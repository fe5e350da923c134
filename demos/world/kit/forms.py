"""Shapes that `eyeline.shapes` lacks: turned work, arches, roofs and foliage."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from eyeline import Mesh
from eyeline.demos.world.plan import Floats


def quads(corners: ArrayLike, normals: Floats | None = None) -> Mesh:
    """Faces of four corners each, counter-clockwise. A triangle repeats a corner."""
    points = np.asarray(corners, dtype=float).reshape(-1, 4, 3)
    if normals is None:
        normals = np.cross(points[:, 2] - points[:, 0], points[:, 3] - points[:, 1]).repeat(4, 0)
    positions, normals = points.reshape(-1, 3), unit(normals.reshape(-1, 3))
    # Faces with no area are dropped, but even an unused zero normal would cost another shader.
    normals[~normals.any(axis=1)] = (0, 1, 0)
    return Mesh(positions, _halved(np.arange(len(positions)), positions), normals=normals)


def triangles(corners: Floats) -> Mesh:
    """Flat faces from (n, 3, 3) corners."""
    normals = unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    return Mesh(corners.reshape(-1, 3), normals=normals.repeat(3, axis=0))


def painted(shape: Mesh, colours: Floats) -> Mesh:
    """A copy of a shape with a linear colour for each vertex."""
    return Mesh(shape.positions, shape.faces, normals=shape.normals, colours=colours.reshape(-1, 3))


def cells(grid: np.ndarray) -> np.ndarray:
    """The four corners of each cell of a (rows, columns, ...) grid."""
    return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2)


def unit(vectors: Floats) -> Floats:
    """Each vector at a length of 1. A zero vector stays zero."""
    lengths = np.sqrt(np.einsum("...i,...i", vectors, vectors))
    units: Floats = vectors / np.maximum(lengths, 1e-12)[..., None]
    return units


def circle(radius: float, degrees: ArrayLike, height: float = 0) -> Floats:
    """Points round the Y axis, where 0 degrees is +Z and 90 is +X."""
    angles = np.radians(np.asarray(degrees, dtype=float))
    heights = np.full_like(angles, height)
    return np.stack([radius * np.sin(angles), heights, radius * np.cos(angles)], axis=-1)


def sunflower(count: int) -> Floats:
    """Points spread evenly over a level disc with a radius of 1, each a golden angle on."""
    steps = np.arange(count)
    return circle(1, steps * 137.5) * np.sqrt((steps + 0.5) / count)[:, None]


def lathe(
    profile: ArrayLike, sides: int, *, smooth: bool = False, arc: tuple[float, float] = (0, 360)
) -> Mesh:
    """Spin (radius, height) points, listed from the bottom, through an arc of `circle`."""
    outline = np.asarray(profile, dtype=float)
    spin = circle(1, np.linspace(*arc, sides + 1), height=1)
    corners = cells(outline[:, None, (0, 1, 0)] * spin)
    if not smooth:
        return quads(corners)
    outward = np.diff(outline, axis=0)[:, (1, 0, 1)] * (1, -1, 1)
    return quads(corners, outward[:, None, None] * cells(np.array([spin, spin])))


def rounded(profile: ArrayLike, sides: int) -> Mesh:
    """Like `lathe`, but smooth all over. Faces share their vertices, so it is cheap to repeat."""
    outline = np.asarray(profile, dtype=float)
    spin = circle(1, np.arange(sides) * 360 / sides, height=1)
    positions = (outline[:, None, (0, 1, 0)] * spin).reshape(-1, 3)
    normals = np.gradient(outline, axis=0)[:, None, (1, 0, 1)] * (1, -1, 1) * spin
    numbers = np.arange(len(positions)).reshape(-1, sides)[:, np.arange(sides + 1) % sides]
    return Mesh(positions, _halved(cells(numbers), positions), normals=unit(normals.reshape(-1, 3)))


@cache
def ball(sides: int) -> Mesh:
    """A coarse, smooth ball with a radius of 1."""
    return rounded(circle(1, np.linspace(180, 0, sides // 2 + 2))[:, ::2], sides)


def band(inner: float, outer: float, low: float, high: float) -> list[tuple[float, float]]:
    """The profile of a ring with a square section."""
    return [(inner, low), (outer, low), (outer, high), (inner, high), (inner, low)]


@cache
def arch(width: float, height: float, depth: float, span: float, spring: float) -> Mesh:
    """A wall that stands on its origin and faces Z, with an opening that curves from `spring`."""
    half = span / 2
    curve = circle(half, np.linspace(-90, 90, 11))[:, ::2] + (0, spring)
    under = np.array([(-width / 2, 0), (-half, 0), *curve, (half, 0), (width / 2, 0)])
    over = np.stack([under[:, 0], np.full(len(under), height)], axis=1)
    outline = np.concatenate([under, over[[-1, 0]], under[:1]])

    def at(line: Floats, z: float) -> Floats:
        return np.column_stack([line, np.full(len(line), z * depth / 2)])

    strips = (
        (at(under, 1), at(over, 1)),
        (at(over, -1), at(under, -1)),
        (at(outline, -1), at(outline, 1)),
    )
    return quads(np.concatenate([cells(np.array(strip))[0] for strip in strips]))


@cache
def gable() -> Mesh:
    """A roof 1 m each way that stands on its origin, with its ridge along Z."""
    a, b, c, d = (-0.5, 0, 0.5), (0.5, 0, 0.5), (0.5, 0, -0.5), (-0.5, 0, -0.5)
    front, back = (0, 1, 0.5), (0, 1, -0.5)
    slopes = [(b, c, back, front), (d, a, front, back)]
    return quads([*slopes, (a, b, front, front), (c, d, back, back), (d, c, b, a)])


@cache
def walls() -> Mesh:
    """The outsides of four walls 1 m each way, which stand on the origin."""
    return lathe([(0.5**0.5, 0), (0.5**0.5, 1)], 4, arc=(45, 405))


@cache
def dome(sides: int = 16) -> Mesh:
    """A slightly pointed dome with a radius of 1, closed underneath."""
    swell = [(1, 0), (1.03, 0.2), (0.97, 0.45), (0.8, 0.72), (0.52, 0.95), (0.2, 1.1), (0, 1.22)]
    return lathe([(0, 0), *swell], sides)


@cache
def lump(sides: int = 7, rows: int = 5, rough: float = 0.12, seed: int = 0) -> Mesh:
    """An uneven ball with a radius of about 1: a bush, a rock or the crown of a tree."""
    latitudes = np.linspace(0, np.pi, rows + 1)
    rings = [
        circle(np.sin(angle), (np.arange(sides + 1) + row / 2) * 360 / sides, -np.cos(angle))
        for row, angle in enumerate(latitudes)
    ]
    swell = np.random.default_rng(seed).uniform(1 - rough, 1 + rough, (rows + 1, sides + 1, 1))
    swell[:, -1], swell[[0, -1]] = swell[:, 0], 1
    points = (np.array(rings) * swell).reshape(-1, 3)
    numbers = np.arange(len(points)).reshape(rows + 1, -1)
    return triangles(points[_halved(np.roll(cells(numbers), 1, axis=2), points)])


@cache
def star() -> Mesh:
    """Five points that face Z, with a radius of 1."""
    outline = circle(1, np.arange(11) * 36)[:, (0, 2, 1)]
    outline[1::2] *= 0.45
    front = np.stack([np.tile((0, 0, 0.28), (10, 1)), outline[1:], outline[:-1]], axis=1)
    return triangles(np.concatenate([front, front * (-1, 1, -1)]))


def _halved(quad_corners: np.ndarray, positions: Floats) -> np.ndarray:
    """Two triangles for each four vertex numbers, less those with an edge of no length."""
    faces = quad_corners.reshape(-1, 4)[:, (0, 1, 2, 0, 2, 3)].reshape(-1, 3)
    edges = positions[faces] - positions[faces[:, (1, 2, 0)]]
    kept: np.ndarray = faces[np.einsum("ijk,ijk->ij", edges, edges).min(axis=1) > 1e-12]
    return kept
