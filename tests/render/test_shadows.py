import numpy as np
import pytest
from numpy.testing import assert_array_equal

import eyeline
from eyeline import Camera, Level, Lighting, Material, Renderer, Texture, shapes
from eyeline.render.drawing.painter import Painter
from support.pictures import colour_at, looking, picture, quad, render, town

SLANTED = Lighting(to_sun=(1, 1, 0), fog_distance=np.inf)


pytestmark = pytest.mark.usefixtures("either_driver")


def ground(offset=(0, 0, 0)):
    level = Level()
    level.add(quad(Material(), 2000), offset, eyeline.rotation_x(-90))
    return level


def shaded(ctx, level, camera, points, renderer=None):
    renderer = renderer or Renderer(ctx, level, lighting=SLANTED, occlusion="always")
    pixels = picture(ctx, lambda: renderer.draw(camera), (320, 180))
    lit = render(ctx, level, camera, (320, 180), lighting=SLANTED, shadows=False)
    return [colour_at(pixels, camera, p)[0] < colour_at(lit, camera, p)[0] - 30 for p in points]


@pytest.mark.parametrize("offset", [(0, 0, 0), (1e6, -3e5, 1e6)])
@pytest.mark.parametrize("size", [1, 4, 16, 50])
def test_a_shadow_falls_where_the_sun_puts_it_in_every_cascade(ctx, size, offset):
    level = ground(offset)
    level.add(shapes.box((size, 0.01, size)), np.add(offset, (3 * size, 3 * size, 0)))
    camera = looking(np.add(offset, (0, size, 3 * size)), offset)
    points = np.array([(0, 0, 0), (0.4, 0, 0), (0.6, 0, 0), (-0.6, 0, 0), (0, 0, 0.7)]) * size
    assert shaded(ctx, level, camera, points + offset) == [True, True, False, False, False]


@pytest.mark.parametrize("to_sun", [(1, 1, 0), (0, 1, 0), (3, 0.5, 1), (0.48, 0.72, 0.36)])
def test_open_ground_does_not_shade_itself(ctx, to_sun):
    camera, lighting = looking((3, 1.7, 0), (9, 0, 9)), Lighting(to_sun=to_sun)
    with_shadows = render(ctx, ground(), camera, (320, 180), lighting=lighting)
    without = render(ctx, ground(), camera, (320, 180), lighting=lighting, shadows=False)
    assert np.abs(with_shadows - without).max() <= 1


def test_what_is_hidden_behind_or_very_high_still_casts_a_shadow(ctx):
    camera = looking((-6, 2, 0), (0, 0, 0))
    level = ground()
    level.add(shapes.box((0.1, 3, 20)), (4, 1.5, 0))
    caster = level.add(shapes.box(), (14, 14, 0))
    assert shaded(ctx, level, camera, [(0, 0, 0), (0, 0, 2)]) == [True, False]
    caster.position = (9000, 9000, 0)
    assert shaded(ctx, level, camera, [(0, 0, 0), (0, 0, 2)]) == [True, False]


def test_shadows_follow_moving_hiding_and_removing_at_once(ctx):
    level, camera = ground(), looking((0, 4, 6), (0, 0, 0))
    caster, spots = level.add(shapes.box(), (5, 5, 0)), [(0, 0, 0), (-3, 0, 0)]
    renderer = Renderer(ctx, level, lighting=SLANTED)
    assert shaded(ctx, level, camera, spots, renderer) == [True, False]
    caster.position = (2, 5, 0)
    assert shaded(ctx, level, camera, spots, renderer) == [False, True]
    caster.visible = False
    assert shaded(ctx, level, camera, spots, renderer) == [False, False]
    caster.visible = True
    assert shaded(ctx, level, camera, spots, renderer) == [False, True]
    caster.casts_shadow = False
    assert shaded(ctx, level, camera, spots, renderer) == [False, False]
    caster.casts_shadow = True
    assert shaded(ctx, level, camera, spots, renderer) == [False, True]
    level.remove(caster)
    assert shaded(ctx, level, camera, spots, renderer) == [False, False]


