"""A walker's place among others: its body, and getting clear of theirs."""

from dataclasses import replace
from math import cos, hypot, sin, sqrt

from eyeline.collision.box import Box
from eyeline.collision.capsule import SKIN
from eyeline.collision.crowd import Member, crowd_of
from eyeline.collision.volumes import VolumeShape
from eyeline.level.objects import LevelObject, is_body, row_of, stand
from eyeline.level.rows.roles import LOOSE, SCENERY
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3
from eyeline.movement.placement.escape import has_floor
from eyeline.movement.vectors import UP, minus, plus
from eyeline.movement.walking.mover import Mover
from eyeline.movement.walking.sliding import Move, slide_across
from eyeline.movement.walking.stepping import walk

_GOLDEN_ANGLE = 2.399963  # radians; turning by it again and again spreads points evenly
_MOST_PLACES = 2000  # tried for one who is put down in a crowd


def join_crowd(store: ObjectStore, body: LevelObject | None) -> Member:
    """A new member. Walkers no longer meet its body's triangles, though rays do."""
    if body is None:
        return crowd_of(store).new_member(None, -1)
    row = row_of(store, body, "body")
    if is_body(body):
        advice = "To start again, set that walker's position, or add a new body"
        raise ValueError(f"body already belongs to another walker: {body!r}. {advice}")
    if not all(store.roles[each] & LOOSE for each in store.family.ancestry(row)):
        raise ValueError(f"body must not be held by a camera: {body!r}")
    store.roles[row] ^= SCENERY
    store.dirty.add(row)
    return crowd_of(store).new_member(body, row)


def is_own(mover: Mover, row: int) -> bool:
    """Whether an object hangs from the walker's body, as a guard's range of sight may."""
    me, store = mover.others.me, mover.nearby.store
    if me is None or store.objects.get(me.row) is not me.body:  # another may have its row by now
        return False
    return me.row in store.family.ancestry(row)


def volumes_met(mover: Mover, box: Box, kind: int) -> list[VolumeShape]:
    """The volumes of one kind near a box. Its own are left out, or it would ride on itself."""
    near = mover.nearby.volumes(box)
    return near and [each for each in near if each.kind == kind and not is_own(mover, each.row)]


def show_to_others(mover: Mover) -> None:
    """Tell the crowd where this walker now is."""
    if (me := mover.others.me) and me.present:
        state, store, capsule = mover.state, mover.nearby.store, mover.footing.capsule
        store.crowd.put(me, state.feet, capsule.radius, capsule.height)
        (me.floor, me.floor_birth, me.floor_placing), me.version = state.floor, store.felt_version


def move_body(mover: Mover, feet: Vec3) -> None:
    """Put the walker's body, if it still has one, at these feet."""
    if (me := mover.others.me) and me.body and mover.nearby.store.objects.get(me.row) is me.body:
        stand(me.body, feet, mover.state.heading)


def has_room_to_stand(mover: Mover) -> bool:
    capsule, feet, low = mover.standing.capsule, mover.state.feet, mover.crouched.capsule.height
    overhead = mover.others.overlaps(feet, capsule.radius, capsule.height)
    beside = overhead and mover.others.overlaps(feet, capsule.radius, low)
    return capsule.fits(feet) and len(overhead) == len(beside)


def part_from_others(mover: Mover) -> None:
    """Step out of anyone whom this walker was pushed into, as far as the level allows."""
    state, footing = mover.state, mover.footing
    capsule = footing.capsule
    if not (overlaps := mover.others.overlaps(state.feet, capsule.radius, capsule.height)):
        return
    x = z = 0.0
    for depth, away_x, away_z, other in overlaps:
        if not (away_x or away_z):
            away_x, away_z = cos(other.number * _GOLDEN_ANGLE), sin(other.number * _GOLDEN_ANGLE)
        push = (depth + SKIN) / hypot(away_x, away_z)
        x, z = x + away_x * push, z + away_z * push
    # Others give way in their turn, so a push passes down a queue.
    capsule.others = None
    if state.ground:
        state.feet, state.ground, _ = walk(footing, state.feet, state.ground, Move(x, z))
    else:
        state.feet = slide_across(capsule, state.feet, Move(x, z), UP, footing.flat_enough).feet
    capsule.others = mover.others
    mover.path.append(state.feet)


def free_place(mover: Mover, feet: Vec3) -> Vec3:
    """The nearest place that nobody else is in, over a floor and with no wall on the way."""
    capsule = replace(mover.footing.capsule, others=None)
    radius, height = capsule.radius, capsule.height
    if not mover.others.overlaps(feet, radius, height):
        return feet
    needs_floor = has_floor(capsule, feet, height)
    for count in range(1, _MOST_PLACES):
        far, angle = radius * sqrt(count), count * _GOLDEN_ANGLE
        goal = plus(feet, (far * cos(angle), 0.0, far * sin(angle)))
        if mover.others.overlaps(goal, radius + SKIN, height):
            continue
        x, _, z = minus(goal, feet)
        end = slide_across(capsule, feet, Move(x, z), UP, mover.footing.flat_enough).feet
        free = not mover.others.overlaps(end, radius + SKIN, height)
        if free and (not needs_floor or has_floor(capsule, end, height)):
            return end
    return feet
