"""A position and a rotation matrix, and the ways to turn and move them.

The rows of the matrix are the right, up and back vectors. They are kept as tuples of floats,
because numpy's cost per call is many times the arithmetic on one vector.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from eyeline.maths import checks
from eyeline.maths.arrays import Floats, Vec3, VectorLike, read_only, snapshot
from eyeline.maths.rotations import checked_rotation, cos_sin

# Each turn adds about 2e-16 of error, so the rows stay sound to 1e-14.
_TURNS_BETWEEN_REPAIRS = 16
# Nearer the vertical than this sine, the line of sight says nothing about the heading.
_POLE = 1e-9

Rows = tuple[Vec3, Vec3, Vec3]  # right, up and back


class Pose:
    """Where a camera is and which way it faces. No angles are stored."""

    # With slots, a slip such as `camera.pitch = 3` is an error.
    __slots__ = (
        "__weakref__",
        "_back",
        "_pitch_limit",
        "_position",
        "_right",
        "_turns",
        "_up",
        "_world_up",
    )

    def __init__(self, position: VectorLike, world_up: VectorLike, pitch_limit: float) -> None:
        self._right: Vec3 = (1.0, 0.0, 0.0)
        self._up: Vec3 = (0.0, 1.0, 0.0)
        self._back: Vec3 = (0.0, 0.0, 1.0)
        self._turns = 0
        self.position = position
        self.world_up = world_up
        self.pitch_limit = pitch_limit

    @property
    def position(self) -> Floats:
        """Where the eye is in the world, in metres."""
        return snapshot(self._position)

    @position.setter
    def position(self, value: VectorLike) -> None:
        self._position = checks.vector(value, "position")

    @property
    def rotation(self) -> Floats:
        """The 3x3 matrix from world to view. Its rows are right, up and back."""
        return snapshot((self._right, self._up, self._back))

    @rotation.setter
    def rotation(self, value: ArrayLike) -> None:
        rows = checked_rotation(value, "rotation").tolist()
        self._right, self._up, self._back = map(tuple, rows)

    @property
    def world_up(self) -> Floats:
        """The unit vector that `look` and `look_at` keep the horizon level with."""
        return snapshot(self._world_up)

    @world_up.setter
    def world_up(self, value: VectorLike) -> None:
        self._world_up = checks.direction(value, "world_up")

    @property
    def pitch_limit(self) -> float:
        """How far above or below the horizon `look` may go, in degrees."""
        return self._pitch_limit

    @pitch_limit.setter
    def pitch_limit(self, degrees: float) -> None:
        self._pitch_limit = checks.between(degrees, 0, 90, "pitch_limit")

    @property
    def right(self) -> Floats:
        """Row 1 of the rotation."""
        return read_only(self._right)

    @property
    def up(self) -> Floats:
        """Row 2 of the rotation."""
        return read_only(self._up)

    @property
    def forward(self) -> Floats:
        """The line of sight: minus row 3 of the rotation."""
        x, y, z = self._back
        return read_only((0.0 - x, 0.0 - y, 0.0 - z))

    @property
    def heading(self) -> float:
        """The compass direction about +Y in degrees: 0 faces -Z and 90 faces -X."""
        x, _, z = self._level_right((0.0, 1.0, 0.0))
        return math.degrees(math.atan2(0.0 - z, x))

    @property
    def view_matrix(self) -> Floats:
        """The 4x4 matrix from world to view: R · T(-p)."""
        matrix = np.eye(4)
        matrix[:3, :3] = self._right, self._up, self._back
        matrix[:3, 3] = -matrix[:3, :3] @ self._position
        return read_only(matrix)

    def yaw(self, degrees: float) -> None:
        """Turn left about the camera's own up vector."""
        self._back, self._right = _turn_pair(self._back, self._right, degrees)
        self._count_turn()

    def pitch(self, degrees: float) -> None:
        """Look up about the camera's own right vector."""
        self._up, self._back = _turn_pair(self._up, self._back, degrees)
        self._count_turn()

    def roll(self, degrees: float) -> None:
        """Lift the right side, about the line of sight."""
        self._right, self._up = _turn_pair(self._right, self._up, degrees)
        self._count_turn()

    def move(self, forward: float = 0, right: float = 0, up: float = 0) -> None:
        """Step along the camera's own axes, in metres."""
        forward = checks.number(forward, "forward")
        right = checks.number(right, "right")
        up = checks.number(up, "up")
        (rx, ry, rz), (ux, uy, uz), (bx, by, bz) = self._right, self._up, self._back
        x, y, z = self._position
        x += right * rx + up * ux - forward * bx
        y += right * ry + up * uy - forward * by
        z += right * rz + up * uz - forward * bz
        if not math.isfinite(x + y + z):
            raise ValueError("forward, right and up would move the position to infinity")
        self._position = x, y, z

    def look(self, yaw: float, pitch: float) -> None:
        """Mouse look: turn left about the world's up, and look up as far as the pitch limit.

        Both are in degrees. The horizon comes out level, so any roll is removed.
        """
        yaw = math.radians(checks.number(yaw, "yaw"))
        pitch = checks.number(pitch, "pitch")
        wx, wy, wz = self._world_up
        rx, ry, rz = self._level_right(self._world_up)
        # With right and the world's up, this level back vector makes a frame on the ground.
        lx, ly, lz = ry * wz - rz * wy, rz * wx - rx * wz, rx * wy - ry * wx

        bx, by, bz = self._back
        old = math.degrees(math.atan2(-(bx * wx + by * wy + bz * wz), bx * lx + by * ly + bz * lz))
        new, limit = old + pitch, self._pitch_limit
        # A view that `look_at` left beyond the limit may stay there, but go no further.
        if new > limit:
            new = max(limit, min(old, new))
        elif new < -limit:
            new = min(-limit, max(old, new))

        cos, sin = math.cos(yaw), math.sin(yaw)
        self._right = rx * cos - lx * sin, ry * cos - ly * sin, rz * cos - lz * sin
        lx, ly, lz = lx * cos + rx * sin, ly * cos + ry * sin, lz * cos + rz * sin
        new = math.radians(new)
        cos, sin = math.cos(new), math.sin(new)
        self._up = wx * cos + lx * sin, wy * cos + ly * sin, wz * cos + lz * sin
        self._back = lx * cos - wx * sin, ly * cos - wy * sin, lz * cos - wz * sin

    def look_at(self, target: VectorLike) -> None:
        """Face a point in metres, with the horizon level. Straight up or down, keep the heading."""
        (tx, ty, tz), (x, y, z) = checks.vector(target, "target"), self._position
        if (tx, ty, tz) == (x, y, z):
            raise ValueError("target must differ from the camera's position")
        back = checks.direction((x - tx, y - ty, z - tz), "target")
        right = _cross(self._world_up, back)
        if math.hypot(*right) < _POLE:
            right = self._level_right(self._world_up)
        self._back, self._right = back, right
        self._repair()

    def _level_right(self, world_up: Vec3) -> Vec3:
        """The right vector as it would be with no roll."""
        (wx, wy, wz), (bx, by, bz) = world_up, self._back
        x, y, z = wy * bz - wz * by, wz * bx - wx * bz, wx * by - wy * bx
        if x * x + y * y + z * z < _POLE * _POLE:
            x, y, z = self._right
        tilt = x * wx + y * wy + z * wz  # round-off, which matters next to a pole
        x, y, z = x - tilt * wx, y - tilt * wy, z - tilt * wz
        length = math.hypot(x, y, z)
        return x / length, y / length, z / length

    def _count_turn(self) -> None:
        self._turns += 1
        if self._turns >= _TURNS_BETWEEN_REPAIRS:
            self._repair()

    def _repair(self) -> None:
        """Make the rows orthonormal again, holding the line of sight still."""
        self._back = _unit(self._back)
        self._up = _unit(_cross(self._back, self._right))
        self._right = _cross(self._up, self._back)
        self._turns = 0


