"""Loading, adding and moving objects."""

import itertools

import numpy as np

import eyeline
from benchmarks import city
from benchmarks.running.worker import Frame
from benchmarks.scenes.places import MOVERS
from benchmarks.scenes.stage import Stage
from eyeline import Material, shapes

COPIES = 1000
_PLACES = np.random.default_rng(2).uniform((-80, 0, -160), (80, 0, 0), (COPIES, 3))
_TREE = (
    (shapes.cylinder(0.2, 2, Material("brown")), (0, 1, 0)),
    (shapes.sphere(1.2, Material("darkgreen"), sides=8), (0, 2.8, 0)),
    (shapes.sphere(0.7, Material("green"), sides=8), (0, 4.2, 0)),
)


def load(path: str) -> Frame:
    return lambda _: _take_note(eyeline.load_level(path))


def move_many() -> Frame:
    level, turns = city.build_level(), itertools.count()
    movers = level.objects[-MOVERS:]
    places = np.array([each.position for each in movers])

    def frame(_: int) -> None:
        level.move_many(movers, places + np.sin(next(turns)))
        _take_note(level)

    return frame


def plant(as_model: bool) -> Frame:
    return lambda _: _take_note(_wood(as_model)[0])


def draw_wood(as_model: bool) -> Frame:
    stage = Stage(_wood(as_model)[0])
    return lambda number: stage.look((0, 1.7, 10 - number / 10), (0, 1.7, -200))


def move_wood(as_model: bool) -> Frame:
    (level, things), turns = _wood(as_model), itertools.count()
    places = np.array([each.position for each in things])

    def frame(_: int) -> None:
        level.move_many(things, places + np.sin(next(turns)))
        _take_note(level)

    return frame


def _wood(as_model: bool) -> tuple[eyeline.Level, list[eyeline.LevelObject]]:
    """Trees of three parts, added one at a time: each as a copy of a model, or part by part."""
    level, model = eyeline.Level(), eyeline.Level()
    if not as_model:
        return level, [level.add(mesh, at) for mesh, up in _TREE for at in np.add(_PLACES, up)]
    for mesh, up in _TREE:
        model.add(mesh, up)
    return level, [level.add(model, place) for place in _PLACES]


def _take_note(level: eyeline.Level) -> None:
    """A level puts off the work of a change until something asks about it."""
    level.raycast((0, 1, 0), (0, -1, 0))
