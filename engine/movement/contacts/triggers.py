"""Entering and leaving triggers. The whole path is tried, so none is missed at any speed."""

from math import hypot

from eyeline.collision.box import around_capsule, grown
from eyeline.collision.volumes import VolumeShape
from eyeline.level.objects import LevelObject
from eyeline.level.rows.roles import TRIGGER
from eyeline.maths.arrays import Vec3
from eyeline.movement.contacts.bodies import volumes_met
from eyeline.movement.events import EventKind
from eyeline.movement.platforms.riding import move_of
from eyeline.movement.vectors import ZERO, minus, plus, scaled
from eyeline.movement.walking.mover import Mover

# How far along the move, a rank that puts a leave before an enter at the same place, and what.
_Crossing = tuple[float, int, EventKind, LevelObject]


def pass_triggers(mover: Mover, start: Vec3, end: Vec3, *, as_they_move: bool = False) -> None:
    """Report what a straight move enters and leaves, while the triggers make this frame's move."""
    state, capsule = mover.state, mover.footing.capsule
    box = around_capsule(start, end, capsule.radius, capsule.height)
    if as_they_move and mover.changes:
        # One that moved may have gone right through the walker, and be some way off by now.
        box = grown(box, max(hypot(*move_of(mover, each.row)) for each in mover.changes))
    if not (shapes := volumes_met(mover, box, TRIGGER)) and not state.triggers:
        return
    parts: dict[LevelObject, list[VolumeShape]] = {}
    for shape in shapes:
        parts.setdefault(_whole(shape.object), []).append(shape)
    # One that is no longer near was moved away, hidden or removed, or the walker was.
    found: list[_Crossing] = [(0.0, 0, "leave", old) for old in state.triggers if old not in parts]
    for trigger, shapes in parts.items():
        # As the trigger sees it, the walker started here.
        origin = plus(start, move_of(mover, shapes[0].row) if as_they_move else ZERO)
        found += _crossings(mover, trigger, shapes, origin, end)
    for part, _, kind, trigger in sorted(found, key=lambda each: each[:2]):
        others = tuple(each for each in state.triggers if each is not trigger)
        state.triggers = (*others, trigger) if kind == "enter" else others
        place = plus(start, scaled(minus(end, start), part))
        mover.report(kind, hypot(*state.velocity), trigger, place)


def _crossings(
    mover: Mover, trigger: LevelObject, shapes: list[VolumeShape], start: Vec3, end: Vec3
) -> list[_Crossing]:
    size = mover.footing.capsule.radius, mover.footing.capsule.height

    def holds(feet: Vec3) -> bool:
        return any(shape.holds(feet, *size) for shape in shapes)

    def first_touch(start: Vec3, end: Vec3) -> float | None:
        touches = (shape.first_touch(start, end, *size) for shape in shapes)
        return min((each for each in touches if each is not None), default=None)

    was_in, is_in = trigger in mover.state.triggers, holds(end)
    found: list[_Crossing] = []
    entered = 0.0
    if not was_in:
        touch = 0.0 if holds(start) else first_touch(start, end)
        if touch is None and not is_in:
            return []
        entered = 1.0 if touch is None else touch
        found.append((entered, 1, "enter", trigger))
    if not is_in:
        touch = first_touch(end, start)
        left = max(entered, 0.0 if touch is None else 1 - touch)
        found.append((left, 0 if was_in or left > entered else 2, "leave", trigger))
    return found


def _whole(trigger: LevelObject) -> LevelObject:
    """A model that was added as a trigger is one, however many parts it has."""
    while isinstance(group := trigger.parent, LevelObject):
        if group.mesh is not None or group.volume != "trigger":
            break
        trigger = group
    return trigger
