"""How an object moved between two of its transforms."""

from cmath import phase
from math import degrees, hypot
from operator import sub

import numpy as np

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3

Placing = tuple[float, ...]  # the twelve numbers of a (3, 4) transform, row by row
_FLAT = 1e-9  # the volume of an object's axes, against that of square ones, below which it has none


def placing_of(store: ObjectStore, row: int) -> Placing:
    return tuple(store.transforms[row].ravel().tolist())


def move_between(old: Placing, new: Placing, point: Vec3) -> Vec3:
    """How far a point that is fixed to the object moved."""
    a, b, c, dx, d, e, f, dy, g, h, i, dz = map(sub, new, old)
    if not (a or b or c or d or e or f or g or h or i):
        return dx, dy, dz
    x, y, z = _local(old, point)
    return dx + a * x + b * y + c * z, dy + d * x + e * y + f * z, dz + g * x + h * y + i * z


def turn_between(old: Placing, new: Placing) -> float:
    """The degrees by which the object's two most level axes turned, as seen from above.

    Adding up each frame's spin about the vertical would not do: a deck that rolls and pitches
    spins a little on every swell, though it ends as it began.
    """
    if old[:3] == new[:3] and old[8:11] == new[8:11]:
        return 0.0
    before, after = _axes(old), _axes(new)
    first, second, _ = sorted(range(3), key=lambda axis: -abs(before[axis]))
    # A quarter turn, one way or the other, lays the second axis on the first.
    quarter = max(1j, -1j, key=lambda turn: abs(before[first] + turn * before[second]))
    was, now = (axes[first] + quarter * axes[second] for axes in (before, after))
    return -degrees(phase(now * was.conjugate()))


def _local(placing: Placing, point: Vec3) -> Vec3:
    a, b, c, x, d, e, f, y, g, h, i, z = placing
    x, y, z = point[0] - x, point[1] - y, point[2] - z
    p, q, r = e * i - f * h, f * g - d * i, d * h - e * g
    volume = a * p + b * q + c * r
    if abs(volume) <= _FLAT * hypot(a, d, g) * hypot(b, e, h) * hypot(c, f, i):
        # A floor may well be a box scaled flat.
        linear = np.reshape(placing, (3, 4))[:, :3]
        x, y, z = (np.linalg.pinv(linear, rcond=1e-12) @ (x, y, z)).tolist()
        return x, y, z
    return (
        (p * x + (c * h - b * i) * y + (b * f - c * e) * z) / volume,
        (q * x + (a * i - c * g) * y + (c * d - a * f) * z) / volume,
        (r * x + (b * g - a * h) * y + (a * e - b * d) * z) / volume,
    )


def _axes(placing: Placing) -> list[complex]:
    """The object's unit axes as seen from above."""
    columns = (placing[axis::4] for axis in range(3))
    return [complex(x, z) / (hypot(x, y, z) or 1) for x, y, z in columns]
