import math
import random

import numpy as np
import pygame
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.transform import Rotation

from eyeline import Camera

turns = st.lists(st.tuples(st.sampled_from("XYZ"), st.floats(-400, 400)), max_size=30)


def turned(steps):
    camera = Camera((1, 2, 3))
    for axis, degrees in steps:
        {"X": camera.pitch, "Y": camera.yaw, "Z": camera.roll}[axis](degrees)
    return camera


def elevation(camera):
    return math.degrees(math.asin(camera.forward[1]))


def test_the_worked_example():
    camera = Camera((-1, 0, 1))
    camera.look_at((-2, 0, 2))
    camera.pitch(45)
    assert_allclose(camera.view_matrix @ (-2, math.sqrt(2), 2, 1), (0, 0, -2, 1), atol=1e-15)


def test_positive_turns_follow_the_right_hand_rule():
    assert turned([]).forward.tolist() == [0, 0, -1]
    assert turned([("Y", 90)]).forward.tolist() == [-1, 0, 0]
    assert turned([("Y", 90)]).heading == 90
    assert turned([("X", 90)]).forward.tolist() == [0, 1, 0]
    assert turned([("Z", 90)]).right.tolist() == [0, 1, 0]


@given(turns)
def test_relative_turns_and_moves_agree_with_scipy(steps):
    body = Rotation.identity()
    for axis, degrees in steps:
        body *= Rotation.from_euler(axis, degrees, degrees=True)
    camera = turned(steps)
    assert_allclose(camera.rotation, body.inv().as_matrix(), atol=1e-13)
    camera.move(forward=5, right=2, up=-1)
    assert_allclose(camera.position, body.apply((2, -1, -5)) + np.array([1, 2, 3]), atol=1e-12)


def test_a_million_turns_leave_no_drift():
    camera, rng, worst = Camera(), random.Random(1), 0
    for turn in range(1_000_000):
        (camera.yaw, camera.pitch, camera.roll)[rng.randrange(3)](rng.random() * 360 - 180)
        if turn % 997 == 0 or turn == 999_999:
            worst = max(worst, np.abs(camera.rotation @ camera.rotation.T - np.eye(3)).max())
    assert worst < 1e-13
    assert np.linalg.det(camera.rotation) == pytest.approx(1)


@given(st.lists(st.tuples(st.floats(-200, 200), st.floats(-200, 200)), max_size=20))
def test_look_matches_a_camera_that_stores_angles(motions):
    camera, yaw, pitch = Camera(), 0, 0
    for left, up in motions:
        camera.look(left, up)
        yaw, pitch = yaw + left, min(max(pitch + up, -89), 89)
    expected = Rotation.from_euler("YX", (yaw, pitch), degrees=True).inv().as_matrix()
    assert_allclose(camera.rotation, expected, atol=1e-11)


@pytest.mark.parametrize("limit", [60, 89, 90])
@pytest.mark.parametrize("sign", [1, -1])
def test_the_pitch_limit_does_not_flip_or_wind_up(limit, sign):
    camera = Camera(pitch_limit=limit)
    for _ in range(50):
        camera.look(1, 40 * sign)
    assert camera.heading == pytest.approx(50)
    camera.look(0, -sign)
    assert elevation(camera) == pytest.approx(sign * (limit - 1))


def test_the_horizon_is_level_after_ten_thousand_mouse_circles():
    camera = Camera()
    for _ in range(10_000):
        for step in range(8):
            camera.look(9 * math.cos(step * math.pi / 4), 9 * math.sin(step * math.pi / 4))
    assert abs(camera.right[1]) < 1e-15
    assert_allclose(camera.rotation @ camera.rotation.T, np.eye(3), atol=1e-15)


@given(turns)
def test_look_levels_any_view_about_any_up_without_turning_it(steps):
    camera = turned(steps)
    camera.world_up = (1, 2, 2)
    before = camera.forward
    camera.look(0, 0)
    assert_allclose(camera.forward, before, atol=1e-8)
    assert abs(camera.right @ camera.world_up) < 1e-14
    assert camera.up @ camera.world_up >= -1e-14


