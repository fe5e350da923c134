import struct

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from support.gltf_files import TRIANGLE, image_bytes

XYZ = "property float x\nproperty float y\nproperty float z\n"
INDICES = "property list uchar int vertex_indices\n"
ELL = [(2, 1, 0), (1, 1, 0), (1, 2, 0), (0, 2, 0), (0, 0, 0), (2, 0, 0)]
FORMATS = ["ascii", "binary_little_endian", "binary_big_endian"]


def ply(form, header, *records):
    """Each record is its struct letters and then its values."""
    body = b"".join(
        f"{' '.join(map(str, values))}\n".encode()
        if form == "ascii"
        else struct.pack((">" if "big" in form else "<") + letters, *values)
        for letters, *values in records
    )
    return f"ply\nformat {form} 1.0\n{header}end_header\n".encode() + body


def one_face(form, face_header, face, before=""):
    header = f"{before}element vertex 3\n{XYZ}element face 1\n{face_header}"
    return ply(form, header, *(("3f", *point) for point in TRIANGLE), face)


def binary_stl(header=b"", count=1, colour=0):
    return struct.pack("<80sI12fH", header, count, 0, 0, -1, *np.ravel(TRIANGLE), colour)


def text_stl(name="part"):
    vertices = "".join(f"  vertex {x} {y} {z}\n" for x, y, z in TRIANGLE)
    return f"solid {name}\nfacet normal 0 0 -1\nouter loop\n{vertices}endloop\nendfacet\nendsolid\n"


@pytest.mark.parametrize("form", FORMATS)
def test_ply_mixed_and_concave_polygons_among_other_properties(load, facing, form):
    header = f"element camera 1\nproperty double a\nelement vertex 6\nproperty char q\n{XYZ}"
    header += f"element face 2\nproperty short flags\n{INDICES}property uchar more\n"
    faces = ("hB6iB", -1, 6, 0, 1, 2, 3, 4, 5, 9), ("hB3iB", -1, 3, 4, 5, 0, 9)
    content = ply(form, header, ("d", 1), *(("b3f", 7, *point) for point in ELL), *faces)
    level = load(content, "level.ply")
    assert facing(level)[:, 2].min() > 0
    assert facing(level)[:, 2].sum() == 3 + 1
    assert level.objects[0].mesh.materials[0].double_sided


@pytest.mark.parametrize("form", FORMATS)
@pytest.mark.parametrize(("kind", "letter", "full"), [("uchar", "B", 255), ("float", "f", 1)])
def test_ply_vertex_attributes(load, form, kind, letter, full):
    header = f"element vertex 3\n{XYZ}" + "".join(
        f"property float {n}\n" for n in ("nx", "ny", "nz", "s", "t")
    )
    header += "".join(f"property {kind} {name}\n" for name in ("red", "green", "blue"))
    fifth = 51 if full == 255 else 0.2
    records = [(f"8f3{letter}", *point, 0, 0, 2, 0.5, 0.25, full, fifth, 0) for point in TRIANGLE]
    content = ply(form, f"{header}element face 1\n{INDICES}", *records, ("B3i", 3, 0, 1, 2))
    mesh = load(content, "level.ply").objects[0].mesh
    assert_allclose(mesh.colours[0], (1, 0.033105, 0, 1), atol=1e-6)
    assert_array_equal(np.r_[mesh.normals[0], mesh.uvs[0]], (0, 0, 1, 0.5, 0.75))


@pytest.mark.parametrize("form", FORMATS)
def test_ply_textures_as_meshlab_writes_them(write, load, form):
    for name, grey in (("a.png", 10), ("B 2.png", 20)):
        write(name, image_bytes([[(grey,) * 3]]))
    content = one_face(
        form,
        f"{INDICES}property list uchar float texcoord\nproperty int texnumber\n",
        ("B3iB6fi", 3, 2, 0, 1, 6, 0, 1, 0, 0, 1, 0, 1),
        before="comment TextureFile a.png\ncomment TextureFile B 2.png\n",
    )
    mesh = load(content, "level.ply").objects[0].mesh
    assert_array_equal(mesh.uvs, mesh.positions[:, :2] * (1, -1) + (0, 1))
    assert mesh.materials[mesh.face_materials[0]].texture.pixels[0, 0, 0] == 20


