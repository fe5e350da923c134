"""Fitting a walker's capsule into the level: standing, crouching, and getting out of things."""

from dataclasses import replace
from math import inf

from eyeline.collision.capsule import SKIN, Capsule
from eyeline.maths.arrays import Vec3
from eyeline.movement.escape import has_floor, nearest_room, nudged, out_of_solid
from eyeline.movement.vectors import minus


def place(standing: Capsule, crouching: Capsule, feet: Vec3) -> Vec3:
    """The nearest place to `feet` where at least the crouching capsule fits."""
    found = nudged(standing, feet) or nudged(crouching, feet)
    # Feet that are sunk in a floor belong on top of it, and a wall is best left by the side
    # that has one.
    found = (
        found
        or nearest_room(
            crouching, feet, 2 * standing.height, lambda at: has_floor(crouching, at, inf)
        )
        or nearest_room(crouching, feet, 100 * standing.height, lambda _: True)
        or feet
    )
    return out_of_solid(crouching, found) or found


def squeeze_out(crouching: Capsule, feet: Vec3, intruders: set[int]) -> Vec3 | None:
    """A free place for a crushed capsule. It may pass through the intruders, but nothing else."""
    among_still = replace(crouching, meets=lambda row: row not in intruders)

    def is_reachable(goal: Vec3) -> bool:
        return among_still.sweep(feet, minus(goal, feet))[1] is None

    return nearest_room(crouching, feet, 2 * crouching.height + SKIN, is_reachable)
