"""Following a path through the city, a small room or a level file."""

import sys
from typing import Any

import numpy as np

import eyeline
from benchmarks import city, paths
from benchmarks.paths import Poses
from benchmarks.running.worker import Frame
from benchmarks.scenes.stage import Stage

MOVERS = 1000


def follow(place: int | str, poses: Poses, options: dict[str, Any] | None = None) -> Frame:
    """`place` is the blocks along a side of the city, "room" or a file. Shadows start off."""
    if isinstance(place, int):
        level = city.build_level(place)
    else:
        level = paths.room()[0] if place == "room" else eyeline.load_level(place)
    stage = Stage(level, **{"shadows": False, **(options or {})})
    return lambda number: stage.look(*poses[number])


def traffic(poses: Poses | None) -> Frame:
    """The trees nearest the street circle about their places, moved one at a time.

    With no poses nothing is drawn, and a ray makes the level take note of the moves.
    """
    level = city.build_level()
    trees = [each for each in level.objects if each.name == "tree"]
    places = np.array([tree.position for tree in trees])
    nearest = np.linalg.norm(places, axis=1).argsort()[:MOVERS]
    movers = [(trees[index], *places[index].tolist()) for index in nearest]
    turns = iter(range(sys.maxsize))
    stage = Stage(level, shadows=False) if poses else None

    def frame(number: int) -> None:
        dx, _, dz = eyeline.rotate((0.5, 0, 0), (0, 1, 0), 6 * next(turns)).tolist()
        for tree, x, y, z in movers:
            tree.position = x + dx, y, z + dz
        if stage and poses:
            stage.look(*poses[number])
        else:
            level.raycast((0, 1, 0), (0, -1, 0))

    return frame
