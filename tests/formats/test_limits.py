"""Files from strangers: whatever they ask for is refused before the memory is taken."""

import json
import os
import socket
import struct
import tracemalloc
import zlib

import numpy as np
import pytest

import eyeline
from support.gltf_files import image_bytes

needs_pipes = pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")


@pytest.fixture
def refused_cheaply(write):
    def refused_cheaply(match, gltf):
        path = write("bomb.glb", gltf)
        load_level = eyeline.load_level
        tracemalloc.start()
        try:
            with pytest.raises(eyeline.LevelError, match=match):
                load_level(path)
            assert tracemalloc.get_traced_memory()[1] < 20_000_000
        finally:
            tracemalloc.stop()

    return refused_cheaply


def png_claiming(width, height):
    data = bytearray(image_bytes([[(0, 0, 0)]]))
    data[16:24] = struct.pack(">II", width, height)
    data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
    return bytes(data)


def instanced(accessor):
    return {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": accessor}}}


@pytest.mark.parametrize("length", [1, 2, 50])
def test_node_cycles(gltf, refused_cheaply, length):
    for index in range(length):
        gltf.show(children=[(index + 1) % length])
    gltf.json["scenes"] = [{"nodes": [0]}]
    refused_cheaply(r"node \d+: .* cycle", gltf)


def test_a_deep_tree_needs_no_stack(gltf, load):
    node = gltf.show()
    for _ in range(20_000):
        node = gltf.node(children=[node], translation=[0.001, 0, 0])
    assert load(gltf).objects[0].position[0] == pytest.approx(20)


def test_nodes_that_double_at_every_step(gltf, refused_cheaply):
    node = gltf.show()
    for _ in range(60):
        node = gltf.node(children=[node, node])
    refused_cheaply("nodes; the limit is", gltf)


@pytest.mark.parametrize("count", [10_000_000, 2**40])
def test_instances_with_no_data(gltf, refused_cheaply, count):
    gltf.show(
        extensions=instanced(gltf.add("accessors", type="VEC3", componentType=5126, count=count))
    )
    refused_cheaply("the limit is", gltf)


def test_instances_reused_by_many_nodes(gltf, refused_cheaply):
    mesh, extensions = gltf.mesh(), instanced(gltf.accessor(np.zeros((10_000, 3))))
    for _ in range(1000):
        gltf.node(mesh=mesh, extensions=extensions)
    refused_cheaply("10,000,000 objects", gltf)


def test_a_large_mesh_placed_too_often(gltf, refused_cheaply):
    primitive = gltf.primitive(indices=gltf.accessor([0, 1, 2] * 100_000, "u1"))
    gltf.show(primitive, extensions=instanced(gltf.accessor(np.zeros((100_000, 3)))))
    refused_cheaply("counting every instance", gltf)


def test_one_array_reused_by_many_primitives(gltf, refused_cheaply):
    gltf.show(*[gltf.primitive(indices=gltf.accessor([0, 1, 2] * 100_000, "u1"))] * 1000)
    refused_cheaply("mesh 0: asks for 100,000,000 triangles", gltf)


def test_meshopt_counts_that_the_data_cannot_back(gltf, refused_cheaply):
    gltf.show()
    view = gltf.json["bufferViews"][0]
    packed = view | {"count": 100_000_000, "byteStride": 12, "mode": "ATTRIBUTES"}
    view["extensions"] = {"EXT_meshopt_compression": packed}
    refused_cheaply("bufferView 0.*cannot hold", gltf)


@pytest.mark.parametrize("flags", [b"\0\0", b"\0\x80\0\x01\x01k\x01v\0"], ids=["plain", "metadata"])
def test_a_draco_header_that_claims_a_billion_faces(gltf, refused_cheaply, flags):
    data = b"DRACO\x02\x02\x01\x01" + flags + b"\0\x03\x80\x94\xeb\xdc\x03" + bytes(20)
    packed = {"bufferView": gltf.view(data), "attributes": {"POSITION": 0}}
    gltf.show(gltf.primitive(extensions={"KHR_draco_mesh_compression": packed}))
    refused_cheaply("1,000,000,000 triangles", gltf)


@pytest.mark.parametrize(("side", "count"), [(60_000, 1), (16_000, 20)])
def test_image_bombs(gltf, refused_cheaply, side, count):
    for _ in range(count):
        gltf.show(gltf.quad(material=gltf.material(texture=gltf.texture(png_claiming(side, side)))))
    refused_cheaply("pixels in .*; the limit is", gltf)


def test_json_nested_without_end(refused):
    refused("nested too deeply", '{"asset":' + "[" * 200_000, "level.gltf")


def test_a_url_is_never_fetched(gltf, load_warned, refused):
    with socket.create_server(("127.0.0.1", 0)) as server:
        url = f"http://127.0.0.1:{server.getsockname()[1]}/a"
        gltf.show(gltf.quad(material=gltf.material(texture=gltf.texture(f"{url}.png"))))
        load_warned("missing textures", gltf)
        refused("buffer 0: .* is a URL", json.dumps(gltf.document(f"{url}.bin")), "level.gltf")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@needs_pipes
def test_only_regular_files_are_read(gltf, tmp_path, load_warned, refused):
    os.mkfifo(tmp_path / "pipe.obj")
    with pytest.raises(eyeline.LevelError, match="not a regular file"):
        eyeline.load_level(tmp_path / "pipe.obj")
    gltf.show(gltf.quad(material=gltf.material(texture=gltf.texture("pipe.obj"))))
    load_warned("missing textures", gltf)
    refused("not a regular file", json.dumps(gltf.document("pipe.obj")), "level.gltf")
    load_warned("MTL file is missing", "mtllib pipe.obj\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3")


def test_a_message_cannot_drive_the_terminal(refused):
    refused(r"'\?\[2J' is not a number", "v 0 0 \x7f[2J\n")
