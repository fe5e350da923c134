"""Where a walker begins, and how it gets back from places it should not be."""

import numpy as np
import pytest

from benchmarks.referee import Referee
from eyeline import Level, Material, Mesh, Start, Walker
from support.scenery import IDLE, Trial, add, box, floor, level_of, turned, wall

CLOSE = 2e-3


def house(half=4, height=3):
    walls = [turned(box((-half, 0, -half - 0.2), (half, height, -half)), 90 * i) for i in range(4)]
    return np.concatenate([*walls, box((-half, height, -half), (half, height + 0.2, half))])


@pytest.mark.parametrize(
    ("obstacle", "at"),
    [
        (wall(0), (0, 0, 0)),
        (wall(0), (0, 0, 0.1)),
        (wall(0, 60), (0, 0, -0.5)),
        (box((-5, 0, -0.2), (5, 3, 0.2)), (0, 0, 0)),
        (box((-0.5, 0, -0.5), (0.5, 1, 0.5)), (0, 0, 0)),
        (box((-0.1, 0, -0.1), (0.1, 9, 0.1)), (0, 0, 0)),
        (floor(), (0, -0.1, 0)),
        (floor(), (0, -1, 0)),
        (box((-9, -0.5, -9), (9, 0, 9)), (0, -0.4, 0)),
        (floor(1.5), (0, 0, 0)),
    ],
)
def test_starting_inside_geometry_gets_out_of_it(trial, obstacle, at):
    walker = trial.start(floor(), obstacle, at=at)
    feet = trial.run(0.5, IDLE)[-1]
    height = walker.crouch_height if walker.crouching else walker.height
    referee = Referee(np.concatenate([floor(), obstacle]), walker.radius)
    assert referee.depths(feet[None], np.array([height]))[0] == 0
    assert walker.grounded
    assert feet[1] > 0
    assert np.linalg.norm(feet - at) < 1.1


def test_starting_sealed_in_a_solid_gets_out_by_its_nearest_side(trial):
    trial.start(floor(), box((-3, 0, -5), (7, 9, 5)))
    assert trial.feet == pytest.approx((-3.33, 0, 0), abs=0.01)


def test_a_room_modelled_inside_out_is_not_left(trial):
    trial.start(box((-3, 0, -5), (7, 9, 5)))
    assert trial.feet == pytest.approx((0, 0, 0), abs=CLOSE)


@pytest.mark.parametrize("ground", [4.2, 30, 5000])
@pytest.mark.parametrize("offset", [(0, 0, 0), (0.6, 0, -0.6)])
def test_the_start_is_inside_a_building_and_not_on_its_roof(ground, offset):
    middle = np.multiply(offset, ground - 4.2)
    walker = Walker(level_of(floor(half=ground), house() + middle))
    assert walker.grounded
    assert walker.position[1] == pytest.approx(0, abs=CLOSE)
    assert np.abs(walker.position - middle).max() < 3


@pytest.mark.parametrize(
    ("winding", "double_sided", "height"), [(-1, False, 0), (1, True, 0), (1, False, 3)]
)
def test_the_start_is_inside_a_lone_box_if_that_can_be_seen(winding, double_sided, height):
    corners = box((-5, 0, -5), (5, 3, 5))[:, ::winding]
    walker = Walker(Level.from_triangles(corners, Material(double_sided=double_sided)))
    assert walker.position[1] == pytest.approx(height, abs=CLOSE)


def test_the_start_is_inside_a_hut_whose_faces_are_wound_any_way():
    sides = [turned(wall(z, half=4, height=3), angle) for z in (-4, 4) for angle in (0, 90)]
    walker = Walker(level_of(floor(half=30), floor(3, half=4), *sides))
    assert np.abs(walker.position).max() < 3


@pytest.mark.parametrize("double_sided", [False, True])
def test_the_start_is_in_the_street_and_not_in_a_solid_block(double_sided):
    level = level_of(floor(half=60))
    corners = box((-7, 0, -7), (7, 15, 7)).reshape(-1, 3)
    block = Mesh(corners, material=Material(double_sided=double_sided))
    for x, z in np.mgrid[-40:41:20, -40:41:20].reshape(2, -1).T:
        level.add(block, (x, 0, z))
    x, y, z = Walker(level).position
    assert y == pytest.approx(0, abs=CLOSE)
    assert max(abs((x + 10) % 20 - 10), abs((z + 10) % 20 - 10)) > 7


def test_the_start_is_not_in_a_hollow_between_overlapping_rocks():
    """Every face seen from the hollow is a front, but all of it lies inside the mountain."""
    mountain = box((-20, -1, -20), (20, 15, 20))
    corners = np.concatenate([floor(half=40), mountain, house(half=12, height=5)])
    x, y, z = Walker(Level.from_triangles(corners)).position
    assert max(abs(x), abs(z)) > 20 or y > 14


def test_the_start_is_in_the_street_among_thousands_of_buildings():
    level, transforms = level_of(floor(half=3100)), np.tile(np.eye(4), (300 * 300, 1, 1))
    transforms[:, (0, 2), 3] = np.mgrid[-3000:3000:20, -3000:3000:20].reshape(2, -1).T
    level.add_many(Mesh(box((-7, 0, -7), (7, 15, 7)).reshape(-1, 3)), transforms)
    assert Walker(level).position[1] == pytest.approx(0, abs=CLOSE)


def test_the_start_has_headroom():
    level = level_of(floor(half=10), box((-10, 1.5, -10), (10, 1.6, 10)))
    assert Walker(level).position[1] == pytest.approx(1.6, abs=CLOSE)


@pytest.mark.parametrize("angle", [0, 90, 135])
def test_the_start_faces_along_a_corridor(angle):
    level = level_of(turned(box((-1, 0, -15), (1, 3, 15))[:, ::-1], angle))
    walker = Walker(level)
    assert (walker.heading - angle) % 180 == 0
    ahead = turned(np.array((0, 0, -1)), walker.heading)
    assert level.raycast(walker.position + np.array((0, 1, 0)), ahead).distance > 14


@pytest.mark.parametrize("level", [Level(), level_of(wall(0)), level_of(wall(0, 70))])
def test_a_level_with_nowhere_to_stand_raises_nothing(level):
    walker = Walker(level)
    for _ in range(5):
        walker.step(IDLE, 2)
    assert np.isfinite(walker.position).all()


@pytest.mark.parametrize(("at_eye", "height"), [(False, 0), (True, 1.62), (True, 1.2)])
def test_the_levels_own_start_is_used(at_eye, height):
    level = level_of(floor())
    level.start = Start((3, height, 4), heading=70, at_eye=at_eye)
    walker = Walker(level)
    assert walker.position == pytest.approx((3, 0, 4), abs=CLOSE)
    assert walker.heading == 70
    assert Walker(level, (0, 0, 0)).position[0] == 0


def test_falling_out_of_the_world_returns_to_ground_short_of_the_brink(trial):
    walker = trial.start(floor(half=6))
    trial.run(1.5)
    assert trial.run(2, IDLE)[:, 1].min() < -15
    assert [event.kind for event in trial.events] == ["respawn"]
    assert walker.grounded
    assert -5 < trial.feet[2] < -3


def test_the_way_back_is_to_ground_that_still_exists():
    trial = Trial(60)
    walker = trial.start(floor(half=6))
    add(trial.level, floor(half=6), position=(100, 0, 0))
    trial.run(0.5)
    trial.level.objects[0].visible = False
    trial.run(3, IDLE)
    assert walker.grounded
    assert walker.position[0] > 94
