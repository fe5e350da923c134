"""Light draws no lines along the corners of a sealed room, however thin its walls."""

import numpy as np
import pytest

from eyeline import Level, Lighting, Material, Mesh, Renderer, rotation_y, shapes
from support.pictures import looking, picture

WHITE = Material("white")
SIZE = np.array([4, 3, 8])
SPECKS = 15  # of 64,800 pixels. A few remain on an edge that the eye only grazes.


def sheets(size):
    return shapes.box(size, Material("white", double_sided=True))


def slabs(size, thickness=0.02):
    """Six thin boxes, which overlap only along their edges."""
    parts = []
    for axis in np.eye(3):
        wall = shapes.box(np.where(axis, thickness, size + 2 * thickness), WHITE)
        for side in (-1, 1):
            middle = side * axis * (size + thickness) / 2
            parts.append(Mesh(wall.positions + middle, wall.faces, WHITE))
    return Mesh.join(parts)


def dome(size):
    return shapes.sphere(size.max() / 2, Material("white", double_sided=True), sides=12)


def views_inside(ctx, level, size, turn, middle, lighting, quality):
    """Towards two opposite corners, which between them show every edge."""
    pictures = []
    with Renderer(ctx, level, lighting=lighting, quality=quality) as renderer:
        for corner in (turn @ size * 0.3, turn @ size * -0.3):
            camera = looking(middle + corner, middle - corner, fov=90)
            pictures.append(picture(ctx, lambda camera=camera: renderer.draw(camera), (240, 135)))
    return np.array(pictures)


def only_sun(to_sun):
    """With no other light, every pixel that is not black is a leak."""
    dark = {"sky_light": (0, 0, 0), "ground_light": (0, 0, 0), "fog_distance": np.inf}
    return Lighting(to_sun=to_sun, **dark)


@pytest.mark.parametrize(
    ("walls", "scale", "degrees", "middle", "to_sun"),
    [
        (sheets, 1, 0, (0, 1.5, 0), (0.4, 0.8, 0.45)),
        (sheets, 1, 0, (0, 1.5, 0), (1, 0.1, 0.2)),
        (sheets, 1, 0, (0, 1.5, 0), (0.02, 1, 0.01)),
        (sheets, 0.4, 17, (0, 0, 0), (-1, 1, 1)),
        (sheets, 10, 30, (0, 15, 0), (0.4, 0.8, 0.45)),
        (slabs, 1, 45, (0, 1.5, 0), (0.4, 0.8, 0.45)),
        (dome, 1, 0, (0, 0, 0), (0.4, 0.8, 0.45)),
        (sheets, 1, 33, (5000, 200, -3000), (-0.5, 0.6, 0.3)),
    ],
    ids=["room", "low sun", "noon", "cupboard", "hall", "slabs", "dome", "far from the origin"],
)
def test_no_sun_gets_in(ctx, walls, scale, degrees, middle, to_sun):
    level, size, turn = Level(), SIZE * scale, rotation_y(degrees)
    level.add(walls(size), middle, turn)
    for quality in ("fast", "fine"):
        pixels = views_inside(ctx, level, size, turn, np.array(middle), only_sun(to_sun), quality)
        assert int((pixels.max(axis=-1) > 12).sum()) <= SPECKS, quality


@pytest.mark.parametrize("quality", ["fast", "fine"])
def test_sun_still_lights_the_floor_right_up_to_the_outside_of_a_wall(ctx, quality):
    level, lighting = Level(), only_sun((1, 1, 0))
    level.add(sheets(SIZE), (-2, 1.5, 0))
    level.add(shapes.box((40, 1, 40), WHITE), (0, -0.5, 0))
    camera = looking((1, 1.6, 0), (0, 0, 0))
    with Renderer(ctx, level, lighting=lighting, quality=quality) as renderer:
        pixels = picture(ctx, lambda: renderer.draw(camera))
    # The wall and the floor both take the sun at 45 degrees.
    light = lighting.sun_light[0] * np.cos(np.pi / 4)
    right = 255 * (1.055 * light ** (1 / 2.4) - 0.055)
    assert np.abs(pixels[25:65, 60:100, 0] - right).max() <= 0.1 * right


@pytest.mark.parametrize("direction", [None, (-1, -1, -0.3)], ids=["bulb", "spot"])
def test_nor_does_a_lamp_that_casts_shadows(ctx, direction):
    level = Level()
    level.add(sheets(SIZE))
    lamp = level.add_lamp((3, 2.5, 1), reach=20, direction=direction, cone=100)
    night = Lighting(sun_light=(0, 0, 0), sky_light=(0, 0, 0), ground_light=(0, 0, 0))
    lit = []
    for lamp.shadows in (False, True):
        pixels = views_inside(ctx, level, SIZE, np.eye(3), np.zeros(3), night, "fast")
        lit.append((pixels.max(axis=-1) > 40).sum())
    assert lit[0] > 1000
    assert lit[1] <= SPECKS