def test_light_passes_through_the_holes_of_a_cut_out(ctx):
    half = Texture(np.uint8([[(9, 9, 9, 255), (9, 9, 9, 0)]]), smooth=False)
    level = ground()
    level.add(quad(Material(texture=half, alpha="mask")), (5, 5, 0), eyeline.rotation_x(-90))
    camera = looking((0, 3, 3), (0, 0, 0))
    assert shaded(ctx, level, camera, [(-0.5, 0, 0), (0.5, 0, 0)]) == [True, False]


def test_scrolled_maps_equal_fresh_ones_and_turning_redraws_nothing(ctx):
    level, camera = town(8), Camera((0, 2, 60))
    renderer = Renderer(ctx, level, occlusion=False)
    for step in range(25):
        camera.position += (step % 3 - 1, 0.3, -4.7)
        level.objects[step * 5 + 1].position += (0, 0, 1)
        scrolled = picture(ctx, lambda: renderer.draw(camera))
    assert_array_equal(scrolled, render(ctx, level, camera, occlusion=False))
    camera.yaw(90)
    picture(ctx, lambda: renderer.draw(camera))
    calls, renderer.shadows = renderer.stats.draw_calls, False
    picture(ctx, lambda: renderer.draw(camera))
    assert calls == renderer.stats.draw_calls


@pytest.mark.parametrize("start", [(0, 2, 20), (1e4 + 9, 2, -333)])
def test_things_that_move_rest_and_go_leave_the_same_maps_as_fresh_ones(ctx, start):
    level, rng = ground(np.multiply(start, (1, 0, 1))), np.random.default_rng(0)
    camera, box = looking(start, np.add(start, (0, -1, -3))), shapes.box()
    crates = [level.add(box, start + rng.uniform((-15, 0, -40), (15, 3, 0))) for _ in range(30)]
    renderer = Renderer(ctx, level, occlusion=False)
    for frame in range(150):
        camera.position += (0.11, 0, -0.13)
        for crate in crates[: 20 if frame < 9 else 5]:  # the others come to rest
            crate.position += rng.normal(0, 0.2, 3)
        if frame in (5, 140):
            level.remove(crates.pop(0))
            crates[1].casts_shadow = not crates[1].casts_shadow
            crates[-1].position += (1, 0, 0)
        checked = frame in (2, 6, 20, 137, 141, 149)
        pixels = picture(ctx, lambda: renderer.draw(camera), (160, 90) if checked else (16, 9))
        if checked:
            assert_array_equal(pixels, render(ctx, level, camera, occlusion=False))


def test_a_moving_thing_does_not_redraw_the_still_ones_around_it(ctx, monkeypatch):
    level, camera, drawn = town(8), Camera((0, 2, 0)), []
    cart, renderer = level.add(shapes.box(), (0, 1, -5)), Renderer(ctx, level)
    draw = Painter.draw_shadows

    def noting(painter, casters, *others, **options):
        drawn.append(set(casters.rows.tolist()))
        draw(painter, casters, *others, **options)

    monkeypatch.setattr(Painter, "draw_shadows", noting)
    for _ in range(6):
        drawn.clear()
        cart.position += (0.3, 0, 0)
        picture(ctx, lambda: renderer.draw(camera), (16, 9))
    assert drawn == [{len(level.objects) - 1}]


@pytest.mark.parametrize("shape", ["closed", "mirrored", "inside out", "open"])
def test_a_mesh_that_is_placed_often_casts_the_shadow_that_one_copy_does(ctx, shape):
    ball = shapes.sphere(3, sides=12)
    faces = {"inside out": ball.faces[:, ::-1], "open": ball.faces[: len(ball.faces) // 2]}
    mesh = eyeline.Mesh(ball.positions, faces.get(shape, ball.faces))
    camera, pictures = looking((1, 1.5, 2 if shape == "inside out" else 9), (-1, 0, 0)), []
    for others in 0, 120:
        level = ground()
        level.add(
            mesh, (0, 1, 0), eyeline.rotation_z(100), (-1 if shape == "mirrored" else 1, 1, 1)
        )
        level.add_many(mesh, np.tile(eyeline.transform_matrix((0, -50, 0)), (others, 1, 1)))
        pictures.append(render(ctx, level, camera, lighting=SLANTED, detail=False))
    assert np.abs(pictures[0] - pictures[1]).max() <= 3
