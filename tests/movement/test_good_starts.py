"""What makes a start good: the main floor, far from an edge, facing something, with room ahead."""

import numpy as np
import pytest

from eyeline import Command, Level, Material, Mesh, Player, Start, Walker
from eyeline.movement.placement.authored import settled_start
from support import places
from support.scenery import box, floor, level_of, turned

CLOSE = 2e-3


def two_sided(*parts):
    """As Blender exports, and as every OBJ file is read."""
    level = Level()
    for corners in parts:
        level.add(Mesh(corners.reshape(-1, 3), material=Material(double_sided=True)))
    return level


def room(half, height):
    return box((-half, 0, -half), (half, height, half))[:, ::-1]


def after_a_second(walker):
    before = walker.position.copy()
    walker.step(Command(forward=1), 1, walker.heading)
    return walker.position - before


@pytest.mark.parametrize("half", [5, 99, 3000])
def test_a_bare_floor_starts_in_its_middle(half):
    assert np.abs(Walker(level_of(floor(half=half))).position).max() < half / 4


@pytest.mark.parametrize("angle", [0, 90, 200])
def test_an_l_shaped_floor_starts_clear_of_its_edges(angle):
    arms = box((0, -1, 0), (80, 0, 12)), box((0, -1, 12), (12, 0, 80))
    x, _, z = turned(Walker(level_of(*(turned(arm, angle) for arm in arms))).position, -angle)
    assert 3 < min(x, z) < 9 or 3 < min(x, z) <= max(x, z) < 12
    assert max(x, z) < 77


@pytest.mark.parametrize("thickness", [2, 4, 12])
@pytest.mark.parametrize("crates", [0, 1, 6])
def test_the_start_is_on_a_thick_slab_and_not_in_it(thickness, crates):
    things = [box((3 * i - 9, 0, -8), (3 * i - 8, 1, -7)) for i in range(crates)]
    level = two_sided(box((-40, -thickness, -40), (40, 0, 40)), *things)
    assert Walker(level).position[1] == pytest.approx(0, abs=CLOSE)


def test_the_start_is_in_a_furnished_cube_that_was_never_turned_inside_out():
    tables = [np.add(places.table(np.random.default_rng(i)), (2 * i - 4, 0, -4)) for i in range(4)]
    level = two_sided(box((-6, 0, -6), (6, 4, 6)), *tables)
    assert Walker(level).position[1] == pytest.approx(0, abs=CLOSE)


@pytest.mark.parametrize(("half", "height"), [(0.6, 0.8), (1.5, 0.9), (3, 1), (4, 2)])
def test_the_start_is_not_on_a_table_or_a_stage_in_the_middle(half, height):
    level = level_of(room(9, 6), box((-half, 0, -half), (half, height, half)))
    assert Walker(level).position[1] == pytest.approx(0, abs=CLOSE)


@pytest.mark.parametrize("angle", [0, 70, 160, 250])
def test_the_start_faces_the_only_things_in_a_field(angle):
    posts = [box((x, 0, -60), (x + 0.5, 2, -59.5)) for x in np.arange(-3, 3)]
    walker = Walker(level_of(floor(half=100), *(turned(post, angle) for post in posts)))
    towards = turned(np.array((0, 0, -60)), angle) - walker.position
    ahead = turned(np.array((0, 0, -1)), walker.heading)
    assert ahead @ towards > 0.75 * np.linalg.norm(towards)


@pytest.mark.parametrize("kind", places.KINDS)
def test_any_kind_of_place_has_room_ahead_and_no_fall(kind):
    walker = Walker(two_sided(kind(np.random.default_rng(5))))
    x, y, z = after_a_second(walker)
    assert walker.grounded
    assert np.hypot(x, z) > 1.5
    assert y > -1.5


