"""FBX, COLLADA and KTX2, and decoders that are missing or that crash."""

import struct
import sys
from importlib.util import find_spec

import numpy as np
import pytest

import eyeline
from eyeline.formats.native import apart
from support.gltf_files import image_bytes

needs_the_extra = pytest.mark.skipif(
    not (find_spec("assimp_py") and find_spec("opengl_basisu")), reason="needs the extra formats"
)
INSTALL = r'pip install "eyeline\[formats\]"'
KTX2 = b"\xabKTX 20\xbb\r\n\x1a\n" + struct.pack("<4I", 0, 1, 4, 4) + bytes(60)
# Each is one triangle, with sides of 2 and 3 units along x and z, lifted by 5 units along z.
COLLADA = """<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.5"/><up_axis>{up}_UP</up_axis></asset>
<library_geometries><geometry id="g"><mesh>
<source id="p"><float_array id="a" count="9">0 0 0 2 0 0 0 0 3</float_array>
<technique_common><accessor source="#a" count="3" stride="3"><param name="X" type="float"/>
<param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles>
</mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="s"><node id="Room" name="Room">
<translate>0 0 5</translate><node id="Wall" name="Wall"><instance_geometry url="#g"/></node>
</node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#s"/></scene></COLLADA>"""
FBX = """; FBX 7.4.0 project file
FBXHeaderExtension: {{
  FBXVersion: 7400
}}
GlobalSettings: {{
  Properties70: {{
    P: "UpAxis", "int", "Integer", "",{axis}
    P: "UpAxisSign", "int", "Integer", "",1
    P: "FrontAxis", "int", "Integer", "",{front}
    P: "FrontAxisSign", "int", "Integer", "",{sign}
    P: "CoordAxis", "int", "Integer", "",0
    P: "CoordAxisSign", "int", "Integer", "",1
    P: "OriginalUnitScaleFactor", "double", "Number", "",1
    P: "UnitScaleFactor", "double", "Number", "",50
  }}
}}
Objects: {{
  Geometry: 1, "Geometry::g", "Mesh" {{
    Vertices: *9 {{
      a: 0,0,0,2,0,0,0,0,3
    }}
    PolygonVertexIndex: *3 {{
      a: 0,1,-3
    }}
  }}
  Model: 2, "Model::Room", "Null" {{
    Version: 232
    Properties70: {{
      P: "Lcl Translation", "Lcl Translation", "", "A",0,0,5
    }}
  }}
  Model: 3, "Model::Wall", "Mesh" {{
    Version: 232
  }}
}}
Connections: {{
  C: "OO",2,0
  C: "OO",3,2
  C: "OO",1,3
}}
"""
Y_UP = {"up": "Y", "axis": 1, "front": 2, "sign": 1}, [(0, 0, 2.5), (1, 0, 4)]
Z_UP = {"up": "Z", "axis": 2, "front": 1, "sign": -1}, [(0, 2.5, 0), (1, 4, 0)]


@needs_the_extra
@pytest.mark.parametrize(("text", "name"), [(COLLADA, "a.dae"), (FBX, "a.fbx")], ids=["dae", "fbx"])
@pytest.mark.parametrize(("axes", "bounds"), [Y_UP, Z_UP])
def test_stated_units_and_axes_hold_unless_others_are_given(load, text, name, axes, bounds):
    level = load(text.format(**axes), name)
    assert (level.scale, level.up) == (0.5, axes["up"].lower())
    assert np.allclose(level.bounds, bounds, atol=1e-6)
    level = load(text.format(**axes), name, scale=1, up="y", auto=True)
    assert np.allclose(level.bounds, [(0, 0, 5), (2, 0, 8)], atol=1e-6)
    assert level.find("Wall").parent.name == "Room"


@needs_the_extra
def test_a_damaged_file_gives_the_librarys_reason(refused):
    refused("cannot be read as FBX: .*FBX", FBX.format(**Y_UP[0])[:600], "a.fbx")


@needs_the_extra
def test_a_file_with_no_mesh_says_so(refused):
    text = COLLADA.format(up="Y").replace('<instance_geometry url="#g"/>', "")
    refused("it holds no triangles", text, "a.dae")


LINES = '<lines count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1</p></lines>'
SPLINE = """Geometry: 4, "Geometry::rail", "Line" {
    Points: *6 {
      a: 0,0,0,9,9,9
    }
    PointsIndex: *2 {
      a: 0,-2
    }
  }
  Model: 5, "Model::Rail", "Line" {
    Version: 232
  }
  """
