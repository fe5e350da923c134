"""Opening and shutting the doors that a level's file or its script names."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from eyeline.level.extent import world_triangles
from eyeline.level.findings import Door
from eyeline.level.level import Level, findings_of, store_of
from eyeline.level.objects import LevelObject, row_of
from eyeline.maths.arrays import Floats
from eyeline.movement.player import Player

_SECONDS_TO_SWING = 0.4
_AHEAD, _REACH = 0.9, 1.1  # metres: where the hand is, and how far it feels around
_WIDEST_TO_SWING = 3.0  # metres


class DoorState(NamedTuple):
    is_open: bool = False
    progress: float = 0  # from 0, shut, to 1
    side: int = 1  # which way it swings


class Doors:
    """An open door is never solid, so that none can lock the player in, however it moves."""

    def __init__(self, level: Level, leaves: Sequence[LevelObject] = ()) -> None:
        self._level = level
        self._doors = [*findings_of(level).doors, *map(Door, leaves)]
        self._leaves: dict[int, _Leaf] = {}  # only those that have been touched
        self._boxes = np.reshape([door.leaf.bounds for door in self._doors], (-1, 2, 3))
        self._door_of = {
            part: number for number, door in enumerate(self._doors) for part in _parts(door.leaf)
        }

    @property
    def states(self) -> dict[int, DoorState]:
        """How each door stands. A replay sets them back."""
        return {number: leaf.state for number, leaf in self._leaves.items()}

    @states.setter
    def states(self, states: dict[int, DoorState]) -> None:
        for number, leaf in self._leaves.items():
            leaf.show(states.get(number, DoorState()))

    def is_one_shut_near(self, player: Player) -> bool:
        """This is asked in every frame, so it first rules out the doors that began far off."""
        if not self._doors:
            return False
        feet, reach = player.position, 3 * _REACH
        lows, highs = self._boxes[:, 0] - reach, self._boxes[:, 1] + reach
        if not ((feet > lows) & (feet < highs)).all(axis=1).any():
            return False
        return any(not self._is_open(number) for number in self._within_reach(player))

    def use(self, player: Player) -> None:
        """Open every door within reach, as a pair must be. If all are open, shut them."""
        near = self._within_reach(player)
        opening = not all(map(self._is_open, near))
        for number in near:
            if number not in self._leaves:
                self._leaves[number] = _Leaf(self._level, self._doors[number])
            leaf = self._leaves[number]
            side = leaf.state.side if leaf.state.progress else leaf.side_away_from(player.position)
            leaf.show(DoorState(opening, leaf.state.progress, side))

    def update(self, dt: float) -> None:
        for leaf in self._leaves.values():
            is_open, progress, side = leaf.state
            if progress != is_open:
                progress += dt / leaf.seconds * (1 if is_open else -1)
                leaf.show(DoorState(is_open, min(max(progress, 0), 1), side))

    def _is_open(self, number: int) -> bool:
        return number in self._leaves and self._leaves[number].state.is_open

    def _within_reach(self, player: Player) -> set[int]:
        eye, rotation = player.viewpoint
        hand = eye - _AHEAD * rotation[2] - (0, 0.4, 0)
        touched = self._level.overlapping(hand - _REACH, hand + _REACH)
        near = {self._door_of[each] for each in touched if each in self._door_of}
        # One that has slid into a wall is shut again from its doorway.
        return near | {number for number, leaf in self._leaves.items() if leaf.stood_near(hand)}


class _Leaf:
    """A door moves by its own animation, or swings on one edge, or failing that vanishes."""

    def __init__(self, level: Level, door: Door) -> None:
        self._door, self.state = door, DoorState()
        self.seconds = (door.opening and door.opening.duration) or _SECONDS_TO_SWING
        parts, store = _parts(door.leaf), store_of(level)
        self._solid = [each for each in parts if each.solid]
        self._drawn = [each for each in parts if each.drawn]
        rows = np.array([row_of(store, each, "door") for each in parts], dtype=np.intp)
        self._shut, self._bounds = door.leaf.local_transform.copy(), door.leaf.bounds
        self._hinge = _hinge(world_triangles(store, rows), door.leaf.position)

    def stood_near(self, point: Floats) -> bool:
        low, high = self._bounds
        is_one_door = (high - low).max() < 3 * _WIDEST_TO_SWING
        return is_one_door and bool(((point > low - _REACH) & (point < high + _REACH)).all())

    def side_away_from(self, point: Floats) -> int:
        if self._hinge is None:
            return 1
        hinge, along = self._hinge
        return -1 if np.cross(along, point - hinge)[1] > 0 else 1

    def show(self, state: DoorState) -> None:
        self.state, (leaf, opening) = state, self._door
        for each in self._solid:
            each.solid = not (state.is_open or state.progress)
        if opening:
            opening.time = state.progress * opening.duration
        elif self._hinge:
            leaf.local_transform = self._shut
            eased = state.progress**2 * (3 - 2 * state.progress)
            leaf.turn((0, 1, 0), 90 * state.side * eased, about=self._hinge[0])
        else:
            for each in self._drawn:
                each.drawn = not state.is_open


def _parts(thing: LevelObject) -> Sequence[LevelObject]:
    own = [] if thing.mesh is None else [thing]
    return own + [part for child in thing.children for part in _parts(child)]


def _hinge(corners: Floats, origin: Floats) -> tuple[Floats, Floats] | None:
    """The upright edge nearer its origin, and the way from there to the other edge.

    None for anything but one upright panel, such as a hatch, or all of a level's doors in one mesh.
    """
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    sideways = np.cross(normals, (0, 1, 0))  # as long as each face is large and upright
    if not sideways.any():
        return None
    lengths, points = np.linalg.norm(sideways, axis=1), corners.reshape(-1, 3)
    along = sideways[lengths.argmax()] / lengths.max()
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    width, thickness = np.ptp(points @ along), np.ptp(points @ np.cross(along, (0, 1, 0)))
    if not 2 * thickness < width < min(_WIDEST_TO_SWING, 1.2 * np.ptp(points[:, 1])):
        return None
    along = along if (middle - origin) @ along >= 0 else -along
    return middle - along * width / 2, along
