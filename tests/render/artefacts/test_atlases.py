"""A triangle shows only its own part of a texture, however many samples a pixel has."""

import numpy as np
import pytest

from eyeline import Level, Lighting, Mesh, Renderer, Texture, rotation_x, shapes, transform_matrix
from support.pictures import flat, looking, picture, quad

ATLAS = np.full((48, 48, 4), (255, 0, 0, 255), np.uint8)
ATLAS[16:32, 16:32, :3] = 0, 255, 0  # only this cell is ever mapped
SQUARE = np.array([(0, 1), (1, 1), (1, 0), (0, 0)])
BLACK = Lighting(
    sun_light=(0, 0, 0), horizon_colour="black", zenith_colour="black", fog_distance=np.inf
)


def cell(inset):
    """The UVs of the green cell, this many texels in from its edges."""
    return (16 + inset + SQUARE * (16 - 2 * inset)) / 48


def tile(uvs, alpha="opaque", second_uvs=None, **sampling):
    texture = Texture(ATLAS, **{"smooth": False, "mipmaps": False, **sampling})
    return quad(flat("white", texture=texture, alpha=alpha), 0.5, uvs=uvs, second_uvs=second_uvs)


TILES = {
    "blocky": lambda: tile(cell(0.05)),
    "smooth": lambda: tile(cell(0.55), smooth=True),
    "mirrored": lambda: tile(cell(0.05)[::-1]),
    "transformed": lambda: tile(SQUARE, transform=((0.33, 0, 0.335), (0, 0.33, 0.335))),
    "second set": lambda: tile(SQUARE, second_uvs=cell(0.05), uv_set=1),
    "glass": lambda: tile(cell(0.05), "blend"),
    "cut-out": lambda: tile(cell(0.05), "mask"),
}


def floor(mesh, joined=False):
    level, flat_down = Level(), rotation_x(-90)
    places = [transform_matrix((x, 0, z), flat_down) for x in range(-15, 15) for z in range(-30, 3)]
    if joined:
        level.add(Mesh.join([mesh.transformed(place) for place in places]))
    else:
        level.add_many(mesh, places)
    return level


def drawn(ctx, level, samples, **options):
    camera = looking((0.3, 1.62, 0), (2, -1, -6))
    with Renderer(ctx, level, shadows=False, lighting=BLACK, **options) as renderer:
        return picture(ctx, lambda: renderer.draw(camera), (320, 180), samples)


def assert_only_green(pixels):
    assert (pixels[..., 1] > 200).mean() > 0.5
    assert int((pixels[..., 0] > 8).sum()) == 0


@pytest.mark.parametrize("kind", TILES)
def test_multisampling_does_not_pull_in_the_next_cell(ctx, kind):
    assert_only_green(drawn(ctx, floor(TILES[kind]()), 4))


@pytest.mark.parametrize("options", [{}, {"resolution": 0.5}, {"quality": "fine"}], ids=str)
def test_nor_does_it_in_a_block_worlds_one_large_mesh(ctx, options):
    assert_only_green(drawn(ctx, floor(TILES["blocky"](), joined=True), 4, **options))


@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize("smooth", [False, True])
def test_a_frame_of_a_sprite_sheet_shows_nothing_of_its_neighbours(ctx, smooth, samples):
    sheet = flat("white", texture=Texture(ATLAS, frames=(3, 3), smooth=smooth))
    level = floor(shapes.quad((1, 1), sheet))
    for each in level.objects:
        each.frame = 4
    assert_only_green(drawn(ctx, level, samples))


def test_vertex_colours_stay_within_those_of_the_corners(ctx):
    colours = [(0, 0.2, 0), (0, 0.2, 0), (0, 0.5, 0), (0, 0.5, 0)]
    green = drawn(ctx, floor(quad(flat("white"), 0.5, colours=colours)), 4)[..., 1]
    assert green.max() == pytest.approx(255 * (1.055 * 0.5 ** (1 / 2.4) - 0.055), abs=2)


def test_a_texture_that_repeats_across_triangles_gains_no_seams(ctx):
    waves = 127 + 100 * np.sin(np.arange(64) * np.pi / 32)
    texture = Texture(np.broadcast_to(waves[:, None], (64, 64, 3)).astype(np.uint8))
    level = floor(quad(flat("white", texture=texture), 0.5))
    one, four = (drawn(ctx, level, samples)[100:] for samples in (0, 4))
    assert np.ptp(one) > 150
    assert np.abs(one - four).max() <= 10