def test_one_object_for_each_material_gives_as_good_a_start():
    """Such objects all overlap, and are merged for the search."""
    corners = np.concatenate([box((-30, -4, -30), (30, 0, 30)), box((-2, 0, -2), (2, 1, 2))])
    level = two_sided(*(corners[i::12] for i in range(12)))
    assert Walker(level).position[1] == pytest.approx(0, abs=CLOSE)


@pytest.mark.parametrize(("height", "kept"), [(1.6, True), (2.5, True), (5, False), (56, False)])
def test_a_camera_is_a_start_only_at_about_the_height_of_an_eye(height, kept):
    level = level_of(floor())
    level.start = Start((1, height, 2), 30, -20, at_eye=True)
    assert settled_start(level, level.start) == (level.start if kept else None)


@pytest.mark.parametrize("height", [-1.4, -0.3, 0, 1, 9])
def test_a_marker_comes_to_rest_on_top_of_the_floor(height):
    level = two_sided(box((-20, -4, -20), (20, 0, 20)))
    level.start = Start((1, height, 2), 30)
    start = settled_start(level, level.start)
    assert (*start.position, start.heading) == pytest.approx((1, 0, 2, 30))


def test_a_marker_indoors_stays_on_its_own_storey():
    level = level_of(floor(), box((-9, 3, -9), (9, 3.2, 9)), box((-9, 6, -9), (9, 6.2, 9)))
    for height, storey in ((1.7, 0), (3.1, 3.2), (4.2, 3.2)):
        level.start = Start((0, height, 0))
        assert settled_start(level, level.start).position[1] == pytest.approx(storey)


@pytest.mark.parametrize("shape", [room(10, 3), floor(half=10)])
def test_a_marker_that_faces_a_wall_or_a_drop_is_turned(shape):
    level = level_of(shape)
    level.start = Start((0, 0, -9))
    level.start = settled_start(level, level.start)
    assert after_a_second(walker := Walker(level))[2] > 2
    assert walker.grounded


def test_a_table_is_in_the_way_though_one_sees_over_and_under_it():
    level = level_of(room(10, 3), box((-2, 0.75, -2), (2, 0.8, -0.8)))
    level.start = settled_start(level, Start((0, 0, 0), 5))
    assert np.linalg.norm(after_a_second(Walker(level))) > 4


def test_a_marker_that_was_never_turned_faces_the_content_and_a_turned_one_is_trusted():
    level = level_of(floor(half=50), *(box((x, 0, 30), (x + 0.5, 2, 31)) for x in range(-9, 9)))
    assert abs(settled_start(level, Start((0, 0, 0))).heading) > 150
    assert settled_start(level, Start((0, 0, 0), 10)).heading == 10


def test_the_start_is_not_under_a_bridge():
    x, _, _ = Walker(level_of(floor(half=40), box((-6, 4, -40), (6, 5, 40)))).position
    assert abs(x) > 6


def test_a_village_is_first_seen_from_its_street():
    spots = [(x, 0, z) for x in (-30, -10, 10, 30) for z in (-12, 12)]
    roofs = [np.add(box((-4, 3, -4), (4, 3.3, 4)), spot) for spot in spots]
    walls = [turned(box((-4, 0, 3.8), (4, 3, 4)), 90 * side) for side in range(4)]
    level = level_of(floor(half=60), *roofs, *(np.add(wall, s) for wall in walls for s in spots))
    feet = Walker(level).position
    assert feet[1] == pytest.approx(0, abs=CLOSE)
    assert level.raycast(np.add(feet, (0, 1, 0)), (0, 1, 0)) is None


def test_a_diorama_is_shown_whole():
    figures = [box((x, 0, -2.4), (x + 0.2, 2.5, -2.2)) for x in (-2, 0, 2)]
    assert Player(level_of(floor(half=2.5), *figures)).mode == "fly"


def test_a_marker_or_a_camera_over_nothing_is_no_start():
    level = level_of(floor(half=5))
    for at_eye in (False, True):
        level.start = Start((50, 1, 0), at_eye=at_eye)
        assert settled_start(level, level.start) is None
