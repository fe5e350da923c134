"""What the program was asked to open, and the level and player that come of it."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from eyeline.camera.camera import Camera
from eyeline.level.level import Level
from eyeline.maths.arrays import VectorLike
from eyeline.movement.player import Player

if TYPE_CHECKING:
    from eyeline.demos.world import World

Source: TypeAlias = str | os.PathLike[str] | Level | None


@dataclass(frozen=True)
class Request:
    source: Source  # None is the demo world
    scale: float = 1
    up: str = "y"
    eye: VectorLike | None = None
    target: VectorLike | None = None

    @property
    def path(self) -> Path | None:
        return None if isinstance(self.source, Level | None) else Path(self.source)

    @property
    def title(self) -> str:
        return f"{self.path.name} - Eyeline" if self.path else "Eyeline"


@dataclass(frozen=True)
class Scene:
    request: Request
    player: Player
    demo: "World | None"


def open_scene(request: Request, progress: Callable[[float, str], None] | None = None) -> Scene:
    """Load or build the level, and put a player in it. It needs no OpenGL, so a thread may."""
    demo = None
    if request.source is None:
        from eyeline.demos.world import World

        demo = World()
        level = demo.level
    elif isinstance(request.source, Level):
        level = request.source
    else:
        from eyeline.formats.load import load_level

        level = load_level(request.source, request.scale, request.up, progress=progress)

    if progress:
        progress(1, "Finding a place to stand")
    player = Player(level)
    if request.eye is not None:
        player.teleport(request.eye, mode="fly")
    if request.target is not None:
        aim = Camera(player.viewpoint[0])
        aim.rotation = player.viewpoint[1]
        aim.look_at(request.target)
        player.teleport(aim.position, aim.rotation)
    return Scene(request, player, demo)
