"""A camera and a framebuffer, as one frame needs them."""

from typing import NamedTuple

import numpy as np

from eyeline.camera.camera import Camera, lens_of, world_planes
from eyeline.camera.pose import position_of, rows_of
from eyeline.maths.arrays import Floats
from eyeline.spatial.boxes import ConvexRegion


class Destination(NamedTuple):
    """The shape of what the level is drawn into."""

    width: int
    height: int
    samples: int
    is_window: bool
    reversed_depth: bool
    corner_shade: bool  # if so, a pixel's alpha is the share of its light that a corner can take

    @property
    def samples_in_all(self) -> int:
        return self.width * self.height * self.samples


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

    def corners(self, boxes: Floats) -> Floats:
        """(2, 3, n): the low and high corners of boxes, from the eye."""
        corners: Floats = np.ascontiguousarray(boxes.T).reshape(2, 3, -1) - self.eye[:, None]
        return corners

    def distances(self, boxes: Floats) -> Floats:
        """The metres from the eye to the nearest point of each box."""
        return nearest_distances(self.corners(boxes))

    def apparent_sizes(self, boxes: Floats) -> Floats:
        """Each box's diagonal over its distance. A box around another never has a smaller one."""
        low, high = corners = self.corners(boxes)
        away = self.lens.half_height if self.lens.orthographic else nearest_distances(corners)
        sizes: Floats = lengths(high - low) / (away + 1e-6)
        return sizes


def nearest_distances(corners: Floats) -> Floats:
    return lengths(np.maximum(np.maximum(corners[0], -corners[1]), 0))


def lengths(columns: Floats) -> Floats:
    found: Floats = np.sqrt(np.einsum("in,in->n", columns, columns))
    return found


def depth_reversed(matrix: Floats) -> Floats:
    """The projection whose depth is 1 less the usual one, for `Device.use_depth`."""
    flipped = matrix.copy()
    flipped[2] = (matrix[3] - matrix[2]) / 2
    return flipped
