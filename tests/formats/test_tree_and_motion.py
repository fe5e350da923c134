"""The rest of a glTF file, which auto=True keeps: parents, lamps and animations."""

import math

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline
from scipy.spatial.transform import Rotation, Slerp

import eyeline
from eyeline.level.level import findings_of
from support.authored import box

UP_AND_DOWN = [0, 1, 2], [(0, 0, 0), (0, 3, 0), (0, 0, 0)]
RISE = [0, 2], [(0, 0, 0), (0, 3, 0)]
DOOR = box((1, 2, 0.1), (0, 1, 0))


@pytest.mark.parametrize("options", [{"scale": 1, "up": "y"}, {"scale": 0.3, "up": "z"}])
def test_a_tree_puts_everything_where_the_flat_list_does(scene, load, options):
    random, nodes, parents = np.random.default_rng(3), [], {}
    for number in range(40):
        children = [nodes.pop() for _ in range(min(len(nodes), random.integers(3)))]
        fields = {
            "translation": random.normal(size=3).tolist(),
            "rotation": Rotation.random(random_state=number).as_quat().tolist(),
            "scale": random.choice([-1, 0.5, 1, 2], 3).tolist(),
            "children": children,
            "extras": {"number": number},
        }
        name = f"n{number}"
        nodes.append(scene.thing(name, **fields) if number % 3 else scene.node(name=name, **fields))
        parents |= {scene.json["nodes"][child]["name"]: name for child in children}
    flat, tree = load(scene, **options), load(scene, auto=True, **options)
    assert len(tree.objects) == 41
    for each in (*flat.objects, *flat.markers):
        assert np.allclose(tree.find(each.name).transform, each.transform)
        assert tree.find(each.name).extras == each.extras
    assert {each.name: each.parent.name for each in tree.objects if each.parent} == parents


def test_instances_and_hidden_nodes_follow_their_node(scene, auto):
    attributes = {"TRANSLATION": scene.accessor([(1, 0, 0), (2, 0, 0)])}
    copies = scene.thing(
        "Posts", extensions={"EXT_mesh_gpu_instancing": {"attributes": attributes}}
    )
    hidden = {"KHR_node_visibility": {"visible": False}}
    scene.node(name="Fence", children=[copies], translation=[0, 5, 0], extensions=hidden)
    level = auto(scene)
    assert level.bounds[1][1] == 0
    level.find("Fence").visible = True
    level.find("Fence").position = 0, 7, 0
    assert level.raycast((2, 20, 0), (0, -1, 0)).point[1] == pytest.approx(7.5)


@pytest.mark.parametrize("watt", [683 / (4 * math.pi), 1 / (4 * math.pi), 1])
def test_lamps_are_alike_in_each_of_blenders_units(scene, auto, watt):
    scene.light("Bulb", {"translation": [1, 2, 3]}, intensity=100 * watt, color=[1, 0.5, 0])
    down = {"rotation": [-(0.5**0.5), 0, 0, 0.5**0.5]}
    scene.light("Spot", down, type="spot", intensity=1000 * watt, spot={"outerConeAngle": 0.5})
    scene.light("Sun", down, type="directional", intensity=3)
    level = auto(scene)
    bulb, spot = level.find("Bulb"), level.find("Spot")
    assert (bulb.reach, spot.reach) == pytest.approx((8, 25.3), abs=0.01)
    assert np.allclose([bulb.position, bulb.colour], [(1, 2, 3), (1, 0.5, 0)])
    assert (bulb.direction, spot.cone) == (None, pytest.approx(math.degrees(1)))
    assert np.allclose([spot.direction, findings_of(level).towards_sun], [(0, -1, 0), (0, 1, 0)])


def test_a_range_or_a_property_sets_the_reach(scene, auto):
    scene.light("Ranged", range=50)
    scene.light("Told", {"extras": {"reach": 7}}, range=50, extras={"shadows": 1})
    scene.light("Held", {"children": [scene.thing("Shade")], "translation": [0, 10, 0]})
    level = auto(scene, scale=0.1)
    ranged, told, held = (each for each in level.objects if isinstance(each, eyeline.Lamp))
    assert (ranged.reach, ranged.shadows, told.reach, told.shadows) == (5, False, 7, True)
    assert held.parent is level.find("Shade").parent
    assert np.allclose(held.position, (0, 1, 0))


