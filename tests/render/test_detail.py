"""Simpler meshes, a lower resolution, and levels that stream."""

import math
import threading

import numpy as np
import pygame
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import eyeline
from eyeline import Camera, Level, Lighting, Material, Mesh, Renderer, Texture, shapes
from eyeline.render.geometry import layout
from support.pictures import flat, looking, picture, quad, render, town

SIZE = (320, 180)
CLEAR = Lighting(fog_distance=math.inf)


@pytest.fixture
def _on_software(monkeypatch):
    """A GPU is given simpler meshes only for a very large level."""
    monkeypatch.setattr("eyeline.render.gl.device.is_software", lambda _: True)


def hills(corner, material, cells=32, width=40):
    x, z = np.meshgrid(*(np.linspace(each, each + width, cells + 1) for each in corner))
    points = np.stack([x, 2 * np.sin(x / 7) * np.cos(z / 9), z], axis=-1).reshape(-1, 3)
    first = (np.arange(cells)[:, None] * (cells + 1) + np.arange(cells)).reshape(-1, 1)
    faces = (first + np.array([0, cells + 1, 1, 1, cells + 1, cells + 2])).reshape(-1, 3)
    return Mesh(points, faces, material, uvs=points[:, ::2] / 16)


def settled(ctx, level, **options):
    renderer = Renderer(ctx, level, False, False, lighting=CLEAR, quality="fast", **options)
    for _ in range(300):
        picture(ctx, lambda: renderer.draw(Camera((0, 1e5, 0))), (8, 8))
    return renderer


@pytest.mark.usefixtures("_on_software")
def test_a_far_mesh_has_fewer_triangles_and_its_outline_is_within_a_pixel(ctx):
    level = Level()
    ball = level.add(shapes.sphere(1, flat("#ff0000"), sides=64))
    renderer, counts = settled(ctx, level), []
    for distance in 1.5, 5, 15, 40:
        camera = Camera((0, 0, distance))
        red = (picture(ctx, lambda camera=camera: renderer.draw(camera), SIZE) == (255, 0, 0)).all(
            2
        )
        counts.append(renderer.stats.triangles)
        radius = 90 / math.tan(math.radians(35)) / math.sqrt(distance**2 - 1)
        out = np.hypot(*np.meshgrid(np.arange(320) - 159.5, np.arange(180) - 89.5)) - radius
        assert red[out < -1.5].all()
        assert not red[out > 1].any()
    assert counts == sorted(counts, reverse=True)
    assert counts[-1] < len(ball.mesh.faces) / 10
    renderer.detail = False
    picture(ctx, lambda: renderer.draw(camera), SIZE)
    assert renderer.stats.triangles == len(ball.mesh.faces)


@pytest.mark.usefixtures("_on_software")
def test_simpler_terrain_has_no_cracks_and_keeps_its_texture(ctx):
    squares = np.uint8([[(0, 255, 0), (0, 0, 255)], [(0, 0, 255), (0, 255, 0)]])
    level, paint = Level(), flat("white", texture=Texture(squares))
    level.add(quad(flat("#ff0000"), 39), (0, -3, 0), eyeline.rotation_x(-90))
    for corner in (0, 0), (0, -40), (-40, 0), (-40, -40):
        level.add(hills(corner, paint))
    renderer, camera = settled(ctx, level), looking((0, 90, 30), (0, 0, 0))
    simple = picture(ctx, lambda: renderer.draw(camera), SIZE)
    assert renderer.stats.triangles < len(level.triangles()) / 2
    whole = render(ctx, level, camera, SIZE, shadows=False, lighting=CLEAR, detail=False)
    assert not simple[55:125, 125:195, 0].any()
    assert (np.abs(simple - whole).max(axis=2) > 50).mean() < 0.001


@pytest.mark.usefixtures("_on_software")
def test_the_bars_of_a_far_fence_do_not_vanish(ctx):
    bar, level = shapes.cylinder(0.05, 4, flat("#ff0000")), Level()
    bars = [bar.transformed(eyeline.transform_matrix((x, 0, 0))) for x in np.arange(-10, 10, 0.37)]
    level.add(Mesh.join(bars))
    renderer, camera, covered = settled(ctx, level), Camera((0, 0, 40)), []
    for renderer.detail in True, False:
        covered.append((picture(ctx, lambda: renderer.draw(camera), SIZE)[..., 1] == 0).sum())
    assert covered[0] > 0.6 * covered[1] > 0


