"""When the usual depth buffer is too coarse for what is in view."""

import math

import numpy as np

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Floats
from eyeline.render.gl.device import Device
from eyeline.render.view import View, lengths
from eyeline.spatial.boxes import overlapping

_COARSE_STEP = 0.01  # metres
_ZOOMED = math.tan(math.radians(20))
_LARGE = 0.08  # of the view's height
_THIN = 0.03  # of a sheet's width
_SMALLEST_SHEET = 5.0  # metres across; a smaller one is not large from where depth is coarse
_CLOSE = 0.5  # metres
_MOST_SHEETS = 8


class FarDepth:
    """Finer depth needs a canvas. That is nothing to a GPU, but much to a software renderer.

    So there it is kept for a zoomed view, and for a sheet that lies against something no smaller,
    as a sign on a wall does, and that is far off and yet large in the view.
    """

    def __init__(self, device: Device, store: ObjectStore) -> None:
        self._device, self._store, self._version = device, store, -1
        self._is_sheet = np.zeros(0, dtype=bool)
        self._sheets = np.zeros(0, dtype=np.intp)

    def is_wanted(self, view: View) -> bool:
        lens, store = view.lens, self._store
        if lens.orthographic or not self._device.reversed_depth:
            return False
        if not self._device.software:
            return True
        coarse = math.sqrt(_COARSE_STEP * lens.near * 2**24)

        def is_far(boxes: Floats) -> Bools:
            low, high = view.corners(boxes)
            return (lengths(np.maximum(-low, high)) > coarse) & view.frustum.touches(boxes)

        if lens.half_height < _ZOOMED:
            return bool(len(store.index.search(is_far)))
        self._follow_level()
        if not len(boxes := store.boxes.take(self._sheets, axis=0)):
            return False
        sizes = view.apparent_sizes(boxes) * (is_far(boxes) & (view.distances(boxes) > coarse / 2))
        largest = (-sizes).argsort(kind="stable")[:_MOST_SHEETS]
        large = largest[sizes[largest] > 2 * _LARGE * lens.half_height]
        return any(map(self._is_backed, boxes[large]))

    def _follow_level(self) -> None:
        store = self._store
        if self._version == store.version:
            return
        if len(self._is_sheet) != len(store.drawn):
            self._is_sheet, self._version = np.zeros(len(store.drawn), dtype=bool), -1
        rows = store.rows_changed_since(self._version)
        own = store.meshes.boxes.take(store.mesh_ids[rows], axis=0)
        sides = (own[:, 3:] - own[:, :3]) * np.linalg.norm(store.transforms[rows, :, :3], axis=1)
        thickness, width, length = np.sort(sides, axis=1).T
        now = store.drawn[rows] & (thickness < _THIN * width) & (length > _SMALLEST_SHEET)
        if self._version < 0 or (now != self._is_sheet[rows]).any():
            self._is_sheet[rows] = now
            self._sheets = np.flatnonzero(self._is_sheet)
        self._version = store.version

    def _is_backed(self, box: Floats) -> bool:
        store, middle = self._store, (box[:3] + box[3:]) / 2
        rows = store.index.search(overlapping(tuple(middle - _CLOSE), tuple(middle + _CLOSE)))
        around = store.boxes[rows[store.drawn[rows]]]
        sizes = lengths((around[:, 3:] - around[:, :3]).T)
        no_smaller = int(np.count_nonzero(sizes > 0.9 * math.dist(box[:3], box[3:])))
        return no_smaller > 1  # it finds itself
