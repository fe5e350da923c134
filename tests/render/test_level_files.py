"""What the Khronos test models check by eye, as pixels of small files."""

import numpy as np
import pytest

import eyeline
from support.gltf_files import Gltf, image_bytes
from support.pictures import render

RED, GREEN, BLUE, WHITE, BLACK = [255, 0, 0], [0, 255, 0], [0, 0, 255], [255] * 3, [0] * 3
QUARTERS = np.array([[RED, GREEN], [BLUE, WHITE]]).repeat(8, axis=0).repeat(8, axis=1)
UNLIT = {"extensions": {"KHR_materials_unlit": {}}}
CLAMP, MIRROR = 33071, 33648


@pytest.fixture
def quarters(ctx, tmp_path):
    """The colours in the four quarters of a quad that fills the view, against black."""

    def look(source):
        path = source.write(tmp_path / "a.glb") if isinstance(source, Gltf) else source
        level = eyeline.load_level(path)
        backdrop = eyeline.shapes.box((9, 9, 1), eyeline.Material(BLACK, unlit=True))
        level.add(backdrop, (0, 0, -2))
        pixels = render(ctx, level, eyeline.Camera((0, 0, 1), fov=90), (64, 64))
        return pixels[16::32, 16::32].reshape(4, 3)

    return look


def textured(info=(), sampler=(), image=QUARTERS, **attributes):
    gltf = Gltf()
    texture = {"index": gltf.texture(image, **dict(sampler)), **dict(info)}
    gltf.show(gltf.quad(material=gltf.material(texture=texture, **UNLIT), **attributes))
    return gltf


def transform(**fields):
    return {"extensions": {"KHR_texture_transform": fields}}


@pytest.mark.parametrize(
    ("gltf", "expected"),
    [
        (textured(), [RED, GREEN, BLUE, WHITE]),
        (textured(image=image_bytes(QUARTERS, "WEBP", lossless=True)), [RED, GREEN, BLUE, WHITE]),
        (textured(transform(offset=[0.5, 0])), [GREEN, RED, WHITE, BLUE]),
        (textured(transform(scale=[0.5, 1])), [RED, RED, BLUE, BLUE]),
        # A quarter turn takes (u, v) to (v, -u).
        (textured(transform(rotation=np.pi / 2)), [BLUE, RED, WHITE, GREEN]),
        (textured(transform(offset=[1, 1]), {"wrapS": CLAMP}), [GREEN, GREEN, WHITE, WHITE]),
        (textured(transform(offset=[1, 1]), {"wrapT": MIRROR}), [BLUE, WHITE, RED, GREEN]),
        (textured({"texCoord": 1}, TEXCOORD_1=[(0.75, 0.25)] * 4), [GREEN] * 4),
        (textured(COLOR_0=[(1, 0, 1)] * 4), [RED, BLACK, BLUE, [255, 0, 255]]),
    ],
)
def test_textures_samplers_transforms_and_vertex_colours(quarters, gltf, expected):
    assert quarters(gltf).tolist() == expected


@pytest.mark.parametrize(
    ("fields", "grey"),
    [
        ({}, 255),
        ({"alphaMode": "MASK"}, 0),
        ({"alphaMode": "MASK", "alphaCutoff": 0.3}, 255),
        ({"alphaMode": "BLEND"}, 102),
    ],
)
def test_alpha_modes(quarters, fields, grey):
    gltf = Gltf()
    gltf.show(gltf.quad(material=gltf.material((1, 1, 1, 0.4), **UNLIT, **fields)))
    assert quarters(gltf) == pytest.approx(np.full((4, 3), grey), abs=1)


@pytest.mark.parametrize(
    ("scale", "double_sided", "shown"),
    [([-1, 1, 1], False, True), ([1, 1, -1], False, False), ([1, 1, -1], True, True)],
)
def test_a_mirrored_node_shows_its_front(quarters, scale, double_sided, shown):
    gltf = Gltf()
    material = gltf.material((1, 0, 0, 1), doubleSided=double_sided, **UNLIT)
    gltf.show(gltf.quad(material=material), scale=scale)
    assert quarters(gltf)[0].tolist() == (RED if shown else BLACK)


def test_metal_is_not_black_and_emission_shines(quarters):
    metal, lamp = Gltf(), Gltf()
    metal.show(metal.quad(material=metal.material((0, 0, 1, 1), metallic=1)))
    lamp.show(lamp.quad(material=lamp.material((0, 0, 0, 1), emissiveFactor=[0, 1, 0])))
    assert quarters(metal)[0, 2] > 150
    assert quarters(lamp)[0].tolist() == GREEN


def test_an_obj_texture_is_upright(quarters, tmp_path):
    (tmp_path / "a.png").write_bytes(image_bytes(QUARTERS))
    (tmp_path / "a.mtl").write_text("newmtl m\nKd 1 1 1\nmap_Kd a.png\n")
    corners = "".join(f"v {2 * u - 1} {2 * v - 1} 0\nvt {u} {v}\n" for u in (0, 1) for v in (0, 1))
    (tmp_path / "a.obj").write_text(f"mtllib a.mtl\nusemtl m\n{corners}f 1/1 3/3 4/4 2/2\n")
    assert ((quarters(tmp_path / "a.obj") > 100) * 255).tolist() == [RED, GREEN, BLUE, WHITE]