WITH_LINES = {
    "edges.dae": (COLLADA, {"<triangles": f"{LINES}<triangles"}),
    "strips.dae": (COLLADA, {"</mesh>": LINES.replace("lines", "linestrips") + "</mesh>"}),
    "spline.fbx": (
        FBX,
        {"Model: 2": f"{SPLINE}Model: 2", 'C: "OO",2,0': 'C: "OO",2,0\nC: "OO",5,0\nC: "OO",4,5'},
    ),
}


@needs_the_extra
@pytest.mark.parametrize("name", WITH_LINES)
def test_lines_are_skipped(load, name):
    template, changes = WITH_LINES[name]
    text = template.format(**Y_UP[0])
    for old, new in changes.items():
        text = text.replace(old, new)
    with pytest.warns(eyeline.LevelWarning, match="lines are skipped"):
        assert np.allclose(load(text, name).bounds, Y_UP[1], atol=1e-6)


@needs_the_extra
@pytest.mark.parametrize(("corners", "both_sides_show"), [("2 1 0", False), ("1 2 0", True)])
def test_twins_in_two_materials_each_show_their_front(load, corners, both_sides_show):
    text = COLLADA.format(up="Y")
    front = text[text.index("<triangles") : text.index("</mesh>")]
    faces = effects = materials = bindings = ""
    for name, order in ("front", "0 1 2"), ("back", corners):
        faces += front.replace("count", f'material="{name}" count').replace("0 1 2", order)
        effects += f'<effect id="{name}-fx"><profile_COMMON/></effect>'
        materials += f'<material id="{name}"><instance_effect url="#{name}-fx"/></material>'
        bindings += f'<instance_material symbol="{name}" target="#{name}"/>'
    libraries = f"<library_effects>{effects}</library_effects>"
    libraries += f"<library_materials>{materials}</library_materials>"
    bound = f"<bind_material><technique_common>{bindings}</technique_common></bind_material>"
    text = text.replace(front, faces).replace("</asset>", f"</asset>{libraries}")
    text = text.replace('url="#g"/>', f'url="#g">{bound}</instance_geometry>')
    [wall] = load(text, "a.dae").objects
    assert [each.double_sided for each in wall.mesh.materials] == [both_sides_show] * 2


LEAVES = """<library_images><image id="i"><init_from>leaf.png</init_from></image></library_images>
<library_effects><effect id="fx"><profile_COMMON><technique sid="t"><lambert><diffuse>
<texture texture="i" texcoord="UV"/></diffuse></lambert></technique></profile_COMMON></effect>
</library_effects><library_materials><material id="Leaves" name="Leaves">
<instance_effect url="#fx"/></material></library_materials><library_geometries>"""
BINDING = """url="#g"><bind_material><technique_common>
<instance_material symbol="m" target="#Leaves"/></technique_common></bind_material>
</instance_geometry>"""


@needs_the_extra
@pytest.mark.parametrize("is_painted", [True, False])
def test_a_cut_out_needs_no_mark_and_a_bare_mesh_takes_no_paint(load, write, is_painted):
    write("leaf.png", image_bytes([[(0, 99, 0, 0), (0, 99, 0, 255)]]))
    text = COLLADA.format(up="Y").replace("<library_geometries>", LEAVES)
    if is_painted:
        text = text.replace("<triangles", '<triangles material="m"').replace('url="#g"/>', BINDING)
    [material] = load(text, "a.dae").objects[0].mesh.materials
    assert (material.name == "Leaves", material.alpha == "mask") == (is_painted, is_painted)


@needs_the_extra
def test_vertex_colours_are_srgb(load):
    colours = """LayerElementColor: 0 {
      MappingInformationType: "ByPolygonVertex"
      ReferenceInformationType: "Direct"
      Colors: *12 {
        a: 0.5,0.5,0.5,1,0.5,0.5,0.5,1,0.5,0.5,0.5,1
      }
    }
    Layer: 0 {
      LayerElement: {
        Type: "LayerElementColor"
        TypedIndex: 0
      }
    }
    Vertices:"""
    [wall] = load(FBX.format(**Y_UP[0]).replace("Vertices:", colours), "a.fbx").objects
    assert np.allclose(wall.mesh.colours[:, :3], 0.214, atol=1e-3)


@needs_the_extra
def test_loose_edges_are_named(refused):
    text = FBX.format(**Y_UP[0]).replace("*3", "*5").replace("0,1,-3", "0,1,-3,0,-2")
    refused("loose edges", text, "a.fbx")


