"""What `load_level(auto=True)` made of a file, beyond what each object shows by itself."""

from dataclasses import dataclass, field
from typing import NamedTuple

from eyeline.level.animation.playing import Animation, Loop
from eyeline.level.objects import LevelObject
from eyeline.maths.arrays import Floats


class Door(NamedTuple):
    """An object or a group that is in the way until it is opened."""

    leaf: LevelObject
    opening: Animation | None = None


@dataclass
class Findings:
    """Empty for a level that was built in code, or loaded without `auto`."""

    helpers: list[LevelObject] = field(default_factory=list)  # colliders and the like, not drawn
    doors: list[Door] = field(default_factory=list)
    scenery: dict[Animation, Loop] = field(default_factory=dict)  # each with the way to loop it
    backdrop: list[LevelObject] = field(default_factory=list)  # skies, which `bounds` leaves out
    baked: bool = False  # whether some of its light is in its textures, and so is not shaded
    towards_sun: Floats | None = None  # a unit vector, if the file has a sun
