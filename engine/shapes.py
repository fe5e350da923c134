"""Meshes for building a level in code.

Each is centred on its origin. Texture coordinates are in metres, so a texture repeats once a
metre on any shape but a quad; `Texture.transform` changes that.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from eyeline.level.blocks import block_mesh
from eyeline.level.material import PLAIN, Material
from eyeline.level.mesh import Mesh
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, Vec3, VectorLike

__all__ = ["blocks", "box", "cylinder", "quad", "ramp", "sphere", "stairs", "torus"]


def box(size: VectorLike = (1, 1, 1), material: Material = PLAIN) -> Mesh:
    """A box of this width, height and depth, in metres."""
    return _solid_under([(0, 1), (1, 1)], size, material, "box")


def quad(size: ArrayLike = (1, 1), material: Material = PLAIN) -> Mesh:
    """An upright rectangle that faces +Z, sized in metres. Its texture fits it once."""
    x, y = (side / 2 for side in checks.screen_size(size))
    corners = np.array([(-x, -y, 0), (x, -y, 0), (x, y, 0), (-x, y, 0)])
    uvs = np.array([(0, 1), (1, 1), (1, 0), (0, 0)])
    return _mesh(corners, np.arange(4), np.tile((0, 0, 1), (4, 1)), uvs, material, "quad")


def ramp(size: VectorLike = (1, 1, 1), material: Material = PLAIN) -> Mesh:
    """A wedge of this width, height and depth in metres, which rises towards -Z."""
    return _solid_under([(0, 0), (1, 1)], size, material, "ramp")


def stairs(size: VectorLike = (1, 1, 1), material: Material = PLAIN, *, steps: int = 0) -> Mesh:
    """A flight of this width, height and depth in metres, which rises towards -Z.

    `steps` is how many it has. Left at 0, each is about 18 cm high.
    """
    size = _size(size)
    count = _count(steps or max(1, round(size[1] / 0.18)), 1, "steps")
    outline = [((i + tread) / count, (i + 1) / count) for i in range(count) for tread in (0, 1)]
    return _solid_under(outline, size, material, "stairs")


def sphere(radius: float = 0.5, material: Material = PLAIN, *, sides: int = 24) -> Mesh:
    """A ball of this radius in metres, with `sides` faces round its middle."""
    radius = checks.positive(radius, "radius")
    angles = np.linspace(0, np.pi, _count(sides, 3, "sides") // 2 + 2)
    normals = np.stack([np.sin(angles), np.cos(angles)], axis=1)
    normals[-1, 0] = 0
    return _lathe(normals * radius, normals, sides, material, "sphere")


def cylinder(
    radius: float = 0.5,
    height: float = 1,
    material: Material = PLAIN,
    *,
    top_radius: float | None = None,
    sides: int = 24,
) -> Mesh:
    """An upright cylinder, sized in metres, with both ends closed and `sides` faces round it.

    A `top_radius` of 0 makes a cone.
    """
    radius, half = checks.positive(radius, "radius"), checks.positive(height, "height") / 2
    top = radius if top_radius is None else checks.between(top_radius, 0, np.inf, "top_radius")
    side = np.array([2 * half, radius - top]) / np.hypot(2 * half, radius - top)
    outline = [(0, half), (top, half), (top, half), (radius, -half), (radius, -half), (0, -half)]
    normals = np.array([(0, 1), (0, 1), side, side, (0, -1), (0, -1)])
    return _lathe(np.array(outline), normals, sides, material, "cylinder")


def torus(
    radius: float = 1, thickness: float = 0.2, material: Material = PLAIN, *, sides: int = 48
) -> Mesh:
    """A ring that lies flat, made of `sides` pieces.

    `radius` reaches the middle of the tube, which is `thickness` wide. Both are in metres.
    """
    radius, tube = checks.positive(radius, "radius"), checks.positive(thickness, "thickness") / 2
    angles = np.linspace(0, 2 * np.pi, 13)
    normals = np.stack([np.sin(angles), np.cos(angles)], axis=1)
    normals[-1] = normals[0]
    return _lathe(normals * tube + np.array([radius, 0]), normals, sides, material, "torus")


def blocks(
    grid: ArrayLike,
    materials: Mapping[int, Material | tuple[Material, Material, Material]],
    *,
    margin: bool = False,
    shade: float = 0.6,
) -> Mesh | None:
    """The outside of a pile of 1 m cubes as one mesh, or None if there is no face to draw.

    grid       whole numbers. `grid[x, y, z]` is the kind of the cube centred on (x, y, z), and 0
               is air. Faces between two cubes are left out
    materials  for each kind, a material or three: (top, sides, bottom). A texture fits a face once
    margin     True leaves out the grid's outermost cubes, which still hide and shade the others.
               Pieces of a large world then join with no seam, if their grids overlap by two
    shade      how much darker the inside of a corner is, from 0 to 1
    """
    return block_mesh(grid, materials, bool(margin), checks.between(shade, 0, 1, "shade"))


def _solid_under(
    outline: list[tuple[float, float]], size: VectorLike, material: Material, name: str
) -> Mesh:
    """The solid beneath a line of (depth, height) fractions that runs from front to back."""
    faces: list[list[Vec3]] = [[(0, 0, 0), (0, 0, 1), (1, 0, 1), (1, 0, 0)]]  # the underside
    for (z0, y0), (z1, y1) in pairwise([(0, 0), *outline, (1, 0)]):
        faces.append([(0, y0, z0), (1, y0, z0), (1, y1, z1), (0, y1, z1)])
        faces.append([(0, 0, z0), (0, y0, z0), (0, y1, z1), (0, 0, z1)])
        faces.append([(1, 0, z0), (1, 0, z1), (1, y1, z1), (1, y0, z0)])
    corners = (np.array(faces) - 0.5) * _size(size) * np.array([1, 1, -1])

    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    corners, normals = corners[normals.any(axis=1)], normals[normals.any(axis=1)]
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    across = np.cross((0, 1, 0), normals)
    across[~across.any(axis=1)] = (1, 0, 0)
    across = across / np.linalg.norm(across, axis=1, keepdims=True)
    from_corner = corners - corners.min(axis=(0, 1))
    uvs = from_corner @ np.stack([across, np.cross(across, normals)], axis=2)
    quad_corners = np.arange(4 * len(corners)).reshape(-1, 4)
    return _mesh(corners, quad_corners, normals.repeat(4, axis=0), uvs, material, name)


def _lathe(outline: Floats, normals: Floats, sides: int, material: Material, name: str) -> Mesh:
    """Spin (radius, height) points, listed from the top, about the Y axis."""
    turns = np.linspace(0, 2 * np.pi, _count(sides, 3, "sides") + 1)
    spin = np.stack([np.sin(turns), np.ones_like(turns), np.cos(turns)], axis=1)
    spin[-1] = spin[0]
    positions = outline[:, None, (0, 1, 0)] * spin
    down = np.cumsum(np.linalg.norm(np.diff(outline, axis=0, prepend=outline[:1]), axis=1))
    # A whole number of metres round, so that a texture meets itself.
    girth = max(1, round(2 * np.pi * outline[:, 0].max()))
    uvs = np.stack(np.meshgrid(np.linspace(0, girth, len(turns)), down), axis=2)
    level = (normals[:, 0] == 0) & (name == "cylinder")
    uvs[level] = positions[level][:, :, ::2]

    grid = np.arange(uvs.size // 2).reshape(uvs.shape[:2])
    quads = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2)
    return _mesh(positions, quads, normals[:, None, (0, 1, 0)] * spin, uvs, material, name)


def _mesh(
    positions: Floats,
    quads: np.ndarray,
    normals: Floats,
    uvs: Floats,
    material: Material,
    name: str,
) -> Mesh:
    positions = positions.reshape(-1, 3)
    faces = quads.reshape(-1, 4)[:, (0, 1, 2, 0, 2, 3)].reshape(-1, 3)
    a, b, c = positions[faces.T]
    faces = faces[np.cross(b - a, c - a).any(axis=1)]  # at a pole, half of each quad is empty
    normals, uvs = normals.reshape(-1, 3), uvs.reshape(-1, 2)
    return Mesh(positions, faces, material, normals=normals, uvs=uvs, name=name)


def _size(size: VectorLike) -> Vec3:
    width, height, depth = (checks.positive(each, "size") for each in checks.vector(size, "size"))
    return width, height, depth


def _count(value: int, least: int, name: str) -> int:
    if not isinstance(value, int | np.integer) or value < least:
        raise ValueError(f"{name} must be a whole number of at least {least}, not {value!r}")
    return int(value)
