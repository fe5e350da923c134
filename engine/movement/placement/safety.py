"""Bringing back a walker who has fallen out of the world, along its trail of firm ground."""

from math import dist

from eyeline.collision.motion import move_between, placing_of
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3
from eyeline.movement.placement.escape import has_floor
from eyeline.movement.placement.start import find_start
from eyeline.movement.state import RiddenFloor
from eyeline.movement.vectors import plus
from eyeline.movement.walking.mover import Mover

# Metres below the lowest solid thing: far enough that the fall is felt to be one.
_ABYSS = 20.0
_TRAIL_SPACING, _TRAIL_LENGTH = 1.0, 16


def refuge_if_lost(mover: Mover) -> Vec3 | None:
    """Note where the walker is. If it is lost, return the place to put it."""
    state, store = mover.state, mover.nearby.store
    if state.ground:
        if state.trail:
            floor, last = state.trail[-1]
            if floor is not state.floor and state.carried != (0, 0, 0):
                last = _carried_on(store, floor, last)
            if dist(last, state.feet) <= _TRAIL_SPACING:
                return None
        if state.ground.face:
            state.trail = (*state.trail[1 - _TRAIL_LENGTH :], (state.floor, state.feet))
        return None
    height = state.feet[1] + _ABYSS
    if state.velocity[1] >= 0 or state.way != "falling":
        return None
    if (row := state.floor.row) >= 0 and store.blocking[row] and store.boxes[row, 1] < height:
        return None
    lows = store.boxes[:, 1][store.blocking]
    if not len(lows) or (bottom := float(lows.min())) < height:
        return None
    return _safe_place(mover, bottom)


def _safe_place(mover: Mover, bottom: float) -> Vec3:
    capsule, store = mover.footing.capsule, mover.nearby.store
    # The newest place is at the very brink, so the one before comes first.
    places = [_carried_on(store, *each) for each in reversed(mover.state.trail)]
    places[:2] = places[1::-1]
    for place in (*places, mover.state.origin):
        if has_floor(capsule, place, capsule.radius) and capsule.fits(place):
            return place
    if spot := find_start(mover.footing):
        return spot.feet
    x, y, z = mover.state.origin
    return x, max(y, bottom), z


def _carried_on(store: ObjectStore, floor: RiddenFloor, place: Vec3) -> Vec3:
    """Where a place on a floor has got to since."""
    if floor.row < 0 or store.births[floor.row] != floor.birth:
        return place
    return plus(place, move_between(floor.placing, placing_of(store, floor.row), place))
