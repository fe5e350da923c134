"""However a valid file is damaged, the result is a sound level or a LevelError."""

import copy
import os
import random
import re
import warnings

import numpy as np
import pytest

import eyeline
from support.authored import CROSS, SHEET, Authored, box
from support.gltf_files import Gltf, glb_bytes, image_bytes

ROUNDS = int(os.environ.get("EYELINE_DAMAGE_ROUNDS", "200"))
ODD_VALUES = [
    *(None, True, "", "x", "\0\ud800", [], {}, [[]], [None], [0, 0, 0, 0], {"index": 0}, "VEC4"),
    *(-1, 0, 1, 2, 3, 5, 6, 0.5, 5121, 5126, 2**31, 2**62, 10**400, 1e308, float("nan")),
]
ODD_WORDS = [
    *(b"", b"0", b"-1", b"7", b"1e308", b"nan", b"inf", b"9" * 30, b"/", b"//", b"#", b"\\"),
    *(b"\n", b"\0", b"\xff", b"\x1c", b"-", b".", b"-s", b"list", b"float", b"f", b"v", b"spawn"),
]
OBJ = b"""mtllib a.mtl\no spawn\nv 0 0 0 1 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0.5
vt 0 0\nvt 1 1\nvn 0 0 1\nusemtl a\nf 3/1/1 4/2/1 5/1/1 6/1/1 1/1/1 2/1/1
g b\ns 1\nusemtl b\nf -1 -2 -3 -4\nf 1//1 2//1 3//1\nl 1 2\n"""
MTL = b"""newmtl a\nKd 1 0 0\nd 0.5\nmap_Kd -s 2 2 1 -clamp on a.png\nmap_d a.png
newmtl b\nKe 1 1 1\nTr 0.5\nmap_Ke -o 1 1 a.png\n"""
PLY_HEADER = b"""ply\nformat %b 1.0\ncomment TextureFile a.png\nelement vertex 4
property float x\nproperty float y\nproperty float z\nelement face 2
property list uchar uchar vertex_indices\nproperty list uchar uchar texcoord
property uchar texnumber\nend_header\n"""
POINTS = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)], "<f4")
FACES = [3, 0, 1, 2, 6, 0, 0, 1, 0, 1, 1, 0, 4, 0, 1, 2, 3, 0, 0]
FACET = (
    b"facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n"
)


def rich_gltf():
    gltf = Gltf(extensionsRequired=["KHR_texture_transform"])
    moved = {"KHR_texture_transform": {"offset": [1, 0], "rotation": 1, "texCoord": 1}}
    use = {
        "index": gltf.texture(np.zeros((2, 2, 4)), wrapS=33071, magFilter=9728),
        "extensions": moved,
    }
    material = gltf.material(
        texture=use,
        alphaMode="MASK",
        emissiveFactor=[1, 1, 1],
        occlusionTexture={"index": gltf.texture("a.png"), "strength": 1, "texCoord": 0},
    )
    sparse = {
        "count": 1,
        "indices": {"bufferView": gltf.view(b"\1"), "componentType": 5121},
        "values": {"bufferView": gltf.view(bytes(12)), "byteOffset": 0},
    }
    normals = gltf.accessor(np.ones((4, 3)), sparse=sparse)
    gltf.json["bufferViews"][-1]["byteStride"] = 12
    quad = gltf.quad(material=material, NORMAL=normals, COLOR_0=np.ones((4, 4)), mode=4)
    copies = {"TRANSLATION": gltf.accessor(np.eye(3)), "ROTATION": gltf.accessor(np.eye(4)[:3])}
    child = gltf.show(
        quad, gltf.primitive(mode=5), extensions={"EXT_mesh_gpu_instancing": {"attributes": copies}}
    )
    joint = gltf.node(children=[child], name="spawn", extras={"a": 1}, rotation=[0, 1, 0, 0])
    skin = gltf.add("skins", joints=[joint], inverseBindMatrices=gltf.accessor([np.eye(4).ravel()]))
    bent = gltf.primitive(
        JOINTS_0=gltf.accessor(np.zeros((3, 4)), "u1"),
        WEIGHTS_0=np.ones((3, 4)),
        targets=[{"POSITION": gltf.accessor(np.eye(3))}],
    )
    gltf.show(bent, skin=skin, weights=[0.5])
    gltf.node(camera=gltf.add("cameras", type="perspective"), matrix=np.eye(4).ravel().tolist())
    return gltf


