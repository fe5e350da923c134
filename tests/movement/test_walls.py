"""Walls, corners and ceilings."""

import math

import numpy as np
import pytest

from eyeline import Command, Walker
from support.scenery import (
    FORWARD,
    IDLE,
    Trial,
    box,
    floor,
    level_of,
    quad,
    tiles,
    turned,
    wall,
)

JUMP = Command(jump=True)
CLOSE = 2e-3  # a walker keeps a millimetre from everything


@pytest.mark.parametrize("dt", [1 / 240, 1 / 60, 0.1, 0.5, 2])
@pytest.mark.parametrize("speed", [5, 100])
@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("gravity", [20, 0], ids=["walking", "in the air"])
def test_a_wall_with_no_thickness_stops_any_speed(dt, speed, side, gravity):
    trial = Trial(1 / dt)
    start = (0, 0 if gravity else 1, 4 * side)
    walker = trial.start(floor(), wall(0), at=start, speed=speed, gravity=gravity)
    walker.velocity = (0, 0, -side * speed)
    path = trial.run(2, heading=90 - 90 * side)
    assert (path[:, 2] * side).min() == pytest.approx(0.3, abs=CLOSE)


@pytest.mark.parametrize("dt", [1 / 240, 1 / 60, 0.5, 2])
@pytest.mark.parametrize("fastest", [55, 1000])
def test_a_500_m_fall_ends_on_one_quad(dt, fastest):
    trial = Trial(1 / dt)
    walker = trial.start(floor(half=1), at=(0, 500, 0), max_fall_speed=fastest)
    assert trial.run(12, IDLE)[:, 1].min() == pytest.approx(0, abs=CLOSE)
    assert walker.grounded
    [landing] = trial.events
    assert landing.speed == pytest.approx(min(fastest, math.sqrt(2 * 20 * 500)), rel=1e-3)


def test_a_long_frame_counts_as_two_seconds():
    long, short = (Walker(level_of(floor()), (0, 0, 0)) for _ in range(2))
    long.step(FORWARD, 1e12)
    short.step(FORWARD, 2)
    assert long.position.tolist() == short.position.tolist()


@pytest.mark.parametrize("heading", [0, 90, 180, 270, 45, 1e-7, 17, 123.4, -91])
def test_into_a_wall_and_away_is_alike_at_every_heading(trial, heading):
    def there_and_back(angle):
        trial.start(floor(), turned(wall(-2), angle))
        path = [trial.run(1, heading=angle), trial.run(0.5, Command(forward=-1), angle)]
        return turned(np.concatenate(path), -angle)

    path = there_and_back(heading)
    assert path[:, 2].min() == pytest.approx(-1.7, abs=CLOSE)
    assert path[-1, 2] == pytest.approx(-1.7 + 2.25, abs=0.01)
    np.testing.assert_allclose(path, there_and_back(0), atol=1e-4)


@pytest.mark.parametrize("angle", [10, 45, 80])
def test_a_wall_keeps_the_speed_along_it(trial, angle):
    walker = trial.start(floor(), wall(-0.5))
    path = trial.run(2, heading=angle)
    along = 5 * math.sin(math.radians(angle))
    np.testing.assert_allclose(walker.velocity, (-along, 0, 0), atol=1e-3)
    assert (path[-2, 0] - path[-1, 0]) / trial.dt == pytest.approx(along, rel=1e-3)


@pytest.mark.parametrize("opening", [20, 45, 90, 110, 135])
@pytest.mark.parametrize("aim", [0, 7, -10])
@pytest.mark.parametrize("lean", [90, 60, 110])
def test_a_corner_holds_the_walker_still(trial, opening, aim, lean):
    turn = 90 - opening / 2
    sides = [turned(wall(0, lean, half=30), sign * turn) for sign in (1, -1)]
    trial.start(floor(), *(turned(side, 13) for side in sides), at=turned(np.array((0, 0, 6)), 13))
    trial.walker.sprint_factor = 3
    trial.run(2, Command(forward=1, sprint=True), 13 + aim)
    path = trial.run(0.3, heading=13 + aim)
    if lean == 60 and opening < 90:
        return assert_climbs_the_crease(trial, path)
    assert np.linalg.norm(np.diff(path, axis=0), axis=1).max() < 1e-4
    assert all(trial.grounded)


@pytest.mark.parametrize(("opening", "aim"), [(135, 18), (135, 5), (160, 4), (120, 25)])
def test_a_wide_corner_met_from_the_side_does_not_rock_the_walker(trial, opening, aim):
    sides = [turned(wall(0), sign * (90 - opening / 2)) for sign in (1, -1)]
    trial.start(floor(), *sides, at=(2, 0, 2))
    trial.run(4, Command(forward=1, sprint=True), aim)
    path = trial.run(0.3, Command(forward=1, sprint=True), aim)
    assert np.abs(path - path[0]).max() < 1e-4
    assert path[0, 0] == pytest.approx(0, abs=1e-3)


