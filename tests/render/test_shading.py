import dataclasses
import math

import numpy as np
import pytest

import eyeline
from eyeline import Camera, Level, Lighting, Material, Texture, shapes
from support.pictures import colour_at, flat, looking, picture, quad, render, town

RED, GREEN, BLUE, WHITE = [255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]
QUARTERS = np.array([[RED, GREEN], [BLUE, WHITE]], dtype=np.uint8)
SUN_ALONE = Lighting(
    to_sun=(0, 0, 1), sun_light=(1, 1, 1), sky_light=(0, 0, 0), ground_light=(0, 0, 0)
)


def srgb(light):
    light = np.asarray(light)
    return 255 * np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def square_on(ctx, mesh, size=(64, 64), **options):
    """A picture that the unit quad fills exactly."""
    level = Level()
    level.add(mesh)
    return render(ctx, level, Camera((0, 0, 1), fov=90), size, **options)


def quarters(pixels):
    return pixels[16::32, 16::32].reshape(4, 3).tolist()


@pytest.mark.parametrize("lens", [{}, {"horizontal_fov": 100}, {"height": 12}, {"far": math.inf}])
def test_a_marker_lands_on_the_pixel_that_the_camera_predicts(ctx, lens):
    camera = looking((5, 3, 9), (1, 1, 0), **lens)
    camera.roll(25)
    level, point = Level(), (2.5, 2.8, -1)
    level.add(shapes.sphere(0.12, flat("#ff0000")), point)
    ys, xs = (render(ctx, level, camera, (641, 401)) == RED).all(axis=2).nonzero()
    predicted = camera.world_to_screen(point, (641, 401))
    assert (xs.mean() + 0.5, ys.mean() + 0.5) == pytest.approx(predicted, abs=0.3)


def test_every_srgb_value_comes_back_from_a_texture(ctx):
    ramp = np.arange(256, dtype=np.uint8)[None, :, None].repeat(3, axis=2)
    mesh = quad(flat("#ffffff", texture=Texture(ramp, smooth=False)))
    # OpenGL lets a driver decode sRGB to within one step.
    assert square_on(ctx, mesh, (256, 256))[100, :, 0] == pytest.approx(np.arange(256), abs=1)


def test_every_text_colour_is_drawn_exactly(ctx):
    level = Level()
    for value in range(256):
        place = (value - 127.5, 0, -1)
        level.add(quad(flat("#ffffff"), 0.5), place, tint="#" + f"{value:02x}" * 3)
    assert render(ctx, level, Camera(height=1), (256, 1))[0, :, 0].tolist() == list(range(256))


@pytest.mark.parametrize("software", [True, False])
def test_mipmaps_average_light_and_not_srgb_values(ctx, monkeypatch, software):
    monkeypatch.setattr("eyeline.render.gl.device.is_software", lambda _: software)
    checks = (np.indices((512, 512)).sum(axis=0) % 2 * 255).astype(np.uint8)
    pixels = square_on(ctx, quad(flat("#ffffff", texture=Texture(np.dstack([checks] * 3)))))
    assert np.abs(pixels - srgb(0.5)).max() <= 2


def test_a_tint_that_is_set_between_frames_is_drawn(ctx):
    level, camera = eyeline.Level(), eyeline.Camera((0, 0, 1))
    thing = level.add(quad(flat("white")))
    with eyeline.Renderer(ctx, level) as renderer:
        for tint, expected in (("red", [255, 0, 0]), ("blue", [0, 0, 255])):
            thing.tint = tint
            assert picture(ctx, lambda: renderer.draw(camera))[45, 80].tolist() == expected


def test_colour_texture_vertex_colour_and_tint_multiply(ctx):
    texture = Texture(np.full((1, 1, 3), 188, dtype=np.uint8))  # half light
    level = Level()
    mesh = quad(flat((0.5, 1, 1), texture=texture), colours=[(1, 0.25, 1)] * 4)
    level.add(mesh, tint=(1, 1, 0.1))
    pixel = render(ctx, level, Camera((0, 0, 1)))[45, 80]
    assert pixel == pytest.approx(srgb([0.25, 0.125, 0.05]), abs=1)


