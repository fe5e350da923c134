import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from support.gltf_files import image_bytes

FACE = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n"
PIXELS = np.array([[(250, 0, 0), (0, 0, 250)]], dtype=np.uint8)


@pytest.fixture
def material(write, load):
    write("wall.png", image_bytes(PIXELS))

    def material(statements, opener=load):
        write("a.mtl", f"newmtl m\n{statements}\n")
        return opener(f"mtllib a.mtl\nusemtl m\n{FACE}").objects[0].mesh.materials[0]

    return material


def test_colour_emission_and_opacity(material):
    found = material("\tKd 0.1 0.2 0.3 # blue\nke 5\nd 0.5\nTr 0.9")
    assert (found.colour, found.emission) == ((0.1, 0.2, 0.3, 0.5), (5, 5, 5))
    assert (found.alpha, found.double_sided, found.name) == ("blend", True, "m")


@pytest.mark.parametrize(
    ("written", "alpha"), [("Tr 0.25", 0.75), ("Tr 1", 1), ("Tr 0", 1), ("d 0", 1)]
)
def test_a_whole_level_is_never_invisible(material, written, alpha):
    assert material(written).colour[3] == alpha


@pytest.mark.parametrize(
    ("written", "colour"),
    [
        ("Kd 1 0.5 0", (1, 0.5, 0)),
        ("", (1, 1, 1)),
        ("Kd 0 0 0", (1, 1, 1)),
        ("Kd .49 0 .49", (1, 1, 1)),
    ],
    ids=["a tint", "none", "black", "the texture's average"],
)
def test_kd_multiplies_a_texture_unless_it_stands_in_for_it(material, written, colour):
    assert material(f"{written}\nmap_Kd wall.png").colour[:3] == colour


@pytest.mark.parametrize(
    "written",
    [
        "-bm 1 -blendu on -mm 0 1 -t 0 0 0 my maps/2 old.png",
        r".\My Maps\2 OLD.PNG",
        r"C:\Users\me\my maps\2 old.png",
        '"my maps/2 old.png" # comment',
        "my maps/2 old.png -bm 1",
    ],
)
def test_ways_to_name_a_map(write, material, written):
    write("my maps/2 old.png", image_bytes(PIXELS))
    assert_array_equal(material(f"map_Kd {written}").texture.pixels, PIXELS)


def test_map_options_work_in_objs_upward_v(material):
    texture = material("map_Kd -s 2 3 1 -o 0.5 0.25 -clamp on wall.png").texture
    u, v = 0.1, 0.2
    assert_allclose(np.dot(texture.transform, (u, 1 - v, 1)), (2 * u + 0.5, 1 - (3 * v + 0.25)))
    assert texture.wrap == ("clamp", "clamp")


def test_map_d_cuts_holes(write, material):
    write("holes.png", image_bytes([[(0, 0, 0), (255, 255, 255)]] * 2))
    found = material("map_Kd wall.png\nmap_d holes.png")
    assert found.alpha == "mask"
    assert_array_equal(found.texture.pixels, [[(250, 0, 0, 0), (0, 0, 250, 255)]] * 2)


@pytest.mark.parametrize(
    ("alphas", "mode"), [((0, 255), "mask"), ((0, 0), "opaque"), ((60, 90), "opaque")]
)
def test_a_colour_maps_alpha_counts_only_as_a_clear_cut_out(write, material, alphas, mode):
    write("leaf.tga", image_bytes(np.dstack([PIXELS, [alphas]]), "TGA"))
    assert material("map_Kd leaf.tga").alpha == mode


def test_map_ke_glows_without_ke(material):
    found = material("map_Ke wall.png")
    assert found.emission == (1, 1, 1)
    assert_array_equal(found.emission_texture.pixels, PIXELS)


def test_missing_textures_give_one_warning_and_no_black(material, load_warned):
    statements = "Kd 0 0 0\nmap_Kd a.png\nmap_d b.png"
    found = material(statements, lambda obj: load_warned("'a.png', 'b.png'", obj))
    assert (found.texture, found.colour) == (None, (0.8, 0.8, 0.8, 1))


def test_an_unreadable_value_is_placed(material, load_warned):
    assert (
        material("Kd spectral x.rfl", lambda obj: load_warned("'a.mtl' line 2", obj)).colour[0]
        == 0.8
    )


def test_a_missing_library_gives_one_warning(load_warned):
    level = load_warned(
        "MTL file is missing: 'my old.mtl'$", f"mtllib my old.mtl\nusemtl a\n{FACE}"
    )
    assert level.objects[0].mesh.materials[0].name == "a"


@pytest.mark.parametrize(
    ("line", "files"),
    [
        ("my room.mtl", ["my room.mtl"]),
        ("empty.mtl b.mtl # two", ["b.mtl", "empty.mtl"]),
        (r"Mats\B.MTL", ["mats/b.mtl"]),
        ("its old name.mtl", ["level.mtl"]),
    ],
)
def test_ways_to_name_a_library(write, load, line, files):
    for name, content in zip(files, ["newmtl m\nKd 1 0 0", ""], strict=False):
        write(name, content)
    assert load(f"usemtl m\n{FACE}mtllib {line}").objects[0].mesh.materials[0].colour == (
        1,
        0,
        0,
        1,
    )


def test_a_hash_can_belong_to_a_name(write, load):
    write(
        "a.mtl",
        "newmtl M #1\nKd 0.1\nnewmtl M #2\nKd 0.2\nnewmtl C #fa\nKd .3\nnewmtl C #fb\nKd .4",
    )
    uses = "".join(f"usemtl {name}\n{FACE}" for name in ("M #2", "M #1 # first", "C #fb"))
    mesh = load(f"mtllib a.mtl\n{uses}").objects[0].mesh
    assert [mesh.materials[each].colour[0] for each in mesh.face_materials] == [0.2, 0.1, 0.4]
