"""Testing boxes against the depth tiles. It errs only towards "visible"."""

import itertools

import numpy as np
from numpy.typing import NDArray

from eyeline.maths.arrays import Bools, Floats
from eyeline.render.view import Destination, View

# Pixels across and down. Most gaps in a first-person view are upright: doors, streets, trunks.
TILE = (4, 8)
# Room for the GPU's rounding: in steps of depth, as a share of the distance, and in pixels.
_DEPTH_MARGIN = 8 * 2.0**-24
_DISTANCE_MARGIN = 1.001
_PIXEL_MARGIN = 1 / 16

# For each of a box's 8 corners, the (3, 6) matrix that picks it from (low, high).
_CORNERS = np.array(
    [
        np.hstack([np.diag(np.subtract(1, c)), np.diag(c)])
        for c in itertools.product((0, 1), repeat=3)
    ]
)
_STEPS = np.arange(4)[:, None, None]


class DepthTest:
    """A box is hidden if its nearest point is beyond every tile that its outline touches.

    So is one whose outline falls between the samples, since it could colour no pixel.
    """

    def __init__(
        self, view: View, matrix: Floats, tiles: NDArray[np.float32], target: Destination
    ) -> None:
        self._view, self._eye = view, np.tile(view.eye, 2)
        self._size = np.array([[target.width], [target.height]])
        # How far from a pixel's centre its samples may lie.
        self._reach = _PIXEL_MARGIN + (0.5 if target.samples > 1 else 0)
        self._squares = _furthest_in_squares(tiles)
        # One product takes a box to the clip x, clip y and distance ahead of all its corners.
        rows = np.array([matrix[0, :3], matrix[1, :3], -view.rotation[2]])
        self._to_corners = (rows @ _CORNERS).transpose(1, 0, 2).reshape(24, 6)

    def passes(self, boxes: Floats) -> Bools:
        """For each box, whether it is in the frustum and not hidden."""
        seen = self._view.frustum.touches(boxes)
        inside = seen.nonzero()[0]
        if len(inside):
            seen[inside] = self._unhidden(boxes.take(inside, axis=0))
        return seen

    def _unhidden(self, boxes: Floats) -> Bools:
        lens = self._view.lens
        corners = (self._to_corners @ (boxes - self._eye).T).reshape(3, 8, -1)
        nearest = corners[2].min(axis=0)
        outline = corners[:2]
        if not lens.orthographic:
            outline /= np.maximum(corners[2], lens.near)
        half, centre = self._size / 2, self._size / 2 - 0.5
        first = np.ceil(outline.min(axis=1) * half + (centre - self._reach))
        last = np.floor(outline.max(axis=1) * half + (centre + self._reach))
        crosses_near = nearest <= lens.near
        if crosses_near.any():  # its corners no longer bound its outline
            first[:, crosses_near], last[:, crosses_near] = 0, self._size
        covers_a_sample = (first <= last).all(axis=0)
        low = self._tile_at(first)
        spans = np.maximum(self._tile_at(last) - low, 0) + 1

        # Cover the outline with 4x4 squares that overlap, of a side that fits inside if it can.
        fitting, covering = spans.min(axis=0), (spans.max(axis=0) - 1) >> 1
        powers = np.frexp(np.maximum(fitting, covering))[1] - 1
        sides = 1 << powers
        starts = low + np.minimum(_STEPS * sides, np.maximum(spans - sides, 0))
        _, height, width = self._squares.shape
        places = ((powers * height + starts[:, 1]) * width)[:, None] + starts[:, 0]
        furthest = self._squares.take(places.reshape(16, -1)).max(axis=0)

        _, _, scale, offset = lens.terms
        if lens.orthographic:
            depths = offset - scale * (nearest - np.abs(nearest) * (_DISTANCE_MARGIN - 1))
        else:
            depths = offset * _DISTANCE_MARGIN / np.maximum(nearest, lens.near) - scale
        unhidden: Bools = (depths + 1) / 2 - _DEPTH_MARGIN <= furthest
        unhidden &= covers_a_sample
        return unhidden

    def _tile_at(self, pixels: Floats) -> NDArray[np.intp]:
        inside = np.minimum(np.maximum(pixels, 0), self._size - 1).astype(np.intp)
        tiles: NDArray[np.intp] = inside // np.array(TILE)[:, None]
        return tiles


def _furthest_in_squares(tiles: NDArray[np.float32]) -> NDArray[np.float32]:
    """[k, y, x] is the furthest of the 2^k by 2^k tiles that start at (x, y)."""
    squares = np.empty((max(tiles.shape).bit_length(), *tiles.shape), dtype=np.float32)
    squares[0] = tiles
    for power in range(1, len(squares)):
        half = 1 << (power - 1)
        wide = squares[power - 1].copy()
        np.maximum(wide[:, :-half], squares[power - 1][:, half:], out=wide[:, :-half])
        squares[power] = wide
        np.maximum(wide[:-half], wide[half:], out=squares[power][:-half])
    return squares
