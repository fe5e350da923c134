"""What happens in a level besides the player: the one hook for the demo and for every file."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from eyeline.level.level import Level
from eyeline.movement.player import Player
from eyeline.render.light.lighting import Lighting


class Script(Protocol):
    level: Level
    lighting: Lighting
    clocks: Any  # how far everything has moved; a replay sets it back

    @property
    def views(self) -> Mapping[str, Any]:
        """A tour to take until the player has bookmarks of their own."""

    @property
    def captions(self) -> Sequence[tuple[str, str]]:
        """Lines of text to show now, each with its colour."""

    def update(self, player: Player, dt: float) -> None:
        """Move everything on, before the player does."""


class Scenery:
    """The script of a level that has none of its own."""

    clocks, captions = None, ()

    def __init__(self, level: Level) -> None:
        self.level, self.lighting = level, Lighting()
        self.views: Mapping[str, Any] = {}

    def update(self, player: Player, dt: float) -> None:
        pass
