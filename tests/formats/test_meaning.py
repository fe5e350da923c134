"""What auto=True makes of names, materials and custom properties."""

import numpy as np
import pytest

import eyeline
from eyeline import shapes
from eyeline.level.level import findings_of
from support.authored import CARD, CROSS, SHEET, Authored, box, corners

# (drawn, solid, volume)
SCENERY, COLLIDER, GUIDE = (True, True, None), (False, True, None), (False, False, None)
TRIGGER, WATER, LADDER = (False, False, "trigger"), (True, False, "water"), (True, False, "ladder")
SOFT = (True, False, None)
DOOR = box((1, 2, 0.1), (0, 1, 0))
FRAME = np.concatenate(
    [box((0.1, 2, 0.2), (x, 1, 0)) for x in (-0.55, 0.55)] + [box((1.2, 0.1, 0.2), (0, 2.05, 0))]
)


def role(thing):
    return thing.drawn, thing.solid, thing.volume


NAMES = {
    COLLIDER: "Wall_collider|collision.001|fence-colonly|rock-convcolonly|UCX_Wall_01|wallcollider"
    "|InvisibleWall|Floor_col|MCDCX_Wall",
    TRIGGER: "Trigger_Exit|door trigger|KillZone|lava-area|Area_Boss|Area3D|safe_zone",
    GUIDE: "NavMesh|level-navmesh|Navigation_Mesh|wall-occonly|Rock_LOD1|Rock_LOD2|hut_lod_1.002",
    WATER: "Water|water.003|Stationary_Water|WaterPlane|Water_Deep_LOD0|Ocean|Lake_01",
    LADDER: "Ladder|SM_Ladder_Wood_02|RopeLadder|ladder-col",
    SOFT: "Lamp_nocollision|Lamp_NoColl|Waterfall",
    SCENERY: "main 1-col|Rock_col|Column|WaterTower|water_bottle|Underwater Base|LadderRoom|Seat"
    "|Bladder|Skyscraper|Sky_Bridge|Grass|Grass_Block|Bush|Clouds|Wall_with_collision|Стена"
    "|Outrigger|Zone2_Crate|Area_01_Building|Tower with ladder|Rock_LOD0|hut_lod_0.002|Tree_LOD1",
}


def test_names(scene, auto):
    wanted = {name: meant for meant, names in NAMES.items() for name in names.split("|")}
    for name in wanted:
        scene.thing(name, translation=[5, 1, 5])
    level = auto(scene)
    assert {name: role(level.find(name)) for name in wanted} == wanted
    assert {each.name for each in findings_of(level).helpers} == {
        name for name, meant in wanted.items() if not meant[0]
    }
    assert findings_of(level).backdrop == []


def test_a_plain_load_takes_no_notice(scene, load):
    scene.node(name="Group", children=[scene.thing("Wall_collider", extras={"solid": False})])
    scene.light()
    scene.animate("Up", (0, "translation", [0, 1], [(0, 0, 0), (0, 1, 0)]))
    level = load(scene)
    assert [(role(each), each.parent) for each in level.objects] == [(SCENERY, None)] * 2
    assert level.animations == {}


@pytest.mark.parametrize(
    ("name", "points", "paint", "meant"),
    [
        ("Grass", CROSS, None, SOFT),
        ("Grass", np.concatenate([CROSS, CROSS[::-1]]), None, SOFT),
        ("Grass", SHEET * 9, None, SCENERY),
        ("Plane", CARD, "cut Leaves", SOFT),
        ("Plane", CROSS, "cut Material", SOFT),
        ("Plane", CARD, "cut Chainlink", SCENERY),
        ("Cube", box(), "cut Leaves", SCENERY),
        ("Cliff", CARD, "Grass", SCENERY),
        ("Plane", SHEET, "Water", WATER),
        ("River", corners(shapes.sphere(3)), None, SCENERY),
        ("Carpet", SHEET, "Sea Green", SCENERY),
        ("Barrel_Water", box((1, 2, 1)), None, SCENERY),
        ("Pool_Water", box((4, 1, 4)), None, WATER),
        ("Shaft_Water", box((1, 4, 1)), "Water", WATER),
        ("Play Area", box((9, 0.2, 9)), None, SCENERY),
        ("Boss Area", box()[::-1], None, SCENERY),
        ("Ladder", box((3, 0.1, 0.5)), None, SCENERY),
        ("UCX_Ladder_00", box((1, 3, 0.3)), None, (False, False, "ladder")),
        ("Ladder_collider", box((3, 0.1, 0.5)), None, COLLIDER),
        ("brush", box(), "common/clip", COLLIDER),
        ("brush", box(), "tools/toolstrigger", TRIGGER),
        ("brush", box(), "paper_clip", SCENERY),
    ],
)
def test_shapes_and_materials_settle_a_guess(scene, auto, name, points, paint, meant):
    scene.thing(name, points, scene.cut_out(paint[4:]) if "cut " in (paint or "") else paint)
    assert role(auto(scene).find(name)) == meant