def test_ply_face_colours(load):
    header = INDICES + "property uchar red\nproperty uchar green\nproperty uchar blue\n"
    level = load(one_face("ascii", header, ("", 3, 0, 1, 2, 0, 255, 0)), "level.ply")
    assert_array_equal(level.objects[0].mesh.colours, [(0, 1, 0, 1)] * 3)


def test_ply_triangle_strips(load, facing):
    header = f"element vertex 4\n{XYZ}element tristrips 1\nproperty list int int vertex_indices\n"
    points = [("", *point) for point in (*TRIANGLE, (1, 1, 0))]
    level = load(ply("ascii", header, *points, ("", 8, 0, 1, 2, -1, 0, 1, 2, 3)), "level.ply")
    assert_array_equal(facing(level), [(0, 0, 0.5)] * 3)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"vertex 3", b"vertex 3000000000", "element 'vertex': the file is cut short"),
        (b"3 0 1 2", b"3 0 1", "element 'face', record 0: the file is cut short"),
        (b"3 0 1 2", b"3 0 1 3", "face 0: it uses vertex 3"),
        (b"3 0 1 2", b"3 0 1 2\n3 0 1 2", "4 numbers follow"),
        (b"3 0 1 2", b"3 0 1 x", "line 13: 'x' is not a number"),
        (b"float y", b"real y", "line 5: 'property real y'"),
        (b"end_header", b"", "no end_header"),
    ],
)
def test_ply_damage_is_placed(refused, old, new, message):
    refused(message, one_face("ascii", INDICES, ("", 3, 0, 1, 2)).replace(old, new), "level.ply")


def test_a_point_cloud_says_what_it_is(refused):
    refused("only points", ply("ascii", f"element vertex 1\n{XYZ}", ("", 0, 0, 0)), "level.ply")


@pytest.mark.parametrize(
    "content",
    [
        binary_stl(),
        binary_stl(b"solid made by SolidWorks"),
        binary_stl(b"solid".ljust(80)) + bytes(7),
        binary_stl(b"\xff\xfe"),
        binary_stl(count=0),
        text_stl().encode(),
        text_stl().upper().encode(),
        text_stl().replace("\n", " ").encode(),
    ],
    ids=["binary", "solid", "padded", "like a mark", "no count", "text", "upper case", "one line"],
)
def test_stl_goes_by_the_order_of_its_vertices(load, content):
    level = load(content, "level.stl")
    assert_array_equal(level.triangles(), [TRIANGLE])
    assert level.objects[0].mesh.materials[0].double_sided


def test_each_stl_solid_is_an_object(load):
    level = load(text_stl("a vertex") + text_stl("b"), "level.stl")
    assert [each.name for each in level.objects] == ["a vertex", "b"]


@pytest.mark.parametrize(("header", "code"), [(b"", 0xFC00), (b"COLOR=\0\0\0\xff", 31)])
def test_stl_colours(load, header, code):
    mesh = load(binary_stl(header, colour=code), "level.stl").objects[0].mesh
    assert_allclose(mesh.colours, [(1, 0, 0, 1)] * 3)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (binary_stl(count=4_000_000_000), "declares 4,000,000,000 triangles"),
        (binary_stl()[:-9], "cut short"),
        (text_stl().partition("endloop")[0], "line 6: the file is cut short"),
        (text_stl().replace("  vertex 1 0 0\n", ""), "line 4: a facet needs 3 vertices"),
        ("solid a\nendsolid a\n", "no triangles"),
    ],
    ids=["count", "short binary", "short text", "lost vertex", "no facets"],
)
def test_stl_damage_is_placed(refused, content, message):
    refused(message, content, "level.stl")
