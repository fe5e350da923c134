import DracoPy
import meshopt
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from support.gltf_files import QUAD, QUAD_INDICES, QUAD_UVS, TRIANGLE


def mesh_of(level):
    [only] = level.objects
    return only.mesh


@pytest.mark.parametrize("name", ["a.glb", "a.gltf", "A.GLB", "A.GLTF"])
def test_both_containers(gltf, load, name):
    gltf.show()
    assert_array_equal(load(gltf, name).triangles(), [TRIANGLE])


@pytest.mark.parametrize("dtype", ["u1", "u2", "u4"])
def test_index_sizes(gltf, load, dtype):
    gltf.show(gltf.primitive(QUAD, gltf.accessor([3, 0, 2], dtype)))
    assert_array_equal(load(gltf).triangles(), [[QUAD[3], QUAD[0], QUAD[2]]])


def test_interleaved_with_no_padding_after_the_last_vertex(gltf, load):
    rows = np.c_[np.array(QUAD_UVS)[:3], TRIANGLE, np.full(3, 99)].astype("f4")
    view = gltf.view(rows.tobytes()[:-4], byteStride=24)
    common = {"bufferView": view, "componentType": 5126, "count": 3}
    positions = gltf.add("accessors", type="VEC3", byteOffset=8, **common)
    gltf.show(gltf.primitive(positions, TEXCOORD_0=gltf.add("accessors", type="VEC2", **common)))
    mesh = mesh_of(load(gltf))
    assert_array_equal(mesh.positions, TRIANGLE)
    assert_array_equal(mesh.uvs, QUAD_UVS[:3])


@pytest.mark.parametrize("has_base", [True, False])
def test_sparse(gltf, load, has_base):
    sparse = {
        "count": 2,
        "indices": {
            "bufferView": gltf.view(bytes([9, 1, 2])),
            "byteOffset": 1,
            "componentType": 5121,
        },
        "values": {"bufferView": gltf.view(np.array([(5, 0, 0), (0, 6, 0)], "f4").tobytes())},
    }
    positions = gltf.accessor(np.ones((3, 3)), sparse=sparse)
    if not has_base:
        del gltf.json["accessors"][positions]["bufferView"]
    gltf.show(gltf.primitive(positions))
    assert_array_equal(load(gltf).triangles(), [[[has_base] * 3, (5, 0, 0), (0, 6, 0)]])


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", "u2"])
@pytest.mark.parametrize("normalised", [True, False])
def test_quantised_positions(gltf, load, dtype, normalised):
    low, high = np.iinfo(dtype).min, np.iinfo(dtype).max
    stored = [(low, 0, 0), (high, 0, 0), (0, 0, high)]
    gltf.json["extensionsRequired"] = ["KHR_mesh_quantization"]
    gltf.show(gltf.primitive(gltf.accessor(stored, dtype, normalized=normalised)))
    assert_array_equal(load(gltf).triangles(), [np.sign(stored) if normalised else stored])


def test_integer_colours_are_fractions_even_when_not_marked(gltf, load):
    gltf.show(gltf.primitive(COLOR_0=gltf.accessor([(255, 51, 0)] * 3, "u1")))
    assert_allclose(mesh_of(load(gltf)).colours, [(1, 0.2, 0, 1)] * 3)


@pytest.mark.parametrize(("mode", "indices"), [(5, [0, 1, 3, 2]), (6, [0, 1, 2, 3])])
@pytest.mark.parametrize("indexed", [True, False])
def test_strips_and_fans_face_one_way(gltf, load, facing, mode, indices, indexed):
    geometry = (QUAD, indices) if indexed else (np.take(QUAD, indices, axis=0),)
    gltf.show(gltf.primitive(*geometry, mode=mode))
    level = load(gltf)
    assert_array_equal(facing(level), [(0, 0, 2)] * 2)
    assert_allclose(level.triangles().mean(axis=(0, 1)), 0, atol=1e-12)


def test_points_and_lines_give_one_warning(gltf, load_warned):
    gltf.show(*(gltf.primitive(mode=mode) for mode in range(5)))
    assert len(load_warned("points and lines", gltf).triangles()) == 1


