import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import eyeline
from eyeline import Camera, Level, Lighting, Material, Renderer, shapes
from eyeline.level.colour import linear_to_srgb
from support.pictures import colour_at, looking, picture, quad, render

pytestmark = pytest.mark.usefixtures("either_driver")
DARK = Lighting(sun_light="black", sky_light="black", ground_light="black", fog_distance=math.inf)
SIZE = (160, 90)


def floor(offset=(0, 0, 0)):
    level = Level()
    level.add(quad(Material("white"), 300), offset, eyeline.rotation_x(-90))
    return level


def floor_points(camera):
    """Where the middle of each pixel meets y = 0."""
    pixels = np.stack(np.meshgrid(*map(np.arange, SIZE)), axis=-1).reshape(-1, 2) + 0.5
    origins, ways = camera.screen_to_ray(pixels, SIZE)
    return (origins - ways * (origins[:, 1] / ways[:, 1])[:, None]).reshape(*SIZE[::-1], 3)


def calculated(points, lamps):
    """Every lamp on every pixel of a white floor."""
    light = np.zeros(points.shape)
    for lamp in lamps:
        way = points - lamp.position
        distance = np.linalg.norm(way, axis=-1)
        spent = (distance / lamp.reach) ** 2
        strength = -way[..., 1] / distance * np.maximum(1 - spent, 0) ** 2 / (0.5 + 16 * spent)
        if lamp.direction is not None:
            rim, core = np.cos(np.radians(lamp.cone / 2) * np.array([1, 0.6]))
            inside = ((way @ lamp.direction / distance - rim) / (core - rim)).clip(0, 1)
            strength *= inside * inside * (3 - 2 * inside)
        light += strength[..., None] * lamp.colour
    return 255 * linear_to_srgb(light.clip(0, 1))


@pytest.mark.parametrize("lens", [{}, {"fov": 20}, {"height": 40}])
@pytest.mark.parametrize("count", [1, 400])
def test_each_pixel_has_the_light_of_every_lamp_that_reaches_it(ctx, count, lens):
    level, rng = floor(), np.random.default_rng(count)
    lamps = [level.add_lamp((0, 2, 0), colour=(1, 0.5, 0.2))]
    for number in range(count - 1):
        place, beam = rng.uniform((-30, 0.3, -30), (30, 3, 30)), rng.normal(0, 1, 3) - (0, 1, 0)
        spot = {"direction": beam, "cone": rng.uniform(20, 200)} if number % 2 else {}
        lamps.append(level.add_lamp(place, colour=rng.random(3), reach=rng.uniform(1, 7), **spot))
    with Renderer(ctx, level, lighting=DARK, quality="fast") as renderer:
        for eye in (6, 25, 10), (0.5, 4, -1):
            camera = looking(
                np.multiply(eye, (1, 9, 1)) if "height" in lens else eye, (0, 0, 0), **lens
            )
            pixels = picture(ctx, lambda camera=camera: renderer.draw(camera))
            assert_allclose(pixels, calculated(floor_points(camera), lamps), atol=2)


def test_a_white_wall_a_fifth_of_the_way_out_is_about_as_bright_as_in_the_sun(ctx):
    level, camera = floor(), looking((0, 3, 1), (0, 0, 0))
    sunlit = render(ctx, level, camera)[45, 80].mean()
    level.add_lamp((0, 4, 0), reach=20)
    assert render(ctx, level, camera, lighting=DARK)[45, 80].mean() == pytest.approx(
        sunlit, rel=0.1
    )


def test_a_lamp_follows_its_parent_changes_and_goes_out_with_nothing_compiled(ctx, monkeypatch):
    level, camera = floor(), looking((0, 9, 3), (0, 0, 0))
    cart = level.add(None)
    lamp = level.add_lamp((0, 1, 0), reach=5, parent=cart, shadows=True)
    lamp.visible = False
    renderer = Renderer(ctx, level, lighting=DARK, quality="fast")
    for _ in range(2):
        assert not picture(ctx, lambda: renderer.draw(camera)).any()
    monkeypatch.setattr("moderngl.Context.program", None)
    lamp.visible, lamp.colour, cart.position = True, "red", (3, 0, 0)
    assert_allclose(
        picture(ctx, lambda: renderer.draw(camera)),
        calculated(floor_points(camera), [lamp]),
        atol=2,
    )
    cart.visible = False
    assert not picture(ctx, lambda: renderer.draw(camera)).any()


@pytest.mark.parametrize("offset", [(0, 0, 0), (1e6, 1e5, -1e6)])
@pytest.mark.parametrize("quality", ["fast", "fine"])
def test_a_lamp_with_shadows_does_not_shine_through_a_wall_on_any_side(ctx, quality, offset):
    level, camera = floor(offset), looking(np.add(offset, (0, 12, 0.1)), offset)
    lamp = level.add_lamp(np.add(offset, (0, 1.5, 0)), reach=20, shadows=True)
    for x, z in (2, 0), (-2, 0), (0, 2), (0, -2):
        level.add(shapes.box((0.6, 3, 0.6)), np.add(offset, (x, 1.5, z)))
    level.add(shapes.box((0.4, 0.1, 0.4)), np.add(offset, (0, 0.75, 0)))
    behind = np.array([(6, 0, 0), (-6, 0, 0), (0, 0, 6), (0, 0, -6), (0.3, 0, 0.3)]) + offset
    between = np.array([(4, 0, 4), (-4, 0, 4), (4, 0, -4), (-4, 0, -4), (0.9, 0, 0.9)]) + offset

    def lit(points):
        pixels = render(ctx, level, camera, (320, 320), lighting=DARK, quality=quality)
        return [colour_at(pixels, camera, point)[0] > 30 for point in points]

    assert lit([*behind, *between]) == [False] * 5 + [True] * 5
    lamp.shadows = False
    assert lit(behind) == [True] * 5


