"""A level in a zip or a folder, as it was downloaded."""

import io
import struct
import tempfile
import zipfile

import pytest

import eyeline
from support.gltf_files import image_bytes


def triangle(name, more=""):
    return f"o {name}\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n{more}\nf 1/1 2/1 3/1\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """The folder for temporary files, which every load must leave empty."""
    folder = tmp_path / "deep" / "scratch"
    folder.mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield folder
    assert list(folder.iterdir()) == []


MODEL = {
    "hall.obj": triangle("Hall", "mtllib hall.mtl\nusemtl brick"),
    "hall.mtl": "newmtl brick\nmap_Kd C:\\art\\Brick.png",
}
BRICK = image_bytes([[(200, 9, 9)]])
LAYOUTS = {
    "flat": {**MODEL, "Brick.png": BRICK, "__MACOSX/._hall.obj": bytes(999)},
    "itch": {**{f"Pack/Models/{k}": v for k, v in MODEL.items()}, "Pack/Art/2K/brick.png": BRICK},
    "sketchfab": {"source/hall.zip": zipped(MODEL), "textures/Brick.png": BRICK},
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("as_zip", [True, False])
def test_the_level_inside_opens_with_its_textures(write, tmp_path, layout, as_zip):
    if as_zip:
        write("download", zipped(LAYOUTS[layout]))
    else:
        for name, content in LAYOUTS[layout].items():
            write(f"download/{name}", content)
    before = sorted(tmp_path.rglob("*"))
    [hall] = eyeline.load_level(tmp_path / "download").objects
    assert hall.mesh.materials[0].texture.pixels.tolist() == [[[200, 9, 9]]]
    assert sorted(tmp_path.rglob("*")) == before


def test_the_likeliest_of_several_is_chosen_and_named(load_warned):
    long = "#" * 999
    files = {"tree.obj": triangle("Tree", long), "demo_level.obj": triangle("Level")}
    files |= {"demo_level.stl": long, "level_collision.obj": triangle("Hull", long)}
    level = load_warned("'demo_level.obj' was opened, and not.*tree", zipped(files), "a.zip")
    assert level.objects[0].name == "Level"


def test_no_name_leads_out_of_the_temporary_folder(load, tmp_path):
    link = zipfile.ZipInfo("link")
    link.external_attr = 0o120777 << 16
    names = ["../../out.txt", str(tmp_path / "out.txt"), "..\\..\\out.txt", "C:/out.txt", ".."]
    files = {**dict.fromkeys(names, "x"), link: str(tmp_path), "../a.obj": triangle("A")}
    assert load(zipped(files), "a.zip").objects[0].name == "A"
    assert [each.name for each in tmp_path.rglob("*") if each.is_file()] == ["a.zip"]


def declaring(size, files):
    data = bytearray(zipped(files))
    at = 0
    while (at := data.find(b"PK\x01\x02", at + 1)) > 0:
        struct.pack_into("<I", data, at + 24, size)
    return bytes(data)


def test_sizes_are_checked_before_anything_is_unpacked(refused, monkeypatch):
    data = declaring(2**31, dict.fromkeys(["a.obj", "b.obj", "c.obj"], "x"))
    monkeypatch.setattr(zipfile.ZipFile, "open", lambda *_: pytest.fail("it was unpacked"))
    refused("6,442,450,944 bytes unpacked from a zip; the limit", data, "a.zip")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (declaring(10, {"a.obj": "#" * 99_999}), "cannot be unpacked"),
        (zipped(MODEL)[:-30], "cannot be unpacked"),
        (zipped(MODEL, zipfile.ZIP_BZIP2), "unusual way. Unpack it"),
        (zipped({}), "no level in this zip"),
        (zipped({"hall.blend": "x"}), "no level in this zip.*In Blender"),
        (zipped({"a.zip": zipped({"b.zip": zipped(MODEL)})}), "no level in this zip"),
        (zipped({"maps/hall.obj": "v 0 0 0\nf 1 2 3"}), r"a\.zip: 'maps/hall\.obj': line 2"),
    ],
    ids=["understated", "cut short", "bzip2", "empty", "blend", "too deep", "damaged level"],
)
def test_what_cannot_be_opened_says_why(refused, content, cause):
    refused(cause, content, "a.zip")
