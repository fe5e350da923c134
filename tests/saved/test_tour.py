"""Tours: through every view, smoothly and at an even speed."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from eyeline import Camera, Tour, from_yaw_pitch_roll, is_rotation


def view(position, yaw=0, pitch=0, roll=0):
    return position, from_yaw_pitch_roll(yaw, pitch, roll).T


LEVEL = [
    view((0, 2, 0)),
    view((0, 2, -40), 80, 30),
    view((-4, 3, -42), 120, -10),
    view((-60, 20, -10), -170, -60),
    view((-20, 5, 30), -60),
]
ROLLED = [
    *LEVEL[:2],
    view((-9, 3, -45), 120, 0, 70),
    view((-60, 20, -10), -170, -60, 170),
    LEVEL[4],
]


def sample(tour, step=0.02, start=0, end=None):
    """Positions and rotations, then velocities in m/s and turning rates in degrees a second."""
    views = [tour.view_at(t) for t in np.arange(start, end or tour.duration, step)]
    positions, rotations = map(np.array, zip(*views, strict=True))
    turns = Rotation.from_matrix(rotations[1:].transpose(0, 2, 1) @ rotations[:-1])
    return positions, rotations, np.diff(positions, axis=0) / step, turns.as_rotvec(True) / step


def lengths(vectors):
    return np.linalg.norm(vectors, axis=1)


@pytest.mark.parametrize("views", [LEVEL, ROLLED], ids=["level", "rolled"])
@pytest.mark.parametrize("loop", [False, True])
def test_it_passes_each_view_in_order_at_an_even_speed_with_no_kink(views, loop):
    tour = Tour(views, speed=5, loop=loop)
    positions, rotations, velocities, turning = sample(tour, end=tour.duration + loop)
    assert lengths(velocities) == pytest.approx(5, rel=0.01)
    assert lengths(np.diff(velocities, axis=0)).max() < 0.5
    assert lengths(np.diff(turning, axis=0)).max() < 8

    lap = positions[: int(tour.duration / 0.02) + 1]
    nearest = [lengths(lap - position).argmin() for position, _ in views]
    assert nearest == sorted(nearest)
    for index, (position, rotation) in zip(nearest, views, strict=True):
        assert positions[index] == pytest.approx(position, abs=0.1)
        assert rotations[index] == pytest.approx(rotation, abs=0.02)


def test_level_views_keep_the_horizon_level_and_never_pitch_past_them():
    _, rotations, _, _ = sample(Tour([*LEVEL, view((0, 9, 40), 0, 90), view((9, 9, 40))]), 0.1)
    assert np.abs(rotations[:, 0, 1]).max() < 1e-12
    assert rotations[:, 1, 1].min() > -1e-12


def test_two_views_make_a_straight_line_and_the_shorter_turn():
    tour = Tour([view((0, 0, 0), 170), view((12, 0, 0), -170)], speed=3)
    assert tour.duration == pytest.approx(4)
    assert tour.view_at(1)[0] == pytest.approx([3, 0, 0])
    assert tour.view_at(2)[1] == pytest.approx(from_yaw_pitch_roll(180).T)
    assert tour.view_at(-5)[0].tolist() == [0, 0, 0]
    assert tour.view_at(99)[0].tolist() == [12, 0, 0]


@pytest.mark.parametrize("loop", [False, True])
@pytest.mark.parametrize("copies", [1, 3])
def test_one_view_stands_still(copies, loop):
    camera = Camera((1, 2, 3))
    camera.roll(20)
    tour = Tour([camera] * copies, loop=loop)
    position, rotation = tour.view_at(7)
    assert (tour.duration, position.tolist()) == (0, [1, 2, 3])
    assert np.array_equal(rotation, camera.rotation)


def test_a_half_turn_on_the_spot_takes_its_time():
    tour = Tour([view((1, 2, 3)), view((1, 2, 3), 180)], turn_speed=60)
    positions, rotations, _, turning = sample(tour)
    assert tour.duration == pytest.approx(3)
    assert (positions == (1, 2, 3)).all()
    assert rotations[:, 1, 1] == pytest.approx(1)
    assert lengths(turning).max() < 91


@pytest.mark.parametrize(
    "middle",
    [[view((10, 0, 0), 180)], [view((10.01, 0, 0), 180)], [view((0, 0, 0))]],
    ids=["turning on the spot", "nearly on the spot", "doubling back"],
)
def test_it_brakes_for_a_stop_and_never_speeds(middle):
    tour = Tour([view((0, 0, 0)), view((10, 0, 0)), *middle, view((20, 0, 0), 180)], speed=4)
    _, _, velocities, _ = sample(tour)
    assert lengths(velocities).max() < 4.001
    assert lengths(np.diff(velocities, axis=0)).max() < 0.2


places = st.tuples(*[st.sampled_from([0, 0, 1e-7, 1e-5, 3, -20, 1e6])] * 3)
angles = st.sampled_from([0, 0, 90, -90, 180, 33])


@given(st.lists(st.builds(view, places, angles, angles, angles), min_size=1), st.booleans())
def test_any_views_give_a_sound_tour(views, loop):
    tour = Tour(views, loop=loop)
    for seconds in np.linspace(0, tour.duration, 9):
        position, rotation = tour.view_at(seconds)
        assert np.isfinite(position).all()
        assert is_rotation(rotation, tolerance=1e-12)
    assert position == pytest.approx(views[0 if loop else -1][0], abs=1e-5)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Tour([]), "at least one view"),
        (lambda: Tour(Camera()), "views must be"),
        (lambda: Tour([(1, 2, 3)]), "views must be"),
        (lambda: Tour([((0, 0, 0), np.ones((3, 3)))]), "rotation"),
        (lambda: Tour(LEVEL, speed=0), "speed"),
        (lambda: Tour(LEVEL).view_at(math.nan), "seconds"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()