FILES = {
    "a.glb": glb_bytes(rich_gltf().document(), rich_gltf().binary),
    "a.obj": OBJ,
    "a.mtl": MTL,
    "a.png": image_bytes(np.arange(64).reshape(4, 4, 4)),
    "text.ply": PLY_HEADER % b"ascii" + " ".join(map(str, [*POINTS.ravel(), *FACES])).encode(),
    "binary.ply": PLY_HEADER % b"binary_little_endian" + POINTS.tobytes() + bytes(FACES),
    "text.stl": b"solid a\n" + FACET * 2 + b"endsolid a\n",
    "binary.stl": bytes(80) + b"\1\0\0\0" + POINTS.tobytes() + b"\xff\xff",
}


def opens(path, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", eyeline.LevelWarning)
        try:
            level = eyeline.load_level(path, **options)
        except eyeline.LevelError as error:
            message = str(error)
        else:
            for animation in level.animations.values():
                animation.play(loop=True)
            level.update(0.7)
            assert level.objects
            assert np.isfinite(level.triangles()).all()
            return True
    assert path.name in message
    assert message.isprintable()
    return False


def damaged_bytes(data, chance):
    at = chance.randrange(len(data) + 1)
    words = re.split(rb"(\s)", data)
    words[chance.randrange(len(words))] = chance.choice(ODD_WORDS)
    return chance.choice(
        [
            data[:at],
            data[:at] + data[at + chance.randrange(1, 20) :],
            data[:at] + chance.randbytes(1) + data[at + 1 :],
            data[:at] + chance.randbytes(4) + data[at + 4 :],
            data[:at] + chance.choice(ODD_WORDS) + data[at:],
            b"".join(words),
        ]
    )


def places(value):
    """Every (container, key) in some JSON."""
    if isinstance(value, dict | list):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


@pytest.mark.parametrize("name", FILES)
def test_damaged_bytes(write, name):
    paths = {each: write(each, content) for each, content in FILES.items()}
    path = paths["a.obj" if name in ("a.mtl", "a.png") else name]
    assert opens(path)
    chance = random.Random(name)
    for _ in range(ROUNDS):
        data = FILES[name]
        for _ in range(chance.choice((1, 1, 3))):
            data = damaged_bytes(data, chance)
        write(name, data)
        opens(path)


def authored_gltf():
    gltf = Authored()
    door = gltf.thing("Door", box((1, 2, 0.1)), scale=[1, 1, 1], extras={"solid": 1})
    hinge = gltf.node(name="Hinge", children=[door], rotation=[0, 0, 0, 1], extras={"loop": 1})
    gltf.show(gltf.part(CROSS, gltf.cut_out("Leaves")), gltf.part(SHEET, "Water"), scale=[1, 1, 1])
    gltf.thing("Sky", box((99, 99, 99)), translation=[0, 0, 0], extras={"volume": "none"})
    gltf.light("Spot", {"scale": [1, 1, 1]}, type="spot", range=3, spot={"outerConeAngle": 1})
    gltf.light("Player", {"translation": [3, 0, 0]}, intensity=9, color=[1, 1, 1])
    gltf.light("Sun", {"scale": [1, 1, 1]}, type="directional")
    gltf.animate("Open", (hinge, "rotation", [0, 1], np.eye(4)[:2]))
    gltf.animate("Sway", (3, "scale", [0, 1], np.ones((6, 3))), interpolation="CUBICSPLINE")
    return gltf


@pytest.mark.parametrize(
    ("make", "auto", "rounds"),
    [
        (rich_gltf, False, 4 * ROUNDS),
        (rich_gltf, True, ROUNDS // 10),
        (authored_gltf, True, ROUNDS // 5),
    ],
)
def test_damaged_json(write, make, auto, rounds):
    gltf, chance, outcomes = make(), random.Random(0), set()
    write("a.png", FILES["a.png"])
    for _ in range(rounds):
        document = copy.deepcopy(gltf.document())
        for _ in range(chance.choice((1, 1, 3))):
            container, key = chance.choice(list(places(document)))
            container[key] = copy.deepcopy(chance.choice(ODD_VALUES))
            if chance.random() < 0.15:
                del container[key]
        outcomes.add(opens(write("a.glb", glb_bytes(document, gltf.binary)), auto=auto))
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    "name",
    [
        "meshopt/BoxTextured_meshopt.glb",
        "khronos-samples/Box/glTF-Draco/Box.bin",
        "khronos-samples/RiggedSimple/glTF-Draco/RiggedSimple0.bin",
    ],
)
def test_damaged_compression(samples, write, name):
    source, chance = samples / "formats" / name, random.Random(name)
    model = next(source.parent.glob("*.gltf")) if source.suffix == ".bin" else source
    path = write(model.name, model.read_bytes())
    for _ in range(ROUNDS // 2):
        data = bytearray(source.read_bytes())
        data[chance.randrange(len(data))] = chance.randrange(256)
        write(source.name, bytes(data))
        opens(path)
