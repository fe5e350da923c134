"""Putting a walker somewhere, and keeping it clear of what moves into it."""

from dataclasses import replace
from math import hypot, inf

from eyeline.collision.box import NOWHERE
from eyeline.collision.crowd import Member
from eyeline.level.queries.rays import Ray
from eyeline.maths.arrays import Vec3
from eyeline.movement.contacts.bodies import free_place, show_to_others
from eyeline.movement.contacts.water import sound_water
from eyeline.movement.placement.escape import nudged
from eyeline.movement.placement.placing import place, squeeze_out
from eyeline.movement.platforms.floor_velocity import AT_REST
from eyeline.movement.platforms.riding import floor_of, follow_floor
from eyeline.movement.state import RiddenFloor
from eyeline.movement.vectors import DOWN, ZERO, plus, raised
from eyeline.movement.walking.mover import Mover


def arrive(mover: Mover, feet: Vec3, velocity: Vec3, depth: float = inf) -> None:
    """Go to the nearest free place. The floor is whatever is within `depth` metres below that.

    The velocity is relative to the floor, whose own is kept if it is part of the same vehicle.
    """
    state, store = mover.state, mover.nearby.store
    mover.nearby.catch_up(NOWHERE)
    state.ahead = plus(state.ahead, follow_floor(mover)[0])
    mover.others.forget(hypot(*state.ahead))
    standing, crouching = (
        replace(each.capsule, others=None) for each in (mover.standing, mover.crouched)
    )
    feet = place(standing, crouching, feet)
    mover.crouch(state.crouching or not standing.fits(feet))
    state.feet, state.velocity = free_place(mover, feet), velocity
    state.ground = state.ladder = state.ledge = None
    state.walls, state.slopes, state.intruders = (), (), frozenset()
    state.since_ground, state.blocked_for = inf, 0.0
    mover.settle()
    state.way = "walking" if state.ground else "falling"
    state.unsure *= bool(state.ground)
    sound_water(mover, None)

    row, old = _row_below(mover, depth), state.floor.row
    together = min(row, old) >= 0 and (
        row in state.moving or store.changed_at[row] >= store.changed_at[old]
    )
    if not together:
        state.floor_velocity, state.carried = AT_REST, ZERO
        state.untimed = state.ahead = ZERO
    state.floor = floor_of(store, row) if row >= 0 else RiddenFloor()
    show_to_others(mover)


def make_room(mover: Mover) -> None:
    """Give way to objects that have come too close: by a nudge, by ducking, or any way out."""
    state, crouching = mover.state, replace(mover.crouched.capsule, others=None)
    feet = nudged(mover.footing.capsule, state.feet)
    if feet is None:
        mover.crouch(True)
        feet = nudged(crouching, state.feet)
    if feet is None:
        mover.report("crush", 0.0)
        feet = squeeze_out(crouching, state.feet, state.intruders)
    if feet:
        state.feet, state.intruders = feet, frozenset()


def _row_below(mover: Mover, depth: float) -> int:
    state, radius = mover.state, mover.settings.radius
    if state.ground and not isinstance(state.ground.contact.surface, Member):
        return state.ground.contact.surface.row
    if mover.water is not None:
        return mover.water
    below = Ray(raised(state.feet, radius), DOWN, radius + depth).first(mover.nearby.store)
    return below.row if below else -1