@pytest.mark.parametrize("interpolation", ["STEP", "LINEAR", "CUBICSPLINE"])
def test_each_interpolation_matches_scipy(scene, auto, interpolation):
    random, times = np.random.default_rng(1), np.array([0.5, 1, 3, 3.25])
    places, slopes = random.normal(size=(2, 4, 3))
    turns = Rotation.random(4, random_state=2)
    spins = random.normal(size=(4, 4)) / 3
    keys = [places, turns.as_quat()]
    if interpolation == "CUBICSPLINE":
        keys = [
            np.stack([s, k, s], 1).reshape(12, -1)
            for k, s in zip(keys, (slopes, spins), strict=True)
        ]
    node = scene.thing("Crate", scale=[1, 2, 3])
    channels = (node, "translation", times, keys[0]), (node, "rotation", times, keys[1])
    scene.animate("Tumble", *channels, interpolation=interpolation)
    level, to_y_up = auto(scene, scale=2, up="z"), eyeline.rotation_x(-90) * 2
    level.animations["Tumble"].play()
    for step in range(1, 13):
        level.update(0.29)
        t = np.clip(step * 0.29, 0.5, 3.25)
        if interpolation == "STEP":
            place, turn = places[(times <= t).sum() - 1], turns[int((times <= t).sum() - 1)]
        elif interpolation == "LINEAR":
            place, turn = [np.interp(t, times, x) for x in places.T], Slerp(times, turns)(t)
        else:
            place = CubicHermiteSpline(times, places, slopes)(t)
            turn = Rotation.from_quat(CubicHermiteSpline(times, turns.as_quat(), spins)(t))
        wanted = to_y_up @ np.c_[turn.as_matrix() * (1, 2, 3), place]
        assert np.allclose(level.find("Crate").transform[:3], wanted, atol=1e-4)
    assert not level.animations["Tumble"].playing


def test_a_cubic_key_leaves_by_its_out_tangent_and_arrives_by_its_in_tangent(scene, auto):
    keys = [(9, 9, 9), (0, 0, 0), (4, 0, 0), (0, 8, 0), (0, 0, 0), (9, 9, 9)]
    channel = scene.thing("Crate"), "translation", [0, 2], keys
    scene.animate("Arc", channel, interpolation="CUBICSPLINE")
    level = auto(scene)
    level.animations["Arc"].time = 1
    assert np.allclose(level.find("Crate").position, (1, -2, 0))


@pytest.mark.parametrize("rate", [30, 144])
def test_an_animated_lift_can_be_ridden(scene, auto, rate):
    lift = scene.node(name="Lift", children=[scene.thing("Deck", box((3, 0.2, 3), (0, 0.1, 0)))])
    scene.animate("Ride", (lift, "translation", [0, 2, 4], [(0, 0, 0), (2, 4, 0), (0, 0, 0)]))
    level = auto(scene)
    walker = eyeline.Walker(level, (0, 0.2, 0))
    walker.step(eyeline.Command(), 0.1)
    level.animations["Ride"].play()
    for wanted in ((2, 4.2, 0), (0, 0.2, 0)):
        for _ in range(2 * rate):
            level.update(1 / rate)
            walker.step(eyeline.Command(), 1 / rate)
            assert walker.grounded
        assert np.allclose(walker.position, wanted, atol=0.02)


def test_playing_backwards_looping_and_bouncing(scene, auto):
    scene.animate("Rise", (scene.thing("Crate"), "translation", *RISE))
    level = auto(scene)
    rise, heights = level.animations["Rise"], []
    for options in ({}, {"speed": -1}, {"loop": True}, {"loop": "bounce"}):
        rise.time = 0
        rise.play(**options)
        level.update(2.5)
        heights.append(level.find("Crate").position[1])
    assert heights == [3, 0, 0.75, 2.25]


