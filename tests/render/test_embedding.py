import moderngl
import numpy as np
import pygame
import pytest

from eyeline import Camera, Level, Material, Renderer, Texture, shapes
from support.pictures import flat, picture, quad, render, town

VERTEX = """#version 330
uniform mat4 matrix; in vec3 corner;
void main() { gl_Position = matrix * vec4(corner, 1); }"""
FRAGMENT = """#version 330
uniform sampler2D image; out vec4 pixel;
void main() { pixel = vec4(texture(image, vec2(0.49, 0.5)).rgb, 0.5); }"""
KINDS = ("buffer", "texture", "depth_texture", "framebuffer", "program", "vertex_array", "sampler")


def busy_level():
    level, texture = town(10, unshared=True), Texture(np.full((4, 4, 4), 200, dtype=np.uint8))
    level.add(quad(Material(texture=texture, alpha="blend", double_sided=True)), (0, 2, -3))
    level.add(quad(Material(texture=texture)), (2, 2, -3), scale=(-1, 1, 1))
    return level


@pytest.fixture
def live_objects(ctx, monkeypatch):
    """A function that counts the GL objects made since, and not released."""
    made = []
    picture(ctx, ctx.clear)

    def recording(create):
        def create_and_record(*arguments, **options):
            made.append(create(*arguments, **options))
            return made[-1]

        return create_and_record

    for kind in KINDS:
        monkeypatch.setattr(ctx, kind, recording(getattr(ctx, kind)), raising=False)
    return lambda: sum(not isinstance(each.mglo, moderngl.InvalidObject) for each in made)


def test_the_callers_geometry_sorts_against_ours_in_the_state_that_we_leave(ctx):
    level, camera = busy_level(), Camera((0, 2, 0))
    level.add(quad(flat("#0000ff"), 0.2), (0, 2, -1))
    program = ctx.program(VERTEX, FRAGMENT)
    clockwise = np.array([(-9, -9, -2), (0, 20, -2), (9, -9, -2)], "f4")
    triangle = ctx.vertex_array(program, ctx.buffer(clockwise), "corner")
    image = ctx.texture((2, 1), 3, bytes([0, 255, 0, 255, 0, 0]))
    image.filter = moderngl.NEAREST, moderngl.NEAREST

    def draw():
        framebuffer = ctx.fbo
        ctx.viewport, framebuffer.scissor = (0, 0, 160, 80), (0, 0, 150, 90)
        ctx.enable(moderngl.CULL_FACE | moderngl.BLEND)
        ctx.depth_func = ">"
        renderer.draw(camera)
        renderer.draw_hud(pygame.Surface((2, 2)))
        assert ctx.fbo is framebuffer
        assert (ctx.viewport, framebuffer.scissor) == ((0, 0, 160, 80), (0, 0, 150, 90))
        assert framebuffer.depth_mask
        program["matrix"].write(camera.view_projection_bytes())
        image.use(0)
        triangle.render()
        framebuffer.scissor = None

    with Renderer(ctx, level, occlusion="always") as renderer:
        pixels = picture(ctx, draw)
    assert pixels[50, 80].tolist() == [0, 0, 255]  # ours is nearer: the depth test is on
    assert pixels[50, 50].tolist() == [0, 255, 0]  # theirs: no culling, blending or sampler


def surfaces():
    per_pixel = pygame.Surface((20, 10), pygame.SRCALPHA)
    per_pixel.fill((255, 0, 0, 255), (0, 0, 10, 5))
    yield per_pixel
    yield per_pixel.subsurface((0, 0, 15, 10))
    for depth in (8, 24, 32):
        keyed = pygame.Surface((20, 10), depth=depth)
        keyed.fill((255, 0, 0), (0, 0, 10, 5))
        keyed.set_colorkey((0, 0, 0))
        yield keyed


@pytest.mark.parametrize("surface", list(surfaces()))
def test_a_pygame_surface_goes_on_top_pixel_for_pixel(ctx, surface):
    def draw():
        renderer.draw(Camera())
        renderer.draw_hud(surface, (30, 7))

    with Renderer(ctx, Level()) as renderer:
        pixels = picture(ctx, draw)
    expected = render(ctx, Level(), Camera())
    expected[7:12, 30:40] = (255, 0, 0)
    assert (pixels == expected).all()


