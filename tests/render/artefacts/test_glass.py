"""See-through surfaces blend from far to near at each pixel, and take few calls."""

import numpy as np
import pytest

from eyeline import Level, Lighting, Mesh, Renderer, rotation_x, rotation_y, shapes
from eyeline import transform_matrix as placed
from support.pictures import flat, looking, picture, quad

SIZE, ALPHA = (64, 36), 0.6
BLACK = Lighting(
    sun_light=(0, 0, 0), horizon_colour="black", zenith_colour="black", fog_distance=np.inf
)
RED, GREEN, BLUE = np.eye(3).tolist()


def glass(colour):
    return flat((*colour, ALPHA), double_sided=True)


def pane(colour, width, height, position, rotation=None):
    return quad(glass(colour), 0.5).transformed(placed(position, rotation, (width, height, 1)))


def box(colour, size, position):
    return shapes.box(size, glass(colour)).transformed(placed(position))


SCENES = {
    "long window": lambda: [pane(RED, 20, 3, (9, 0, -2)), pane(BLUE, 2, 2, (0, 0, -4))],
    "long wall behind": lambda: [pane(RED, 30, 3, (0, 0, -5)), pane(BLUE, 2, 2, (4, 0, -4))],
    "corridor": lambda: [
        pane(RED, 30, 3, (1, 0, -13), rotation_y(90)),
        *(pane(BLUE, 1, 2, (2, 0, -z)) for z in (3, 7, 20)),
        *(pane(GREEN, 0.6, 1, (0.5, 0, -z)) for z in (4, 18)),
    ],
    "pond": lambda: [
        pane(BLUE, 40, 40, (0, -1, -15), rotation_x(-90)),
        *(box(RED, (1, 1, 1), (x, -2, z)) for x, z in ((0, -4), (5, -25))),
        *(box(GREEN, (1, 1, 1), (x, -0.4, z)) for x, z in ((-2, -4), (-5, -22))),
    ],
    "shelves": lambda: [
        pane(colour, 3 + 6 * y, 12, (2 * y, -0.5 - y / 2, -4 - y), rotation_x(-90))
        for y, colour in enumerate((RED, GREEN, BLUE))
    ],
    "greenhouse": lambda: [box(RED, (8, 4, 8), (0, 0, -7)), pane(BLUE, 2, 2, (1, 0, -9))],
    "bottle in a case": lambda: [box(RED, (2, 2, 2), (0, 0, -4)), box(BLUE, (1, 1, 1), (0, 0, -4))],
}


def traced(meshes, camera):
    """Each pixel's colour, from every triangle that the ray through its middle meets."""
    corners = np.concatenate([mesh.positions[mesh.faces] for mesh in meshes]).astype(float)
    colours = np.array([mesh.materials[0].colour[:3] for mesh in meshes for _ in mesh.faces])
    edges = (corners[:, 1:] - corners[:, :1]).transpose(0, 2, 1)
    y, x = np.indices(SIZE[::-1]).reshape(2, -1) + 0.5
    ahead = np.full_like(x, -SIZE[1] / 2 / np.tan(np.radians(camera.fov) / 2))
    directions = np.column_stack([x - SIZE[0] / 2, SIZE[1] / 2 - y, ahead]) @ camera.rotation
    systems = np.empty((len(x), len(edges), 3, 3))
    systems[..., :2], systems[..., 2] = edges, -directions[:, None]
    u, v, distances = np.linalg.solve(systems, (camera.position - corners[:, 0])[..., None]).T[0]
    is_hit = (u >= 0) & (v >= 0) & (u + v < 1) & (distances > 0)
    pixels = np.zeros((len(x), 3))
    for layer in np.argsort(-distances, axis=0):
        pixels += ALPHA * (255 * colours[layer] - pixels) * is_hit[layer, range(len(x)), None]
    return pixels.reshape(SIZE[1], SIZE[0], 3)


@pytest.mark.parametrize("joined", [False, True], ids=["objects", "one mesh"])
@pytest.mark.parametrize("scene", SCENES)
def test_each_pixel_blends_its_layers_from_far_to_near(ctx, scene, joined):
    meshes, level = SCENES[scene](), Level()
    for mesh in [Mesh.join(meshes)] if joined else meshes:
        level.add(mesh)
    with Renderer(ctx, level, shadows=False, lighting=BLACK) as renderer:
        for eye in (0.03, 0.21, 0), (-1.5, 0.4, -12.3):
            camera = looking(eye, (0.5, -0.3, -4))
            pixels = picture(ctx, lambda camera=camera: renderer.draw(camera), SIZE)
            right = traced(meshes, camera)
            assert right.any()
            # A ray can graze an edge.
            assert int((np.abs(pixels - right).max(axis=2) > 3).sum()) <= 4


@pytest.mark.parametrize("kinds", [1, 5])
@pytest.mark.parametrize("shape", [shapes.box, shapes.quad])
def test_a_thousand_double_sided_glass_things_take_few_calls(ctx, shape, kinds):
    level, rng = Level(), np.random.default_rng(0)
    size = (0.5, 0.5, 0.5) if shape is shapes.box else (0.5, 0.5)
    meshes = [shape(size, glass(rng.random(3))) for _ in range(kinds)]
    for number, place in enumerate(rng.uniform((-10, -5, -40), (10, 5, -20), (1000, 3))):
        level.add(meshes[number % kinds], place)
    camera = looking((0, 0, 0), (0, 0, -1))
    with Renderer(ctx, level, shadows=False, occlusion=False) as renderer:
        picture(ctx, lambda: renderer.draw(camera))
        assert renderer.stats.drawn == 1000
        # In plain OpenGL 3.3, each change of mesh along the order takes a call.
        together = kinds == 1 or "GL_ARB_multi_draw_indirect" in ctx.extensions
        assert renderer.stats.draw_calls <= (10 if together else 1000)
