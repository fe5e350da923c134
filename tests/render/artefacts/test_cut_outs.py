"""Filtering respects alpha: a fence keeps its share of the view, and its holes add no colour."""

import numpy as np
import pytest

from eyeline import Level, Lighting, Material, Renderer, Texture, rotation_x, rotation_y, shapes
from support.pictures import flat, looking, picture, quad

SIZE = (320, 180)
_ROWS, _COLUMNS = np.mgrid[:256, :256]
ALPHAS = {
    "fence": 255 * ((_ROWS % 32 < 5) | (_COLUMNS % 32 < 5)),
    "wires": 255 * (_COLUMNS % 32 < 3),
    "leaves": 255 * (np.hypot(_ROWS % 64 - 32, _COLUMNS % 64 - 32) < 30),
    "odd size": 255 * ((_ROWS + _COLUMNS) % 25 < 6)[:100, :75],
    "soft": _COLUMNS % 32 * 8,
}


def red_with_green_holes(alpha, **options):
    pixels = np.zeros((*alpha.shape, 4), np.uint8)
    pixels[..., 0], pixels[..., 1], pixels[..., 3] = 255 * (alpha > 0), 255 * (alpha == 0), alpha
    return Texture(pixels, **options)


def seen(ctx, material, distance, *, turn=0, samples=0, repeats=None, **options):
    """The pixels in the middle of a sheet before a black wall. Its texture repeats each metre."""
    level, half = Level(), distance / 2
    uvs = np.array([(0, 1), (1, 1), (1, 0), (0, 0)]) * (repeats or distance)
    level.add(quad(material, half, uvs=uvs), rotation=rotation_y(turn))
    level.add(quad(flat("black"), 9 * distance), (0, 0, -distance))
    camera = looking((0, 0, distance), (0, 0, 0))
    clear_air = Lighting(fog_distance=np.inf)
    with Renderer(ctx, level, shadows=False, lighting=clear_air, **options) as renderer:
        pixels = picture(ctx, lambda: renderer.draw(camera), SIZE, samples)
    across = int(40 * np.cos(np.radians(turn)))
    return pixels[50:130, 160 - across : 160 + across]


@pytest.mark.parametrize(
    ("pattern", "distance", "cutoff", "view"),
    [
        ("fence", 20, 0.5, {}),
        ("fence", 200, 0.5, {}),
        ("fence", 30, 0.5, {"turn": 65}),
        ("fence", 30, 0.5, {"resolution": 0.5}),
        ("wires", 40, 0.5, {}),
        ("leaves", 60, 0.5, {}),
        ("odd size", 40, 0.5, {}),
        ("soft", 40, 0.2, {}),
        ("soft", 40, 0.8, {}),
        ("fence", 40, 0.5, {"samples": 4, "quality": "fine"}),
    ],
)
def test_a_far_cut_out_covers_the_share_that_its_texture_does(ctx, pattern, distance, cutoff, view):
    alpha = ALPHAS[pattern]
    material = flat("white", texture=red_with_green_holes(alpha), alpha="mask", alpha_cutoff=cutoff)
    share = seen(ctx, material, distance, **view)[..., 0].mean() / 255
    assert share == pytest.approx((alpha >= 255 * cutoff).mean(), abs=0.03)


def test_a_materials_own_alpha_moves_the_cut_far_away_too(ctx):
    alpha = ALPHAS["soft"]
    material = flat((1, 1, 1, 0.7), texture=red_with_green_holes(alpha), alpha="mask")
    share = seen(ctx, material, 40)[..., 0].mean() / 255
    assert share == pytest.approx((0.7 * alpha >= 127.5).mean(), abs=0.03)


@pytest.mark.parametrize("smooth", [True, False])
def test_a_far_blended_fence_dims_by_the_share_that_it_covers(ctx, smooth):
    texture = red_with_green_holes(ALPHAS["fence"], smooth=smooth)
    share = seen(ctx, flat("white", texture=texture, alpha="blend"), 40)[..., 0].mean() / 255
    assert share == pytest.approx((ALPHAS["fence"] > 0).mean(), abs=0.02)


@pytest.mark.parametrize("alpha", ["mask", "blend"])
@pytest.mark.parametrize("repeats", [0.1, 3, 40], ids=["magnified", "near", "far"])
def test_the_colour_of_the_holes_never_shows(ctx, alpha, repeats):
    material = flat("white", texture=red_with_green_holes(ALPHAS["fence"]), alpha=alpha)
    pixels = seen(ctx, material, 10, repeats=repeats)
    assert pixels[..., 0].max() > 60
    assert pixels[..., 1].max() <= 3


def test_an_opaque_material_still_shows_that_colour(ctx):
    material = flat("white", texture=red_with_green_holes(ALPHAS["fence"]), alpha="opaque")
    holes = (ALPHAS["fence"] == 0).mean()
    green = 255 * (1.055 * holes ** (1 / 2.4) - 0.055)
    assert seen(ctx, material, 100)[..., 1].mean() == pytest.approx(green, abs=3)


@pytest.mark.parametrize("quality", ["fast", "fine"])
def test_a_fine_net_casts_a_part_of_a_shadow(ctx, quality):
    level, sun = Level(), Lighting(to_sun=(0, 1, 0), sun_light=(0.8, 0.8, 0.8), sky_light=(0, 0, 0))
    net = Material("white", red_with_green_holes(ALPHAS["fence"]), alpha="mask", double_sided=True)
    uvs = np.array([(0, 1), (1, 1), (1, 0), (0, 0)]) * 400
    level.add(shapes.box((20, 1, 20), Material("white")), (0, -0.5, 0))
    level.add(quad(net, 10, uvs=uvs), (0, 5, 0), rotation_x(-90))
    camera, light = looking((0, 3, 0.1), (0, 0, 0)), []
    for shadows in (True, False):
        with Renderer(ctx, level, shadows, lighting=sun, quality=quality) as renderer:
            srgb = picture(ctx, lambda: renderer.draw(camera))[..., 0] / 255
        light.append((((srgb + 0.055) / 1.055) ** 2.4).mean())
    # It is a little too dark, since faint light counts as none to keep sealed rooms dark.
    assert light[0] / light[1] == pytest.approx((ALPHAS["fence"] == 0).mean(), abs=0.15)
