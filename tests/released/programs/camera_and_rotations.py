"""The camera and the rotations, against values worked out on paper."""

import math

import numpy as np
from numpy.testing import assert_allclose

import eyeline


def close(found, right):
    assert_allclose(found, right, atol=1e-6)


camera = eyeline.Camera((-1, 0, 1), fov=90, aspect=2)
camera.look_at((-2, 0, 2))
camera.pitch(45)
ahead = (-2, math.sqrt(2), 2)
close(camera.view_matrix @ (*ahead, 1), (0, 0, -2, 1))
close(camera.world_to_screen([ahead], (200, 100)), [(100, 50)])
close(camera.screen_to_ray((100, 50), (200, 100))[1], camera.forward)
close(eyeline.Camera.from_view_matrix(camera.view_matrix, fov=60).position, (-1, 0, 1))
matrix = np.frombuffer(camera.view_projection_bytes(), "f4").reshape(4, 4).T
close(matrix, camera.projection_matrix @ camera.view_matrix)

camera = eyeline.Camera(fov=90, aspect=1)
camera.look(90, 0)
camera.move(forward=2, up=1)
camera.position += (0, 0, 3)
close([*camera.position, camera.heading], (-2, 1, 3, 90))
assert camera.sees_spheres([(-9, 1, 3), (9, 1, 3)], [1, 1]).tolist() == [True, False]
lines, seen = camera.lines_to_screen([(-4, 1, 3), (5, 0, 0)], [(-4, 2, 3), (6, 0, 0)], (100, 100))
close(lines, [[(50, 50), (50, 25)]])
assert seen.tolist() == [True, False]

quarter = eyeline.rotation_y(90)
close(quarter @ (0, 0, -1), (-1, 0, 0))
close(eyeline.rotate((2, 0, 0), (0, 0, 1), 90, about=(1, 0, 0)), (1, 1, 0))
close(eyeline.to_quaternion(quarter), (0, math.sqrt(0.5), 0, math.sqrt(0.5)))
close(eyeline.slerp(np.eye(3), quarter, 0.5), eyeline.rotation_matrix((0, 2, 0), 45))
close(eyeline.to_yaw_pitch_roll(eyeline.from_yaw_pitch_roll(30, 20, 10)), (30, 20, 10))
close(eyeline.transform_matrix((1, 2, 3), quarter, 2) @ (0, 0, -1, 1), (-1, 2, 3, 1))
print("done")