@pytest.mark.usefixtures("either_driver")
@pytest.mark.parametrize("resolution", [1, 0.5, 0.33])
def test_a_lower_resolution_keeps_the_depth_the_viewport_and_a_sharp_hud(ctx, resolution):
    level, camera = Level(), Camera()
    level.add(quad(flat("#ff0000"), 1), (0, 0, -4))
    stripes = pygame.surfarray.make_surface(np.uint8([0, 255] * 4)[:, None, None].repeat(3, 2))
    target = ctx.framebuffer(ctx.texture((200, 100), 4), ctx.depth_texture((200, 100)))
    target.use()
    target.clear(0, 1, 0, 1, depth=0.5)
    target.viewport = 40, 0, 160, 100
    with Renderer(ctx, level, resolution=resolution) as renderer:
        renderer.draw(camera)
        renderer.draw_hud(stripes)
    pixels = np.frombuffer(target.color_attachments[0].read(), np.uint8).reshape(100, 200, 4)
    depths = np.frombuffer(target.depth_attachment.read(), np.float32).reshape(100, 200)
    clip = camera.projection_matrix @ (0, 0, -4, 1)
    assert_allclose(depths[50, (0, 45, 120)], (0.5, 1, clip[2] / clip[3] / 2 + 0.5), atol=1e-6)
    assert (pixels[:, :40] == (0, 255, 0, 255)).all()
    assert (pixels[..., 3] == 255).all()
    assert pixels[99, 40:48, 0].tolist() == [0, 255] * 4
    assert (pixels[50, 40:, 1] < 110).sum() == pytest.approx(25 / math.tan(math.radians(35)), abs=3)
    blurred = ((pixels[50, 40:, 1] > 9) & (pixels[50, 40:, 1] < 200)).any()
    assert blurred == (resolution < 1)


def test_streaming_lays_out_only_what_is_new_and_needs_no_more_memory(ctx, monkeypatch):
    level, camera, cut, sizes = Level(), looking((0, 30, 30), (0, 0, 0)), [], []
    chunks = [level.add(hills((0, 0), Material(), 8)) for _ in range(20)]
    renderer, cut_mesh = Renderer(ctx, level, False, detail=False), layout.cut_mesh
    picture(ctx, lambda: renderer.draw(camera), (16, 9))
    monkeypatch.setattr(layout, "cut_mesh", lambda *given: cut.append(1) or cut_mesh(*given))
    for frame in range(120):
        paint = Material("white", Texture(np.full((4, 4, 3), frame, np.uint8)))
        level.remove(chunks.pop(0))
        chunks.append(level.add(hills((-20, -frame), paint, 6 + frame % 5), (0, -(frame % 20), 0)))
        picture(ctx, lambda: renderer.draw(camera), (16, 9))
        painter = renderer._painter
        sizes.append((painter._buffers._stores["vertices"].size, len(painter._textures._images)))
    assert len(cut) == 120
    assert sizes[-1] == sizes[50]
    assert_array_equal(
        picture(ctx, lambda: renderer.draw(camera)),
        render(ctx, level, camera, shadows=False, detail=False),
    )


def test_a_level_prepared_in_a_thread_is_not_laid_out_again(ctx, monkeypatch):
    level, camera = town(4), Camera((0, 2, 30))
    right = render(ctx, level, camera)
    loader = threading.Thread(target=eyeline.prepare, args=[level])
    loader.start()
    loader.join()
    monkeypatch.setattr(layout, "cut_mesh", None)
    assert_array_equal(render(ctx, level, camera), right)


@pytest.mark.usefixtures("_on_software")
@pytest.mark.parametrize("scale", [1, 10])
def test_a_simpler_mesh_is_not_in_the_shadow_of_its_real_self(ctx, scale):
    level, camera = Level(), Camera((0, 0, 4))
    level.add(shapes.sphere(1 / scale, Material("white"), sides=32), scale=scale)
    level.add_lamp((0, 0, 2), shadows=True)
    dark = Lighting(sun_light="black", sky_light="black", ground_light="black")
    with Renderer(ctx, level, lighting=dark, quality="fine", detail=3) as renderer:
        pixels = picture(ctx, lambda: renderer.draw(camera))
        assert renderer.stats.triangles < 300
    assert pixels[37:53, 72:88].min() > 180


@pytest.mark.usefixtures("_on_software")
def test_turning_detail_off_redraws_a_lamps_shadows_with_every_triangle(ctx):
    level, camera = Level(), looking((0, 0, -3), (0, 0, -4))
    level.add(shapes.sphere(0.1, sides=32))
    level.add(quad(Material("white"), 9), (0, 0, -3.4))
    level.add_lamp((0, 0, 3), reach=30, shadows=True)
    with Renderer(ctx, level, lighting=Lighting.night(), quality="fast") as renderer:
        simpler = picture(ctx, lambda: renderer.draw(camera))
        renderer.detail = False
        whole = picture(ctx, lambda: renderer.draw(camera))
    assert (simpler != whole).any()
    options = {"lighting": Lighting.night(), "quality": "fast", "detail": False}
    assert_array_equal(whole, render(ctx, level, camera, **options))
