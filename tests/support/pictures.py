"""Drawing into a framebuffer and reading it back, and a few scenes."""

from functools import cache

import numpy as np

import eyeline
from eyeline import Camera, Level, Material, Mesh, shapes


@cache
def resting(ctx):
    """moderngl rebinds the last framebuffer used, so that one must not be a released one."""
    return ctx.simple_framebuffer((1, 1))


def picture(ctx, draw, size=(160, 90), samples=0):
    """The (height, width, 3) pixels, top row first, that `draw()` leaves in a new framebuffer."""
    target, plain = ctx.simple_framebuffer(size, samples=samples), ctx.simple_framebuffer(size)
    target.use()
    draw()
    ctx.copy_framebuffer(plain, target)
    pixels = np.frombuffer(plain.read(), np.uint8).reshape(size[1], size[0], 3)[::-1]
    resting(ctx).use()
    for framebuffer in (target, plain):
        for part in (*framebuffer.color_attachments, framebuffer.depth_attachment, framebuffer):
            part.release()
    assert (error := ctx.error) == "GL_NO_ERROR", error
    return pixels.astype(int)


def render(ctx, level, camera, size=(160, 90), **options):
    with eyeline.Renderer(ctx, level, **options) as renderer:
        return picture(ctx, lambda: renderer.draw(camera), size)


def looking(eye, target, **lens):
    camera = Camera(eye, **lens)
    camera.look_at(target)
    return camera


def colour_at(pixels, camera, point):
    x, y = camera.world_to_screen(point, pixels.shape[1::-1])
    return pixels[int(y), int(x)].tolist()


def quad(material, half=1, **per_vertex):
    """A square in the XY plane that faces +Z, with a texture upright on it."""
    corners = np.array([(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)]) * half
    per_vertex.setdefault("uvs", [(0, 1), (1, 1), (1, 0), (0, 0)])
    return Mesh(corners, [(0, 1, 2), (0, 2, 3)], material, **per_vertex)


def flat(colour, **options):
    return Material(colour, unlit=True, **options)


def town(blocks=16, offset=(0, 0, 0), unshared=False):
    """Tinted towers and balls on a 20 m grid, with streets along the multiples of 20."""
    rng, level = np.random.default_rng(4), Level()
    tower, ball = shapes.box(), shapes.sphere(sides=8)
    level.add(shapes.box((blocks * 20, 1, blocks * 20)), np.add(offset, (0, -0.5, 0)))
    for x in range(-blocks * 10 + 10, blocks * 10, 20):
        for z in range(-blocks * 10 + 10, blocks * 10, 20):
            size = rng.uniform((11, 8, 11), (14, 40, 14))
            centre = np.add(offset, (x, size[1] / 2, z))
            level.add(shapes.box() if unshared else tower, centre, scale=size, tint=rng.random(3))
            level.add(ball, np.add(offset, (x + 8, 1, z + 8)), scale=2, tint=rng.random(3))
    return level
