"""Placing things: 4x4 matrices outside, and their top three rows inside the engine."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike
from eyeline.maths.rotations import checked_rotation


def transform_matrix(
    position: VectorLike = (0, 0, 0),
    rotation: ArrayLike | None = None,
    scale: float | VectorLike = 1,
) -> Floats:
    """The 4x4 matrix that scales, then turns by a 3x3 rotation, then moves to `position`."""
    turn = np.eye(3) if rotation is None else checked_rotation(rotation, "rotation")
    matrix = np.eye(4)
    matrix[:3, :3] = turn * checked_scale(scale)
    matrix[:3, 3] = checks.vector(position, "position")
    return matrix


def checked_scale(scale: Any) -> Floats:
    """One number or three, as three."""
    if np.ndim(scale) == 0:
        return np.full(3, checks.number(scale, "scale"))
    return np.array(checks.vector(scale, "scale"))


def checked_transform(matrix: ArrayLike, name: str, *, many: bool = False) -> Floats:
    """The top three rows of a caller's 4x4 matrix, or of each of many."""
    matrices = checks.shaped(matrix, (None, 4, 4) if many else (4, 4), name)
    if (np.abs(matrices[..., 3, :] - (0, 0, 0, 1)) > 1e-6).any():
        raise ValueError(f"{name} must end in the row 0 0 0 1; is it transposed?")
    return matrices[..., :3, :]


def determinants(transforms: Floats) -> Floats:
    """The volume scale of each (n, 3, 4) transform, which is negative for a mirror."""
    (a, b, c), (d, e, f), (g, h, i) = transforms[:, :, :3].transpose(1, 2, 0)
    volumes: Floats = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)
    return volumes


def normal_matrix(linear: Floats) -> Floats:
    """What a 3x3 matrix does to normals, up to length. Unlike an inverse, it always exists."""
    cofactors: Floats = np.cross(linear[[1, 2, 0]], linear[[2, 0, 1]])
    return -cofactors if np.linalg.det(linear) < 0 else cofactors


def split_linear(linear: Floats) -> tuple[Floats, Floats]:
    """A 3x3 matrix as its nearest rotation and a scale. A mirror shows as a negative x scale."""
    scale = np.linalg.norm(linear, axis=0)
    if np.linalg.det(linear) < 0:
        scale[0] *= -1
    left, _, right = np.linalg.svd(linear / np.where(scale == 0, 1, scale))
    left[:, 2] *= np.sign(np.linalg.det(left @ right))
    return left @ right, scale
