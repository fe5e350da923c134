"""What happens in a level besides the player: the one hook for the demo and for every file."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from eyeline.level.level import Level, findings_of
from eyeline.level.objects import LevelObject
from eyeline.movement.player import Player
from eyeline.render.light.lighting import Lighting

_LOWEST_SUN = 0.1  # the sine of its height; a file's sun that is lower would leave all in shade


class Script(Protocol):
    level: Level
    lighting: Lighting  # it is read in each frame
    clocks: Any  # how far everything has moved; a replay sets it back

    @property
    def views(self) -> Mapping[str, Any]:
        """A tour to take until the player has bookmarks of their own."""

    @property
    def doors(self) -> Sequence[LevelObject]:
        """Leaves that the player may open, besides those that a file names."""

    @property
    def captions(self) -> Sequence[tuple[str, str]]:
        """Lines of text to show now, each with its colour."""

    def update(self, player: Player, dt: float) -> None:
        """Move everything on, before the player does."""


class Scenery:
    """The script of a level that has none of its own: what its file animates goes on moving."""

    captions = doors = ()

    def __init__(self, level: Level) -> None:
        findings = findings_of(level)
        sun = findings.towards_sun
        self.level = level
        self.lighting = Lighting() if sun is None or sun[1] < _LOWEST_SUN else Lighting(to_sun=sun)
        self.views: Mapping[str, Any] = {}
        self._loops = findings.scenery
        self.clocks = 0.0

    @property
    def clocks(self) -> float:
        return self._seconds

    @clocks.setter
    def clocks(self, seconds: float) -> None:
        self._seconds = seconds
        for animation, loop in self._loops.items():
            animation.time = 0
            animation.play(loop=loop)
        if seconds and self._loops:
            self.level.update(seconds)

    def update(self, player: Player, dt: float) -> None:
        self._seconds += dt
        self.level.update(dt)
