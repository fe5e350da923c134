"""A plain load keeps a file's units and its flat list of objects."""

import base64
import json
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose

import eyeline

triangle = np.array([(-900, 0, -900), (0, 0, 900), (900, 0, -900)], "<f4")
data = "data:application/octet-stream;base64," + base64.b64encode(triangle.tobytes()).decode()
box = {"min": [-900, 0, -900], "max": [900, 0, 900]}
document = {
    "asset": {"version": "2.0"},
    "buffers": [{"uri": data, "byteLength": 36}],
    "bufferViews": [{"buffer": 0, "byteLength": 36}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", **box}],
    "materials": [{"name": "moss", "pbrMetallicRoughness": {"baseColorFactor": [0, 0.5, 0, 1]}}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
    "nodes": [
        {"name": "ground", "mesh": 0, "translation": [0, 10, 0], "children": [1]},
        {"name": "roof collider", "mesh": 0, "translation": [0, 300, 0], "extras": {"hp": 3}},
        {"name": "spawn", "translation": [5, 10, 6]},
        {"name": "treasure", "translation": [1, 2, 3]},
    ],
    "scenes": [{"nodes": [0, 2, 3]}],
}
Path("level.gltf").write_text(json.dumps(document))

level = eyeline.load_level("level.gltf")
ground, roof = level.objects
assert (ground.name, roof.name, roof.extras) == ("ground", "roof collider", {"hp": 3})
assert roof.mesh is ground.mesh
assert_allclose(ground.mesh.materials[0].colour, (0, 0.5, 0, 1))
assert_allclose(level.bounds, [(-900, 10, -900), (900, 310, 900)])
assert_allclose(level.start.position, (5, 10, 6))
assert_allclose(eyeline.Player(level).position, (5, 10, 6), atol=0.005)
assert_allclose({each.name: each.position for each in level.markers}["treasure"], (1, 2, 3))
ground.position += (0, -1, 0)
level.remove(ground)
assert level.objects == (roof,)
assert_allclose(roof.position, (0, 310, 0))

Path("level.obj").write_text("v 0 0 0\nv 100 0 0\nv 0 200 300\nf 1 2 3\n")
assert_allclose(eyeline.load_level(Path("level.obj")).bounds[1], (100, 200, 300))
converted = eyeline.load_level("level.obj", 0.01, "z")
assert_allclose(converted.bounds, [(0, 0, -2), (1, 3, 0)], atol=1e-6)

Path("damaged.glb").write_bytes(b"glTF\2\0\0\0")
for name in ("damaged.glb", "missing.obj"):
    try:
        eyeline.load_level(name)
    except eyeline.LevelError as error:
        assert name in str(error)
    else:
        raise AssertionError(f"{name} loaded")
print("done")
