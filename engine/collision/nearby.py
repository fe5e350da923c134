"""The triangles around one walker, reused from step to step while the level allows.

There are three rings. Objects are watched within a few metres; their triangles are gathered
into arrays within a stride or two; and those in focus, at arm's length, are kept as a plain list.
"""

from math import inf
from typing import NamedTuple

import numpy as np

from eyeline.collision.patch import Box, Patch
from eyeline.collision.triangle import Triangle
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints
from eyeline.spatial.boxes import BoxTest, overlapping

# Metres. An object that arrives from further away than this has appeared, rather than moved.
WATCH_DISTANCE = 4.0
_WIDEST_MARGIN, _NARROWEST_MARGIN, _FOCUS_MARGIN = 2.0, 0.25, 0.45
# In finely cut scenery the rings shrink, and numpy filters for each sweep.
_LARGEST_PATCH, _LONGEST_LIST = 3000, 80
_NOWHERE: Box = (inf, inf, inf, -inf, -inf, -inf)


class Disturbance(NamedTuple):
    """The rows of solid objects that came, went or moved, and the old transforms of the last."""

    rows: set[int]
    moved: Ints
    old_transforms: Floats
    old_boxes: Floats


class Nearby:
    """A cache of triangles. Call `catch_up` whenever the level may have changed."""

    def __init__(self, store: ObjectStore) -> None:
        store.refresh()
        self.store = store
        self._version = store.version
        self._margin = _WIDEST_MARGIN
        self._region = self._focus = _NOWHERE
        self._list: list[Triangle] | None = None
        # Objects that have moved get a patch of their own, so that a lift costs only itself.
        self._restless: set[int] = set()
        self._still: Patch | None = None
        self._patches: list[Patch] = []
        self._watch()

    def triangles(self, box: Box, reach: float, most: float = inf) -> list[Triangle] | None:
        """Every triangle within `reach` of the box and perhaps others, or None if over `most`."""
        needed = grown(box, reach)
        if not _holds(self._focus, needed):
            self._refocus(grown(needed, min(_FOCUS_MARGIN, self._margin)))
        if self._list is not None:
            return self._list
        found = [(patch, patch.near(box, reach)) for patch in self._patches]
        if sum(len(numbers) for _, numbers in found) > most:
            return None
        return [triangle for patch, numbers in found for triangle in patch.triangles(numbers)]

    def catch_up(self) -> Disturbance | None:
        """Take in the level's changes, and report those that are near."""
        store = self.store
        store.refresh()
        if store.version == self._version:
            return None
        changes = store.changes_since(self._version)
        self._version = store.version
        if changes is not None and not self._is_watched(changes.boxes).any():
            return None

        rows, transforms, boxes = self._rows, self._transforms, self._boxes
        remain = store.present[rows] & store.solid[rows] & (store.serials[rows] == self._serials)
        moved = remain & (store.transforms[rows] != transforms).any(axis=(1, 2))
        self._watch()
        changed = {*rows.tolist(), *self._rows.tolist()} - {*rows[remain & ~moved].tolist()}
        if not changed:
            return None
        if not changed <= self._restless:
            self._restless |= changed
            self._still = None
        self._patches, self._focus = [], _NOWHERE
        return Disturbance(changed, rows[moved], transforms[moved], boxes[moved])

    def _refocus(self, box: Box) -> None:
        if not _holds(self._region, box):
            self._move_region(box)
        self._focus, self._patches = box, self._patches or self._gather()
        self._list = None
        if sum(patch.focus(box) for patch in self._patches) <= _LONGEST_LIST:
            self._list = [triangle for patch in self._patches for triangle in patch.in_focus()]

    def _move_region(self, box: Box) -> None:
        self._region = grown(box, self._margin)
        self._still, self._patches = None, []
        self._watch()
        self._restless.intersection_update(self._rows.tolist())

    def _watch(self) -> None:
        store, watched = self.store, grown(self._region, WATCH_DISTANCE)
        self._is_watched: BoxTest = overlapping(watched[:3], watched[3:])
        rows = store.index.search(self._is_watched)
        self._rows = rows = np.sort(rows[store.solid[rows]])
        self._serials, self._boxes = store.serials[rows], store.boxes.take(rows, axis=0)
        self._transforms = store.transforms.take(rows, axis=0)

    def _gather(self) -> list[Patch]:
        region = self._region
        rows = self._rows[overlapping(region[:3], region[3:])(self._boxes)]
        restless = np.array([row in self._restless for row in rows.tolist()], dtype=bool)
        if self._still is None:
            self._still = Patch(self.store, rows[~restless], region)
        patches = [self._still]
        if restless.any():
            # First, so that a turntable set flush in a floor wins the tie and is what is stood on.
            patches.insert(0, Patch(self.store, rows[restless], region))
        size = sum(map(len, patches))
        if size > _LARGEST_PATCH:
            self._margin = max(_NARROWEST_MARGIN, self._margin / 2)
        elif size < _LARGEST_PATCH / 4:
            self._margin = min(_WIDEST_MARGIN, self._margin * 2)
        return patches


def grown(box: Box, margin: float) -> Box:
    x0, y0, z0, x1, y1, z1 = box
    return x0 - margin, y0 - margin, z0 - margin, x1 + margin, y1 + margin, z1 + margin


def _holds(outer: Box, inner: Box) -> bool:
    a, b, c, d, e, f = outer
    x0, y0, z0, x1, y1, z1 = inner
    return a <= x0 and b <= y0 and c <= z0 and d >= x1 and e >= y1 and f >= z1