def test_primitives_join_into_one_object(gltf, load):
    red, blue = gltf.material(name="red"), gltf.material(name="blue")
    gltf.show(gltf.primitive(material=blue, NORMAL=[(0, 0, 2)] * 3), gltf.quad(material=red))
    mesh = mesh_of(load(gltf))
    assert [mesh.materials[each].name for each in mesh.face_materials] == ["blue", "red", "red"]
    assert_array_equal(mesh.normals, [(0, 0, 1)] * 3 + [(0, 0, 0)] * 4)


def test_meshes_keep_only_their_part_of_a_shared_array(gltf, load):
    points = np.random.default_rng(0).random((300, 3)).astype("f4")
    shared, uvs = gltf.accessor(points), gltf.accessor(points[:, :2])
    gltf.show(gltf.primitive(shared, [250, 7, 100], TEXCOORD_0=uvs))
    mesh = mesh_of(load(gltf))
    assert len(mesh.positions) == 3
    assert_array_equal(mesh.positions[mesh.faces[0]], points[[250, 7, 100]])
    assert_array_equal(mesh.uvs, mesh.positions[:, :2])


def test_nan_normals_shade_flat(gltf, load):
    gltf.show(gltf.primitive(NORMAL=np.full((3, 3), np.nan)))
    assert not mesh_of(load(gltf)).normals.any()


def test_draco(gltf, load):
    packed = DracoPy.encode(
        np.array(QUAD, float),
        np.reshape(QUAD_INDICES, (2, 3)),
        tex_coord=np.array(QUAD_UVS, float),
        quantization_bits=16,
    )
    ids = {each["num_components"]: each["unique_id"] for each in DracoPy.decode(packed).attributes}
    described = {"componentType": 5126, "count": 4}
    extension = {
        "bufferView": gltf.view(packed),
        "attributes": {"POSITION": ids[3], "TEXCOORD_0": ids[2]},
    }
    gltf.json["extensionsRequired"] = ["KHR_draco_mesh_compression"]
    gltf.show(
        gltf.primitive(
            gltf.add("accessors", type="VEC3", **described),
            gltf.add("accessors", type="SCALAR", componentType=5123, count=6),
            TEXCOORD_0=gltf.add("accessors", type="VEC2", **described),
            extensions={"KHR_draco_mesh_compression": extension},
        )
    )
    mesh = mesh_of(load(gltf))
    assert len(mesh.faces) == 2
    assert_allclose(sorted(mesh.positions.tolist()), sorted(QUAD), atol=1e-4)
    assert_allclose(mesh.uvs, mesh.positions[:, :2] * (0.5, -0.5) + 0.5, atol=1e-4)


@pytest.mark.parametrize("extension", ["EXT_meshopt_compression", "KHR_meshopt_compression"])
def test_meshopt(gltf, load, extension):
    def packed_view(rows, mode, **more):
        gltf.view(meshopt.encode_gltf_buffer(rows, mode))
        view = gltf.json["bufferViews"][-1]
        packed = view | {"count": len(rows), "byteStride": rows[0].nbytes, "mode": mode} | more
        return gltf.add(
            "bufferViews", buffer=1, byteLength=rows.nbytes, extensions={extension: packed}
        )

    filtered = meshopt.encode_filter_exp(np.array(QUAD, "f4"), 20)
    points = packed_view(filtered, "ATTRIBUTES", filter="EXPONENTIAL")
    faces = packed_view(np.array(QUAD_INDICES, "u2"), "TRIANGLES")
    gltf.show(
        gltf.primitive(
            gltf.add("accessors", bufferView=points, type="VEC3", componentType=5126, count=4),
            gltf.add("accessors", bufferView=faces, type="SCALAR", componentType=5123, count=6),
        )
    )
    gltf.json["extensionsRequired"] = [extension]
    gltf.json["buffers"] = [{"byteLength": len(gltf.binary)}, {"byteLength": 60}]
    mesh = mesh_of(load(gltf))
    assert_array_equal(mesh.positions, QUAD)
    assert_array_equal(np.sort(mesh.faces), [(0, 1, 2), (0, 2, 3)])


