"""The level and the player that come of a request."""

from collections.abc import Callable
from dataclasses import dataclass
from math import dist
from pathlib import Path
from typing import Any

import moderngl

from eyeline.app.request import Request, RequestError, choices_for
from eyeline.app.script import Scenery, Script
from eyeline.app.units import scale_in_words
from eyeline.camera.camera import Camera
from eyeline.level.level import Level, findings_of
from eyeline.maths import checks
from eyeline.maths.arrays import VectorLike
from eyeline.movement.player import Player
from eyeline.render.geometry.geometry import prepare
from eyeline.render.renderer import Renderer
from eyeline.saved.level_choices import LevelChoices

_READING = 0.6  # the share of the progress bar
_SAME_POINT = 1e-9  # metres


@dataclass(frozen=True)
class OpenLevel:
    request: Request
    choices: LevelChoices  # as they were before anything was guessed
    player: Player
    script: Script

    @property
    def is_baked(self) -> bool:
        return findings_of(self.player.level).baked

    @property
    def conversion(self) -> str | None:
        """What was made of the file's size and axes, if nobody asked and it changed anything."""
        request, level = self.request, self.player.level
        resized = request.scale is None and level.scale != 1
        if request.path is None or not (resized or (request.up is None and level.up != "y")):
            return None
        how = "a guess" if None in (self.choices.scale, self.choices.up) else "as last time"
        size = f"at scale {scale_in_words(level.scale)} with {level.up.upper()} up"
        return f"Opened {request.path.name} {size}, {how}."

    def remember(self, *, for_bookmarks: bool) -> None:
        """Open this file the same way from now on. May raise SavedFileError."""
        level, path = self.player.level, self.request.path
        if path and not (for_bookmarks and LevelChoices.load(path)):
            LevelChoices(level.scale, level.up, self.choices.baked, for_bookmarks).save(path)

    def renderer(self, ctx: moderngl.Context, **options: Any) -> Renderer:
        """The first one starts at once, with the geometry that was prepared while loading."""
        return Renderer(ctx, self.player.level, lighting=self.script.lighting, **options)


def open_level(
    request: Request, progress: Callable[[float, str], None] = lambda *_: None
) -> OpenLevel:
    """Load or build the level, and put a player in it. It needs no OpenGL, so a thread may."""
    script: Script
    choices = LevelChoices()
    if request.source is None:
        from eyeline.demos.world import World

        script = World()
    elif isinstance(request.source, Level):
        script = Scenery(request.source)
    else:
        from eyeline.formats.load import load_level

        def report(part: float, doing: str) -> None:
            progress(part * _READING, doing)

        choices = choices_for(request, Path(request.source))
        scale, up, baked = choices.scale, choices.up, choices.baked
        level = load_level(request.source, scale, up, auto=True, baked=baked, progress=report)
        script = Scenery(level)

    progress(_READING, "Finding a place to stand")
    player = Player(script.level)
    if request.eye is not None:
        player.teleport(request.eye, mode="fly")
    if request.target is not None:
        _aim(player, request.target)
    progress((1 + _READING) / 2, "Preparing to draw")
    prepare(script.level)
    return OpenLevel(request, choices, player, script)


def _aim(player: Player, target: VectorLike) -> None:
    aim = Camera(player.viewpoint[0])
    aim.rotation = player.viewpoint[1]
    if dist(aim.position, checks.vector(target, "target")) < _SAME_POINT:
        x, y, z = aim.position
        raise RequestError(
            f"the target must differ from the eye, which starts at {x:g} {y:g} {z:g}:"
            " move the target, or give an eye as well"
        )
    aim.look_at(target)
    player.teleport(aim.position, aim.rotation)
