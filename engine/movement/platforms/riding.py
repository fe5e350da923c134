"""Being carried and pushed by objects that the game moves.

A moving floor is a frame of reference. At the start of each frame the walker is shifted as its
floor was, or in the air as the floor would have been had it kept its velocity. All that follows
is then relative to the floor, and is the same as on still ground.
"""

from dataclasses import replace
from math import dist, hypot, remainder

from eyeline.collision.box import around_capsule, grown
from eyeline.collision.capsule import SKIN, Capsule
from eyeline.collision.motion import Placing, move_between, placing_of, turn_between
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3
from eyeline.movement.platforms.floor_velocity import AT_REST, FASTEST_OBJECT
from eyeline.movement.state import RiddenFloor, WalkerState
from eyeline.movement.vectors import ZERO, dot, minus, plus, raised, scaled, turned
from eyeline.movement.walking.mover import Mover
from eyeline.movement.walking.sliding import slide_freely

# Metres. An object that moves further in a frame, and faster than `FASTEST_OBJECT`, was put in a
# new place, and takes nobody with it.
_FURTHEST_MOVE = 4.0
# After a fresh start the walker keeps to its floor, even in the air, for the frames that it takes
# to judge the floor's velocity.
UNSURE_FRAMES = 4
_TOGETHER = 1e-9  # metres
_STEP_AHEAD = 0.02  # seconds; even a short frame may hold a whole step


def ride(mover: Mover, dt: float) -> float:
    """Take in the level's changes. Returns the degrees by which the floor turned the walker."""
    state = mover.state
    mover.changes, mover.frame_time, mover.ridden = [], dt, 0.0
    at_rest = state.floor_velocity is AT_REST and state.carried == state.untimed == ZERO
    if not mover.nearby.is_behind() and at_rest and not (state.unsure or state.moving):
        return 0.0

    held = bool(state.ground or state.unsure) or state.way != "falling"
    move, turn = follow_floor(mover)
    if dt > 0 and not (at_rest and move == ZERO and not state.unsure):
        _judge_velocity(state, dt, held)
    if not held:
        move, turn = minus(scaled(state.carried, dt), state.ahead), 0.0
    mover.ridden, state.ahead = hypot(*move) + hypot(*state.ahead), ZERO
    # Whatever this frame's steps may reach, they must know whether it is moving.
    reach = mover.ridden + hypot(*state.velocity) * (dt + _STEP_AHEAD) + mover.settings.radius
    body = around_capsule(state.feet, state.feet, mover.settings.radius, mover.settings.height)
    mover.changes = changes = mover.nearby.catch_up(grown(body, reach))
    if changes or state.moving:
        moved = frozenset(each.row for each in changes if each.old_placing)
        # A vehicle may move on only some frames, and is moving still in between.
        state.moving = moved if state.floor_velocity.velocity == ZERO else moved | state.moving
        state.intruders |= {each.row for each in changes if each.solid}
    if changes or move != ZERO:
        _shift(mover, move, held)
    if turn:
        state.velocity = turned(state.velocity, turn)
        state.ladder = state.ladder and turned(state.ladder, turn)
        state.ledge = state.ledge and turned(state.ledge, turn)
        state.heading = remainder(state.heading + turn, 360)
    return turn


def follow_floor(mover: Mover) -> tuple[Vec3, float]:
    """How far the floor has moved the place of the feet, and turned, since it was last seen."""
    state, store = mover.state, mover.nearby.store
    row, birth, placing = state.floor
    if row < 0 or store.births[row] != birth or not store.felt[row]:
        return ZERO, 0.0
    if (now := placing_of(store, row)) == placing:
        return ZERO, 0.0
    move = _move(mover, placing, now)
    move, turn = (move, turn_between(placing, now)) if move else (ZERO, 0.0)
    state.floor, state.untimed = RiddenFloor(row, birth, now), plus(state.untimed, move)
    return move, turn


