"""When the usual depth buffer is too coarse for what is in view."""

import math

import numpy as np

from eyeline.maths.arrays import Bools, Floats
from eyeline.render.drawing.painter import Painter
from eyeline.render.view import View, lengths

_COARSE_STEP = 0.01  # metres
_ZOOMED = math.tan(math.radians(20))
_LARGE = 0.08  # of the view's height
_THIN = 0.03  # of a piece's length


def wants_finer_depth(painter: Painter, view: View) -> bool:
    """Finer depth needs a canvas. That is nothing to a GPU, but much to a software renderer.

    So there it is kept for a zoomed view, or a sheet such as a sign that is far off and large.
    """
    lens, store = view.lens, painter.store
    if lens.orthographic or not painter.device.reversed_depth:
        return False
    if not painter.device.software:
        return True
    coarse = math.sqrt(_COARSE_STEP * lens.near * 2**24)

    def far_and_large(boxes: Floats) -> Bools:
        low, high = view.corners(boxes)
        furthest = lengths(np.maximum(-low, high))
        least = 2 * _LARGE * lens.half_height * np.maximum(view.distances(boxes), coarse)
        found: Bools = (furthest > coarse) & (lengths(high - low) > least)
        return found & view.frustum.touches(boxes)

    found = painter.select(far_and_large)
    if lens.half_height < _ZOOMED:
        return bool(len(found.rows))
    found = found.only(view.distances(found.boxes) > coarse / 2)
    own = painter.geometry.boxes.take(found.pieces, axis=0)
    sides = (own[:, 3:] - own[:, :3]) * np.linalg.norm(store.transforms[found.rows, :, :3], axis=1)
    sides.sort(axis=1)
    return bool((sides[:, 0] < _THIN * sides[:, 1]).any())