@pytest.mark.parametrize("height", [10, -10])
def test_look_at_keeps_the_heading_straight_up_and_down(height):
    camera = Camera()
    camera.look(35, 20)
    camera.look_at((0, height, 0))
    assert_allclose(camera.forward, (0, height / 10, 0), atol=1e-15)
    assert camera.heading == pytest.approx(35)
    camera.look(0, -height)
    assert (camera.heading, elevation(camera)) == pytest.approx((35, 8 * height))


@given(turns)
def test_a_camera_is_rebuilt_from_its_view_matrix(steps):
    camera = turned(steps)
    copy = Camera.from_view_matrix(camera.view_matrix.astype("f4"), fov=50)
    assert_allclose(copy.position, (1, 2, 3), atol=1e-5)
    assert_allclose(copy.rotation, camera.rotation, atol=1e-6)
    assert copy.fov == 50


@pytest.mark.parametrize("kind", [tuple, list, np.array, np.float32, pygame.Vector3])
def test_any_three_numbers_are_a_vector(kind):
    camera = Camera(kind((1, 2, 3)))
    camera.position += kind((1, 1, 1))
    assert camera.position.tolist() == [2, 3, 4]
    assert camera.in_front(kind((2, 3, 0)))


@pytest.mark.parametrize(
    "name", ["position", "rotation", "right", "up", "forward", "view_matrix", "projection_matrix"]
)
def test_a_write_into_a_result_is_an_error_and_never_lost(name):
    with pytest.raises(ValueError, match="read-only"):
        getattr(Camera(), name)[0] += 1


def test_a_position_once_read_stays_as_it_was_and_its_copy_is_an_ordinary_array():
    camera = Camera()
    start = camera.position
    camera.move(forward=2)
    assert (camera.position - start).tolist() == [0, 0, -2]
    copy = alias = start.copy()
    copy += 1
    copy[0] = 5
    assert alias.tolist() == [5, 1, 1]


@pytest.mark.parametrize(
    ("change", "name"),
    [
        (lambda c: c.yaw(math.nan), "degrees"),
        (lambda c: c.roll("5"), "degrees"),
        (lambda c: c.look(5, math.inf), "pitch"),
        (lambda c: c.look(None, 0), "yaw"),
        (lambda c: c.move(1, up=math.nan), "up"),
        (lambda c: c.look_at(c.position), "target"),
        (lambda c: c.look_at((1, 2)), "target"),
        (lambda c: setattr(c, "position", np.zeros((3, 1))), "position"),
        (lambda c: setattr(c, "rotation", -np.eye(3)), "rotation"),
        (lambda c: setattr(c, "rotation", np.eye(4)), "rotation"),
        (lambda c: setattr(c, "world_up", (0, 0, 0)), "world_up"),
        (lambda c: setattr(c, "pitch_limit", 91), "pitch_limit"),
        (lambda c: setattr(c, "fov", 180), "fov"),
        (lambda c: setattr(c, "horizontal_fov", 0), "horizontal_fov"),
        (lambda c: setattr(c, "height", -1), "height"),
        (lambda c: setattr(c, "aspect", 0), "aspect"),
        (lambda c: setattr(c, "near", 0), "near"),
        (lambda c: setattr(c, "near", 5000), "near"),
        (lambda c: setattr(c, "far", math.nan), "far"),
        (lambda c: Camera(height=5, far=math.inf), "far"),
        (lambda c: Camera.from_view_matrix(c.view_matrix.T), "view_matrix"),
        (lambda c: c.in_front([(0, 0, math.nan)]), "points"),
        (lambda c: c.sees_spheres(np.zeros((2, 3)), [1, 2, 3]), "radii"),
        (lambda c: c.sees_spheres(np.zeros((2, 3)), -1), "radii"),
        (lambda c: c.sees_boxes((1, 1, 1), (0, 0, 0)), "lows"),
        (lambda c: c.world_to_screen((0, 0, 0), (0, 5)), "size"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(change, name):
    camera = turned([("Y", 20), ("Z", 10)])
    before = camera.projection_matrix @ camera.view_matrix
    with pytest.raises(ValueError, match=name):
        change(camera)
    assert_array_equal(camera.projection_matrix @ camera.view_matrix, before)
