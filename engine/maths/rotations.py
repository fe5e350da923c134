"""Rotation matrices: making them, recognising them and repairing them. Angles are in degrees."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike

# Loose enough for a matrix that has been through float32, or typed to five places.
TOLERANCE = 1e-4

_QUARTER_TURNS = ((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0))


def cos_sin(degrees: float) -> tuple[float, float]:
    """Exact at quarter turns, so that a wall turned by 90 is still square."""
    if degrees % 90 == 0:
        return _QUARTER_TURNS[int(degrees // 90) % 4]
    radians = math.radians(math.fmod(degrees, 360))
    return math.cos(radians), math.sin(radians)


def rotation_matrix(axis: VectorLike, degrees: float) -> Floats:
    """The 3x3 rotation about `axis` by the right-hand rule.

    Rodrigues' formula: M = I cos θ + [a]× sin θ + a aᵀ (1 − cos θ), with a the unit axis.
    """
    x, y, z = checks.direction(axis, "axis")
    cos, sin = cos_sin(checks.number(degrees, "degrees"))
    rest = 1 - cos
    return np.array(
        [
            [x * x * rest + cos, x * y * rest - z * sin, x * z * rest + y * sin],
            [y * x * rest + z * sin, y * y * rest + cos, y * z * rest - x * sin],
            [z * x * rest - y * sin, z * y * rest + x * sin, z * z * rest + cos],
        ]
    )


def rotation_x(degrees: float) -> Floats:
    """The 3x3 rotation about +X, which turns +Y towards +Z."""
    return rotation_matrix((1, 0, 0), degrees)


def rotation_y(degrees: float) -> Floats:
    """The 3x3 rotation about +Y, which turns +Z towards +X."""
    return rotation_matrix((0, 1, 0), degrees)


def rotation_z(degrees: float) -> Floats:
    """The 3x3 rotation about +Z, which turns +X towards +Y."""
    return rotation_matrix((0, 0, 1), degrees)


def rotate(
    points: ArrayLike, axis: VectorLike, degrees: float, about: VectorLike = (0, 0, 0)
) -> Floats:
    """Turn one point, or (n, 3), by degrees about the line through `about` along `axis`."""
    pivot = np.array(checks.vector(about, "about"))
    turned: Floats = (checks.points(points, "points") - pivot) @ rotation_matrix(axis, degrees).T
    turned += pivot
    return turned


def is_rotation(matrix: ArrayLike, *, tolerance: float = TOLERANCE) -> bool:
    """Whether this is 3x3, with unit rows at right angles to within `tolerance`, and no mirror."""
    tolerance = checks.between(tolerance, 0, math.inf, "tolerance")
    try:
        rows = checks.shaped(matrix, (3, 3), "matrix")
    except ValueError:
        return False
    return (drift := _drift(rows)) <= tolerance and drift < math.inf


def orthonormalise(matrix: ArrayLike) -> Floats:
    """The rotation nearest to a 3x3 matrix that has drifted."""
    left, stretch, right = np.linalg.svd(checks.shaped(matrix, (3, 3), "matrix"))
    nearest: Floats = left @ right
    if stretch[2] <= 1e-12 * stretch[0] or np.linalg.det(nearest) < 0:
        raise ValueError("matrix is flat or mirrored, so no rotation is near it")
    return nearest


def checked_rotation(matrix: ArrayLike, name: str) -> Floats:
    """A caller's rotation with its round-off removed, or a ValueError that names it."""
    if (rows := checks.finite_array(matrix, name)).shape == (3,):
        raise ValueError(f"{name} must be a 3x3 matrix: from_yaw_pitch_roll makes one from angles")
    if rows.ndim == 0:
        raise ValueError(
            f"{name} must be a 3x3 matrix, not just {rows:g}:"
            f" rotation_y({rows:g}) turns by that many degrees about the vertical"
        )
    rows = rows if rows.shape == (3, 3) else checks.shaped(matrix, (3, 3), name)
    if (drift := _drift(rows)) > TOLERANCE:
        raise ValueError(
            f"{name} must be a rotation: rows of length 1 at right angles, with no mirror"
        )
    # A sound matrix is kept bit for bit, so that saving and restoring a view changes nothing.
    return rows if drift < 1e-14 else orthonormalise(rows)


def _drift(rows: Floats) -> float:
    """The largest entry of R Rᵀ - I; infinite for a mirror. Plain floats are quickest for nine."""
    (a, b, c), (d, e, f), (g, h, i) = rows.tolist()
    if not a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g) > 0:
        return math.inf
    lengths = a * a + b * b + c * c - 1, d * d + e * e + f * f - 1, g * g + h * h + i * i - 1
    dots = a * d + b * e + c * f, a * g + b * h + c * i, d * g + e * h + f * i
    return float(max(map(abs, (*lengths, *dots))))
