"""What a game needs to know for sound and damage."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from eyeline.level.objects import LevelObject
from eyeline.maths.arrays import Floats

EventKind: TypeAlias = Literal["footstep", "jump", "land", "crush", "respawn"]


@dataclass(frozen=True, eq=False)
class WalkEvent:
    """Something that happened to a walker whose feet were at `position`.

    `speed` is in metres a second: over the ground for a footstep, upwards for a jump, and
    downwards for a landing or a fall out of the world. `object` is what was underfoot.
    """

    kind: EventKind
    speed: float
    position: Floats
    object: LevelObject | None