def test_a_mesh_is_split_by_its_materials(scene, auto, load):
    parts = scene.part(box(), "Stone"), scene.part(SHEET + (0, 1, 0), "Water")  # noqa: RUF005
    mesh = scene.mesh(*parts)
    for x in (3, 6):
        scene.node(name="Fountain", mesh=mesh, translation=[x, 0, 0])
    level = auto(scene)
    fountains = [each for each in level.objects if each.name == "Fountain"]
    for fountain, x in zip(fountains, (3, 6), strict=True):
        [water] = fountain.children
        assert (role(fountain), role(water)) == (SCENERY, WATER)
        assert np.array_equal(water.bounds, [(x - 0.5, 1, -0.5), (x + 0.5, 1, 0.5)])
    assert sorted(level.triangles().tolist()) == sorted(load(scene).triangles().tolist())


def test_water_left_facing_down_is_turned_over(scene, auto, facing):
    scene.thing("Water", SHEET[::-1] * 4, translation=[0, 2, 0])
    level = auto(scene)
    level.remove(level.find("Floor"))
    assert facing(level).tolist() == [[0, 8, 0]] * 2


def test_a_group_speaks_for_what_has_no_name_of_its_own(scene, auto):
    scene.node(name="Colliders", children=[scene.thing("Wall")])
    scene.node(name="Water", children=[scene.thing("Object_4"), scene.thing("Boat")])
    scene.node(name="CollisionShape3D", children=[scene.thing("Crate")])
    level = auto(scene)
    found = [role(level.find(name)) for name in ("Wall", "Object_4", "Boat", "Crate")]
    assert found == [COLLIDER, WATER, SCENERY, SCENERY]


@pytest.mark.parametrize(
    ("group", "child"),
    [("Navigation", "Cube"), ("NavigationMeshInstance", "Cube"), ("NavMesh", "Wall")],
)
def test_what_a_navigation_mesh_is_made_from_stays(scene, auto, group, child):
    scene.node(name=group, children=[scene.thing(child)])
    assert role(auto(scene).find(child)) == SCENERY


def from_sketchfab(scene, name, **parts):
    children = [scene.thing(f"{name}_{paint}_0", points, paint) for paint, points in parts.items()]
    scene.node(name=name, children=children)


def test_sketchfabs_parts_take_after_their_object(scene, auto):
    from_sketchfab(scene, "Ladder", Aluminium=box())
    from_sketchfab(scene, "Water", Liquid=SHEET)
    from_sketchfab(scene, "Clouds", Fluff=box())
    from_sketchfab(scene, "Skybox", Sunset=box((90, 90, 90)))
    found = [role(each) for each in auto(scene).objects if each.mesh]
    assert found == [SCENERY, LADDER, WATER, SCENERY, SOFT]


@pytest.mark.parametrize("name", ["collision-world", "NavMesh", "Trigger", "Water", "SkyBox"])
def test_something_is_left_to_see_and_to_stand_on(auto, name):
    assert role(auto(Authored(floor=name)).find(name)) == SCENERY


@pytest.mark.parametrize(
    ("name", "extras", "meant"),
    [
        ("Wall_collider", {"drawn": True}, SCENERY),
        ("Water", {"volume": "none"}, SCENERY),
        ("Water", {"solid": 1}, SCENERY),
        ("Trigger", {"Volume": 0}, SCENERY),
        ("Trigger", {"drawn": "True"}, (True, False, "trigger")),
        ("Cube", {"volume": "Water"}, WATER),
        ("Wall_collider", {"volume": "ladder"}, LADDER),
        ("Cube", {"solid": 0.0}, SOFT),
        ("Cube", {"drawn": "no"}, COLLIDER),
    ],
)
@pytest.mark.parametrize("where", ["object", "mesh", "group"])
def test_a_custom_property_overrides_the_guess(scene, auto, name, extras, meant, where):
    node = scene.thing(name)
    if where == "group":
        scene.node(name="Empty", children=[node], extras=extras)
    else:
        scene.json["nodes" if where == "object" else "meshes"][node]["extras"] = extras
    assert role(auto(scene).find(name)) == meant


