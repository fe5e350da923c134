"""Places in a level that have no triangles."""

from dataclasses import dataclass, field
from typing import Any

from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike, read_only


@dataclass(frozen=True)
class Start:
    """Where a level's author wants the player to begin. Angles are in degrees."""

    position: VectorLike
    heading: float = 0
    pitch: float = 0
    at_eye: bool = False  # True if `position` is the eye, as a camera's is, and not the feet

    def __post_init__(self) -> None:
        vars(self).update(
            position=checks.vector(self.position, "position"),
            heading=checks.number(self.heading, "heading"),
            pitch=checks.between(self.pitch, -90, 90, "pitch"),
        )


@dataclass(frozen=True, eq=False)
class Marker:
    """A named point from a level file, such as an empty in Blender, with its 4x4 transform."""

    name: str
    transform: Floats
    extras: dict[str, Any] = field(default_factory=dict)

    @property
    def position(self) -> Floats:
        return read_only(self.transform[:3, 3])
