"""How an object moved between two of its transforms."""

from cmath import phase
from math import degrees, hypot

import numpy as np

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Vec3

Placing = tuple[float, ...]  # the twelve numbers of a (3, 4) transform


def placing_of(store: ObjectStore, row: int) -> Placing:
    return tuple(store.transforms[row].ravel().tolist())


def motion(old: Floats | Placing, new: Floats, point: Vec3) -> tuple[Vec3, float]:
    """How a point fixed to an object moved, and the degrees that the object's heading changed."""
    old = np.reshape(old, (3, 4))
    move = new[:, 3] - old[:, 3]
    turn = 0.0
    if (change := new[:, :3] - old[:, :3]).any():
        # A pseudo-inverse, since a floor may well be a box scaled flat.
        move += change @ np.linalg.pinv(old[:, :3], rcond=1e-12) @ (point - old[:, 3])
        turn = _turn(old, new)
    x, y, z = move.tolist()
    return (x, y, z), turn


def _turn(old: Floats, new: Floats) -> float:
    """The change in where the object's two most level axes point.

    Adding up each frame's spin about the vertical would not do: a deck that rolls and pitches
    spins a little on every swell, though it ends as it began.
    """
    before, after = _axes(old), _axes(new)
    first, second, _ = sorted(range(3), key=lambda axis: -abs(before[axis]))
    # A quarter turn, one way or the other, lays the second axis on the first.
    quarter = max(1j, -1j, key=lambda turn: abs(before[first] + turn * before[second]))
    was, now = (axes[first] + quarter * axes[second] for axes in (before, after))
    return -degrees(phase(now * was.conjugate()))


def _axes(transform: Floats) -> list[complex]:
    """The object's unit axes as seen from above."""
    return [complex(x, z) / (hypot(x, y, z) or 1) for x, y, z in transform[:, :3].T.tolist()]