def test_a_texture_is_upright_and_follows_its_set_and_transform(ctx):
    def seen(**options):
        material = flat("#ffffff", texture=Texture(QUARTERS, smooth=False, **options))
        second = [(1, 0), (0, 0), (0, 1), (1, 1)]
        return quarters(square_on(ctx, quad(material, second_uvs=second)))

    assert seen() == [RED, GREEN, BLUE, WHITE]
    assert seen(uv_set=1) == [WHITE, BLUE, GREEN, RED]
    assert seen(transform=((0, 1, 0), (1, 0, 0))) == [RED, BLUE, GREEN, WHITE]
    beyond = ((1, 0, 1), (0, 1, 0))
    assert seen(transform=beyond) == [RED, GREEN, BLUE, WHITE]
    assert seen(transform=beyond, wrap=("clamp", "repeat")) == [GREEN, GREEN, WHITE, WHITE]
    assert seen(transform=beyond, wrap=("mirror", "repeat")) == [GREEN, RED, WHITE, BLUE]


def test_a_texture_larger_than_the_gpu_allows_is_scaled_down(ctx):
    wide = QUARTERS.repeat(ctx.info["GL_MAX_TEXTURE_SIZE"], axis=1)
    mesh = quad(flat("#ffffff", texture=Texture(wide, smooth=False, mipmaps=False)))
    assert quarters(square_on(ctx, mesh)) == [RED, GREEN, BLUE, WHITE]


@pytest.mark.parametrize("normals", [None, [(0, 0, 1)] * 4])
@pytest.mark.parametrize("scale", [(1, 1, 1), (-1, 1, 1), (3, 1, 0.1), (1, -2, 1)])
def test_sunlight_follows_the_cosine_under_any_scale(ctx, normals, scale):
    level = Level()
    level.add(
        quad(Material((0.8, 0.8, 0.8)), normals=normals), (0, 0, 0), eyeline.rotation_y(60), scale
    )
    pixel = render(ctx, level, Camera((0, 0, 4)), lighting=SUN_ALONE)[45, 80]
    assert pixel == pytest.approx(srgb([0.4] * 3), abs=1)


def test_normals_follow_a_squashed_ball(ctx):
    level, camera = Level(), Camera((0, 0, 5), height=3)
    level.add(shapes.sphere(1, Material("#ffffff"), sides=96), scale=(2, 1, 0.5))
    pixels = render(ctx, level, camera, (400, 200), lighting=SUN_ALONE, shadows=False)
    gradient = np.array([1.6 / 4, 0.3 / 0.25])  # of x²/4 + z²/0.25 at (1.6, 0, 0.3)
    expected = srgb(gradient[1] / np.linalg.norm(gradient))
    assert colour_at(pixels, camera, (1.6, 0, 0.3))[0] == pytest.approx(expected, abs=1.5)


def test_the_back_is_drawn_and_lit_only_if_double_sided(ctx):
    def from_behind(double_sided):
        level = Level()
        mesh = quad(Material("#ff0000", double_sided=double_sided), normals=[(0, 0, 1)] * 4)
        level.add(mesh, rotation=eyeline.rotation_y(180))
        return render(ctx, level, Camera((0, 0, 2)), lighting=SUN_ALONE)[45, 80].tolist()

    assert from_behind(True) == RED
    assert from_behind(False) == render(ctx, Level(), Camera())[45, 80].tolist()


def test_emission_adds_and_occlusion_dims_the_sky_light(ctx):
    dark = dataclasses.replace(SUN_ALONE, sun_light=(0, 0, 0))
    texture = Texture(QUARTERS, smooth=False)
    glowing = Material(emission=(1, 0, 1), emission_texture=texture)
    expected = [RED, [0, 0, 0], BLUE, [255, 0, 255]]
    assert quarters(square_on(ctx, quad(glowing), lighting=dark)) == expected

    overcast = dataclasses.replace(
        dark, to_sun=(1, 0, 0), sky_light=(1, 1, 1), ground_light=(1, 1, 1)
    )
    dimmed = Material((0.6, 0.6, 0.6), occlusion_texture=texture, occlusion_strength=0.5)
    sky = 0.62 + 0.42 / math.hypot(0.5, 0.5, 1)  # by the cosine between the normal and the eye
    reds = np.array(quarters(square_on(ctx, quad(dimmed), lighting=overcast)))[:, 0]
    assert reds == pytest.approx(srgb(np.array([0.6, 0.3, 0.3, 0.6]) * sky), abs=1.5)


