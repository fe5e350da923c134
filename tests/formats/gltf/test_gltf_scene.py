import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from support.gltf_files import TRIANGLE


def quaternion(axes, degrees):
    return Rotation.from_euler(axes, degrees, degrees=True).as_quat().tolist()


def test_a_random_tree_matches_scipy(gltf, load):
    random, mesh, expected = np.random.default_rng(1), gltf.mesh(), []
    for index in range(60):
        turn = Rotation.from_quat(random.normal(size=4))
        move, scale = random.normal(size=3), random.uniform(0.5, 1.5, 3) * random.choice([-1, 1], 3)
        local = np.eye(4)
        local[:3] = np.c_[turn.as_matrix() * scale, move]
        parts = {"translation": move, "rotation": turn.as_quat(), "scale": scale}
        fields = parts if index % 3 else {"matrix": local.T.ravel()}
        gltf.node(mesh=mesh, name=str(index), **{key: v.tolist() for key, v in fields.items()})
        if index:
            parent = random.integers(index)
            gltf.json["nodes"][parent].setdefault("children", []).append(index)
            local = expected[parent] @ local
        expected.append(local)
    level = load(gltf)
    assert len({each.mesh for each in level.objects}) == 1
    assert_allclose([level.find(str(i)).transform for i in range(60)], expected, atol=1e-12)


def test_a_mirrored_node_is_not_inside_out(gltf, load, facing):
    gltf.show(scale=[-1, 1, 1])
    assert_array_equal(facing(load(gltf)), [(0, 0, 0.5)])


def test_only_the_default_scene_and_its_extras(gltf, load):
    first, second = gltf.show(name="first"), gltf.show(name="second")
    gltf.json |= {
        "scene": 1,
        "scenes": [{"nodes": [first]}, {"nodes": [second], "extras": {"a": 1}}],
    }
    level = load(gltf)
    assert ([each.name for each in level.objects], level.extras) == (["second"], {"a": 1})


@pytest.mark.parametrize("scenes", [[], [{}], [{"nodes": [0, 1, 1]}]])
def test_loose_scene_lists_show_each_node_once(gltf, load, scenes):
    gltf.node(children=[gltf.show()], translation=[0, 0, 3])
    gltf.json |= {"scene": None, "scenes": scenes}
    assert [each.position[2] for each in load(gltf).objects] == [3]


def test_meshes_with_no_nodes_are_shown(gltf, load):
    gltf.mesh(name="bare")
    assert [each.name for each in load(gltf).objects] == ["bare"]


def test_a_node_with_two_parents_is_placed_twice(gltf, load):
    shared = gltf.show()
    for x in (1, 2):
        gltf.node(children=[shared], translation=[x, 0, 0])
    assert [each.position[0] for each in load(gltf).objects] == [1, 2]


def test_names_extras_and_markers(gltf, load):
    gltf.show(name="Tür ❤", extras={"locked": True})
    gltf.show(name="odd", extras=[1, 2])
    child = gltf.node(name="key", extras={"opens": "Tür"}, translation=[1, 0, 0])
    gltf.node(children=[child], translation=[0, 2, 0])
    level = load(gltf, scale=2)
    assert level.find("Tür ❤").extras == {"locked": True}
    assert level.find("odd").extras == {"value": [1, 2]}
    [marker] = level.markers
    assert (marker.name, marker.extras) == ("key", {"opens": "Tür"})
    assert_array_equal(marker.position, (2, 4, 0))


def test_a_hidden_node_hides_its_children(gltf, load):
    gltf.node(
        children=[gltf.show(name="under")], extensions={"KHR_node_visibility": {"visible": False}}
    )
    gltf.show(name="shown")
    assert {each.name: each.visible for each in load(gltf).objects} == {
        "under": False,
        "shown": True,
    }


def test_gpu_instances_lie_within_their_node(gltf, load):
    attributes = {
        "TRANSLATION": gltf.accessor([(1, 0, 0), (2, 0, 0)]),
        "ROTATION": gltf.accessor([(0, 0, 0, 32767), (0, 0, 32767, 0)], "i2", normalized=True),
        "SCALE": gltf.accessor([(1, 1, 1), (3, 3, 3)]),
        "_COLOR_0": gltf.accessor([(1, 0, 0), (0, 1, 0)]),
    }
    extensions = {"EXT_mesh_gpu_instancing": {"attributes": attributes}}
    gltf.show(scale=[10, 10, 10], extensions=extensions, name="rock", extras={"hp": 1})
    level, corners = load(gltf), np.array(TRIANGLE)
    expected = [corners + np.array((1, 0, 0)), corners * -3 + (2, 0, 0)]
    assert_allclose(level.triangles(), np.multiply(expected, 10), atol=1e-9)
    first, second = level.objects
    first.extras["hp"] = 0
    assert (second.mesh, second.name, second.extras) == (first.mesh, "rock", {"hp": 1})
    assert_array_equal(second.tint, (0, 1, 0))


def test_no_spawn_or_camera_leaves_no_start(gltf, load):
    gltf.show(name="spawning pool")
    assert load(gltf).start is None


@pytest.mark.parametrize("name", ["spawn", "Spawn", "SPAWN.001"])
def test_a_spawn_wins_over_a_camera(gltf, load, name):
    gltf.show()
    gltf.node(camera=gltf.add("cameras", type="perspective"))
    gltf.node(name=name, translation=[1, 2, 3], rotation=quaternion("YX", [90, 30]))
    start = load(gltf).start
    assert (start.position, start.pitch, start.at_eye) == ((1, 2, 3), 0, False)
    assert start.heading == pytest.approx(90)


@pytest.mark.parametrize("pitch", [0, -25, -90, 90])
def test_a_perspective_camera_is_the_eye(gltf, load, pitch):
    gltf.show()
    gltf.node(camera=gltf.add("cameras", type="orthographic", orthographic={"xmag": 1}))
    camera = gltf.add("cameras", type="perspective")
    gltf.node(camera=camera, translation=[1, 2, 3], rotation=quaternion("YX", [-120, pitch]))
    start = load(gltf).start
    assert (start.position, start.at_eye) == ((1, 2, 3), True)
    assert (start.heading, start.pitch) == pytest.approx((-120, pitch))


def test_scale_and_up_move_everything(gltf, load, facing):
    gltf.show()
    gltf.node(name="spawn", translation=[1, 2, 3])
    level = load(gltf, scale=10, up="z")
    assert_array_equal(level.triangles(), [[(0, 0, 0), (10, 0, 0), (0, 0, -10)]])
    assert_array_equal(facing(level), [(0, 50, 0)])
    assert (level.start.position, level.start.heading) == ((10, 30, -20), 0)