def test_a_surfaces_own_alpha_fades_it(ctx):
    surface = pygame.Surface((160, 90))
    surface.fill((200, 100, 0))
    surface.set_alpha(128)
    with Renderer(ctx, Level()) as renderer:
        pixel = picture(ctx, lambda: (ctx.clear(), renderer.draw_hud(surface)))[5, 5]
    assert pixel == pytest.approx([100, 50, 0], abs=1)


def test_the_aspect_follows_the_viewport_unless_it_was_set(ctx):
    free, fixed = Camera(), Camera(aspect=3)
    for camera in (free, fixed):
        render(ctx, Level(), camera, (50, 100))
    assert (free.aspect, fixed.aspect) == (0.5, 3)


def test_a_viewport_with_no_height_draws_nothing_and_raises_nothing(ctx):
    def draw():
        ctx.clear(0, 1, 0)
        ctx.viewport = (0, 0, 160, 0)
        renderer.draw(Camera())
        renderer.draw_hud(pygame.Surface((5, 5)))

    with Renderer(ctx, town(2)) as renderer:
        assert (picture(ctx, draw) == (0, 255, 0)).all()


def test_fifty_levels_leak_nothing_and_releasing_twice_is_harmless(ctx, live_objects):
    level = busy_level()

    def draw():
        renderer.draw(Camera((0, 2, 0)))
        renderer.draw_hud(pygame.Surface((5, 5)))

    for _ in range(50):
        renderer = Renderer(ctx, level)
        picture(ctx, draw, (16, 16))
        assert live_objects() > 10
        renderer.release()
        renderer.release()
    assert live_objects() == 0
    with pytest.raises(ValueError, match="released"):
        renderer.draw(Camera())


def test_meshes_and_cameras_that_come_and_go_do_not_pile_up(ctx, live_objects):
    level, counts = Level(), []
    with Renderer(ctx, level, shadows=False) as renderer:
        for frame in range(60):
            image = np.full((256, 256, 3), (4 * frame, 0, 0), dtype=np.uint8)
            thing = level.add(shapes.box(material=flat("#ffffff", texture=Texture(image))))
            pixels = picture(ctx, lambda: renderer.draw(Camera((0, 0, 2))), (16, 16))
            assert pixels[8, 8] == pytest.approx([4 * frame, 0, 0], abs=1)
            level.remove(thing)
            counts.append(live_objects())
    assert max(counts[30:]) <= max(counts[:15])


def test_a_missing_framebuffer_or_depth_buffer_is_named(ctx):
    with Renderer(ctx, Level()) as renderer:
        ctx.framebuffer(ctx.renderbuffer((4, 4))).use()
        with pytest.raises(ValueError, match="depth attachment"):
            renderer.draw(Camera())
        ctx.fbo = None
        with pytest.raises(ValueError, match="no framebuffer"):
            renderer.draw(Camera())


@pytest.mark.parametrize(
    ("mistake", "name"),
    [
        (lambda renderer: renderer.draw("player"), "camera"),
        (lambda renderer: renderer.draw_hud("hi"), "surface"),
        (lambda renderer: setattr(renderer, "occlusion", "off"), "occlusion"),
        (lambda renderer: setattr(renderer, "lighting", None), "lighting"),
    ],
)
def test_bad_input_is_named(ctx, mistake, name):
    with Renderer(ctx, Level()) as renderer, pytest.raises(ValueError, match=name):
        picture(ctx, lambda: mistake(renderer))


@pytest.mark.parametrize("quality", ["fast", "fine"])
def test_a_games_wireframe_draws_the_level_as_lines_and_spoils_nothing_else(ctx, quality):
    level, camera, badge = Level(), Camera(), pygame.Surface((9, 9))
    level.add(shapes.box((20, 1, 20)), (0, -2, 0))
    level.add(quad(flat("#ff0000"), 2), (0, 0, -4))
    level.add(quad(flat("#00ff00"), 0.3), (1, -1, -8))
    badge.fill("blue")
    options = {"occlusion": "always", "quality": quality}
    with Renderer(ctx, level, **options) as renderer:
        ctx.wireframe = True
        try:
            lines = picture(ctx, lambda: (renderer.draw(camera), renderer.draw_hud(badge)))
            assert ctx.wireframe
        finally:
            ctx.wireframe = False
        after = picture(ctx, lambda: renderer.draw(camera))
    assert 200 < (lines == (255, 0, 0)).all(axis=2).sum() < 400
    assert (lines == (0, 255, 0)).all(axis=2).any()  # behind the red square
    assert (lines[:9, :9] == (0, 0, 255)).all()
    assert (after == render(ctx, level, camera, **options)).all()
