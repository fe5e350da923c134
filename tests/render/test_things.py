"""Held things, sprites, water, and the text and crosshair."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from eyeline import (
    Camera,
    Command,
    Level,
    Lighting,
    Material,
    Player,
    Renderer,
    Texture,
    rotation_y,
    shapes,
)
from support.pictures import colour_at, flat, looking, picture, quad, render

RED, GREEN = [255, 0, 0], [0, 255, 0]


def is_red(pixels):
    return (pixels == RED).all(axis=2)


def armed(material=None):
    level, camera = Level(), Camera((3, 2, 1))
    mesh = shapes.box((0.1, 0.1, 0.5), material or flat("#ff0000"))
    return level, camera, level.add(mesh, (0.3, -0.2, -0.6), parent=camera)


@pytest.mark.usefixtures("either_driver")
def test_a_held_thing_keeps_its_place_and_shape_and_is_never_in_a_wall(ctx):
    level, camera, _ = armed()
    placed = Level()
    placed.add(shapes.box((0.1, 0.1, 0.5), flat("#ff0000")), (0.3, -0.2, -0.6))
    right = is_red(render(ctx, placed, Camera()))
    assert right.sum() > 100
    renderer = Renderer(ctx, level)
    wall = level.add(quad(flat("#00ff00"), 50))
    for fov in 70, 20, 120:
        camera.fov = fov
        camera.look(50, 20)
        wall.position, wall.rotation = camera.position + 0.11 * camera.forward, camera.rotation.T
        pixels = picture(ctx, lambda: renderer.draw(camera))
        assert (is_red(pixels) != right).sum() <= 2
        assert pixels[0, 0].tolist() == GREEN


def test_a_held_thing_is_its_own_cameras_alone_and_casts_no_shadow(ctx):
    level, camera, gun = armed()
    level.add(shapes.box((20, 1, 20)))
    other = looking((3, 4, 4), camera.position)
    with_gun = render(ctx, level, other)
    gun.visible = False
    assert_array_equal(with_gun, render(ctx, level, other))
    assert not is_red(render(ctx, level, camera)).any()


def test_a_held_thing_is_lit_and_shadowed_by_the_level(ctx):
    level, camera, _ = armed(Material("white"))
    top = 0.3, -0.15, -0.6
    sunlit = colour_at(render(ctx, level, camera), Camera(), top)[0]
    level.add(shapes.box((40, 1, 40)), (0, 6, 0))
    shaded = colour_at(render(ctx, level, camera), Camera(), top)[0]
    level.add_lamp((3.3, 3, 0.4), colour="red")
    assert colour_at(render(ctx, level, camera), Camera(), top)[0] > sunlit > shaded + 50


@pytest.mark.parametrize("light", ["sun", "lamp"])
def test_a_held_thing_that_reaches_through_a_wall_takes_no_light_from_beyond_it(ctx, light):
    level, camera, _ = armed(Material("white"))
    level.add(shapes.box((20, 20, 0.05)), np.add(camera.position, (0, 0, -0.35)))
    sun = "white" if light == "sun" else "black"
    level.add_lamp((3, 4, -2), shadows=True).visible = light == "lamp"
    lighting = Lighting(to_sun=(0, 1, -1), sun_light=sun, sky_light="black", ground_light="black")
    assert render(ctx, level, camera, lighting=lighting, quality="fast").max() == 0


def test_a_held_thing_is_not_in_the_shadow_of_the_head(ctx):
    level, lighting = Level(), Lighting(to_sun=(0, 1, 0))
    level.add(shapes.box((40, 1, 40)), (0, -0.5, 0))
    body = level.add(None)
    level.add(shapes.box((0.6, 2, 0.6)), (0, 1, 0), parent=body)
    player = Player(level, (0, 0, 0), body=body)
    player.update(Command(), 0.1)
    level.add(
        shapes.box((0.1, 0.1, 0.5), Material("white")), (0.3, -0.2, -0.6), parent=player.camera
    )
    pixels = render(ctx, level, player.camera, lighting=lighting, quality="fast")
    assert colour_at(pixels, Camera(), (0.3, -0.15, -0.7))[0] > 240


def test_a_held_sprite_faces_the_screen_however_its_parent_is_turned(ctx):
    level, camera = Level(), looking((0, 0, 0), (1, 3, 0))
    gun = level.add(None, (0.3, -0.2, -1), parent=camera)
    flash = level.add(shapes.quad((0.3, 0.2), flat("#ff0000")), parent=gun)
    right = is_red(render(ctx, level, camera, quality="fast"))
    gun.local_rotation, flash.faces_camera = rotation_y(120), True
    assert right.sum() > 100
    assert_array_equal(is_red(render(ctx, level, camera, quality="fast")), right)


def test_a_players_own_body_is_drawn_only_from_outside(ctx):
    level = Level()
    level.add(shapes.box((40, 1, 40)), (0, -0.5, 0))
    body = level.add(None)
    level.add(shapes.box((1, 2.4, 1), flat("#ff0000", double_sided=True)), (0, 1.2, 0), parent=body)
    player = Player(level, (0, 0, 0), body=body)
    player.update(Command(), 0.1)
    assert not is_red(render(ctx, level, player.camera)).any()
    assert is_red(render(ctx, level, looking((0, 2, 5), (0, 1, 0)))).any()
    player.camera_distance = 4
    for _ in range(20):
        player.update(Command(), 0.1)
    assert is_red(render(ctx, level, player.camera)).any()


@pytest.mark.parametrize("facing", [True, "fully"])
def test_a_sprite_faces_each_camera(ctx, facing):
    level = Level()
    level.add(shapes.quad((2, 2), flat("#ff0000"))).faces_camera = facing
    with Renderer(ctx, level) as renderer:
        for eye in (0, 0, 10), (-10, 0, 0), (6, 0, -8), (0, 8, 6):
            camera = looking(eye, (0, 0, 0), fov=20)
            area = is_red(
                picture(ctx, lambda camera=camera: renderer.draw(camera), (200, 200))
            ).sum()
            squash = np.hypot(eye[0], eye[2]) / 10 if facing is True else 1
            assert area == pytest.approx((20 / np.tan(np.radians(10))) ** 2 * squash, rel=0.04)


@pytest.mark.usefixtures("either_driver")
@pytest.mark.parametrize("samples", [0, 4])
def test_each_sprite_shows_its_own_frame_and_none_of_the_next(ctx, samples):
    colours = np.uint8(
        [[(255, 0, 0), (0, 255, 0), (0, 0, 255)], [(255, 255, 0), (0, 255, 255), (9, 9, 9)]]
    )
    sheet = Texture(colours.repeat(16, axis=0).repeat(16, axis=1), frames=(3, 2))
    level, mesh = Level(), shapes.quad((1, 1), flat("white", texture=sheet))
    sprites = [level.add(mesh, (number - 3, 0, -5)) for number in range(7)]
    camera = Camera(height=1, aspect=7)
    with Renderer(ctx, level) as renderer:
        picture(ctx, lambda: renderer.draw(camera))
        for number, sprite in enumerate(sprites):
            sprite.frame = number
        pixels = picture(ctx, lambda: renderer.draw(camera), (210, 30), samples)
    expected = colours.reshape(6, 3)[np.arange(7) % 6].repeat(30, axis=0)
    assert np.abs(pixels - expected).max() <= 1


def test_a_thousand_animated_sprites_are_one_draw_call(ctx, monkeypatch):
    monkeypatch.setattr("eyeline.render.gl.device.is_software", lambda _: False)
    sheet = Material(
        "white", Texture(np.full((8, 32, 4), 255, np.uint8), frames=(4, 1)), alpha="mask"
    )
    level, mesh, rng = Level(), shapes.quad((1, 1), sheet), np.random.default_rng(0)
    sprites = [level.add(mesh, rng.uniform((-9, -5, -90), (9, 5, -20))) for _ in range(1000)]
    with Renderer(ctx, level, shadows=False, quality="fast") as renderer:
        level.add(None)
        for sprite in sprites:
            sprite.faces_camera, sprite.frame, sprite.visible = True, rng.integers(4), False
        picture(ctx, lambda: renderer.draw(Camera()))
        empty = renderer.stats.draw_calls
        for sprite in sprites:
            sprite.visible = True
        picture(ctx, lambda: renderer.draw(Camera()))
        assert (renderer.stats.drawn, renderer.stats.draw_calls) == (1000, empty + 1)


def test_under_water_the_picture_is_tinted_and_far_things_fade(ctx):
    level = Level()
    for x, distance in (-0.3, 1), (9, 30):
        level.add(quad(flat("white"), distance / 5), (x, 0, -distance))
    dry = render(ctx, level, Camera())
    level.add(shapes.box((200, 20, 200), Material("#3070a080")), volume="water")
    wet = render(ctx, level, Camera())
    near, far, sky = (colour_at(wet, Camera(), p) for p in ((-0.3, 0, -1), (9, 0, -30), (0, 0, -9)))
    assert colour_at(dry, Camera(), (9, 0, -30)) == [255] * 3
    assert sky[0] < far[0] < near[0] - 80
    assert near[0] < near[2] < 250
    assert sky[2] > sky[0] + 30
    assert wet[0, 80, 2] > sky[2] + 30, "it is lighter towards the surface"
    assert render(ctx, level, Camera((0, 11, 0)))[0, 80].tolist() == dry[0, 80].tolist()


def test_the_crosshair_is_in_the_middle_and_text_is_where_it_was_put(ctx):
    renderer = Renderer(ctx, Level())

    def red_pixels(draw):
        rows, columns = is_red(picture(ctx, lambda: (renderer.draw(Camera()), draw()))).nonzero()
        return np.array([columns, rows]) + 0.5

    assert red_pixels(lambda: renderer.draw_crosshair(colour="red")).mean(axis=1).tolist() == [
        80,
        45,
    ]
    corner = red_pixels(lambda: renderer.draw_text("H", (30, 20), colour="red")).min(axis=1)
    assert corner == pytest.approx((33, 23), abs=3)
    middle = red_pixels(lambda: renderer.draw_text("HHH", "centre", colour="red")).mean(axis=1)
    assert middle == pytest.approx((80, 45), abs=3)
    assert red_pixels(lambda: renderer.draw_text("H\0\nH", colour="red")).max(axis=1)[1] > 45
    assert not red_pixels(lambda: renderer.draw_text("", colour="red")).size
