"""`shapes.blocks`, against cubes that are counted one at a time."""

from itertools import product

import numpy as np
import pytest

from eyeline import Level, Material, Texture, shapes
from support.pictures import colour_at, flat, looking, render

TOP, SIDE, BOTTOM, STONE = (Material(name=name) for name in ("top", "side", "bottom", "stone"))
KINDS = {1: (TOP, SIDE, BOTTOM), 200: STONE}
WAYS = [tuple(way) for way in np.concatenate([np.eye(3, dtype=int), -np.eye(3, dtype=int)])]


def scattered(seed, size=(6, 4, 5)):
    return np.random.default_rng(seed).choice([0, 0, 1, 200], size).astype(np.uint8)


def triangles(mesh, shift=(0, 0, 0)):
    """Each one's corners, their shades and its material's name."""
    corners = np.dstack([mesh.positions[mesh.faces] + shift, mesh.colours[mesh.faces]])
    names = [mesh.materials[number].name for number in mesh.face_materials]
    return {(each.tobytes(), name) for each, name in zip(corners, names, strict=True)}


@pytest.mark.parametrize("seed", range(3))
def test_every_face_beside_air_is_there_and_looks_out(seed):
    grid = scattered(seed)
    cubes = {place: grid[place] for place in np.ndindex(grid.shape) if grid[place]}
    wanted = [
        (place, way, "stone" if kind == 200 else ("side", "top", "bottom")[way[1]])
        for (place, kind), way in product(cubes.items(), WAYS)
        if tuple(np.add(place, way)) not in cubes
    ]
    mesh, found = shapes.blocks(grid, KINDS), []
    for face, number in zip(mesh.faces, mesh.face_materials, strict=True):
        a, b, c = corners = mesh.positions[face]
        way = np.cross(b - a, c - a)
        assert (mesh.normals[face] == way).all()
        middle = (corners.min(axis=0) + corners.max(axis=0) - way) / 2
        found.append((tuple(middle), tuple(way), mesh.materials[number].name))
    assert sorted(found) == sorted(wanted * 2)


def test_pieces_with_margins_make_the_same_triangles_as_the_whole():
    grid = scattered(4, (10, 5, 6))
    left, right = (shapes.blocks(part, KINDS, margin=True) for part in (grid[:6], grid[4:]))
    whole = shapes.blocks(grid, KINDS, margin=True)
    assert triangles(left) | triangles(right, (4, 0, 0)) == triangles(whole)
    assert len(left.faces) + len(right.faces) == len(whole.faces)


def test_a_floor_is_darker_at_the_foot_of_a_wall_and_darkest_in_a_corner():
    grid = np.ones((4, 2, 4), dtype=int)
    grid[1:, 1, 1:] = 0
    mesh = shapes.blocks(grid, KINDS, shade=0.6)
    floor = (mesh.normals[:, 1] == 1) & (mesh.positions[:, 1] == 0.5)
    for place, light in {(0.5, 0.5): 0.4, (0.5, 1.5): 0.6, (1.5, 1.5): 1}.items():
        there = floor & (mesh.positions[:, ::2] == place).all(axis=1)
        assert np.unique(mesh.colours[there, 0]) == pytest.approx([light])


@pytest.mark.parametrize("out", [(1, 0, 0), (-1, 0, 0), (0, 0, 1), (0, 0, -1)])
def test_a_texture_is_upright_and_not_mirrored_on_each_side(ctx, out):
    pixels = np.zeros((2, 2, 3), np.uint8)
    pixels[0, 0] = 255, 0, 0
    level, camera = Level(), looking(np.multiply(out, 2), (0, 0, 0))
    level.add(shapes.blocks([[[True]]], {1: flat("white", texture=Texture(pixels, smooth=False))}))
    top_left = np.divide(out, 2) + (camera.up - camera.right) / 4
    assert colour_at(render(ctx, level, camera), camera, top_left) == pytest.approx(
        [255, 0, 0], abs=3
    )


def test_nothing_to_draw_gives_no_mesh():
    assert shapes.blocks(np.zeros((3, 3, 3), int), {}) is None
    assert shapes.blocks(np.ones((4, 4, 4), int), KINDS, margin=True) is None
    assert shapes.blocks(np.ones((0, 1, 2), int), KINDS, margin=True) is None


@pytest.mark.parametrize(
    ("grid", "materials", "cause"),
    [
        ([[[7]]], KINDS, "nothing for the kind 7"),
        ([[[1]]], [STONE], "dictionary"),
        ([[[1]]], {1: (TOP, SIDE)}, r"materials\[1\]"),
        ([[[1]]], {1: "red"}, r"materials\[1\]"),
    ],
)
def test_bad_input_is_named(grid, materials, cause):
    with pytest.raises(ValueError, match=cause):
        shapes.blocks(grid, materials)
