import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.linalg import polar
from scipy.spatial.transform import Rotation, Slerp

import eyeline

coordinates = st.floats(-100, 100)
vectors = st.tuples(coordinates, coordinates, coordinates)
axes = vectors.filter(lambda v: math.hypot(*v) > 1e-6)
angles = st.floats(-720, 720) | st.sampled_from([0, 1e-9, 90, 180 - 1e-9, 180, -180, 360])


def reference(axis, degrees):
    return Rotation.from_rotvec(np.divide(axis, math.hypot(*axis)) * degrees, degrees=True)


rotations = st.builds(reference, axes, angles)


@given(axes, angles)
def test_matrix_agrees_with_scipy(axis, degrees):
    expected = reference(axis, degrees).as_matrix()
    assert_allclose(eyeline.rotation_matrix(axis, degrees), expected, atol=1e-14)


@given(angles)
def test_principal_axes_agree_with_scipy(degrees):
    for name in "xyz":
        expected = Rotation.from_euler(name, degrees, degrees=True).as_matrix()
        assert_allclose(getattr(eyeline, f"rotation_{name}")(degrees), expected, atol=1e-14)


@given(st.lists(vectors, min_size=1, max_size=4), axes, angles, vectors)
def test_points_turn_about_a_pivot(points, axis, degrees, pivot):
    expected = reference(axis, degrees).apply(np.subtract(points, pivot)) + pivot
    assert_allclose(eyeline.rotate(points, axis, degrees, about=pivot), expected, atol=1e-11)
    assert_allclose(eyeline.rotate(points[0], axis, degrees, pivot), expected[0], atol=1e-11)


@pytest.mark.parametrize("length", [5e-324, 1e-200, 3, 1e308])
def test_the_axis_may_have_any_length(length):
    expected = reference((1, 1, 0), 40).as_matrix()
    assert_allclose(eyeline.rotation_matrix((length, length, 0), 40), expected, atol=1e-15)


def test_quarter_turns_are_exact():
    assert eyeline.rotate((1, 0, 0), (0, 1, 0), -270).tolist() == [0, 0, -1]


@given(rotations)
def test_quaternions_agree_with_scipy(rotation):
    quaternion = eyeline.to_quaternion(rotation.as_matrix())
    assert abs(quaternion @ rotation.as_quat()) == pytest.approx(1, abs=1e-14)
    assert quaternion[3] >= 0
    matrix = eyeline.from_quaternion(-7 * rotation.as_quat())
    assert_allclose(matrix, rotation.as_matrix(), atol=1e-14)


@given(rotations)
def test_axis_angle_comes_back(rotation):
    axis, degrees = eyeline.to_axis_angle(rotation.as_matrix())
    assert degrees == pytest.approx(math.degrees(rotation.magnitude()), abs=1e-12)
    assert np.linalg.norm(axis) == pytest.approx(1)
    assert_allclose(reference(axis, degrees).as_matrix(), rotation.as_matrix(), atol=1e-14)


pitches = st.floats(-90, 90) | st.sampled_from([90, -90, 90 - 1e-7, 1e-11 - 90, 90 - 1e-13])


@given(angles, pitches, angles)
def test_yaw_pitch_roll_agree_with_scipy_even_at_the_poles(yaw, pitch, roll):
    expected = Rotation.from_euler("YXZ", (yaw, pitch, roll), degrees=True).as_matrix()
    assert_allclose(eyeline.from_yaw_pitch_roll(yaw, pitch, roll), expected, atol=1e-14)
    found = eyeline.to_yaw_pitch_roll(expected)
    assert found[1] == pytest.approx(pitch, abs=1e-11)
    assert_allclose(eyeline.from_yaw_pitch_roll(*found), expected, atol=1e-11)


@given(rotations, axes, st.floats(0, 179.9), st.floats(0, 1))
def test_slerp_agrees_with_scipy(start, axis, degrees, fraction):
    end = reference(axis, degrees) * start
    expected = Slerp([0, 1], Rotation.concatenate([start, end]))(fraction).as_matrix()
    found = eyeline.slerp(start.as_matrix(), end.as_matrix(), fraction)
    assert_allclose(found, expected, atol=1e-12)


def test_slerp_goes_the_short_way_and_survives_a_half_turn():
    middle = eyeline.slerp(eyeline.rotation_y(170), eyeline.rotation_y(-170), 0.5)
    assert_allclose(middle, eyeline.rotation_y(180), atol=1e-14)
    quarter = eyeline.slerp(np.eye(3), eyeline.rotation_x(180), 0.5)
    assert_allclose(quarter @ quarter, eyeline.rotation_x(180), atol=1e-14)


@given(rotations)
def test_repair_finds_the_nearest_rotation(rotation):
    drifted = rotation.as_matrix() + np.random.default_rng(0).normal(0, 0.02, (3, 3))
    assert eyeline.is_rotation(rotation.as_matrix().astype("f4"))
    assert not eyeline.is_rotation(drifted)
    assert_allclose(eyeline.orthonormalise(drifted), polar(drifted)[0], atol=1e-14)


@pytest.mark.parametrize(
    "matrix", [-np.eye(3), 2 * np.eye(3), np.eye(4), np.full((3, 3), np.nan), "abc", None]
)
def test_what_is_no_rotation(matrix):
    assert eyeline.is_rotation(matrix) is False


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: eyeline.rotation_matrix((0, 0, 0), 10), "axis"),
        (lambda: eyeline.rotation_matrix((1, 0), 10), "axis"),
        (lambda: eyeline.rotation_matrix("123", 10), "axis"),
        (lambda: eyeline.rotation_matrix((1, 0, 0), math.nan), "degrees"),
        (lambda: eyeline.rotate([[1, 2]], (1, 0, 0), 5), "points"),
        (lambda: eyeline.rotate((1, 2, 3), (1, 0, 0), 5, about=(0, math.inf, 0)), "about"),
        (lambda: eyeline.from_quaternion((0, 0, 0, 0)), "quaternion"),
        (lambda: eyeline.to_quaternion(-np.eye(3)), "matrix"),
        (lambda: eyeline.orthonormalise(np.zeros((3, 3))), "matrix"),
        (lambda: eyeline.orthonormalise(-np.eye(3)), "matrix"),
        (lambda: eyeline.slerp(np.eye(3), 2 * np.eye(3), 0.5), "end"),
    ],
)
def test_bad_input_is_named(call, name):
    with pytest.raises(ValueError, match=name):
        call()