def test_the_nearest_property_wins_and_a_wrong_one_is_named(scene, load_warned):
    own, wrong = scene.thing("A", extras={"solid": True}), scene.thing("B", extras={"solid": "x"})
    scene.node(children=[own, wrong], extras={"solid": False})
    level = load_warned("solid is ignored unless it is true or false: 'B'", scene, auto=True)
    assert (role(level.find("A")), role(level.find("B"))) == (SCENERY, SOFT)


@pytest.mark.parametrize(
    ("name", "points", "extras", "is_sky"),
    [
        ("SkyDome", box((500, 500, 500)), {}, True),
        ("sky", box((500, 500, 500)), {}, True),
        ("Sphere", corners(shapes.sphere(300))[::-1], {}, True),
        ("Mountains", box((500, 1, 500), (0, 50, 0)), {"sky": True}, True),
        ("SkyDome", box((500, 500, 500)), {"sky": False}, False),
        ("Room", box((90, 90, 90))[::-1], {}, False),
        ("Planet", corners(shapes.sphere(300), (0, -301, 0)), {}, False),
    ],
)
def test_a_sky_casts_no_shadow_and_is_no_part_of_the_size(
    scene, auto, name, points, extras, is_sky
):
    scene.thing(name, points, extras=extras)
    level = auto(scene)
    sky = level.find(name)
    assert (sky.drawn, sky.solid, sky.casts_shadow) == (True, not is_sky, not is_sky)
    assert np.array_equal(level.bounds, [(-10, -1, -10), (10, 0, 10)]) == is_sky
    assert findings_of(level).backdrop == [sky] * is_sky


def leaves(level):
    return sorted(door.leaf.name for door in findings_of(level).doors)


def test_a_door_is_named_as_one_and_fills_its_opening(scene, auto):
    things = {
        "Door.001": DOOR,
        "castle_gate": DOOR * 3,
        "Trapdoor": box((1, 0.1, 1)),
        "Doorway": FRAME,
        "Door Frame": FRAME,
        "Doormat": box((1, 0.02, 0.6)),
        "Outdoor sign": DOOR,
        "DoorWall": DOOR,
        "Door room": box((3, 3, 3)),
    }
    for place, (name, points) in enumerate(things.items()):
        scene.thing(name, points, translation=[0, 0, 4 * place], rotation=[0, 0.3, 0, 0.954])
    scene.thing("Bookcase", DOOR, translation=[5, 0, 0], extras={"door": True})
    scene.thing("Door.002", DOOR, translation=[9, 0, 0], extras={"door": False})
    assert leaves(auto(scene)) == ["Bookcase", "Door.001", "Trapdoor", "castle_gate"]


def test_a_door_takes_its_handle_and_collider_and_leaves_its_frame(scene, auto):
    scene.node(name="Door", children=[scene.thing("Panel", DOOR), scene.thing("Frame", FRAME)])
    scene.thing("Knob", box((0.1, 0.1, 0.1), (0.3, 1, 0.1)))
    scene.thing("Door_collider", DOOR)
    level = auto(scene)
    [door] = findings_of(level).doors
    assert door.leaf.name == "Panel"
    assert level.raycast((0.3, 1, 2), (0, 0, -1)).object.name == "Knob"
    door.leaf.visible = False
    assert level.raycast((0.3, 1, 2), (0, 0, -1)) is None
    assert level.raycast((0.55, 1, 2), (0, 0, -1)).object.name == "Frame"


def test_a_group_with_a_door_in_its_name_does_not_make_doors_of_its_parts(scene, auto):
    def three(*names):
        return [
            scene.thing(name, DOOR, translation=[4 * len(scene.json["nodes"]), 0, 0])
            for name in names
        ]

    scene.node(name="Castle gate level", children=three("Cube.001", "Banner", "Side door"))
    scene.node(name="Doors", children=three("Cube.002", "Cube.003", "Poster"))
    scene.thing("Doorway", FRAME, children=[scene.thing("Leaf", DOOR)])
    assert leaves(auto(scene)) == ["Cube.002", "Cube.003", "Leaf", "Side door"]


def test_names_that_only_look_like_a_doors_fittings_or_like_a_door(scene, auto):
    doors = [
        "Cabindoor",
        "Door with frame",
        "Door_Leaf",
        "HingedDoor",
        "Post_Office_Door",
        "Red_Key_Door",
    ]
    for place, name in enumerate(doors):
        scene.thing(name, CARD * (1, 2, 1), translation=[0, 0, place])
    scene.thing("Gate_Pillar", box((1, 3, 1), (5, 1.5, 0)))
    assert leaves(auto(scene)) == doors


