import codecs
import json
import re
import unicodedata

import pytest
from numpy.testing import assert_array_equal

import eyeline
from support.gltf_files import TRIANGLE, data_uri, image_bytes

PNG = image_bytes([[(1, 2, 3)]])
OBJ = "mtllib café.mtl\no Salle à manger\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl béton\nf 1 2 3\n"
MTL = "newmtl béton\nKd 1 0.5 0\nmap_Kd été.png\n"
PLY = (
    "ply\nformat ascii 1.0\ncomment café\nelement vertex 3\nproperty float x\nproperty float y\n"
    "property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n"
    "0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n"
)
STL = (
    "solid café\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n"
    "endloop\nendfacet\nendsolid\n"
)
WAYS_TO_SAVE = {
    **{
        encoding: lambda text, encoding=encoding: text.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "marked big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "CR LF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "CR CR LF": lambda text: text.replace("\n", "\r\r\n"),
    "no last newline": str.rstrip,
    "blank lines": lambda text: "\n" + text.replace("\n", "\n \n"),
    "indented": lambda text: re.sub(r"(?m)^(.+)$", r" \t\1 \t", text),
    "tabs": lambda text: re.sub(r" (?=\d)", "\t", text),
    "end-of-file mark": lambda text: text + "\x1a",
}
COMMENTED = {"comments": lambda text: text.replace("\n", " # a note: C:\\notes\\\n")}
CONTINUED = {"continued": lambda text: re.sub(r"(?m)^(\w+) ", "\\1 \\\\\r\n  ", text)}


def each_way(ways):
    return pytest.mark.parametrize("save", ways.values(), ids=list(ways))


@each_way(WAYS_TO_SAVE | COMMENTED | CONTINUED)
@pytest.mark.parametrize("mtl_too", [True, False])
def test_obj(write, load, save, mtl_too):
    write("été.png", PNG)
    write("café.mtl", save(MTL) if mtl_too else MTL)
    level = load(save(OBJ), "Ünï code.OBJ")
    material = level.find("Salle à manger").mesh.materials[0]
    assert_array_equal(level.triangles(), [TRIANGLE])
    assert (material.name, material.colour) == ("béton", (1, 0.5, 0, 1))
    assert material.texture.pixels.tolist() == [[[1, 2, 3]]]


@each_way(WAYS_TO_SAVE | COMMENTED)
@pytest.mark.parametrize(("name", "text"), [("a.PLY", PLY), ("a.STL", STL)], ids=["ply", "stl"])
def test_ply_and_stl(load, save, name, text):
    assert_array_equal(load(save(text), name).triangles(), [TRIANGLE])


@each_way(WAYS_TO_SAVE)
def test_gltf(gltf, load, save):
    gltf.show(name="café")
    text = json.dumps(gltf.document(data_uri(gltf.binary)), indent=1, ensure_ascii=False)
    level = load(save(text), "a.gltf")
    assert level.find("café")
    assert_array_equal(level.triangles(), [TRIANGLE])


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1251", "стена"), ("cp932", "表面"), ("gbk", "墙")]
)
def test_the_file_on_disk_settles_the_code_page(write, load, encoding, name):
    write(f"{name}.png", PNG)
    write("a.mtl", f"newmtl {name[0]}\nmap_Kd {name}.png".encode(encoding))
    obj = f"mtllib a.mtl\nusemtl {name[0]}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3".encode(encoding)
    assert load(obj).objects[0].mesh.materials[0].texture is not None


@pytest.mark.parametrize(
    ("uri", "actual"),
    [
        ("my%20maps/%C3%A9.png", "model/my maps/é.png"),
        ("100%25.png", "model/100%.png"),
        ("a%20b #1.png", "model/a%20b #1.png"),
        ("Maps\\WALL.PNG", "model/maps/wall.png"),
        ("../shared/wall.png", "shared/wall.png"),
        ("D:\\work\\wall.png", "model/wall.png"),
        ("file:///C:/work/wall.png", "model/wall.png"),
        ("/home/someone/level/art/wall.png", "model/art/wall.png"),
        ("wall.png", "model/Textures/wall.png"),
        ("wall.png", "textures/wall.png"),
        ("é.png", unicodedata.normalize("NFD", "model/é.png")),
    ],
)
def test_texture_paths(gltf, write, load, uri, actual):
    write(actual, PNG)
    gltf.show(gltf.quad(material=gltf.material(texture=gltf.texture(uri))))
    assert load(gltf, "model/a.glb").objects[0].mesh.materials[0].texture is not None


def test_an_external_buffer(gltf, write, tmp_path, monkeypatch):
    gltf.show()
    write("my data.bin", bytes(gltf.binary))
    gltf.write(tmp_path / "a.gltf", uri="My%20Data.bin")
    monkeypatch.chdir(tmp_path)
    assert_array_equal(eyeline.load_level("a.gltf").triangles(), [TRIANGLE])


def test_contents_count_for_more_than_the_suffix(gltf, write, load):
    gltf.show()
    content = write("a.glb", gltf).read_bytes()
    assert all(load(content, name).objects for name in ("a.gltf", "avatar.vrm", "download"))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        *((f"a.{suffix}", b"", "is empty") for suffix in ("glb", "gltf", "obj", "ply", "stl")),
        ("a.map", b"{", r"^(?!.*Blender).*TrenchBroom.*Export > Wavefront OBJ"),
        ("a.vox", b"VOX ", r"^(?!.*Blender).*MagicaVoxel.*Export > obj"),
        ("a.BLEND", b"\x28\xb5\x2f\xfd", "In Blender.*Export > glTF"),
        ("a.x3d", b"<?xml", r"only \.glb.*Export > glTF"),
        ("a.mtl", b"newmtl a", r"Open the \.obj"),
        ("a.zip", b"PK\x03\x04", "cannot be unpacked"),
        ("a.rar", b"Rar!\x1a", "Unpack it"),
        ("a.glb", b"version https://git-lfs.github.com/spec/v1", "Git LFS"),
        ("a.glb", b"\n<!DOCTYPE html>", "web page"),
        ("a.glb", b"glTF\x01\0\0\0" + bytes(20), "this is glTF 1"),
        ("a.gltf", b'{"asset": {"version": "1.0"}}', "this is glTF '1.0'"),
        ("a.gltf", b'{"asset":\n{"version" 2}}', "line 2, column 12: the JSON is damaged"),
        ("a.gltf", b'{"name": "package"}', "not glTF"),
        ("a.obj", b"\x64\x86\x03\0\0\0\0\0.text", "not a Wavefront OBJ"),
        ("a.obj", b"# nothing here\n", "no triangles"),
    ],
)
def test_what_cannot_be_opened_says_why(refused, name, content, message):
    refused(message, content, name)


def test_a_glb_that_is_cut_short(gltf, write, refused):
    gltf.show()
    refused("BIN chunk: the file is cut short", write("a.glb", gltf).read_bytes()[:-5], "b.glb")
