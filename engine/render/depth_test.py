"""Testing boxes against the depth tiles. It errs only towards "visible"."""

import itertools

import numpy as np
from numpy.typing import NDArray

from eyeline.maths.arrays import Bools, Floats
from eyeline.render.view import View

TILE = 8
# Room for the GPU's rounding: in steps of depth, as a share of the distance, and in pixels.
_DEPTH_MARGIN = 8 * 2.0**-24
_DISTANCE_MARGIN = 1.001
_PIXEL_MARGIN = 1.0

# For each of a box's 8 corners, the (3, 6) matrix that picks it from (low, high).
_CORNERS = np.array(
    [
        np.hstack([np.diag(np.subtract(1, c)), np.diag(c)])
        for c in itertools.product((0, 1), repeat=3)
    ]
)
_STEPS = np.arange(4)[:, None, None]


class DepthTest:
    """A box is hidden if its nearest point is beyond every tile that its outline touches."""

    def __init__(
        self, view: View, matrix: Floats, tiles: NDArray[np.float32], size: tuple[int, int]
    ) -> None:
        self._view, self._eye = view, np.tile(view.eye, 2)
        self._half_size = np.array(size)[:, None] / (2 * TILE)
        self._last_tile = np.array(tiles.shape[::-1])[:, None] - 1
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
        low = self._tile_at(outline.min(axis=1), -_PIXEL_MARGIN)
        spans = self._tile_at(outline.max(axis=1), _PIXEL_MARGIN) - low + 1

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
        return unhidden

    def _tile_at(self, clip: Floats, pixels: float) -> NDArray[np.intp]:
        tiles = clip * self._half_size + (self._half_size + pixels / TILE)
        inside: NDArray[np.intp] = np.minimum(np.maximum(tiles, 0), self._last_tile).astype(np.intp)
        return inside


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
