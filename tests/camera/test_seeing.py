import itertools
import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from eyeline import Camera

LENSES = [{}, {"far": math.inf}, {"horizontal_fov": 100, "aspect": 0.7}, {"height": 30, "far": 50}]
SIZE = (640, 360)


@pytest.fixture(params=LENSES, ids=str)
def camera(request):
    camera = Camera((3, -2, 5), **{"far": 40, **request.param})
    camera.yaw(50)
    camera.pitch(-20)
    camera.roll(15)
    return camera


def clip_space(camera, points):
    return np.c_[points, np.ones(len(points))] @ (camera.projection_matrix @ camera.view_matrix).T


def scattered(count=3000):
    return np.random.default_rng(2).uniform(-50, 50, (count, 3))


def test_perspective_takes_the_frustum_to_the_unit_cube():
    camera = Camera(fov=90, aspect=2, near=1, far=10)
    clip = clip_space(camera, [(2, 1, -1), (-20, -10, -10)])
    assert_allclose(clip[:, :3] / clip[:, 3:], [(1, 1, -1), (-1, -1, 1)])
    assert camera.horizontal_fov == pytest.approx(math.degrees(2 * math.atan(2)))


def test_an_orthographic_view_takes_its_box_to_the_unit_cube():
    camera = Camera(height=4, aspect=2, near=-1, far=9)
    assert_allclose(clip_space(camera, [(4, 2, 1), (-4, -2, -9)]), [(1, 1, -1, 1), (-1, -1, 1, 1)])


def test_an_infinite_far_plane_clips_nothing_even_in_float32():
    matrix = np.frombuffer(Camera(far=math.inf).view_projection_bytes(), "f4").reshape(4, 4)
    _, _, z, w = np.array([0, 0, -1e12, 1], "f4") @ matrix
    assert 0.999 < z / w < 1


def test_the_field_of_view_that_was_set_survives_a_new_aspect():
    wide, tall = Camera(horizontal_fov=90), Camera(fov=60)
    wide.aspect = tall.aspect = 1
    assert (wide.fov, wide.horizontal_fov, tall.horizontal_fov) == pytest.approx((90, 90, 60))


def test_bytes_are_column_major_float32(camera):
    matrix = np.frombuffer(camera.view_projection_bytes(), "f4").reshape(4, 4).T
    assert_allclose(matrix, camera.projection_matrix @ camera.view_matrix, rtol=1e-6, atol=1e-7)


def test_pixels_agree_with_the_matrices_and_rays_come_back_through_the_points(camera):
    points = scattered()
    pixels, ahead = camera.world_to_screen(points, SIZE), camera.in_front(points)
    assert_array_equal(np.isnan(pixels).any(axis=1), ~ahead)
    x, y, _, w = clip_space(camera, points[ahead]).T
    assert_allclose(pixels[ahead], np.c_[(1 + x / w) * 320, (1 - y / w) * 180], atol=1e-6)

    origins, directions = camera.screen_to_ray(pixels[ahead], SIZE)
    distances = np.linalg.norm(points[ahead] - origins, axis=1, keepdims=True)
    assert_allclose(origins + directions * distances, points[ahead], atol=1e-9)


def test_one_point_gives_one_answer():
    camera = Camera()
    assert camera.world_to_screen((0, 0, -5), SIZE).tolist() == [320, 180]
    assert np.isnan(camera.world_to_screen((0, 0, 5), SIZE)).all()
    assert camera.screen_to_ray((320, 180), SIZE)[1].tolist() == [0, 0, -1]
    assert camera.sees_spheres((0, 0, -5), 1)
    assert not camera.sees_boxes((0, 0, 5), (1, 1, 6))
    assert camera.in_front([]).shape == (0,)


def test_in_front_allows_for_the_radius():
    behind = [(0, 0, 0.89), (0, 0, 0.91), (500, 0, -1)]
    assert Camera().in_front(behind, radius=1).tolist() == [True, False, True]


def test_spheres_a_centimetre_either_side_of_each_plane():
    camera = Camera(fov=90, aspect=1, near=1, far=100)
    slant = math.sqrt(0.5)
    on_plane_and_outward = [
        ((0, 0, -1), (0, 0, 1)),
        ((0, 0, -100), (0, 0, -1)),
        *(((20 * s, 0, -20), (slant * s, 0, slant)) for s in (1, -1)),
        *(((0, 20 * s, -20), (0, slant * s, slant)) for s in (1, -1)),
    ]
    for point, outward in on_plane_and_outward:
        centres = np.add(point, np.outer([0.49, 0.51], outward))
        assert camera.sees_spheres(centres, 0.5).tolist() == [True, False]


def test_boxes_agree_with_their_corners_in_clip_space(camera):
    lows = scattered()
    highs = lows + np.random.default_rng(3).uniform(0, 8, lows.shape)
    corners = itertools.product((False, True), repeat=3)
    clip = np.array([clip_space(camera, np.where(high, highs, lows)) for high in corners])
    xyz, w = clip[..., :3], clip[..., 3:]
    outside = ((xyz > w).all(axis=0) | (xyz < -w).all(axis=0)).any(axis=1)
    assert 0 < outside.mean() < 1
    assert_array_equal(camera.sees_boxes(lows, highs), ~outside)


def test_a_vast_floor_and_a_room_around_the_camera_are_seen(camera):
    camera.look_at((0, -4, 0))
    lows, highs = [(-7500, -4, -7500), (0, -5, 0)], [(7500, -4, 7500), (9, 0, 9)]
    assert camera.sees_boxes(lows, highs).all()


def test_lines_are_cut_to_the_part_in_view(camera):
    starts, ends = scattered(600).reshape(2, -1, 3)
    lines, seen = camera.lines_to_screen(starts, ends, SIZE)
    samples = starts + np.linspace(0, 1, 400)[:, None, None] * (ends - starts)
    inside = camera.sees_spheres(samples, 0)
    assert seen[inside.any(axis=0)].all()
    assert (seen != inside.any(axis=0)).sum() < 3  # a graze can fall between samples
    assert ((lines > -1e-6) & (lines < np.add(SIZE, 1e-6))).all()
    kept = inside[0] & seen
    assert_allclose(lines[kept[seen], 0], camera.world_to_screen(starts[kept], SIZE))


def test_a_line_through_the_near_plane_stops_there():
    camera = Camera(fov=90, aspect=1, near=1)
    lines, _ = camera.lines_to_screen([(0.5, 0, -5)], [(0.5, 0, 5)], (100, 100))
    assert_allclose(lines, [[(55, 50), (75, 50)]])
