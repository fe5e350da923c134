"""Shade in corners, exposure, and the time of day."""

import math
from itertools import pairwise

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import eyeline
from eyeline import Camera, Level, Lighting, Material, Renderer, shapes
from eyeline.level.colour import linear_to_srgb, srgb_to_linear
from support.pictures import colour_at, flat, looking, picture, quad, render

SIZE = (320, 180)
OVERCAST = Lighting(sun_light="black", sky_light=(0.6, 0.6, 0.6), ground_light=(0.6, 0.6, 0.6))


def floor(material=None):
    level = Level()
    level.add(quad(material or Material("white"), 500), rotation=eyeline.rotation_x(-90))
    return level


def shade(ctx, level, camera, samples=0):
    """The share of each pixel's light that "fine" leaves."""
    pictures = []
    for quality in "fine", "fast":
        with Renderer(ctx, level, False, lighting=OVERCAST, quality=quality) as renderer:
            pictures.append(picture(ctx, lambda: renderer.draw(camera), SIZE, samples)[..., 1])
    return srgb_to_linear(pictures[0] / 255) / np.maximum(srgb_to_linear(pictures[1] / 255), 1e-9)


@pytest.mark.parametrize("samples", [0, 4])
def test_a_corner_is_shaded_smoothly_and_open_surfaces_are_not(ctx, samples):
    level, camera = floor(), looking((0, 1.6, 4), (0, 0, 0))
    level.add(quad(Material("white"), 50))
    left = shade(ctx, level, camera, samples)
    assert left[89:91].max() < 0.8
    assert left[:55].min() == left[125:].min() == 1
    assert np.ptp(left[:, 130:190], axis=1).max() < 0.05  # no noise along it
    camera.position += (0.013, 0, 0)
    assert np.abs(shade(ctx, level, camera, samples) - left).max() < 0.03  # nor shimmer


@pytest.mark.parametrize("lens", [{}, {"fov": 10}, {"far": math.inf}, {"height": 6}])
def test_a_thing_far_in_front_of_another_leaves_no_halo(ctx, lens):
    level = floor()
    level.add(shapes.box(), (0, 3, 0))
    level.add(shapes.sphere(0.5, sides=48), (2.5, 3, 0))
    left = shade(ctx, level, looking((0.5, 6, 7), (0, 3, 0), **lens))
    assert left.min() > 0.97


def test_corners_leave_unlit_colours_and_glowing_ones_alone(ctx):
    for material in flat("#80c040"), Material("black", emission="#80c040"):
        level = floor(material)
        level.add(quad(material, 50))
        pixels = render(ctx, level, looking((0, 1.6, 4), (0, 0, 0)), quality="fine")
        assert (pixels == (128, 192, 64)).all()


@pytest.mark.usefixtures("either_driver")
@pytest.mark.parametrize("exposure", [0.25, 1, 3, 40])
def test_exposure_multiplies_light_and_rolls_it_off(ctx, exposure):
    level, camera = floor(Material((0.8, 0.4, 0.1))), looking((0, 2, 3), (0, 1, 0))
    level.add(quad(flat("#fff0c0"), 0.3), (0, 2, 0))
    plain, exposed = (render(ctx, level, camera, exposure=each) for each in (None, exposure))
    light = srgb_to_linear(plain[80, 20] / 255) * exposure
    rolled = np.where(light < 0.6, light, 1 - 0.16 / np.maximum(light - 0.2, 0.4))
    assert_allclose(exposed[80, 20], 255 * linear_to_srgb(rolled), atol=1.5)
    assert exposed[80, 20].max() < 255
    assert colour_at(exposed, camera, (0, 2, 0)) == [255, 240, 192]
    assert_array_equal(exposed[:5], plain[:5])  # the sky


@pytest.mark.usefixtures("either_driver")
@pytest.mark.parametrize("samples", [0, 4])
def test_auto_exposure_starts_adapted_and_follows_the_view_gradually(ctx, samples):
    level = Level()
    level.add(quad(Material("white"), 9), (0, 0, 0), eyeline.rotation_x(-90))
    level.add(quad(Material((0.02, 0.02, 0.02)), 9), (99, 0, 0), eyeline.rotation_x(-90))
    camera, size = looking((0, 2, 0.1), (0, 0, 0)), (32, 18)
    renderer = Renderer(ctx, level, False, exposure="auto")

    def brightness(dt=0.1):
        return picture(ctx, lambda: renderer.draw(camera, dt=dt), size, samples).mean()

    first, fixed = brightness(), render(ctx, level, camera, size).mean()
    assert first < fixed - 25
    assert [brightness() for _ in range(9)] == pytest.approx([first] * 9, abs=1)
    camera.position += (99, 0, 0)
    assert np.ptp([brightness(0) for _ in range(12)]) == 0
    adapting = [brightness() for _ in range(50)]
    assert 0 <= min(np.diff(adapting)) <= max(np.diff(adapting)) < 6
    assert adapting[-1] > 1.8 * render(ctx, level, camera, size).mean()


def test_a_day_passes_with_no_jump_and_nothing_compiled(ctx, monkeypatch):
    level, camera = floor(), looking((0, 2, 5), (0, 1, 0))
    level.add(shapes.box(), (0, 0.5, 0))
    renderer = Renderer(ctx, level, quality="fast")
    picture(ctx, lambda: renderer.draw(camera))
    monkeypatch.setattr("moderngl.Context.program", None)
    means = {}
    for hour in 0, 12, 18:
        renderer.lighting = Lighting.at_hour(hour)
        means[hour] = picture(ctx, lambda: renderer.draw(camera)).mean()
    assert 3 * means[0] < means[12] > 1.3 * means[18] > 2 * means[0]
    day = [Lighting.at_hour(minute / 60) for minute in range(0, 24 * 60 + 1)]
    for before, after in pairwise(day):
        sunlight = [np.outer(each.sun_light, each.to_sun) for each in (before, after)]
        assert np.abs(sunlight[0] - sunlight[1]).max() < 0.04
        assert np.abs(np.subtract(before.horizon_colour, after.horizon_colour)).max() < 0.05


def test_lightings_mix_and_a_sun_that_stops_is_exactly_where_it_was_put(ctx):
    day, night = Lighting(fog_distance=100), Lighting.night()
    assert (day.mix(night, 0), day.mix(night, 1), Lighting.day()) == (day, night, Lighting())
    assert_allclose(
        day.mix(night, 0.25).sky_light, np.dot((0.75, 0.25), (day.sky_light, night.sky_light))
    )
    level, camera = floor(), Camera((0, 2, 9))
    level.add(shapes.box((1, 30, 1)), (-9, 0, 0))
    renderer = Renderer(ctx, level)
    for hour in 9, 9.005, 9.01, 9.01:
        renderer.lighting = Lighting.at_hour(hour)
        pixels = picture(ctx, lambda: renderer.draw(camera))
    assert_array_equal(pixels, render(ctx, level, camera, lighting=renderer.lighting))