@pytest.mark.parametrize("cone", [30, 100, 170])
def test_a_spot_casts_its_shadow_and_does_not_shade_the_open_floor(ctx, cone):
    level, camera = floor(), looking((0, 8, 0.1), (0, 0, 0))
    spot = level.add_lamp((-4, 4, 0), reach=30, direction=(1, -1, 0), cone=cone, shadows=True)
    open_floor = render(ctx, level, camera, lighting=DARK, quality="fast")
    assert_allclose(open_floor, calculated(floor_points(camera), [spot]), atol=3)
    level.add(shapes.box((0.3, 0.3, 0.3)), (-2, 2, 0))
    assert not render(ctx, level, camera, lighting=DARK)[45, 80].any()


def test_only_a_change_near_a_lamp_redraws_its_maps(ctx):
    level, camera = floor(), looking((0, 12, 0.1), (0, 0, 0))
    level.add_lamp((0, 1.5, 0), reach=9, shadows=True)
    post = level.add(shapes.box((0.6, 3, 0.6)), (2, 1.5, 0))
    renderer = Renderer(ctx, level, occlusion=False, lighting=DARK)
    for place in (-2, 1.5, 0), (0, 1.5, 2), (0, 1.5, 30), (2, 1.5, 0):
        post.position = place
        pixels = picture(ctx, lambda: renderer.draw(camera))
        assert_array_equal(pixels, render(ctx, level, camera, lighting=DARK))
    picture(ctx, lambda: renderer.draw(camera))
    calls, renderer.shadows = renderer.stats.draw_calls, False
    picture(ctx, lambda: renderer.draw(camera))
    assert calls == renderer.stats.draw_calls


def test_the_nearest_lamps_cast_and_a_shadow_fades_as_its_lamp_is_left_behind(ctx):
    level = floor()
    for x in range(0, 96, 12):
        level.add_lamp((x, 2, 0), reach=5, shadows=True)
        level.add(shapes.box((1, 0.1, 1)), (x, 1, 0))
    renderer, shades = Renderer(ctx, level, lighting=DARK, quality="fast"), []
    for x in np.linspace(20, 40, 21):  # the sixth lamp becomes nearer than the first at 30
        camera = looking((x, 6, 0), (0.3, 0, 0), fov=1)
        shades.append(picture(ctx, lambda camera=camera: renderer.draw(camera), (9, 9))[4, 4, 0])
    assert shades[0] == 0
    assert shades[-1] > 100
    assert shades == sorted(shades)
    assert 0 < shades[9] < shades[-1]


def test_a_torch_lights_what_its_camera_faces_in_the_same_frame_for_every_camera(ctx):
    level, holder, above = floor(), Camera((0, 3, 0)), looking((0, 14, 0.1), (0, 0, 0))
    torch = level.add_lamp((0, 0, 0), direction=(0, 0, -1), parent=holder, shadows=True)
    renderer = Renderer(ctx, level, lighting=DARK, quality="fast")
    for target in (2, 0, 0), (-1, 0, 2):
        holder.look_at(target)
        for camera in holder, above:
            pixels = picture(ctx, lambda camera=camera: renderer.draw(camera))
            assert colour_at(pixels, camera, target)[0] > 100
        assert_allclose(pixels, calculated(floor_points(above), [torch]), atol=3)


def test_a_held_lamp_stays_on_the_eyes_side_of_a_wall(ctx):
    level, holder = floor(), Camera((0, 0.4, 0))
    holder.look_at((0, -1, 0))
    level.add_lamp((0, 0, -0.8), reach=4, parent=holder)
    placed = floor().add_lamp((0, 0.15, 0), reach=4)
    pixels = render(ctx, level, holder, lighting=DARK, quality="fast")
    assert_allclose(pixels, calculated(floor_points(holder), [placed]), atol=4)


def test_a_players_body_hides_its_torch_from_no_camera(ctx):
    level, other = floor(), looking((0, 9, -4), (0, 0, -5))
    body = level.add(shapes.box((0.6, 4, 0.6)))
    player = eyeline.Player(level, (0, 0, 0), body=body)
    player.update(eyeline.Command(pitch=-20), 0.1)
    torch = level.add_lamp((0, 0, 0), reach=20, direction=(0, 0, -1), parent=player.camera)
    unshadowed = render(ctx, level, other, lighting=DARK, quality="fast")
    torch.shadows = True
    pixels = render(ctx, level, other, lighting=DARK, quality="fast")
    assert colour_at(pixels, other, (0, 0, -4)) == colour_at(unshadowed, other, (0, 0, -4))
    assert colour_at(pixels, other, (0, 0, -4))[0] > 100
