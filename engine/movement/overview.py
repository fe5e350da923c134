"""Setting up a camera for a level: how far it sees, and how to see all of a model."""

from math import dist, radians, sin

import numpy as np

from eyeline.camera.camera import Camera
from eyeline.level.level import Level
from eyeline.maths.arrays import Vec3

_FROM = np.array((0.45, 0.4, 0.8)) / np.linalg.norm((0.45, 0.4, 0.8))  # front, right and above


def rough_size(level: Level) -> Vec3:
    """The width, height and depth of the objects' boxes, which is quick and never too small."""
    store = level._store
    store.refresh()
    boxes = store.boxes[store.present]
    if not len(boxes):
        return 0.0, 0.0, 0.0
    x, y, z = (boxes[:, 3:].max(axis=0) - boxes[:, :3].min(axis=0)).tolist()
    return x, y, z


def frame_whole_model(camera: Camera, level: Level) -> float | None:
    """Put the camera where it sees everything. Returns the model's radius, if it has one."""
    low, high = level.bounds
    radius, middle = dist(low, high) / 2, (low + high) / 2
    if radius <= 1e-12 * max(1.0, np.abs(middle).max()):
        return None
    camera.position = middle + _FROM * 1.05 * radius / sin(radians(camera.fov) / 2)
    camera.look_at(middle)
    return radius
