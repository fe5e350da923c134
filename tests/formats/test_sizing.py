"""Size and up axis, judged on places that were built in metres and then converted."""

import numpy as np
import pytest

from eyeline import Mesh, shapes
from eyeline.formats.sizing.choose import Stated, choose
from support import places

BLENDER = Stated("gltf", "Khronos glTF Blender I/O v4.2")


def exported(corners, unit=1, up="y"):
    """As a program would write it whose unit is this many metres."""
    points = corners.reshape(-1, 3) / unit
    points = points[:, (0, 2, 1)] * (1, -1, 1) if up == "z" else points
    return [(Mesh(points), np.eye(4)[None])]


def built(kind, seed=0):
    return kind(np.random.default_rng(seed))


@pytest.mark.parametrize("kind", places.KINDS)
def test_a_place_in_metres_is_left_alone(kind):
    # Only once as glTF, whose claim is the harder to overrule.
    for seed, stated in enumerate([Stated("obj")] * 3 + [BLENDER]):
        assert choose(exported(built(kind, seed)), stated) == (1, "y")


@pytest.mark.parametrize("kind", [places.house, places.game_rooms])
@pytest.mark.parametrize("unit", [1, 0.01, 0.001, 0.0254, 1 / 32, 100])
@pytest.mark.parametrize("up", "yz")
def test_steps_doors_and_ceilings_give_the_unit_and_the_axis(kind, unit, up):
    for seed in range(2):
        scale, found = choose(exported(built(kind, seed), unit, up), Stated("obj"))
        # An inch and Quake's unit are too alike to tell apart every time.
        assert (found, scale) == (up, pytest.approx(unit, rel=0.25 if 0.02 < unit < 0.04 else 0))


@pytest.mark.parametrize("kind", [places.blockout, places.platforms, places.terrain, places.hangar])
def test_z_up_is_noticed_without_stairs_or_rooms(kind):
    assert choose(exported(built(kind), up="z"), Stated("obj")) == (1, "z")


def test_broad_ground_tells_against_a_gltf_files_axis():
    assert choose(exported(built(places.tower, 5), up="z"), BLENDER) == (1, "z")


def test_a_gltf_file_in_the_wrong_unit_is_not_believed_on_its_axis():
    course = built(places.platforms, 1)
    assert choose(exported(course, 0.01, "z"), BLENDER) == (0.01, "z")
    # In metres, signs as weak as these do not outweigh the format's rule.
    assert choose(exported(course, 1, "z"), BLENDER) == (1, "y")


def test_named_doors_stand_upright():
    room = places.block((-5, -5, -5), (10, 10, 10))[:, ::-1]
    doors = [exported(places.block((x, -5, 0), (1, 2.1, 0.1)), up="z")[0] for x in range(3)]
    assert choose(exported(room, up="z"), Stated("obj"))[1] == "y"
    assert choose(exported(room, up="z"), Stated("obj"), doors=doors)[1] == "z"


@pytest.mark.parametrize("half", [200, 2000, 20_000])
def test_a_house_on_any_width_of_ground_stays_in_metres(half):
    corners = np.concatenate([places.ground(half), built(places.house)])
    assert choose(exported(corners), Stated("obj")) == (1, "y")


@pytest.mark.parametrize(
    ("stated", "scale"),
    [
        (Stated("obj", "# Alias OBJ Model File\n# File units = inches\n"), 0.0254),
        (Stated("obj", "# File units = centimeters\n"), 0.01),
        (Stated("collada", scale=0.3048), 0.3048),
        (Stated("obj", "o entity0_brush0\n"), 1 / 32),
    ],
)
def test_stated_units_settle_what_measuring_cannot(stated, scale):
    parts = exported(built(places.terrain, 1), scale)
    assert choose(parts, stated)[0] == scale != choose(parts, Stated("obj"))[0]


def test_stated_units_give_way_when_the_doors_disagree():
    assert choose(exported(built(places.house)), Stated("fbx", scale=0.01, up="y")) == (1, "y")


