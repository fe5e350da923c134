"""The demo world, with its moving things and its player, at 60 steps to the second."""

import math
from typing import Any

import eyeline
from benchmarks.running.worker import Frame
from benchmarks.scenes.stage import Stage
from eyeline.demos.world import World

_DT, _SETTLING_FRAMES = 1 / 60, 300


def look_about(frames: int, options: dict[str, Any] | None = None) -> Frame:
    """Stand at the start, and turn 30 degrees to each side."""
    world = World()
    player = eyeline.Player(world.level)
    stage = Stage(world.level, lighting=world.lighting, **options or {})
    stage.settle(_SETTLING_FRAMES)
    step = 2 * math.pi / frames

    def frame(number: int) -> None:
        world.update(player, _DT)
        player.update(eyeline.Command(yaw=30 * step * math.cos(number * step)), _DT)
        stage.show(player.camera)

    return frame


def tour(frames: int) -> Frame:
    """Stop at each of the guide's views, and turn a little."""
    world = World()
    player, views = eyeline.Player(world.level), list(world.views.values())
    stage = Stage(world.level, lighting=world.lighting)
    stage.settle(_SETTLING_FRAMES)

    def frame(number: int) -> None:
        view, passed = divmod(number * len(views), frames)
        if passed < len(views):
            player.teleport(*views[view], mode="fly")
        world.update(player, _DT)
        player.update(eyeline.Command(yaw=0.5), _DT)
        stage.show(player.camera)

    return frame
