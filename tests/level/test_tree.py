"""Parents, groups and models, against products of 4x4 matrices."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import eyeline
from eyeline import Camera, Command, Level, Walker, shapes, transform_matrix
from eyeline.level.level import store_of

BOX = shapes.box()


def random_placing(rng):
    turn = eyeline.rotation_matrix(rng.normal(size=3), rng.uniform(0, 360))
    return rng.normal(size=3), turn, rng.uniform(0.7, 1.4, 3) * rng.choice((1, 1, -1), 3)


def tree_model():
    model = Level()
    trunk = model.add(shapes.cylinder(0.2, 2), (0, 1, 0), name="trunk")
    crown = model.add(shapes.sphere(1), (0, 2, 0), name="crown", parent=trunk, solid=False)
    crown.extras["leaves"] = 7
    model.add_lamp((1, 0, 0), "red", parent=crown, name="lantern")
    return model


def is_hit(level, x, y=0):
    return level.raycast((x, y, 50), (0, 0, -1)) is not None


@pytest.mark.parametrize("seed", range(6))
def test_random_edits_match_a_product_of_matrices(seed):
    rng, level, local, parents = np.random.default_rng(seed), Level(), {}, {}

    def chain(thing):
        return [] if thing is None else [thing, *chain(parents[thing])]

    def world(thing):
        return np.eye(4) if thing is None else world(parents[thing]) @ local[thing]

    for _ in range(150):
        things, action = list(local), rng.integers(9)
        thing = things[rng.integers(len(things))] if things else None
        other = things[rng.integers(len(things))] if things and rng.random() < 0.8 else None
        if action < 3 or thing is None:
            placing = random_placing(rng)
            thing = level.add(BOX if action else None, *placing, parent=other)
            local[thing], parents[thing] = transform_matrix(*placing), other
        elif action == 3:
            thing.local_transform = local[thing] = transform_matrix(*random_placing(rng))
        elif action == 4:
            thing.position = place = rng.normal(size=3)
            local[thing][:, 3] = np.linalg.inv(world(parents[thing])) @ (*place, 1)
        elif action == 5 and thing not in chain(other):
            thing.parent = other
            local[thing], parents[thing] = np.linalg.inv(world(other)) @ world(thing), other
        elif action == 6:
            thing.visible = not thing.visible
        elif action == 7 and rng.random() < 0.4:
            level.remove(thing)
            for gone in [each for each in things if thing in chain(each)]:
                assert_allclose(gone.transform, world(gone), atol=1e-9)
                things.remove(gone)
            local = {each: local[each] for each in things}
        if rng.random() < 0.3:
            shown = [e for e in local if e.mesh and all(a.visible for a in chain(e))]
            corners = [
                BOX.positions[BOX.faces] @ world(e)[:3, :3].T + world(e)[:3, 3] for e in shown
            ]
            found, expected = level.triangles(), np.reshape(corners, (-1, 3, 3))
            assert_allclose(np.sort(found, axis=None), np.sort(expected, axis=None), atol=1e-8)
    assert set(level.objects) == set(local)
    for thing in local:
        assert_allclose(thing.transform, world(thing), atol=1e-8)
        assert thing.parent is parents[thing]
        assert set(thing.children) == {each for each in local if parents[each] is thing}


def test_world_and_local_rotations():
    level = Level()
    frame = level.add(None, (5, 0, 0), eyeline.rotation_y(90), scale=2)
    door = level.add(BOX, (1, 0, 0), eyeline.rotation_y(30), parent=frame)
    assert_allclose(door.position, (5, 0, -2))
    assert_allclose(door.rotation, eyeline.rotation_y(120))
    door.rotation = eyeline.rotation_y(100)
    assert_allclose(door.local_rotation, eyeline.rotation_y(10))
    door.turn((0, 1, 0), 90, about=frame.position)
    assert_allclose(door.local_position, (0, 0, -1), atol=1e-12)
    assert_allclose(door.local_rotation, eyeline.rotation_y(100), atol=1e-12)
    assert_allclose(door.scale, 1)
    level.move_many([door, frame], [(0, 9, 0), (0, 0, 7)])
    assert_allclose([door.position, frame.position], [(0, 9, 0), (0, 0, 7)], atol=1e-12)


@pytest.mark.parametrize("mirror", [1, -1])
@pytest.mark.parametrize("own", [(1, 2, 3), (1, -2, 3)])
def test_a_child_keeps_its_shape_as_it_turns_under_a_stretched_parent(own, mirror):
    level = Level()
    deck = level.add(BOX, (5, 0, 0), eyeline.rotation_y(20), scale=(4, 0.2 * mirror, 1))
    child = level.add(BOX, (1, 0, 0), scale=own, parent=level.add(None, parent=deck))
    place, lengths = child.position, np.multiply(own, (4 * mirror, 0.2, 1))
    for degrees in (45, 90, 200):
        child.rotation = turn = eyeline.rotation_matrix((1, 2, 3), degrees)
        assert_allclose(child.transform[:3, :3], turn * lengths, atol=1e-9)
        assert_allclose(child.rotation, turn, atol=1e-9)
    assert_allclose(child.position, place)


def test_children_move_in_one_batch_for_each_parent(monkeypatch):
    level, rng = Level(), np.random.default_rng(0)
    top = level.add(None, (5, 0, 0), eyeline.rotation_y(40), scale=(2, 1, 3))
    middle = level.add(None, (0, 1, 0), eyeline.rotation_x(70), parent=top)
    parents = None, top, middle, eyeline.Camera((1, 2, 3))
    things = [level.add(BOX, parent=parent) for parent in parents * 50] + [middle, top]
    places, solve, solved = rng.normal(0, 9, (len(things), 3)), np.linalg.solve, []
    monkeypatch.setattr(np.linalg, "solve", lambda *both: solved.append(1) or solve(*both))
    level.move_many(things, places)
    assert len(solved) <= 2 * len(parents)
    assert_allclose([each.position for each in things], places, atol=1e-12)
    assert things[2] in level.overlapping(places[2], places[2])
    middle.scale = 0
    with pytest.raises(ValueError, match="scale of 0"):
        level.move_many(things, places + 1)
    assert_allclose(top.position, places[-1])


def test_a_cycle_or_a_foreign_parent_is_refused_and_changes_nothing():
    level, flat = Level(), Level()
    top = level.add(BOX, (1, 0, 0))
    low = level.add(BOX, (1, 0, 0), parent=level.add(None, parent=top))
    gone, squashed = level.add(BOX), level.add(None, scale=(1, 0, 1))
    level.remove(gone)
    before = level.objects, level.triangles().tolist()
    for bad in (top, low, flat.add(BOX), gone, squashed, "top", level):
        with pytest.raises(ValueError, match="parent"):
            top.parent = bad
    for bad in (flat.add(BOX), gone, [top], 3):
        with pytest.raises(ValueError, match="parent"):
            level.add(BOX, parent=bad)
    with pytest.raises(ValueError, match="itself"):
        level.add(level)
    assert top.parent is None
    assert (level.objects, level.triangles().tolist()) == before


def test_a_tree_of_any_depth_needs_no_recursion():
    level = Level()
    top = thing = level.add(None)
    for _ in range(3000):
        thing = level.add(None, (0.001, 0, 0), parent=thing)
    thing.mesh = BOX
    top.position = (1, 0, 0)
    assert_allclose(level.bounds, [(3.5, -0.5, -0.5), (4.5, 0.5, 0.5)])
    level.remove(top)
    assert level.objects == ()


def test_a_model_is_one_object_with_shared_parts():
    level, model = Level(), tree_model()
    near, far = level.add_many(model, [transform_matrix((x, 0, 0)) for x in (0, 10)])
    crown = far.find("crown")
    assert crown.mesh is near.find("crown").mesh is model.find("crown").mesh
    assert (crown.root, crown.solid, crown.extras) == (far, False, {"leaves": 7})
    crown.extras["leaves"] = 0
    assert model.find("crown").extras == {"leaves": 7}
    assert_allclose(far.find("lantern").position, (11, 3, 0))
    assert_allclose(far.find("lantern").colour, (1, 0, 0))
    assert_allclose(far.bounds, [(9, 0, -1), (11, 4, 1)], atol=0.02)

    far.position = (20, 0, 0)
    assert level.raycast((20, 1, 9), (0, 0, -1)).object.root is far
    far.visible = False
    assert not is_hit(level, 20, 1)
    level.remove(near)
    assert {each.root for each in level.objects} == {far}
    assert len(model.objects) == 3


def test_a_group_speaks_for_its_parts_and_a_mesh_only_for_itself():
    level = Level()
    store, group, wall = store_of(level), level.add(None), level.add(BOX, (5, 0, 0))
    ghost = level.add(BOX, (2, 0, 0), parent=group, solid=False)
    level.add(BOX, parent=group, tint=(0.5, 1, 1))
    level.add(BOX, (2, 0, 0), parent=wall)
    group.solid = wall.solid = False
    assert [is_hit(level, x) for x in (0, 2, 5, 7)] == [False, False, False, True]
    group.solid, group.tint, wall.tint = True, (0.5, 0.25, 1), (0, 0, 0)
    assert [is_hit(level, x) for x in (0, 2)] == [True, False]
    assert not ghost.solid
    assert store.tints[3:5].tolist() == [[0.25, 0.25, 1], [1, 1, 1]]


def test_a_walker_rides_a_child_and_meets_what_is_undrawn():
    level = Level()
    ship = level.add(None)
    deck = level.add(shapes.box((8, 1, 8)), (0, -0.5, 0), parent=ship)
    level.add(shapes.box((8, 4, 1)), (0, 2, -2.5), parent=deck).drawn = False
    walker = Walker(level, (0, 0, 0))
    for frame in range(1, 121):
        ship.position = (frame / 20, frame / 100, 0)
        walker.step(Command(forward=1), 1 / 60)
    assert walker.ground is deck
    assert_allclose(walker.position, (6, 1.2, -1.7), atol=0.003)


def test_a_new_mesh_is_met_at_once():
    level = Level()
    level.add(shapes.box((20, 1, 20)), (0, -0.5, 0))
    gate, walker = level.add(shapes.box((0.1, 0.1, 0.1)), (0, 5, -2.5)), Walker(level, (0, 0, 0))
    walker.step(Command(), 0.1)
    gate.mesh = shapes.box((9, 10, 1))
    walker.step(Command(forward=1), 1)
    assert walker.position[2] == pytest.approx(-1.7, abs=0.002)
    gate.mesh = None
    walker.step(Command(forward=1), 0.5)
    assert walker.position[2] < -3
    assert len(store_of(level).meshes) == 1


def test_a_wall_added_many_refreshes_before_a_step_still_stops_it():
    level = Level()
    level.add(shapes.box((20, 1, 20)), (0, -0.5, 0))
    bird, walker = level.add(BOX, (0, 500, 0)), Walker(level, (0, 0, 0))
    walker.step(Command(), 0.1)
    level.add(shapes.box((9, 4, 0.2)), (0, 2, -1.1))
    for height in range(500, 800):
        bird.position = (0, height, 0)
        assert is_hit(level, 0, height)
    walker.step(Command(forward=1), 1)
    assert walker.position[2] == pytest.approx(-0.7, abs=0.002)


def test_what_a_camera_holds_follows_it_and_stops_nothing():
    level, camera = Level(), Camera((0, 0, 5))
    gun = level.add(BOX, (0, 0, -2), parent=camera)
    torch = level.add_lamp((0, 1, 0), direction=(0, 0, -1), parent=gun)
    assert not is_hit(level, 0)
    assert level.overlapping((-9, -9, -9), (9, 9, 9)) == []
    camera.yaw(90)
    assert_allclose([gun.position, torch.position], [(-2, 0, 5), (-2, 1, 5)])
    assert_allclose(torch.direction, (-1, 0, 0))
    assert_allclose(gun.bounds, [(-2.5, -0.5, 4.5), (-1.5, 0.5, 5.5)])
    gun.parent = None
    assert is_hit(level, -2)


def test_a_game_keeps_its_own_data_on_an_object():
    level = Level()
    level.add(tree_model()).health = 3
    assert level.raycast((0, 1, 9), (0, 0, -1)).object.root.health == 3
    assert pickle.loads(pickle.dumps(level)).objects[0].health == 3


def test_volumes_are_not_solid_and_triggers_are_not_drawn():
    level = Level()
    trigger, water = level.add(BOX, volume="trigger"), level.add(BOX, (3, 0, 0), volume="water")
    assert (trigger.drawn, water.drawn, is_hit(level, 0), is_hit(level, 3)) == (0, 1, 0, 0)
    assert level.raycast((-9, 0, 0), (1, 0, 0), solid_only=False).object is water
    trigger.volume = None
    assert (trigger.drawn, is_hit(level, 0)) == (True, True)


@pytest.mark.parametrize(
    ("name", "bad"),
    [
        ("mesh", "box"), ("volume", "lava"), ("faces_camera", "yes"), ("frame", -1),
        ("tint", "#ff000080"), ("local_position", (1, 2)), ("local_rotation", np.zeros((3, 3))),
        ("colour", (-1, 0, 0)), ("reach", 0), ("cone", 400), ("direction", (0, 0, 0)),
    ],
)  # fmt: skip
def test_a_bad_value_is_named(name, bad):
    with pytest.raises(ValueError, match=name):
        setattr(Level().add_lamp((0, 0, 0)), name, bad)


MIRRORS = [(-1, 1, 1), (1, 1, -1), (-2, -2, 2), (-1, -1, -1)]


@pytest.mark.parametrize("scale", MIRRORS)
def test_rotation_is_in_the_world_beneath_a_mirror(scale):
    level, first, second = Level(), eyeline.rotation_y(50), eyeline.from_yaw_pitch_roll(-70, 30)
    mirror = level.add(None, rotation=eyeline.rotation_y(30), scale=scale)
    thing = level.add(BOX, rotation=first)
    thing.parent = level.add(None, rotation=eyeline.rotation_x(20), parent=mirror)
    assert_allclose(thing.rotation, first, atol=1e-12)
    thing.rotation = second
    assert_allclose(thing.rotation, second, atol=1e-12)
    assert_allclose(thing.transform[:3, :3], second, atol=1e-12)


@pytest.mark.parametrize("scale", [*MIRRORS, (10, 1, 4), (3, 1, -1)])
def test_a_lamp_points_where_it_is_told_beneath_any_scale(scale):
    level, turn = Level(), eyeline.rotation_y(30)
    lamp = level.add_lamp((0, 0, 0), parent=level.add(BOX, (0, 0, 0), turn, scale))
    lamp.direction = (2, -1, 2)
    assert_allclose(lamp.direction, np.divide((2, -1, 2), 3))


def test_an_object_put_in_a_group_takes_its_volume_as_if_added_there():
    level = Level()
    zone = level.add(None, volume="trigger")
    crate, pond = level.add(BOX), level.add(BOX, volume="water")
    crate.parent = pond.parent = zone
    assert (crate.volume, pond.volume, is_hit(level, 0)) == ("trigger", "water", False)
