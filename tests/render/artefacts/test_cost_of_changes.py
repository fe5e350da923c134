"""A change costs what changed. The cost is counted in bytes: sent to OpenGL, and held by Python."""

import tracemalloc
from collections import deque

import moderngl
import numpy as np
import pytest

from eyeline import Level, Material, Renderer, Texture, shapes
from support.pictures import colour_at, flat, looking, picture, quad

SQUARE = np.array([(0, 1), (1, 1), (1, 0), (0, 0)])
CELLS = [(255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)]
SHEET = np.array([[(*colour, 255) for colour in CELLS]], np.uint8).repeat(128, 1).repeat(512, 0)
SMALL = 100_000  # bytes; the sheet has ten times as many, and the scenery more still


@pytest.fixture
def sent(monkeypatch):
    """The size of everything that is written to a buffer or a texture, or reserved for one."""
    sizes = []

    def watch(owner, name, size_of):
        def counted(*arguments, real=getattr(owner, name), **options):  # noqa: B008
            result = real(*arguments, **options)
            sizes.append(size_of(result, *arguments))
            return result

        monkeypatch.setattr(owner, name, counted)

    for owner in (moderngl.Buffer, moderngl.Texture, moderngl.TextureArray):
        watch(owner, "write", lambda _, __, data, *___: memoryview(data).nbytes)
    watch(moderngl.Context, "buffer", lambda made, *_: made.size)
    for name in ("texture", "texture_array"):
        watch(moderngl.Context, name, lambda made, *_: np.prod(made.size) * made.components)
    return sizes


def pose(material, cell):
    return quad(material, uvs=np.add(SQUARE, (cell, 0)) / (len(CELLS), 1))


def replace_the_object(level, material):
    poses = [pose(material, cell) for cell in range(len(CELLS))]
    shown = [level.add(poses[0])]

    def show(cell):
        level.remove(shown.pop())
        shown.append(level.add(poses[cell]))

    return show


def swap_the_mesh(level, material):
    poses = [pose(material, cell) for cell in range(len(CELLS))]
    sprite = level.add(poses[0])
    return lambda cell: setattr(sprite, "mesh", poses[cell])


def make_a_new_mesh(level, material):
    sprite = level.add(pose(material, 0))
    return lambda cell: setattr(sprite, "mesh", pose(material, cell))


def make_a_new_material(level, material):
    sprite, texture = level.add(pose(material, 0)), material.texture
    return lambda cell: setattr(sprite, "mesh", pose(flat("white", texture=texture), cell))


def choose_the_frame(level, _):
    sheet = flat("white", texture=Texture(SHEET, frames=(len(CELLS), 1)), alpha="mask")
    sprite = level.add(quad(sheet))
    return lambda cell: setattr(sprite, "frame", cell)


@pytest.mark.parametrize(
    "way",
    [swap_the_mesh, make_a_new_mesh, make_a_new_material, choose_the_frame, replace_the_object],
)
def test_an_animated_sprite_sends_neither_its_sheet_nor_the_scenery_again(ctx, sent, way):
    level, camera = Level(), looking((0, 0, 3), (0, 0, 0))
    level.add(shapes.sphere(5, sides=200), (0, 0, -20))
    show = way(level, flat("white", texture=Texture(SHEET), alpha="mask"))
    with Renderer(ctx, level, detail=False) as renderer:

        def frame(number):
            show(number % len(CELLS))
            pixels = picture(ctx, lambda: renderer.draw(camera), (32, 18))
            assert colour_at(pixels, camera, (0, 0, 0)) == list(CELLS[number % len(CELLS)])

        for number in range(4):
            frame(number)
        assert sum(sent) > SHEET.nbytes
        sent.clear()
        tracemalloc.start()
        try:
            for number in range(12):
                frame(number)
            _, most_held = tracemalloc.get_traced_memory()
        finally:
            tracemalloc.stop()
    assert sum(sent) < SMALL
    assert most_held < 5 * SMALL


@pytest.mark.parametrize("textured", [False, True])
def test_streaming_terrain_sends_each_chunk_once_and_reuses_its_room(ctx, sent, textured):
    level, camera, chunks = Level(), looking((0, 0, 0), (0, 0, -1)), deque()
    rng, costs = np.random.default_rng(0), []

    def add_chunk():
        texture = Texture(rng.integers(0, 256, (32, 32, 3), np.uint8)) if textured else None
        mesh = shapes.sphere(1, Material("white", texture), sides=int(rng.integers(24, 32)))
        chunks.append(level.add(mesh, rng.uniform((-9, -5, -30), (9, 5, -20))))

    for _ in range(30):
        add_chunk()
    with Renderer(ctx, level, shadows=False, occlusion=False, detail=False) as renderer:
        for _ in range(150):
            picture(ctx, lambda: renderer.draw(camera), (32, 18))
            costs.append(sum(sent))
            sent.clear()
            level.remove(chunks.popleft())
            add_chunk()
        assert renderer.stats.drawn == 30
    assert max(costs[40:]) < 3 * np.median(costs[40:]) < costs[0] / 5
