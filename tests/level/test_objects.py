import copy
import gc
import pickle
import warnings
import weakref

import numpy as np
import pygame
import pytest
from numpy.testing import assert_allclose

import eyeline
from eyeline import Level, Material, Mesh, Texture, shapes


def volume(triangles):
    """Positive only if the faces are closed and face outwards."""
    return np.linalg.det(triangles + np.array([3, 4, 5])).sum() / 6


def alone(mesh):
    level = Level()
    level.add(mesh)
    return level


@pytest.mark.parametrize(
    ("mesh", "expected", "size"),
    [
        (shapes.box((2, 3, 4)), 24, (2, 3, 4)),
        (shapes.ramp((2, 3, 4)), 12, (2, 3, 4)),
        (shapes.stairs((2, 3, 4), steps=4), 15, (2, 3, 4)),
        (shapes.sphere(2, sides=100), 32 * np.pi / 3, (4, 4, 4)),
        (shapes.cylinder(1, 3, sides=100), 3 * np.pi, (2, 3, 2)),
        (shapes.cylinder(1, 3, top_radius=0, sides=100), np.pi, (2, 3, 2)),
        (shapes.torus(2, 1, sides=100), 4 * np.pi * 0.75, (5, 1, 5)),  # a 12-sided tube
    ],
    ids=repr,
)
def test_shapes_are_closed_centred_and_face_outwards(mesh, expected, size):
    triangles = alone(mesh).triangles()
    assert volume(triangles) == pytest.approx(expected, rel=0.003)
    assert_allclose(mesh.bounds, np.outer((-0.5, 0.5), size), rtol=0.003)
    faces = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    assert (np.einsum("ni,nki->nk", faces, mesh.normals[mesh.faces]) > 0).all()


def test_ramps_and_stairs_rise_towards_minus_z():
    for mesh in (shapes.ramp(), shapes.stairs()):
        assert mesh.positions[mesh.positions[:, 1] == 0.5, 2].max() < 0


@pytest.mark.parametrize("seed", range(5))
def test_bounds_are_tight_under_nested_uneven_and_negative_scales(seed):
    rng, level = np.random.default_rng(seed), Level()
    mesh = Mesh([*shapes.sphere().positions, (99, 99, 99)], shapes.sphere().faces)

    def random_transform():
        turn = eyeline.rotation_matrix(rng.normal(size=3), rng.uniform(0, 360))
        return eyeline.transform_matrix(rng.normal(size=3), turn, rng.uniform(-3, 3, 3))

    transforms = np.array([random_transform() @ random_transform() for _ in range(40)])
    level.add_many(mesh, transforms)
    points = mesh.positions[:-1] @ transforms[:, :3, :3].mT + transforms[:, None, :3, 3]
    assert_allclose(level.bounds, (points.min(axis=(0, 1)), points.max(axis=(0, 1))))
    assert_allclose(level.objects[7].bounds, (points[7].min(axis=0), points[7].max(axis=0)))
    expected = np.abs(np.linalg.det(transforms)).sum() * volume(alone(mesh).triangles())
    assert volume(level.triangles()) == pytest.approx(expected)


def test_objects_move_turn_hide_and_leave():
    level = Level()
    plank = level.add(shapes.box((4, 1, 1)), (10, 0, 0), name="plank")
    plank.position += (0, 5, 0)
    plank.turn((0, 1, 0), 90, about=(0, 0, 0))
    assert_allclose(level.bounds, [(-0.5, 4.5, -12), (0.5, 5.5, -8)])
    assert_allclose(plank.rotation, eyeline.rotation_y(90))
    assert level.find("plank") is plank
    plank.visible = False
    assert len(level.triangles()) == 0

    level.remove(plank)
    other = level.add(shapes.box())
    plank.position = (7, 7, 7)  # a removed object must not move the one that took its row
    assert other.position.tolist() == [0, 0, 0]
    assert level.objects == (other,)
    with pytest.raises(ValueError, match="not in this level"):
        level.remove(plank)


def test_rotation_survives_a_scale_of_zero_or_a_mirror():
    thing = Level().add(shapes.box(), rotation=eyeline.rotation_x(30))
    thing.scale = 0
    thing.scale = (1, -2, 1)
    assert thing.scale.tolist() == [1, -2, 1]
    assert_allclose(thing.transform[:3, :3], eyeline.rotation_x(30) * (1, -2, 1))


def test_many_objects_move_at_once():
    level = Level()
    things = level.add_many(shapes.box(), np.tile(np.eye(4), (3, 1, 1)))
    level.move_many(things[::2], [(5, 0, 0), (0, -5, 0)])
    assert_allclose(level.bounds, [(-0.5, -5.5, -0.5), (5.5, 0.5, 0.5)])
    assert things[1].position.tolist() == [0, 0, 0]


def test_joined_and_mirrored_meshes_keep_their_materials_and_outsides():
    red, blue = Material("#ff0000"), Material("#0000ff")
    mirror = eyeline.transform_matrix((3, 0, 0), scale=(-2, 1, 1))
    joined = Mesh.join([shapes.box(material=red), shapes.box(material=blue).transformed(mirror)])
    assert [joined.materials[i] for i in joined.face_materials[[0, -1]]] == [red, blue]
    assert volume(alone(joined).triangles()) == pytest.approx(3)