def position_of(pose: Pose) -> Vec3:
    """The position as a tuple, which costs far less than an array."""
    return pose._position


def rows_of(pose: Pose) -> Rows:
    """The right, up and back vectors as tuples."""
    return pose._right, pose._up, pose._back


def world_up_of(pose: Pose) -> Vec3:
    """The world's up as a tuple."""
    return pose._world_up


def set_position(pose: Pose, position: Vec3) -> None:
    """Write a position that is known to be finite, with no checks."""
    pose._position = position


def set_rows(pose: Pose, rows: Rows) -> None:
    """Write rows that are known to be a rotation, with no checks and no rounding."""
    pose._right, pose._up, pose._back = rows


def copy_horizon(source: Pose, target: Pose) -> None:
    """Give the target the source's world up and pitch limit."""
    target._world_up, target._pitch_limit = source._world_up, source._pitch_limit


def _turn_pair(first: Vec3, second: Vec3, degrees: float) -> tuple[Vec3, Vec3]:
    """Turn `first` towards `second`: a rotation about one row mixes the other two."""
    cos, sin = cos_sin(checks.number(degrees, "degrees"))
    (ax, ay, az), (bx, by, bz) = first, second
    return (
        (ax * cos + bx * sin, ay * cos + by * sin, az * cos + bz * sin),
        (bx * cos - ax * sin, by * cos - ay * sin, bz * cos - az * sin),
    )


def _cross(a: Vec3, b: Vec3) -> Vec3:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _unit(v: Vec3) -> Vec3:
    length = math.hypot(*v)
    return v[0] / length, v[1] / length, v[2] / length