def test_morph_weights_of_the_mesh_unless_the_node_has_its_own(gltf, load):
    targets = [{"POSITION": gltf.accessor([(0, 0, 4)] * 3)}]
    mesh = gltf.mesh(gltf.primitive(targets=targets), weights=[0.5])
    gltf.node(mesh=mesh)
    gltf.node(mesh=mesh, weights=[0])
    gltf.node(mesh=mesh, weights=[1])
    assert [each.bounds[0][2] for each in load(gltf).objects] == [2, 0, 4]


def test_a_skin_follows_its_joints_and_not_its_node(gltf, load):
    joints = [gltf.node(translation=[10, 0, 0]), gltf.node(translation=[0, 0, 8])]
    undo = np.eye(4)
    undo[:3, 3] = -1, 0, 0
    binds = gltf.accessor([undo.T.ravel(), np.eye(4).ravel()])
    primitive = gltf.primitive(
        JOINTS_0=gltf.accessor([(0, 1, 0, 0)] * 3, "u1"),
        WEIGHTS_0=[(1, 0, 0, 0), (0, 1, 0, 0), (0.5, 0.5, 0, 0)],
    )
    skin = gltf.add("skins", joints=joints, inverseBindMatrices=binds)
    gltf.show(primitive, skin=skin, translation=[0, 99, 0])
    assert_allclose(load(gltf).triangles(), [[(9, 0, 0), (1, 0, 8), (4.5, 1, 4)]])


def test_an_unknown_required_extension_is_refused_by_name(gltf, refused):
    gltf.show()
    gltf.json["extensionsRequired"] = ["KHR_materials_sheen", "ACME_mesh_squeeze"]
    refused("requires the extension 'ACME_mesh_squeeze',", gltf)


def test_a_required_shading_extension_only_warns(gltf, load_warned):
    gltf.show()
    gltf.json["extensionsRequired"] = ["KHR_materials_sheen", "KHR_lights_punctual"]
    assert len(load_warned("KHR_materials_sheen.*KHR_lights_punctual", gltf).objects) == 1


def test_geometry_never_loads_as_zeros(gltf, refused):
    gltf.show(gltf.primitive(gltf.add("accessors", type="VEC3", componentType=5126, count=3)))
    refused("accessor 0: it has no bufferView", gltf)


@pytest.mark.parametrize(
    ("collection", "change", "message"),
    [
        ("accessors", {"count": 10**9}, "accessor 0: its 1,000,000,000 elements need"),
        ("accessors", {"count": -3}, "accessor 0: count must be a whole number"),
        ("accessors", {"count": 2}, "mesh 0, primitive 0: its indices reach 2"),
        ("accessors", {"type": "VEC2"}, "accessor 0: POSITION needs 3 components"),
        ("accessors", {"componentType": 7}, "accessor 0: componentType 7"),
        ("accessors", {"bufferView": 9}, "accessor 0: bufferView is 9"),
        ("bufferViews", {"byteOffset": 4000}, "bufferView 0: it ends at byte"),
        ("bufferViews", {"byteStride": 4}, "accessor 0: .* byteStride is 4"),
        ("nodes", {"mesh": -2}, "node 0: mesh is -2"),
        ("nodes", {"scale": [1, 2]}, "node 0: scale must be 3 finite numbers"),
        ("nodes", {"translation": [1e300, 0, 0]}, "reach beyond"),
    ],
)
def test_damage_is_placed(gltf, refused, collection, change, message):
    gltf.show(gltf.primitive(TRIANGLE, [0, 1, 2]))
    gltf.json[collection][0] |= change
    refused(message, gltf)


def test_whole_numbers_may_be_written_as_floats(gltf, load):
    gltf.show()
    gltf.json["accessors"][0] |= {"count": 3.0, "bufferView": 0.0}
    gltf.json["nodes"][0]["mesh"] = 0.0
    assert_array_equal(load(gltf).triangles(), [TRIANGLE])
