"""Everything about a walker that changes as it moves."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from eyeline.collision.motion import Placing
from eyeline.level.objects import LevelObject
from eyeline.maths.arrays import Vec3
from eyeline.movement.platforms.floor_velocity import FloorVelocity
from eyeline.movement.vectors import ZERO
from eyeline.movement.walking.footing import Ground


class RiddenFloor(NamedTuple):
    """The object that a walker moves relative to, and where that was when last seen."""

    row: int = -1
    birth: int = -1
    placing: Placing = ()


@dataclass(slots=True, repr=False)
class WalkerState:
    """One moment of a walker, from `Walker.save_state`, for `Walker.restore_state`.

    It belongs to that walker's level, and its fields are the engine's own.
    """

    # No field is ever changed in place, so a shallow copy is a whole copy.
    feet: Vec3
    origin: Vec3  # where it started
    velocity: Vec3 = ZERO  # relative to the floor that it stands on or jumped from
    heading: float = 0.0
    pitch: float = 0.0
    crouching: bool = False
    way: str = "walking"  # the name of the way of moving that took the last step

    # What it touched.
    ground: Ground | None = None
    walls: Sequence[Vec3] = ()  # level normals of the walls that it last walked into
    slopes: Sequence[Vec3] = ()  # and of the steep faces that it is sliding down
    slid_at: Vec3 = ZERO
    intruders: frozenset[int] = frozenset()  # rows of moving objects that it must get clear of
    triggers: tuple[LevelObject, ...] = ()  # those that it is in, in the order entered
    depth: float = 0.0  # metres of water over the feet
    plunged: bool = False  # it fell under the surface, and has not chosen to dive since

    # Running totals, which the view follows.
    stepped: float = 0.0  # metres of sudden change in height
    strides: float = 0.5

    # The jump key.
    jump_held: bool = False
    since_press: float = inf  # seconds since the key was down, while that press is unused
    since_ground: float = inf

    # Scrambling, ladders and ledges.
    blocked_for: float = 0.0  # seconds of getting nowhere in a crevice
    scrambled: float = 0.0  # metres risen out of it
    ladder: Vec3 | None = None  # the way to the ladder that it holds
    let_go: bool = False  # it jumped off a ladder, and must not catch hold again at once
    ledge: Vec3 | None = None  # the move that is left, up and over a bank or a ladder's top

    # The frame of reference.
    floor: RiddenFloor = RiddenFloor()  # noqa: RUF009
    carried: Vec3 = ZERO  # the floor's velocity, or what that was on leaving it
    floor_velocity: FloorVelocity = FloorVelocity()  # noqa: RUF009
    untimed: Vec3 = ZERO  # what the floor has moved since the last frame that took any time
    ahead: Vec3 = ZERO  # the part of that which came before the walker was last put somewhere
    unsure: int = 0  # frames still to pass, after a fresh start, before `carried` is known
    moving: frozenset[int] = frozenset()  # rows of the near objects that are on the move
    restless: frozenset[int] = frozenset()  # and of those that ever were; filled in on saving
    trail: tuple[tuple[RiddenFloor, Vec3], ...] = ()  # firm ground to come back to, oldest first

    level: object = None  # filled in on saving

    def __repr__(self) -> str:
        return f"<WalkerState at {[round(each, 3) for each in self.feet]}>"
