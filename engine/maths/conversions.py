"""Rotation matrices to and from axis-angle, quaternions and yaw, pitch and roll.

These matrices turn a body into the world. A camera's matrix goes the other way, from the world
into the view, so pass `camera.rotation.T`.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from eyeline.maths import checks
from eyeline.maths.arrays import Floats
from eyeline.maths.rotations import (
    checked_rotation,
    rotation_matrix,
    rotation_x,
    rotation_y,
    rotation_z,
)


def to_quaternion(matrix: ArrayLike) -> Floats:
    """The unit quaternion (x, y, z, w), in glTF's order, with w not negative."""
    (a, b, c), (d, e, f), (g, h, i) = checked_rotation(matrix, "matrix").tolist()
    # This is 4 q qᵀ. Every row is a multiple of q; the longest has the least round-off.
    products = np.array(
        [
            [1 + a - e - i, b + d, c + g, h - f],
            [b + d, 1 - a + e - i, f + h, c - g],
            [c + g, f + h, 1 - a - e + i, d - b],
            [h - f, c - g, d - b, 1 + a + e + i],
        ]
    )
    row: Floats = products[products.diagonal().argmax()]
    return row / math.copysign(math.hypot(*row), row[3])


def from_quaternion(quaternion: ArrayLike) -> Floats:
    """The 3x3 rotation of a quaternion (x, y, z, w), of any length but zero."""
    values = checks.shaped(quaternion, (4,), "quaternion")
    if not values.any():
        raise ValueError("quaternion must not be zero")
    values = values / np.abs(values).max()
    x, y, z, w = (values / math.hypot(*values)).tolist()
    return np.array(
        [
            [1 - 2 * (y * y + z * z), 2 * (x * y - z * w), 2 * (x * z + y * w)],
            [2 * (x * y + z * w), 1 - 2 * (x * x + z * z), 2 * (y * z - x * w)],
            [2 * (x * z - y * w), 2 * (y * z + x * w), 1 - 2 * (x * x + y * y)],
        ]
    )


def to_axis_angle(matrix: ArrayLike) -> tuple[Floats, float]:
    """The unit axis and the angle, 0 to 180 degrees, that `rotation_matrix` would take.

    With no turn any axis will do, and it is +Y.
    """
    x, y, z, cos_half = to_quaternion(matrix).tolist()
    sin_half = math.hypot(x, y, z)
    if sin_half == 0:
        return np.array([0.0, 1.0, 0.0]), 0.0
    axis = np.array(checks.direction((x, y, z), "axis"))
    return axis, math.degrees(2 * math.atan2(sin_half, cos_half))


def from_yaw_pitch_roll(yaw: float, pitch: float = 0, roll: float = 0) -> Floats:
    """The 3x3 rotation of a body that faces -Z and then yaws, pitches and rolls, in that order.

    The angles are in degrees. Yaw turns left, pitch tips it up, and roll lifts its right side.
    """
    return (
        rotation_y(checks.number(yaw, "yaw"))
        @ rotation_x(checks.number(pitch, "pitch"))
        @ rotation_z(checks.number(roll, "roll"))
    )


def to_yaw_pitch_roll(matrix: ArrayLike) -> tuple[float, float, float]:
    """The degrees that `from_yaw_pitch_roll` would take. Straight up or down, the roll is 0."""
    m = checked_rotation(matrix, "matrix")
    level = math.hypot(m[1, 0], m[1, 1])
    pitch = math.degrees(math.atan2(-m[1, 2], level))
    roll = math.degrees(math.atan2(m[1, 0], m[1, 1])) if level > 1e-12 else 0.0
    # Yaw is read from what is left after the roll, so errors cancel near the poles.
    right = (m @ rotation_z(-roll))[:, 0]
    return math.degrees(math.atan2(-right[2], right[0])), pitch, roll


def slerp(start: ArrayLike, end: ArrayLike, fraction: float) -> Floats:
    """The rotation `fraction` of the way from `start` to `end`, by the shortest turn."""
    first, last = checked_rotation(start, "start"), checked_rotation(end, "end")
    axis, degrees = to_axis_angle(last @ first.T)
    return rotation_matrix(axis, degrees * checks.number(fraction, "fraction")) @ first