def test_what_looks_like_scenery_is_listed_with_its_way_to_loop(scene, auto):
    things = {"Bob": UP_AND_DOWN, "Lift": RISE, "ChestOpen": RISE, "Still": ([0], [(0, 0, 0)])}
    for name, keys in things.items():
        scene.animate(name, (scene.thing(name), "translation", *keys))
    scene.animate("Second", (1, "translation", *RISE))
    scene.animate("Flight", (scene.node(name="Camera"), "translation", *RISE))
    scene.animate("Told", (scene.thing("A", extras={"loop": True}), "translation", *RISE))
    scene.animate("Barred", (scene.thing("B", extras={"loop": False}), "translation", *RISE))
    loops = {each.name: loop for each, loop in findings_of(auto(scene)).scenery.items()}
    assert loops == {"Bob": True, "Lift": "bounce", "Told": True}


def test_a_door_is_opened_by_its_own_animation(scene, auto):
    hinge = scene.node(name="Hinge", children=[scene.thing("Door", DOOR)])
    scene.animate("Close", (hinge, "translation", RISE[0], RISE[1][::-1]))
    scene.animate("Open", (hinge, "translation", *RISE))
    level = auto(scene)
    assert findings_of(level).doors == [(level.find("Door"), level.animations["Open"])]
    assert findings_of(level).scenery == {}


def test_a_door_begins_shut_and_moves_at_once_wherever_the_timeline_was(scene, auto):
    door = scene.thing("Door", DOOR, translation=[0, 3, 0])
    scene.animate("ShutterAction", (door, "translation", [1, 4, 6], [(0, 0, 0), *RISE[1]]))
    level = auto(scene)
    [(leaf, opening)] = findings_of(level).doors
    assert (leaf.position[1], opening.duration) == (0, 2)
    opening.time = 1
    assert leaf.position[1] == 1.5


def test_a_lift_with_a_door_is_not_that_doors_hinge(scene, auto):
    parts = [scene.thing("Door", DOOR), scene.thing("Cabin", box((2, 0.2, 2), (0, 0, -1)))]
    scene.animate("ShuttleAction", (scene.node(children=parts), "translation", *RISE))
    findings = findings_of(auto(scene))
    assert (findings.doors[0].opening, list(findings.scenery.values())) == (None, ["bounce"])


def test_loops_skip_the_time_before_the_files_first_keyframe_and_stay_in_step(scene, auto):
    for name, times in ("First", [1, 2, 5]), ("Second", [3, 4, 5]):
        scene.animate(name, (scene.thing(name), "translation", times, UP_AND_DOWN[1]))
    level = auto(scene)
    first, second = findings_of(level).scenery
    first.time = second.time = 1
    assert (first.duration, second.duration, level.animations["First"].duration) == (4, 4, 5)
    assert (level.find("First").position[1], level.find("Second").position[1]) == (3, 0)


def test_one_animation_for_a_whole_scene_is_shared_out(scene, auto):
    nodes = scene.thing("Door", DOOR), scene.thing("Buoy", box(at=(5, 0, 0)))
    scene.animate("Scene", *((node, "translation", *UP_AND_DOWN) for node in nodes))
    level = auto(scene)
    [(door, opening)], [bobbing] = findings_of(level).doors, findings_of(level).scenery
    opening.play()
    level.update(5)
    assert (door.position[1], level.find("Buoy").position[1]) == (3, 0)
    assert bobbing.objects == (level.find("Buoy"),)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (([1, 0], RISE[1]), "times must be numbers that rise"),
        (([0, 1, 2], RISE[1]), "needs 3 elements"),
        (([0, 1], [(0, 0, 0), (0, math.nan, 0)]), "NaN"),
    ],
)
def test_a_damaged_animation_is_left_out_by_name(scene, load_warned, keys, cause):
    scene.animate("Bad", (0, "translation", *keys))
    scene.animate("Good", (0, "translation", *RISE))
    level = load_warned(f"damaged animations are left out.*{cause}", scene, auto=True)
    assert list(level.animations) == ["Good"]


def test_a_damaged_lamp_is_left_out_by_name(scene, load_warned):
    scene.light(intensity="bright")
    level = load_warned("lamps are left out: light 0: intensity", scene, auto=True)
    assert not any(isinstance(each, eyeline.Lamp) for each in level.objects)
