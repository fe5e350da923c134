"""Setting up a camera for a level: how far it sees, and how to see all of a model."""

from math import dist, radians, sin

import numpy as np

from eyeline.camera.camera import Camera
from eyeline.level.level import Level, store_of
from eyeline.maths.arrays import Vec3
from eyeline.movement.placement.start import Spot

_SMALLEST_PLACE, _NARROWEST_PLACE = 3.0, 1.5  # metres across
_FROM = np.array((0.45, 0.4, 0.8)) / np.linalg.norm((0.45, 0.4, 0.8))  # front, right and above


def rough_size(level: Level) -> Vec3:
    """The width, height and depth of the objects' boxes, which is quick and never too small."""
    store = store_of(level)
    store.refresh()
    boxes = store.boxes[store.present]
    if not len(boxes):
        return 0.0, 0.0, 0.0
    x, y, z = (boxes[:, 3:].max(axis=0) - boxes[:, :3].min(axis=0)).tolist()
    return x, y, z


def is_a_place(size: Vec3, spot: Spot | None) -> bool:
    """Whether a level is somewhere to walk, and not a thing that merely has a top."""
    across = max(size[0], size[2])
    if spot is None or across < _SMALLEST_PLACE:
        return False
    sprawls = across >= max(3 * size[1], 2 * _SMALLEST_PLACE)
    sprawls &= min(size[0], size[2]) >= _NARROWEST_PLACE
    # A diorama has floor too, but it is small and tall, and whoever stands on it looks over it.
    is_a_miniature = across < min(2 * _SMALLEST_PLACE, 3 * size[1]) and spot.shelter < 0.25
    is_roomy = spot.room >= 0.75 and not is_a_miniature
    return sprawls or is_roomy or (spot.room >= 0.25 and spot.shelter >= 0.75)


def frame_whole_model(camera: Camera, level: Level) -> None:
    """Put the camera where it sees everything."""
    low, high = level.bounds
    radius, middle = dist(low, high) / 2, (low + high) / 2
    if radius <= 1e-12 * max(1.0, np.abs(middle).max()):
        return
    camera.position = middle + _FROM * 1.05 * radius / sin(radians(camera.fov) / 2)
    camera.look_at(middle)