def test_text_colours_are_srgb_and_numbers_are_linear():
    assert Material("#808080").colour == pytest.approx((0.2159, 0.2159, 0.2159, 1), abs=1e-4)
    assert Material((0.5, 0.5, 0.5)).colour == (0.5, 0.5, 0.5, 1)
    assert (Material("#ffffff80").alpha, Material("#ffffff").alpha) == ("blend", "opaque")


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: Level.from_triangles(np.zeros((2, 3))), "corners"),
        (lambda: Level.from_triangles(np.full((1, 3, 3), np.nan)), "corners"),
        (lambda: Mesh(np.eye(3), [(0, 1, 3)]), "faces"),
        (lambda: Mesh(np.eye(3), uvs=np.zeros((2, 2))), "uvs"),
        (lambda: Mesh(np.eye(3), material="red"), "material"),
        (lambda: Material((255, 0, 0)), "colour"),
        (lambda: Material("reddish"), "colour"),
        (lambda: Texture("wall.png"), "pygame.image.load"),
        (lambda: Texture(np.zeros((2, 2, 3), np.uint8), wrap=None), "wrap"),
        (lambda: setattr(Level(), "start", (0, 1, 0)), "start"),
        (lambda: Level().move_many(["a"], [(0, 0, 0)]), "objects"),
        (lambda: Mesh.join([1]), "meshes"),
        (lambda: Texture(np.zeros((2, 2, 3))), "pixels"),
        (lambda: Level().add("box"), "mesh"),
        (lambda: Level().add(shapes.box(), rotation=(0, 90, 0)), "rotation"),
        (lambda: Level().add(shapes.box(), scale=np.inf), "scale"),
        (lambda: shapes.box((1, 0, 1)), "size"),
    ],
)
def test_bad_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()


@pytest.mark.parametrize(
    "bad", [{"names": "ab"}, {"names": ["a"]}, {"solid": [1, 0, 1]}, {"tints": [(255, 0, 0)] * 2}]
)
def test_a_refused_batch_adds_nothing(bad):
    level, transforms = Level(), np.tile(np.eye(4), (2, 1, 1))
    with pytest.raises(ValueError, match=next(iter(bad))):
        level.add_many(shapes.box(), transforms, **bad)
    assert len(level.triangles()) == 0
    assert level.add_many(shapes.box(), transforms, names=np.array(["a", "b"]))[1].name == "b"


def test_no_write_is_silently_lost():
    pixels = np.zeros((2, 2, 3), np.uint8)
    texture, thing = Texture(pixels), Level().add(shapes.box())
    pixels[:] = 9
    assert texture.pixels.max() == 0
    assert Texture(texture.pixels).pixels is texture.pixels
    with pytest.raises(ValueError, match="read-only"):
        texture.pixels[0] = 1
    with pytest.raises(AttributeError, match="never changes"):
        thing.mesh.positions = thing.mesh.positions * 2
    with pytest.raises(AttributeError, match="pitch"):
        eyeline.Camera().pitch = 3
    with pytest.raises(TypeError, match="add"):
        copy.copy(thing)


def test_pygames_colours_and_surfaces_are_understood():
    assert Material("gray").colour == Material(pygame.Color(128, 128, 128)).colour
    assert Material("gray").colour == Material("#808080").colour
    surface = pygame.Surface((3, 2))
    surface.set_at((2, 0), (10, 20, 30))
    assert Texture(surface).pixels[0, 2].tolist() == [10, 20, 30, 255]


def test_a_player_and_its_level_survive_pickling():
    player = eyeline.Player(alone(shapes.box((20, 1, 20))))
    player.update(eyeline.Command(forward=1), 0.2)
    twin = pickle.loads(pickle.dumps(player))
    for each in (player, twin):
        each.update(eyeline.Command(right=1), 0.2)
    assert twin.camera.position.tolist() == player.camera.position.tolist()


def test_a_removed_objects_mesh_is_freed_without_waiting_for_the_garbage_collector():
    level = Level()
    chunk = level.add(shapes.box())
    mesh = weakref.ref(chunk.mesh)
    gc.disable()
    try:
        level.remove(chunk)
        assert chunk.root is chunk
        assert pickle.loads(pickle.dumps(chunk)).children == ()
        del chunk
        assert mesh() is None
    finally:
        gc.enable()


@pytest.mark.parametrize(
    ("is_lamp", "name", "meant"),
    [
        (False, "colour", "tint"), (False, "postion", "position"), (False, "rotaiton", "rotation"),
        (False, "cast_shadow", "casts_shadow"), (True, "color", "colour"),
        (True, "visble", "visible"),
    ],
)  # fmt: skip
def test_an_obvious_misspelling_is_kept_with_one_warning(is_lamp, name, meant):
    thing = Level().add_lamp((0, 0, 0)) if is_lamp else Level().add(None)
    assert not hasattr(thing, name)
    assert name not in [*dir(thing), *dir(type(thing))]
    with pytest.warns(UserWarning, match=f"Did you mean '{meant}'") as caught:
        setattr(thing, name, 1)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        setattr(thing, name, 2)
        assert getattr(pickle.loads(pickle.dumps(thing)), name) == 2
    delattr(thing, name)
    assert not hasattr(thing, name)


def test_a_games_own_names_get_no_warning_and_no_assignment_is_slowed():
    thing = Level().add(None)
    with warnings.catch_warnings(action="error"):
        for name in ["health", "speed", "positions", "sold", "fame", "draw", "shadow", "direction"]:
            setattr(thing, name, 3)
    assert type(thing).__setattr__ is object.__setattr__
