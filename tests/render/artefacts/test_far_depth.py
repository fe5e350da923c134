"""Far surfaces that are close together do not fight, and the game still gets the usual depth."""

import numpy as np
import pytest

from eyeline import Level, Lighting, Renderer, rotation_y
from support.pictures import flat, looking, picture, quad

CLEAR_AIR = Lighting(fog_distance=np.inf)


def sign_on_a_wall(distance, gap, degrees):
    """The wall is added both before and after the sign, so that a tie goes to it either way."""
    level, turn = Level(), rotation_y(degrees)
    level.add(quad(flat("blue"), distance / 3), (0, 0, -distance - gap), turn)
    level.add(quad(flat("red"), distance / 5), (0, 0, -distance), turn)
    level.add(quad(flat("blue"), distance / 3), (0, 0, -distance - gap), turn)
    return level


@pytest.mark.parametrize(
    ("distance", "gap", "degrees", "lens", "options", "samples"),
    [
        (300, 0.05, 30, {"fov": 25}, {"quality": "fast"}, 0),
        (300, 0.05, 0, {}, {"quality": "fine"}, 0),
        (2000, 0.05, 50, {}, {"quality": "fine"}, 0),
        (300, 0.01, 30, {"near": 0.01}, {"quality": "fine"}, 0),
        (1000, 0.05, 30, {"far": np.inf}, {"quality": "fine", "resolution": 0.5}, 0),
        (300, 0.05, 30, {}, {"quality": "fine", "occlusion": "always"}, 4),
    ],
)
def test_a_sign_hides_its_wall(ctx, distance, gap, degrees, lens, options, samples):
    if "GL_ARB_clip_control" not in ctx.extensions:
        # The manual's limit there: a step of a 24-bit depth is distance² / (near * 2²⁴).
        gap = 4 * distance**2 / (lens.get("near", 0.1) * 2**24)
    level = sign_on_a_wall(distance, gap, degrees)
    with Renderer(ctx, level, shadows=False, lighting=CLEAR_AIR, **options) as renderer:
        for step in range(4):
            camera = looking((0, 0, -0.013 * step), (step, 0, -distance), **lens)
            pixels = picture(ctx, lambda camera=camera: renderer.draw(camera), samples=samples)
            assert (pixels[39:51, 76:84] == (255, 0, 0)).all()


@pytest.mark.parametrize("lens", [{}, {"height": 400}, {"far": np.inf}, {"fov": 25}], ids=str)
@pytest.mark.parametrize("distance", [2, 300])
def test_the_depth_buffer_holds_what_the_projection_gives(ctx, distance, lens):
    level = Level()
    level.add(quad(flat("red"), 40 if "height" in lens else distance / 9), (0, 0, -distance))
    camera, depths = looking((0, 0, 0), (0, 0, -1), **lens), []

    def draw():
        renderer.draw(camera)
        depths.extend(np.frombuffer(ctx.fbo.read(attachment=-1, components=1, dtype="f4"), "f4"))

    with Renderer(ctx, level, shadows=False, quality="fine") as renderer:
        picture(ctx, draw)
    *_, z, w = camera.projection_matrix @ (0, 0, -distance, 1)
    assert depths[45 * 160 + 80] == pytest.approx((z / w + 1) / 2, abs=4 / 2**24)
    assert depths[0] == 1
