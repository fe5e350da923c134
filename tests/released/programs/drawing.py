"""Unlit colours come out exact, and the depth buffer is fit for a game's own drawing."""

import dataclasses

import moderngl
import numpy as np
import pygame

import eyeline
from eyeline import Material, shapes

ctx = eyeline.headless_context()
target = ctx.simple_framebuffer((64, 64))
target.use()
level, camera = eyeline.Level(), eyeline.Camera(fov=90)


def colour(x, y):
    return tuple(target.read(viewport=(x, 63 - y, 1, 1)))


def draw():
    renderer.draw(camera)
    return colour(32, 32)


red = level.add(shapes.box((2, 2, 2), Material("#e8432e", unlit=True)), (0, 0, -5))
level.add(shapes.box((1, 1, 1)), (0, 0, 9))
texels = np.array([[(10, 200, 30), (250, 128, 0)]], np.uint8)
sign = Material("white", eyeline.Texture(texels, smooth=False, mipmaps=False), unlit=True)
corners, uvs = (
    [(-3, 2, -4), (-1, 2, -4), (-1, 3, -4), (-3, 3, -4)],
    [(0, 1), (1, 1), (1, 0), (0, 0)],
)
level.add(eyeline.Mesh(corners, [(0, 1, 2), (0, 2, 3)], sign, uvs=uvs))

with eyeline.Renderer(ctx, level, shadows=True, occlusion=False) as renderer:
    assert draw() == (0xE8, 0x43, 0x2E)
    # Drivers round differently when they decode a texture's sRGB.
    assert np.abs(np.subtract([colour(12, 12), colour(20, 12)], texels[0])).max() <= 1
    stats = renderer.stats
    assert (stats.objects, stats.drawn, stats.behind + stats.outside + stats.hidden) == (3, 2, 1)
    assert camera.aspect == 1

    depth = np.frombuffer(target.read(attachment=-1, components=1, dtype="f4"), "f4")
    _, _, z, w = camera.projection_matrix @ (0, 0, -4, 1)
    assert abs(depth[32 * 64 + 32] - (z / w + 1) / 2) < 1e-5
    assert depth[0] == 1

    # A game's own triangle, across the whole view at 10 m, goes behind the box.
    program = ctx.program(
        "#version 330\nuniform mat4 m; in vec3 p; void main() { gl_Position = m * vec4(p, 1); }",
        "#version 330\nout vec4 c; void main() { c = vec4(0, 0, 1, 1); }",
    )
    program["m"].write(camera.view_projection_bytes())
    points = ctx.buffer(np.array([(-50, -20, -10), (50, -20, -10), (0, 50, -10)], "f4"))
    ctx.vertex_array(program, points, "p").render(moderngl.TRIANGLES)
    assert [colour(32, 32), colour(60, 60)] == [(0xE8, 0x43, 0x2E), (0, 0, 255)]

    hud = pygame.Surface((4, 4))
    hud.fill((1, 2, 3))
    renderer.draw_hud(hud, (50, 2))
    assert [colour(50, 2), colour(49, 2)] == [(1, 2, 3), (0, 0, 255)]

    red.visible = False
    white = level.add(
        shapes.box((2, 2, 2), Material("white", unlit=True)), (0, 0, -5), tint="#4080c0"
    )
    assert draw() == (0x40, 0x80, 0xC0)
    level.remove(white)

    # A white face square to a sun of 0.5, with no other light, is 0.5 in linear terms: 188 in sRGB.
    level.add(shapes.box((2, 2, 2), Material("white")), (0, 0, -5))
    dark = {"sky_light": (0, 0, 0), "ground_light": (0, 0, 0)}
    renderer.lighting = dataclasses.replace(
        renderer.lighting, to_sun=(0, 0, 1), sun_light=(0.5, 0.5, 0.5), **dark
    )
    renderer.shadows, renderer.occlusion = False, "always"
    assert np.abs(np.subtract(draw(), 188)).max() <= 1

    target.clear(0, 0, 0)
    ctx.viewport = (0, 0, 32, 64)
    renderer.draw(camera)
    assert ctx.viewport == (0, 0, 32, 64)
    assert colour(16, 32) != colour(48, 32) == (0, 0, 0)

assert ctx.error == "GL_NO_ERROR"
print("done")
