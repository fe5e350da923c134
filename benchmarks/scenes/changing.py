"""Levels that change while they are drawn."""

import dataclasses
import itertools
import os
from collections import deque

import numpy as np

import eyeline
from benchmarks import paths
from benchmarks.running.worker import Frame
from benchmarks.scenes.stage import Stage
from eyeline import Material, Mesh, Texture, shapes

_CHUNK_METRES, _CHUNK_SQUARES, _CHUNKS_ACROSS, _CHUNKS_ALONG = 32, 32, 8, 12
_SQUARE = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)])


def terrain(quick: bool = False) -> Frame:
    """Fly over endless hills. Each frame makes and adds a chunk ahead, and drops one behind.

    `quick` draws very little of them, so that a long flight is soon over.
    """
    level, grass, numbers = eyeline.Level(), Material("olivedrab"), itertools.count()
    side = np.linspace(0, _CHUNK_METRES, _CHUNK_SQUARES + 1)
    x, z = (each.ravel() for each in np.meshgrid(side, side))
    corners = np.flatnonzero((x < _CHUNK_METRES) & (z < _CHUNK_METRES))
    steps = 0, len(side), len(side) + 1, 0, len(side) + 1, 1
    faces = np.add.outer(corners, steps).reshape(-1, 3)

    def add_chunk(number: int) -> eyeline.LevelObject:
        along, across = divmod(number, _CHUNKS_ACROSS)
        left, back = (across - _CHUNKS_ACROSS / 2) * _CHUNK_METRES, along * _CHUNK_METRES
        heights = 4 * np.sin((x + left) / 17) * np.cos((z + back) / 23)
        return level.add(Mesh(np.c_[x, heights, z], faces, grass), (left, 0, back))

    chunks = deque(add_chunk(next(numbers)) for _ in range(_CHUNKS_ACROSS * _CHUNKS_ALONG))
    stage = Stage(level, shadows=not quick)
    if quick:
        stage.window.ctx.viewport, stage.camera.far = (0, 0, 64, 36), 40

    def frame(_: int) -> None:
        number = next(numbers)
        level.remove(chunks.popleft())
        chunks.append(add_chunk(number))
        travelled = (number / _CHUNKS_ACROSS - _CHUNKS_ALONG + 2) * _CHUNK_METRES
        stage.look((0, 15, travelled), (0, 10, travelled + 20))

    return frame


def sprite(animated: bool) -> Frame:
    """Replace a square in each frame with the next of a 1024-pixel sheet, beside a large mesh."""
    level = eyeline.Level()
    level.add(shapes.sphere(5, sides=300), (0, 0, 50))
    sheet = Material("white", Texture(np.full((1024, 1024, 4), 255, np.uint8)), alpha="mask")
    poses = [
        Mesh(_SQUARE, [(0, 1, 2), (0, 2, 3)], sheet, uvs=np.add(_SQUARE[:, :2], (cell, 0)) / (8, 1))
        for cell in range(8)
    ]
    shown, stage = [level.add(poses[0])], Stage(level, shadows=False)

    def frame(number: int) -> None:
        if animated:
            level.remove(shown.pop())
            shown.append(level.add(poses[number % len(poses)]))
        stage.look((0, 0, 3), (0, 0, 0))

    return frame


def first_changes() -> Frame:
    """In a small room, frame 0 changes the lighting, 1 adds a cut-out, and 2 adds glass."""
    os.environ["MESA_SHADER_CACHE_DISABLE"] = "true"  # as on a player's first run
    level, poses = paths.room()
    stage = Stage(level)
    pixels = np.random.default_rng(0).integers(0, 256, (64, 64, 4), np.uint8)
    materials = Material("white", Texture(pixels), alpha="mask"), Material((0.5, 0.8, 1, 0.4))
    for _ in range(30):
        stage.look(*poses[0])

    def frame(number: int) -> None:
        if number == 0:
            stage.renderer.lighting = dataclasses.replace(
                stage.renderer.lighting, sun_light=(0.6, 0.4, 0.2), fog_distance=80
            )
        else:
            level.add(shapes.box((0.5, 0.5, 0.5), materials[number - 1]), (number - 1.5, 1.5, -3))
        stage.look(*poses[0])

    return frame