@needs_the_extra
def test_the_samples(samples):
    station = eyeline.load_level(samples / "wild/ktx_station/main-room.glb")
    textures = [each.texture for thing in station.objects for each in thing.mesh.materials]
    assert all(each.pixels[..., :3].std() > 5 for each in textures)
    arena = eyeline.load_level(samples / "wild/fbx_level/Level.fbx", auto=True)
    assert (arena.scale, arena.find("Wall A").parent.name) == (0.01, "Walls")


@pytest.fixture
def broken(tmp_path, monkeypatch):
    """Put a faulty library in the place of a sound one, as a bad wheel would."""

    def broken(module, code):
        (tmp_path / f"{module}.py").write_text(code)
        monkeypatch.syspath_prepend(tmp_path)
        monkeypatch.delitem(sys.modules, module, raising=False)

    return broken


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("raise ImportError('no DLL')", f"no DLL.*{INSTALL}"),
        ("import ctypes; ctypes.string_at(0)", "the decoder crashed|access violation"),
        ("import time; time.sleep(99)", "the decoder hung"),
    ],
)
def test_a_failing_decoder_is_a_level_error(broken, refused, monkeypatch, code, cause):
    if "hung" in cause:
        monkeypatch.setattr(apart, "_PATIENCE", 0.2)
    broken("assimp_py", code)
    refused(cause, FBX, "a.fbx")


def with_ktx2(gltf, *images):
    for image in images:
        source = gltf.add("images", bufferView=gltf.view(image))
        texture = gltf.add("textures", extensions={"KHR_texture_basisu": {"source": source}})
        gltf.show(gltf.quad(material=gltf.material(texture=texture)))
    return gltf


def test_a_texture_that_crashes_its_decoder_costs_only_itself(broken, gltf, load_warned):
    broken(
        "opengl_basisu",
        "import os, numpy, types\n"
        "def open(data):\n"
        "    print('chatter', flush=True)\n"
        "    data[-1] or os.abort()\n"
        "    image = types.SimpleNamespace(data=numpy.full((1, 1, 4), data[-1], 'u1'))\n"
        "    return types.SimpleNamespace(has_alpha=False, transcode=lambda _: image)\n",
    )
    level = load_warned(
        "cannot be decoded.*image 1$", with_ktx2(gltf, KTX2 + b"\7", KTX2, KTX2 + b"\5")
    )
    textures = [each.mesh.materials[0].texture for each in level.objects]
    assert [each and each.pixels.tolist() for each in textures] == [[[[7] * 3]], None, [[[5] * 3]]]


def test_ktx2_without_the_extra_says_how_to_install_it(broken, gltf, load_warned):
    broken("opengl_basisu", "raise ImportError")
    load_warned(INSTALL, with_ktx2(gltf, KTX2))


def test_a_ktx2_size_is_checked_before_it_is_decoded(gltf, refused):
    refused("pixels in one image", with_ktx2(gltf, KTX2.replace(b"\4\0\0\0", b"\4\0\1\0")))


@pytest.mark.parametrize("error", ["ImportError('DLL load failed')", "OSError('DLL load failed')"])
@pytest.mark.parametrize("module", ["meshopt", "DracoPy", "mapbox_earcut"])
def test_a_decoder_that_cannot_be_imported_says_what_to_install(
    broken, refused, gltf, module, error
):
    broken(module, f"raise {error}")
    gltf.show()
    if module == "meshopt":
        view = gltf.json["bufferViews"][0]
        view["extensions"] = {"EXT_meshopt_compression": dict(view)}
    packed = {"KHR_draco_mesh_compression": {"bufferView": 0}}
    gltf.json["meshes"][0]["primitives"][0]["extensions"] = packed if module == "DracoPy" else {}
    concave = "v 0 0 0\nv 4 0 0\nv 4 4 0\nv 2 1 0\nv 0 4 0\nf 1 2 3 4 5"
    advice = f"DLL load failed.*pip install .*{module.replace('_', '-')}"
    refused(advice, concave if module == "mapbox_earcut" else gltf)


def test_so_does_pillow(refused, gltf, monkeypatch):
    gltf.show(gltf.quad(material=gltf.material(texture=gltf.texture(image_bytes([[(1, 2, 3)]])))))
    monkeypatch.setitem(sys.modules, "PIL.Image", None)
    refused("pip install .*pillow", gltf)