def test_a_door_is_one_leaf_unless_it_holds_a_pair_or_a_wall(scene, auto):
    from_sketchfab(scene, "Door", Oak=DOOR, Glass=box((0.6, 1.2, 0.12), (0, 1.2, 0)))
    from_sketchfab(scene, "Gate", Trim=box((1, 2, 0.1), (0, 1, 2)))
    pair = [scene.thing(name, DOOR, translation=[x, 0, 4]) for x, name in enumerate("LR")]
    scene.node(name="DoubleDoor", children=pair)
    wall = np.concatenate([box((1, 3, 0.2), (x, 1.5, 0)) for x in (-1, 1)])
    both = [scene.thing("Cube", wall), scene.thing("Inner door", DOOR)]
    scene.node(name="Doorway", children=both, translation=[0, 0, 6])
    floors = [scene.thing(f"Door{y}", DOOR, translation=[0, y, 8]) for y in (0, 3, 6)]
    scene.node(name="Doors", children=floors)
    assert leaves(auto(scene)) == [
        "Door",
        "Door0",
        "Door3",
        "Door6",
        "Gate",
        "Inner door",
        "L",
        "R",
    ]


def test_a_door_takes_a_roughly_drawn_collider_but_not_its_neighbours(scene, auto):
    scene.thing("SM_Door", DOOR)
    scene.thing("UCX_SM_Door_00", box((1.2, 2.2, 0.4), (0, 1, 0)))
    scene.thing("UCX_Pier_00", box((0.3, 2, 0.3), (0.65, 1, 0)))
    assert [each.name for each in auto(scene).find("SM_Door").children] == ["UCX_SM_Door_00"]


def test_each_instance_of_a_door_is_a_door(scene, auto):
    places = {"TRANSLATION": scene.accessor([(0, 0, 0), (3, 0, 0), (0, 0, 5)])}
    scene.thing("Door", DOOR, extensions={"EXT_mesh_gpu_instancing": {"attributes": places}})
    assert leaves(auto(scene)) == ["Door"] * 3


def test_doors_in_one_mesh_open_one_at_a_time(scene, auto):
    scene.thing("Doors", np.concatenate([DOOR + at for at in np.array([(0, 0, 0), (5, 0, 7)])]))
    middles = [np.mean(door.leaf.bounds, axis=0) for door in findings_of(auto(scene)).doors]
    assert np.allclose(sorted(map(tuple, middles)), [(0, 1, 0), (5, 1, 7)])


@pytest.mark.parametrize(
    ("generator", "paint", "extras", "options", "unlit"),
    [
        ("Polycam", "", {}, {"auto": True}, True),
        ("Polycam", "", {}, {}, False),
        ("Polycam", "", {}, {"auto": True, "baked": False}, False),
        ("Polycam", "", {"baked": False}, {"auto": True}, False),
        ("Blender", "Room_Baked", {}, {"auto": True}, True),
        ("Blender", "Bakery", {}, {"auto": True}, False),
        ("Blender", "", {"baked": 1}, {"auto": True}, True),
        ("Blender", "", {}, {"baked": True}, True),
        ("Blender", "", {"baked": 0}, {"auto": True, "baked": True}, True),
    ],
)
def test_baked_light_is_not_shaded_again(load, generator, paint, extras, options, unlit):
    scene = Authored(None, generator)
    material = scene.material(name=paint, texture=scene.texture([[(9, 9, 9)]]))
    scene.thing("Room", box((9, 3, 9)), material, extras=extras)
    level = load(scene, **options)
    assert level.find("Room").mesh.materials[0].unlit == findings_of(level).baked == unlit


def test_baked_must_be_a_switch():
    with pytest.raises(ValueError, match="baked"):
        eyeline.load_level("level.glb", baked="yes")


def test_the_wild_samples(samples):
    def opened(name):
        level = eyeline.load_level(samples / "wild" / name, auto=True)
        return level, {each.name: role(each) for each in level.objects if role(each) != SCENERY}

    assert opened("beehave/level.glb")[1] == {"fence-colonly": COLLIDER, "edge-vines": SOFT}
    assert opened("dcl_arena/level.glb")[1] == {"Map_BlockOut_V1_collider": COLLIDER}
    assert opened("golf5/level_5.glb")[1] == {}
    hall = opened("webxr_hall/hall.glb")[0]
    assert np.ptp(hall.bounds, axis=0).max() < 30
    with pytest.warns(eyeline.LevelWarning, match="MTL file is missing"):
        village, roles = opened("mineways/minecraft.obj")
    assert [roles[name] for name in ("Grass", "Stationary_Water", "Ladder")] == [
        SOFT,
        WATER,
        LADDER,
    ]
    assert leaves(village) == ["Fence_Gate", *["Oak_Door"] * 9]
