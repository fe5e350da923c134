"""Where the player's eye is in one frame. Plain numbers are quicker than numpy for one point."""

import math

import eyeline
from eyeline.demos.world.plan import Point


class Eye:
    def __init__(self, camera: eyeline.Camera) -> None:
        self.position: Point = tuple(camera.position.tolist())
        self.fov = camera.fov
        self._forward = camera.forward.tolist()

    def distance(self, place: Point) -> float:
        return math.dist(self.position, place)

    def faces(self, place: Point, radius: float) -> bool:
        """Whether any of a ball is ahead. That is wider than the view, so a turn finds it ready."""
        (x, y, z), (ex, ey, ez), (fx, fy, fz) = place, self.position, self._forward
        return bool((x - ex) * fx + (y - ey) * fy + (z - ez) * fz > -radius)