def board(mover: Mover, row: int) -> Vec3:
    """Move relative to this object from now on. Returns the velocity that this gains."""
    state, store = mover.state, mover.nearby.store
    before, judged = state.carried, state.floor_velocity.velocity
    if row != state.floor.row or store.births[row] != state.floor.birth:
        # A floor that goes the same way may well be another part of the same vehicle.
        move = move_of(mover, row)
        if not (row in state.moving and (move == ZERO or dot(move, judged) > 0)):
            state.floor_velocity, state.untimed = AT_REST, ZERO
            judged = scaled(move, 1 / mover.frame_time) if mover.frame_time else ZERO
        state.floor = floor_of(store, row)
    if not state.unsure:
        state.carried = judged
    return minus(state.carried, before)


def floor_of(store: ObjectStore, row: int) -> RiddenFloor:
    return RiddenFloor(row, int(store.births[row]), placing_of(store, row))


def move_of(mover: Mover, row: int) -> Vec3:
    """How far an object moved in this frame, at the place of the feet."""
    for change in mover.changes:
        if change.row == row and change.old_placing:
            return _move(mover, change.old_placing, placing_of(mover.nearby.store, row)) or ZERO
    return ZERO


def stop_at_still_things(mover: Mover) -> None:
    """In the air, lose the floor's velocity into or out of whatever still thing was just met."""
    state = mover.state
    if state.carried != ZERO and not state.unsure:
        still = replace(mover.footing.capsule, meets=lambda row: row not in state.moving)
        for _, normal in still.gaps(state.feet, 3 * SKIN):
            state.carried = minus(state.carried, scaled(normal, dot(state.carried, normal)))


def _judge_velocity(state: WalkerState, dt: float, held: bool) -> None:
    move, state.untimed = state.untimed, ZERO
    state.floor_velocity = state.floor_velocity.after(move, dt)
    if state.unsure and move != ZERO:
        state.unsure, state.carried = state.unsure - 1, scaled(move, 1 / dt)
    elif state.unsure == UNSURE_FRAMES:
        state.unsure -= 1  # the game may have moved the floor before it placed the walker
    elif held:
        state.unsure, state.carried = 0, state.floor_velocity.velocity


def _shift(mover: Mover, move: Vec3, held: bool) -> None:
    """Make the floor's move and give way to other objects, as far as still ones allow."""
    state, capsule = mover.state, mover.footing.capsule
    capsule, feet = Capsule(capsule.nearby, capsule.radius, capsule.height), state.feet
    goal = plus(feet, move)
    for row, _, solid, old_placing in mover.changes:
        if solid and old_placing and not (held and row == state.floor.row):
            # As the object sees it, the capsule started here and came towards it.
            start = plus(feet, move_of(mover, row))
            if dist(start, goal) > _TOGETHER:
                only_this = replace(capsule, meets=row.__eq__)
                end, touched = slide_freely(only_this, start, minus(goal, start))
                goal = end if touched else goal
    if goal == feet:
        return
    changed = {each.row for each in mover.changes}
    among_still = replace(capsule, meets=lambda row: row not in changed)
    state.feet, touched = slide_freely(among_still, feet, minus(goal, feet))
    if not held:
        for normal in touched:
            # The walker's own step then meets it at the true speed.
            into = scaled(normal, min(0.0, dot(state.carried, normal)))
            state.velocity, state.carried = plus(state.velocity, into), minus(state.carried, into)
    if state.ground:
        state.ground = state.ground._replace(height=state.ground.height + move[1])
    state.slid_at = plus(state.slid_at, move)


def _move(mover: Mover, old: Placing, new: Placing) -> Vec3 | None:
    """None if the object was put there."""
    # Measured at the centre of the round foot, which a tilting floor then keeps clear.
    move = move_between(old, new, raised(mover.state.feet, mover.settings.radius))
    return move if hypot(*move) <= max(_FURTHEST_MOVE, FASTEST_OBJECT * mover.frame_time) else None
