"""A camera and a framebuffer, as one frame needs them."""

from typing import NamedTuple

import numpy as np

from eyeline.camera.camera import Camera, lens_of, world_planes
from eyeline.camera.pose import position_of, rows_of
from eyeline.spatial.boxes import ConvexRegion


class Target(NamedTuple):
    """The shape of what the picture is drawn into."""

    width: int
    height: int
    samples: int
    is_window: bool


class View:
    """A copy, so that it still describes the frame after the camera has moved on."""

    def __init__(self, camera: Camera) -> None:
        self.lens = lens_of(camera)
        self.eye = np.array(position_of(camera))
        self.rotation = np.array(rows_of(camera))
        self.planes = world_planes(camera)
        self.frustum = ConvexRegion(self.planes)
        # From positions relative to the eye, so it holds no translation.
        self.view_projection = self.lens.matrix()
        self.view_projection[:, :3] = self.view_projection[:, :3] @ self.rotation