def test_a_mask_cuts_holes_and_an_opaque_material_ignores_alpha(ctx):
    holed = Texture(np.dstack([QUARTERS, np.uint8([[255, 100], [160, 0]])]), smooth=False)

    def over_black(**options):
        level = Level()
        level.add(quad(flat("#ffffff", texture=holed, **options)))
        level.add(quad(flat("#000000"), 3), (0, 0, -1))
        return quarters(render(ctx, level, Camera((0, 0, 1), fov=90), (64, 64)))

    assert over_black() == [RED, GREEN, BLUE, WHITE]
    assert over_black(alpha="mask") == [RED, [0, 0, 0], BLUE, [0, 0, 0]]
    assert over_black(alpha="mask", alpha_cutoff=0.3) == [RED, GREEN, BLUE, [0, 0, 0]]


@pytest.mark.parametrize("side", [1, -1])
def test_glass_blends_from_far_to_near(ctx, side):
    level = Level()
    level.add(quad(flat((1, 0, 0, 0.5), double_sided=True)), (0, 0, 1))
    level.add(quad(flat((0, 0, 1, 0.5), double_sided=True)), (0, 0, -1))
    level.add(quad(flat("#000000", double_sided=True)), (0, 0, -2 * side))
    pixel = render(ctx, level, looking((0, 0, 4 * side), (0, 0, 0)))[45, 80]
    assert pixel == pytest.approx([128, 0, 64][::side], abs=1)


def test_a_vertex_shared_by_two_materials_takes_each_colour(ctx):
    plain = quad(Material())
    materials = [flat("#ff0000"), flat("#0000ff")]
    mesh = eyeline.Mesh(plain.positions, plain.faces, materials, face_materials=[0, 1])
    pixels = square_on(ctx, mesh)
    assert (pixels[60, 20].tolist(), pixels[3, 44].tolist()) == (RED, BLUE)


def test_fog_takes_half_at_its_distance_and_the_sky_darkens_upwards(ctx):
    level, lighting = Level(), Lighting(horizon_colour="#ffffff", fog_distance=100)
    level.add(quad(flat("#000000"), 10), (0, 0, -100))
    pixels = render(ctx, level, Camera(), lighting=lighting)
    assert pixels[45, 80] == pytest.approx(srgb([0.5] * 3), abs=1)
    assert pixels[80, 80].tolist() == WHITE
    assert pixels[0, 80, 0] < 150 < pixels[0, 80, 2]


def test_two_faces_five_centimetres_apart_at_a_hundred_metres_do_not_flicker(ctx):
    level = Level()
    level.add(quad(flat("#0000ff"), 4), (0, 0, -100.05))
    level.add(quad(flat("#ff0000"), 6), (0, 0, -100))
    with eyeline.Renderer(ctx, level, lighting=Lighting(fog_distance=math.inf)) as renderer:
        for step in range(20):
            camera = looking((step * 1.37, step * 0.11, step * 0.013), (0, 0, -100), fov=10)
            pixels = picture(ctx, lambda camera=camera: renderer.draw(camera))
            assert (pixels == RED).all(axis=2).any()
            assert not (pixels == BLUE).all(axis=2).any()


def test_lighting_can_change_between_frames(ctx):
    level, camera = town(4), looking((0, 9, 30), (0, 0, 0))
    dusk = Lighting(to_sun=(-3, 1, 1), sun_light="#ff9040", horizon_colour="#e09060")
    with eyeline.Renderer(ctx, level) as renderer:
        noon = picture(ctx, lambda: renderer.draw(camera))
        renderer.lighting = dusk
        changed = picture(ctx, lambda: renderer.draw(camera))
    assert np.abs(changed - render(ctx, level, camera, lighting=dusk)).mean() < 0.05
    assert np.abs(changed - noon).mean() > 10


def test_a_faceted_mesh_looks_the_same_once_it_is_common_enough_to_be_welded(ctx):
    def stairs(count):
        level, mesh = Level(), shapes.stairs()
        for place in range(count):
            level.add(mesh, (0, 0, 5 * place), eyeline.rotation_y(30))
        return render(ctx, level, Camera((0, 0.7, 1.5)), shadows=False)

    assert np.abs(stairs(200) - stairs(1)).max() <= 1