def test_what_is_given_is_kept_and_the_rest_is_found():
    parts = exported(built(places.house), 0.01, "z")
    assert choose(parts, BLENDER, scale=3, up="y") == (3, "y")
    assert choose(parts, Stated("obj"), scale=3) == (3, "z")
    assert choose(parts, Stated("obj"), up="z") == (0.01, "z")


def test_a_door_by_name_sizes_a_bare_yard():
    door = exported(places.block((0, 0, 0), (1, 2.1, 0.1)), 0.01)
    assert choose(exported(places.ground(9), 0.01), Stated("obj"), doors=door)[0] == 0.01


@pytest.mark.parametrize("size", [(0.3, 0.3, 0.3), (1, 1, 1), (0.5, 1.8, 0.3)])
def test_a_small_model_is_not_blown_up_into_a_place(size):
    assert choose([(shapes.box(size), np.eye(4)[None])], BLENDER) == (1, "y")


def test_a_signboard_is_not_laid_on_its_back():
    letters = [places.block((x, 4, 0.1), (0.5, 1, 0.3)) for x in range(1, 9)]
    board = np.concatenate([places.ground(5)[:, :, (0, 2, 1)] * (1, -1, 1) + (5, 5, 0), *letters])
    assert choose(exported(board), Stated("gltf")) == (1, "y")
    assert choose(exported(board * 8), Stated("gltf"))[1] == "z"


@pytest.mark.parametrize(("half", "up"), [(2, "y"), (30, "z")])
def test_a_flat_sheet_is_a_picture_unless_it_is_as_large_as_a_field(half, up):
    assert choose(exported(places.ground(half), up="z"), Stated("obj")) == (1, up)


def test_lengths_in_fives_are_not_inches():
    """A cottage drawn a little too small in centimetres would make a fair game level in inches."""
    side = places.wall_with_door(410, 185, 145, 70, 10)
    walls = [side + np.array((410 * i, 0, 350 * j)) for i, j in np.ndindex(4, 3)]
    slabs = [places.block((0, y, 0), (1640, 10, 710)) for y in (-10, 185)]
    scale, _ = choose(exported(np.concatenate(walls + slabs)), Stated("obj"), up="y")
    assert 1.4 < 145 * scale < 3


def test_a_person_fits_through_the_doors():
    doors = [exported(places.block((300 * i, 0, 0), (60, 145, 5)))[0] for i in range(3)]
    shell = places.block((0, 0, -500), (1500, 190, 1000))[:, ::-1]
    scale, _ = choose(exported(shell), Stated("obj"), up="y", doors=doors)
    assert 1.8 < 145 * scale < 3.5


def test_a_small_flat_level_with_stairs_is_no_signboard():
    corners = np.concatenate([places.ground(9), places.stair(0.18, 0.28, 2, 8)])
    assert choose(exported(corners, up="z"), BLENDER) == (1, "z")


def test_a_house_front_is_not_laid_on_its_back():
    windows = [places.block((3 * i + 1, 3 * j + 1, 3), (1, 1.5, 0.2)) for i, j in np.ndindex(9, 4)]
    front = np.concatenate([places.block((0, 0, 0), (28, 13, 3)), *windows])
    assert choose(exported(front), Stated("obj")) == (1, "y")


def test_a_table_is_not_blown_up_into_a_hall():
    assert choose(exported(built(places.table)), Stated("obj")) == (1, "y")


def test_a_few_tall_blocks_do_not_make_their_town_shrink():
    assert choose(exported(built(places.town, 14)), Stated("obj")) == (1, "y")


def test_a_tiny_maze_grows_into_a_maze_and_not_a_town():
    assert choose(exported(built(places.maze), 10), Stated("obj")) == (10, "y")


def test_a_few_small_things_do_not_make_their_floor_grow():
    things = [places.block((x / 2, 0, x % 2), (0.3, 0.3, 0.3)) for x in range(4)]
    assert choose(exported(np.concatenate([places.ground(9), *things])), Stated("obj")) == (1, "y")


@pytest.mark.parametrize("size", [0, 1e-40, 1e40])
def test_what_cannot_be_measured_keeps_what_its_file_states(size):
    parts = exported(built(places.house) * size)
    assert choose(parts, Stated("fbx", scale=0.01, up="z")) == (0.01, "z")
    assert choose([], Stated()) == (1, "y")
