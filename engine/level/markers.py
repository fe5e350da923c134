"""Places in a level that have no triangles."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike, read_only


@dataclass(frozen=True)
class Start:
    """Where a level's author wants the player to begin.

    position  the feet, in metres
    heading   the way to face, in degrees: 0 faces -Z, and 90 faces -X
    pitch     degrees to look up, from -90 to 90
    at_eye    True if `position` is the eye, as a camera's is, and not the feet
    """

    position: VectorLike
    heading: float = 0
    pitch: float = 0
    at_eye: bool = False

    def __post_init__(self) -> None:
        vars(self).update(
            position=checks.vector(self.position, "position"),
            heading=checks.number(self.heading, "heading"),
            pitch=checks.between(self.pitch, -90, 90, "pitch"),
        )


@dataclass(frozen=True, eq=False)
class Marker:
    """A named point from a level file, such as an empty in Blender.

    name       its name in the file
    transform  the 4x4 matrix from its own space to the world
    extras     its custom properties, as a dictionary
    """

    name: str
    transform: Floats
    extras: dict[str, Any] = field(default_factory=dict)

    @property
    def position(self) -> Floats:
        """Where it is in the world, in metres."""
        return read_only(self.transform[:3, 3])
