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
    "converted": {"source/hall.zip": zipped(MODEL), "textures/Brick.tga.jpeg": BRICK},
    "two zips": {
        "a.zip": zipped({**MODEL, "Brick.png": BRICK}),
        "b.zip": zipped({"x": bytes(9999)}, 0),
    },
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


@pytest.mark.parametrize("opened", [".", "source/hall.obj"])
def test_a_texture_is_found_though_a_site_renamed_it(write, tmp_path, opened):
    write("site/source/hall.obj", MODEL["hall.obj"])
    write("site/source/hall.mtl", "newmtl brick\nmap_Kd Old Br\u00efck.tga")
    write("site/textures/old_bri\u0308ck.png", BRICK)
    [hall] = eyeline.load_level(tmp_path / "site" / opened).objects
    assert hall.mesh.materials[0].texture.pixels.tolist() == [[[200, 9, 9]]]


def test_a_format_in_a_models_name_does_not_make_it_another(load, scene, write):
    files = {
        "Town_OBJ.obj": triangle("Hall", "#" * 9999),
        "Town.glb": write("a.glb", scene).read_bytes(),
    }
    assert load(zipped(files), "a.zip").objects[0].name == "Floor"


def test_a_rar_in_a_zip_is_named(refused):
    refused("rar or .7z archive .* Unpack it", zipped({"source/a.rar": "Rar!"}), "level.zip")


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
