"""Axis-aligned boxes, as (n, 6) arrays of low x, y, z then high x, y, z."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np

from eyeline.maths.arrays import Bools, Floats, Vec3

# Picks boxes. If it picks a box it must pick every box around that one, so a tree can prune.
BoxTest: TypeAlias = Callable[[Floats], Bools]


def overlapping(low: Vec3, high: Vec3) -> BoxTest:
    """The test for boxes that meet this one. Touching counts."""
    return partial(_overlap, low, high)  # unlike a closure, this can be pickled


def _overlap(low: Vec3, high: Vec3, boxes: Floats) -> Bools:
    (x0, y0, z0), (x1, y1, z1), (a, b, c, d, e, f) = low, high, boxes.T
    meets: Bools = (a <= x1) & (d >= x0) & (c <= z1) & (f >= z0) & (b <= y1) & (e >= y0)
    return meets


class ConvexRegion:
    """The space inside some planes, each a row (nx, ny, nz, offset) with its normal inward."""

    def __init__(self, planes: Floats) -> None:
        # Along a normal, a box's furthest corner takes the high side wherever the normal is
        # positive. Splitting normals by sign makes that one matrix product for every box.
        rising, falling = np.maximum(planes[:, :3], 0), np.minimum(planes[:, :3], 0)
        self._furthest = np.concatenate([falling, rising], axis=1)
        self._nearest = np.concatenate([rising, falling], axis=1)
        self._limits = -planes[:, 3:]

    def touches(self, boxes: Floats) -> Bools:
        """False for each box that is wholly outside one of the planes."""
        return np.asarray((self._furthest @ boxes.T >= self._limits).all(axis=0))

    def contains(self, boxes: Floats) -> Bools:
        """True for each box that is wholly inside all of the planes."""
        return np.asarray((self._nearest @ boxes.T >= self._limits).all(axis=0))


def triangle_bounds(a: Floats, b: Floats, c: Floats) -> tuple[Floats, Floats]:
    """The low and high corners of triangles, from their first, second and third vertices."""
    return np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)


def transform_boxes(boxes: Floats, transforms: Floats) -> Floats:
    """The box around each box after its (3, 4) transform, whatever its scale or shear."""
    # With the objects along the last axis, numpy runs a few long loops and not many short ones.
    ends, columns = boxes.T.copy(), transforms.transpose(2, 1, 0).copy()
    centres = np.einsum("jin,jn->in", columns[:3], (ends[:3] + ends[3:]) / 2) + columns[3]
    reach = np.einsum("jin,jn->in", np.abs(columns[:3]), (ends[3:] - ends[:3]) / 2)
    reach += (np.abs(centres) + reach) * 1e-15  # round-off must never shrink a box
    return np.concatenate([centres - reach, centres + reach]).T.copy()
