"""What the program was asked to open, and the level and player that come of it."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import moderngl

from eyeline.app.script import Scenery, Script
from eyeline.camera.camera import Camera
from eyeline.level.level import Level
from eyeline.maths.arrays import VectorLike
from eyeline.movement.player import Player
from eyeline.render.geometry.geometry import prepare
from eyeline.render.renderer import Renderer

Source: TypeAlias = str | os.PathLike[str] | Level | None
_READING = 0.6  # the share of the progress bar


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
    def saved_as(self) -> Path | str | None:
        """What its bookmarks are kept under. A level made in code has no name."""
        return "demo" if self.source is None else self.path

    @property
    def title(self) -> str:
        return f"{self.path.name} - Eyeline" if self.path else "Eyeline"


@dataclass(frozen=True)
class OpenLevel:
    request: Request
    player: Player
    script: Script

    def renderer(self, ctx: moderngl.Context, **options: Any) -> Renderer:
        """Make the level's one renderer, from the geometry that was laid out while loading."""
        return Renderer(ctx, self.player.level, lighting=self.script.lighting, **options)


def open_level(
    request: Request, progress: Callable[[float, str], None] = lambda *_: None
) -> OpenLevel:
    """Load or build the level, and put a player in it. It needs no OpenGL, so a thread may."""
    script: Script
    if request.source is None:
        from eyeline.demos.world import World

        script = World()
    elif isinstance(request.source, Level):
        script = Scenery(request.source)
    else:
        from eyeline.formats.load import load_level

        def report(part: float, doing: str) -> None:
            progress(part * _READING, doing)

        script = Scenery(load_level(request.source, request.scale, request.up, progress=report))

    progress(_READING, "Finding a place to stand")
    player = Player(script.level)
    if request.eye is not None:
        player.teleport(request.eye, mode="fly")
    if request.target is not None:
        aim = Camera(player.viewpoint[0])
        aim.rotation = player.viewpoint[1]
        aim.look_at(request.target)
        player.teleport(aim.position, aim.rotation)
    progress((1 + _READING) / 2, "Preparing to draw")
    prepare(script.level)
    return OpenLevel(request, player, script)