def assert_climbs_the_crease(trial, path):
    """Two leaning walls make a gully that is less steep than either, and that can be walked up."""
    assert (np.diff(path[:, 1]) > 0).all()
    assert all(trial.grounded)


@pytest.mark.parametrize("pitch", [3, 15, 40])
@pytest.mark.parametrize("rising", ["floor", "neither"])
def test_a_wedge_of_floor_and_ceiling_holds_the_walker_still(trial, pitch, rising):
    if rising == "floor":
        trial.start(floor(), wall(-1, pitch, height=3), floor(2.1))
    else:
        trial.start(floor(), wall(-1, pitch, y=2.1, height=-3) * (1, 1, -1) - (0, 0, 2))
    trial.run(2.5)
    path = trial.run(0.3)
    assert np.linalg.norm(np.diff(path, axis=0), axis=1).max() < 1e-4
    assert all(trial.grounded)
    assert trial.run(0.5, Command(forward=-1))[-1, 2] > path[-1, 2] + 2


@pytest.mark.parametrize("angle", [0, 31])
@pytest.mark.parametrize("made_of", ["quads", "boxes"])
def test_tiles_slide_like_one_quad(trial, angle, made_of):
    def path_over(*parts):
        trial.start(*(turned(part, angle) for part in parts))
        return trial.run(1.5, heading=angle + 60)

    if made_of == "quads":
        ground = tiles((-10, 0, -2), (0, 0, 0.4), (0.4, 0, 0), 30)
        side = tiles((-10, 0, -1), (0.4, 0, 0), (0, 0.4, 0), 30)
    else:
        ground = np.concatenate([box((x, -1, -2), (x + 1, 0, 2)) for x in range(-10, 2)])
        side = np.concatenate([box((x, 0, -2), (x + 1, 3, -1)) for x in range(-10, 2)])
    np.testing.assert_allclose(path_over(ground, side), path_over(floor(), wall(-1)), atol=1e-4)


def test_a_round_pillar_is_slid_round(trial):
    faces = [turned(wall(0.5, half=0.14), 30 * i) for i in range(12)]
    trial.start(floor(), *faces, at=(0.3, 0, 2))
    assert trial.run(1.5)[-1, 2] < -2


@pytest.mark.parametrize("slope", [0, 20, 45, 65])
def test_a_ceiling_ends_a_jump_and_the_fall_starts_at_once(trial, slope):
    tilt = math.tan(math.radians(slope))
    y = 2.0 + 0.3 / math.cos(math.radians(slope))  # half a metre above the head
    rows = [(-5, -0.5), (5, -0.5), (5, 0.5), (-5, 0.5)]
    trial.start(floor(), quad(*((x, y + z * tilt, z) for x, z in rows)))
    path = trial.run(1, JUMP)
    assert path[:, 1].max() <= 0.5
    assert np.abs(path[:, 2]).max() < 1e-6
    launch = math.sqrt(2 * 20 * 1.1)
    expected = (launch - math.sqrt(launch**2 - 20)) / 20 + math.sqrt(1 / 20)
    assert (trial.grounded.index(True) + 1) * trial.dt == pytest.approx(
        expected, abs=trial.dt + 1 / 60
    )


@pytest.mark.parametrize("lean", [89, 90, 91])
@pytest.mark.parametrize("heading", [0, 40])
def test_a_jump_against_a_wall_takes_as_long_as_a_free_one(trial, lean, heading):
    def jump(*parts):
        trial.start(floor(), *parts)
        trial.run(0.5, heading=heading)
        path = trial.run(1, Command(forward=1, jump=True), heading)
        return trial.grounded.index(True), path[:, 1].max()

    frames, height = jump(wall(-1, lean))
    free_frames, free_height = jump()
    assert abs(frames - free_frames) <= (trial.dt < 0.01)
    assert height == pytest.approx(free_height, rel=2e-3)


def test_trim_on_a_wall_is_no_ladder(trial):
    trim = [box((-9, y, -1), (9, y + 0.05, -0.97)) for y in np.arange(0.25, 6, 0.25)]
    trial.start(floor(), wall(-1), *trim)
    for _ in range(3):
        assert trial.run(0.9, Command(forward=1, jump=True))[:, 1].max() < 1.11
        trial.run(0.1)
    assert trial.feet[1] < CLOSE


def test_degenerate_and_duplicate_triangles_are_harmless(trial):
    clean = [floor(), wall(-3), box((-9, 0, -3), (9, 0.2, -2))]
    junk = np.array(
        [
            [(0, 1, -1)] * 3,
            [(-9, 1, -1), (9, 1, -1), (9, 1, -1)],
            [(-9, 0.5, -1), (0, 0.5, -1), (9, 0.5, -1)],
        ]
    )
    trial.start(*clean)
    expected = trial.run(1.5, heading=20)
    trial.start(junk, *clean, *clean, *(part[:, ::-1] for part in clean))
    np.testing.assert_allclose(trial.run(1.5, heading=20), expected, atol=1e-6)
