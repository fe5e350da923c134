"""Where a walker really goes when it is put somewhere, or squeezed."""

from dataclasses import replace
from functools import partial
from math import inf

from eyeline.collision.capsule import Capsule
from eyeline.level.queries.rays import Ray
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3
from eyeline.movement.placement.escape import has_floor, nearest_room, nudged, out_of_solid
from eyeline.movement.vectors import DOWN, minus, raised


def feet_under(store: ObjectStore, eye: Vec3, eye_height: float) -> Vec3:
    """The feet for this eye, but never below a floor that the eye is above."""
    floor = Ray(eye, DOWN, eye_height).first(store)
    return raised(eye, -(floor.distance if floor else eye_height))


def place(standing: Capsule, crouching: Capsule, feet: Vec3) -> Vec3:
    """The nearest place to `feet` where at least the crouching capsule fits."""
    over_floor = partial(has_floor, crouching, depth=inf)
    found = nudged(standing, feet)
    # Someone sunk in a floor belongs on top of it, and must not duck out underneath.
    if found is None or (found[1] < feet[1] and not over_floor(found)):
        low = nudged(crouching, feet)
        found = (
            (low if low and over_floor(low) else None)
            or nearest_room(crouching, feet, 2 * standing.height, over_floor)
            or found
            or nearest_room(crouching, feet, 100 * standing.height, lambda _: True)
            or feet
        )
    return out_of_solid(crouching, found) or found


def squeeze_out(crouching: Capsule, feet: Vec3, intruders: frozenset[int]) -> Vec3 | None:
    """A free place for a crushed capsule. It may pass through the intruders, but nothing else."""
    among_still = replace(crouching, meets=lambda row: row not in intruders)

    def is_reachable(goal: Vec3) -> bool:
        return among_still.sweep(feet, minus(goal, feet))[1] is None

    return nearest_room(crouching, feet, 2 * crouching.height, is_reachable)
