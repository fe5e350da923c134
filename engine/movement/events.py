"""What a game needs to know for sound and damage."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from eyeline.level.objects import LevelObject
from eyeline.maths.arrays import Floats

EventKind: TypeAlias = Literal[
    "footstep", "jump", "land", "crush", "respawn", "enter", "leave", "splash"
]


@dataclass(frozen=True, eq=False)
class WalkEvent:
    """Something that happened to a walker.

    kind      "footstep", "jump", "land", "splash" (into water), "enter" and "leave" (a trigger),
              "crush" (a moving object left no room) or "respawn" (it fell out of the world)
    speed     metres a second, relative to the floor: upwards for a jump; downwards for a landing,
              a splash or a respawn; along the way for a footstep, an enter or a leave
    position  where the feet were, in metres
    object    the trigger or the water, or else what was underfoot, or None
    """

    kind: EventKind
    speed: float
    position: Floats
    object: LevelObject | None
