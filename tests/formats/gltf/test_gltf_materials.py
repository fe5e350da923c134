import io
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image

from support.gltf_files import QUAD_UVS, data_uri, image_bytes

PIXELS = np.array([[(255, 0, 0), (0, 255, 0)], [(0, 0, 255), (9, 9, 9)]], dtype=np.uint8)


@pytest.fixture
def material(gltf, load):
    def material(opener=load, **fields):
        gltf.show(gltf.quad(material=gltf.material(**fields)))
        return opener(gltf).objects[-1].mesh.materials[0]

    return material


def test_factors_and_flags(material):
    found = material(
        colour=(0.1, 0.2, 1.0000001, 0.4),
        metallic=1,
        emissiveFactor=[1, 0.5, 0],
        doubleSided=True,
        name="brass",
        extensions={
            "KHR_materials_emissive_strength": {"emissiveStrength": 4},
        },
    )
    assert (found.colour, found.emission) == ((0.1, 0.2, 1, 0.4), (4, 2, 0))
    assert (found.alpha, found.double_sided, found.name) == (
        "opaque",
        True,
        "brass",
    )


@pytest.mark.parametrize("mode", ["OPAQUE", "MASK", "BLEND"])
def test_alpha_modes(material, mode):
    found = material(alphaMode=mode, alphaCutoff=0.25)
    assert (found.alpha, found.alpha_cutoff, found.double_sided) == (mode.lower(), 0.25, False)


def test_specular_glossiness_falls_back_on_its_diffuse(gltf, material):
    glossy = {"diffuseFactor": [0, 1, 0, 1], "diffuseTexture": {"index": gltf.texture(PIXELS)}}
    found = material(extensions={"KHR_materials_pbrSpecularGlossiness": glossy})
    assert found.colour == (0, 1, 0, 1)
    assert_array_equal(found.texture.pixels, PIXELS)


def test_a_specular_glossiness_metal_is_not_black(material):
    gold = {"diffuseFactor": [0, 0, 0, 1], "specularFactor": [1, 0.7, 0.3]}
    found = material(extensions={"KHR_materials_pbrSpecularGlossiness": gold})
    assert found.colour == (1, 0.7, 0.3, 1)


def test_unlit_ignores_the_emission_that_is_its_fallback(material):
    found = material(emissiveFactor=[1, 1, 1], extensions={"KHR_materials_unlit": {}})
    assert (found.unlit, found.emission) == (True, (0, 0, 0))


def test_glass_is_see_through(material):
    found = material(extensions={"KHR_materials_transmission": {"transmissionFactor": 1}})
    assert (found.alpha, found.colour[3]) == ("blend", 0.25)


def test_samplers(gltf, material):
    texture = gltf.texture(PIXELS, wrapS=33071, wrapT=33648, magFilter=9728, minFilter=9729)
    found = material(texture=texture).texture
    assert (found.wrap, found.smooth, found.mipmaps) == (("clamp", "mirror"), False, False)


def test_slots_share_an_image_and_pick_their_uv_set(gltf, material):
    index = gltf.texture(PIXELS)
    found = material(
        texture=index,
        emissiveTexture={"index": index},
        occlusionTexture={"index": index, "texCoord": 1, "strength": 0.5},
    )
    assert found.texture.pixels is found.emission_texture.pixels is found.occlusion_texture.pixels
    assert (found.texture.uv_set, found.occlusion_texture.uv_set) == (0, 1)
    assert (found.texture.wrap, found.occlusion_strength) == (("repeat", "repeat"), 0.5)


def test_a_high_uv_set_takes_a_free_place(gltf, load):
    material = gltf.material(texture={"index": gltf.texture(PIXELS), "texCoord": 3})
    gltf.show(gltf.quad(material=material, TEXCOORD_3=np.multiply(QUAD_UVS, 7)))
    mesh = load(gltf).objects[0].mesh
    uvs = (mesh.uvs, mesh.second_uvs)[mesh.materials[0].texture.uv_set]
    assert_array_equal(uvs, np.multiply(QUAD_UVS, 7))


def test_texture_transform_scales_then_turns_then_moves(gltf, material):
    moved = {"offset": [0, 1], "rotation": math.pi / 2, "scale": [0.5, 0.25], "texCoord": 1}
    use = {"index": gltf.texture(PIXELS), "extensions": {"KHR_texture_transform": moved}}
    found = material(texture=use).texture
    # A quarter turn anticlockwise in the image takes +u to -v, which is up.
    assert_allclose(
        found.transform @ np.array([(1, 0, 1), (0, 1, 1)]).T, [(0, 0.25), (0.5, 1)], atol=1e-9
    )
    assert found.uv_set == 1


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "WEBP"])
def test_image_formats(gltf, material, kind):
    texture = gltf.texture(
        data_uri(image_bytes(np.full((8, 8, 3), (200, 100, 50)), kind), "image/x")
    )
    if kind == "WEBP":
        gltf.json["textures"][texture] = {"extensions": {"EXT_texture_webp": {"source": 0}}}
        gltf.json["extensionsRequired"] = ["EXT_texture_webp"]
    assert_allclose(material(texture=texture).texture.pixels[4, 4], (200, 100, 50), atol=4)


@pytest.mark.parametrize(
    ("mode", "value", "options", "expected"),
    [
        ("L", 70, {}, (70, 70, 70)),
        ("LA", (70, 20), {}, (70, 70, 70, 20)),
        ("I;16", 0x4080, {}, (64, 64, 64)),
        ("1", 1, {}, (255, 255, 255)),
        ("P", (1, 2, 3), {"transparency": 0}, (1, 2, 3, 0)),
    ],
)
def test_kinds_of_png(gltf, material, mode, value, options, expected):
    file = io.BytesIO()
    Image.new(mode, (2, 2), value).save(file, "PNG", **options)
    assert_array_equal(
        material(texture=gltf.texture(file.getvalue())).texture.pixels[0, 0], expected
    )


def test_an_image_wider_than_any_gpu_is_kept_for_the_renderer(gltf, material):
    assert (
        material(texture=gltf.texture(np.zeros((2, 40_000, 3)))).texture.pixels.shape[1] == 40_000
    )


@pytest.mark.parametrize(
    ("image", "message"),
    [
        ("gone.png", "missing textures.*gone.png"),
        (b"not an image", "cannot be decoded.*image 0"),
        (image_bytes(np.arange(300).reshape(10, 10, 3) % 251)[:60], "cannot be decoded"),
    ],
    ids=["missing", "unknown", "cut short"],
)
def test_a_lost_image_leaves_a_plain_material_that_does_not_glow(
    gltf, material, load_warned, image, message
):
    index = gltf.texture(image)
    found = material(
        lambda content: load_warned(message, content),
        texture=index,
        emissiveTexture={"index": index},
        emissiveFactor=[1, 1, 1],
    )
    assert (found.texture, found.emission) == (None, (0, 0, 0))


def test_images_that_are_never_drawn_are_never_opened(gltf, material):
    assert material(normalTexture={"index": gltf.texture("gone.png")}).texture is None
