"""Placing things: 4x4 matrices outside, and their top three rows inside the engine."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from eyeline.maths import checks
from eyeline.maths.arrays import Bools, Floats, Vec3, VectorLike
from eyeline.maths.rotations import checked_rotation

_LEVEL = np.array([1.0, 0.0, 1.0])


def transform_matrix(
    position: VectorLike = (0, 0, 0),
    rotation: ArrayLike | None = None,
    scale: float | VectorLike = 1,
) -> Floats:
    """The 4x4 matrix that scales, turns by a 3x3 rotation, then moves to `position`, in metres."""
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


def compose(outer: Floats, inner: Floats) -> Floats:
    """The (..., 3, 4) transforms that apply `inner` and then `outer`."""
    both: Floats = outer[..., :3] @ inner
    both[..., 3] += outer[..., 3]
    return both


def relative(outer: Floats, both: Floats) -> Floats:
    """The (3, 4) transform that, followed by `outer`, makes `both`."""
    moved = both.copy()
    moved[:, 3] -= outer[:, 3]
    return _undone(outer, moved)


def points_within(outer: Floats, points: Floats) -> Floats:
    """The (n, 3) points that `outer` takes to these."""
    return _undone(outer, (points - outer[:, 3]).T).T


def _undone(outer: Floats, columns: Floats) -> Floats:
    try:
        return np.asarray(np.linalg.solve(outer[:, :3], columns))
    except np.linalg.LinAlgError:
        raise ValueError("parent has a scale of 0, so it has no place for a child to go") from None


def facing(transforms: Floats, towards: Floats, fully: Bools, up: Vec3 = (0, 1, 0)) -> Floats:
    """(n, 3, 4) transforms with their places and scales kept, and +Z turned along `towards`.

    Those that do not turn `fully` stay upright.
    """
    scales = np.sqrt(np.einsum("nij,nij->nj", transforms[:, :, :3], transforms[:, :, :3]))
    scales[determinants(transforms) < 0, 0] *= -1
    turned = np.zeros_like(transforms)
    turned[:, :, 3] = transforms[:, :, 3]
    if not fully.any():  # the usual case, in far fewer steps
        x, _, z = _unit(towards * _LEVEL, (0, 0, 1)).T
        turned[:, 0, 0], turned[:, 0, 2], turned[:, 1, 1] = z, x, 1
        turned[:, 2, 0], turned[:, 2, 2] = -x, z
        turned[:, :, :3] *= scales[:, None]
        return turned
    back = _unit(towards * np.where(fully[:, None], 1, _LEVEL), (0, 0, 1))
    (x, y, z), (ux, uy, uz) = back.T, np.where(fully[:, None], up, (0, 1, 0)).T
    right = _unit(np.stack([uy * z - uz * y, uz * x - ux * z, ux * y - uy * x], axis=1), (1, 0, 0))
    a, b, c = right.T
    above = np.stack([y * c - z * b, z * a - x * c, x * b - y * a], axis=1)
    turned[:, :, :3] = np.stack([right, above, back], axis=2) * scales[:, None]
    return turned


def turning_boxes(boxes: Floats, transforms: Floats, fully: Bools) -> Floats:
    """The box around each of a mesh's boxes, whichever way `facing` turns it."""
    scales = np.linalg.norm(transforms[:, :, :3], axis=1)
    low, high = boxes[:, :3] * scales, boxes[:, 3:] * scales
    x, y, z = np.maximum(-low, high).T
    reach = np.sqrt(x * x + z * z + y * y * fully)[:, None] * (1 + 1e-12)
    turning = np.concatenate([-reach.repeat(3, axis=1), reach.repeat(3, axis=1)], axis=1)
    turning[~fully, 1], turning[~fully, 4] = low[~fully, 1], high[~fully, 1]
    placed: Floats = turning + np.tile(transforms[:, :, 3], 2)
    return placed


def _unit(vectors: Floats, otherwise: Vec3) -> Floats:
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))[:, None]
    return np.where(lengths > 1e-12, vectors / np.maximum(lengths, 1e-12), otherwise)
