"""Being carried and pushed by objects that the game moves."""

from dataclasses import replace
from math import atan2, degrees, dist
from typing import NamedTuple

import numpy as np

from eyeline.collision.capsule import Capsule
from eyeline.collision.nearby import WATCH_DISTANCE, Disturbance, grown
from eyeline.maths.arrays import Floats, Vec3
from eyeline.movement.vectors import ZERO, minus, plus, raised
from eyeline.movement.walking.sliding import slide_freely
from eyeline.spatial.boxes import overlapping

# Metres a second. Something that jumps further than this and `WATCH_DISTANCE` allow was put in
# a new place, and takes nobody with it.
FASTEST_OBJECT = 100.0


class Ride(NamedTuple):
    """Where moving objects left the feet, and the floor's own move and turn in degrees."""

    feet: Vec3
    carried: Vec3
    turned: float


def ride(
    capsule: Capsule, feet: Vec3, floor_row: int | None, change: Disturbance, dt: float
) -> Ride:
    """Follow the object underfoot and give way to the others, as far as still ones allow."""
    store = capsule.nearby.store
    centre = raised(feet, capsule.radius)  # of the round foot, which a tilting floor keeps clear
    furthest = max(WATCH_DISTANCE, FASTEST_OBJECT * dt)
    moved: list[int] = change.moved.tolist()

    def motion(index: int) -> tuple[Vec3, float]:
        move, turn = _motion(change.old_transforms[index], store.transforms[moved[index]], centre)
        return (move, turn) if dist(move, ZERO) <= furthest else (ZERO, 0.0)

    carried, turned = motion(moved.index(floor_row)) if floor_row in moved else (ZERO, 0.0)
    goal = plus(feet, carried)
    for index in _passing(capsule, feet, change, dist(carried, ZERO)):
        if moved[index] != floor_row:
            # As the object sees it, the capsule started here and came towards it.
            start = plus(feet, motion(index)[0])
            only_this = replace(capsule, meets=moved[index].__eq__)
            end, touched = slide_freely(only_this, start, minus(goal, start))
            if touched:
                goal = end
    if goal != feet:
        among_still = replace(capsule, meets=lambda row: row not in change.rows)
        feet, _ = slide_freely(among_still, feet, minus(goal, feet))
    return Ride(feet, carried, turned)


def _passing(capsule: Capsule, feet: Vec3, change: Disturbance, margin: float) -> list[int]:
    """Which of the moved objects came near the capsule on their way."""
    old, new = change.old_boxes, capsule.nearby.store.boxes[change.moved]
    paths = np.minimum(old, new)
    paths[:, 3:] = np.maximum(old, new)[:, 3:]
    box = grown((*feet, *raised(feet, capsule.height)), 2 * capsule.radius + margin)
    indices: list[int] = overlapping(box[:3], box[3:])(paths).nonzero()[0].tolist()
    return indices


def _motion(old: Floats, new: Floats, point: Vec3) -> tuple[Vec3, float]:
    """How a point fixed to an object moved, and how far the object turned about the vertical."""
    move = new[:, 3] - old[:, 3]
    turn = 0.0
    if (change := new[:, :3] - old[:, :3]).any():
        # A pseudo-inverse, since a floor may well be a box scaled flat.
        change = change @ np.linalg.pinv(old[:, :3], rcond=1e-12)
        move += change @ (point - old[:, 3])
        turn = degrees(atan2(change[0, 2] - change[2, 0], 2 + change[0, 0] + change[2, 2]))
    x, y, z = move.tolist()
    return (x, y, z), turn
