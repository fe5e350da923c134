"""The triangles around one walker, reused from step to step while the level allows.

There are three rings. Objects are watched within a few metres; their triangles are gathered
into arrays within a stride or two; and those in focus, at arm's length, are kept as a plain list.
"""

from math import inf
from typing import NamedTuple

import numpy as np

from eyeline.collision.batch import TriangleBatch
from eyeline.collision.box import Box, grown, holds
from eyeline.collision.triangle import Triangle
from eyeline.collision.volumes import VolumeCache, VolumeShape
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints
from eyeline.spatial.boxes import BoxTest, overlapping

# Metres. An object that arrives from further away than this has appeared, rather than moved.
WATCH_DISTANCE = 4.0
_WIDEST_MARGIN, _NARROWEST_MARGIN, _FOCUS_MARGIN = 2.0, 0.25, 0.45
# In finely cut scenery the rings shrink, and numpy filters for each sweep.
_LARGEST_BATCH, LONGEST_LIST = 3000, 96
_NOWHERE: Box = (inf, inf, inf, -inf, -inf, -inf)


class NearChange(NamedTuple):
    """What happened around a walker. The old transforms and boxes are those of `moved`."""

    rows: frozenset[int]  # the solid objects that came, went or moved
    moved: Ints  # the solid objects and the volumes that moved
    old_transforms: Floats
    old_boxes: Floats


class Nearby:
    """A cache of triangles. Call `catch_up` whenever the level may have changed."""

    def __init__(self, store: ObjectStore, *, exact: bool = False) -> None:
        store.refresh()
        self.store, self.exact = store, exact
        self.era = 0  # counts the changes to the solid things around
        self._version = store.felt_version
        self._margin = _WIDEST_MARGIN
        self._region = self._focus = _NOWHERE
        self._list: list[Triangle] | None = None
        # Objects that have moved get a batch of their own, so that a lift costs only itself.
        self.restless: frozenset[int] = frozenset()
        self._still: TriangleBatch | None = None
        self._batches: list[TriangleBatch] = []
        self._shapes = VolumeCache()
        self._volumes: list[VolumeShape] | None = None
        self._watch()

    def triangles(self, box: Box, reach: float, most: float = inf) -> list[Triangle] | None:
        """Every triangle within `reach` of the box and perhaps others, or None if over `most`."""
        (x0, y0, z0, x1, y1, z1), (a, b, c, d, e, f) = box, self._focus
        if min(x0 - a, y0 - b, z0 - c, d - x1, e - y1, f - z1) < reach:
            self._refocus(grown(box, reach + min(_FOCUS_MARGIN, self._margin)))
        if self._list is not None:
            return self._list
        found = [(batch, batch.near(box, reach)) for batch in self._batches]
        if sum(len(numbers) for _, numbers in found) > most:
            return None
        return [triangle for batch, numbers in found for triangle in batch.triangles(numbers)]

    def catch_up(self) -> NearChange | None:
        """Take in the level's changes, and report those that are near."""
        store = self.store
        if store.dirty:
            store.refresh_felt()
        if store.felt_version == self._version:
            return None
        boxes = store.felt_changes_since(self._version)
        self._version = store.felt_version
        if boxes is not None and not self._is_watched(boxes).any():
            return None

        rows, transforms, boxes = self._rows, self._transforms, self._boxes
        blocked = self._blocking
        remain = store.felt[rows] & (store.serials[rows] == self._serials)
        remain &= store.blocking[rows] == blocked
        moved = remain & (store.transforms[rows] != transforms).any(axis=(1, 2))
        self._watch()
        solids = frozenset(rows[blocked].tolist() + self._rows[self._blocking].tolist())
        changed = solids.difference(rows[remain & ~moved].tolist())
        if not changed and not moved.any():
            return None
        if not changed <= self.restless:
            self.restless |= changed
            self._still = None
        if changed:
            self.era += 1
            self._batches, self._focus = [], _NOWHERE
        return NearChange(changed, rows[moved], transforms[moved], boxes[moved])

    def volumes(self, box: Box) -> list[VolumeShape]:
        """The volumes whose own boxes meet this one. Water counts from any height above."""
        if not holds(self._region, box):
            self._move_region(grown(box, _FOCUS_MARGIN))
        if self._volumes is None:
            self._volumes = self._shapes.near(self.store, self._rows[~self._blocking], self._region)
        return [each for each in self._volumes if each.meets(box)]

    def has_solid_below(self, height: float) -> bool:
        """Whether anything solid and near reaches down to this height."""
        return bool((self._boxes[self._blocking, 1] <= height).any())

    def _refocus(self, box: Box) -> None:
        if not holds(self._region, box):
            self._move_region(box)
        self._focus, self._batches = box, self._batches or self._gather()
        self._list = None
        if sum(batch.focus(box) for batch in self._batches) <= LONGEST_LIST:
            self._list = [triangle for batch in self._batches for triangle in batch.in_focus()]

    def _move_region(self, box: Box) -> None:
        self.era += 1
        self._region = grown(box, self._margin)
        self._still, self._batches, self._focus = None, [], _NOWHERE
        self._watch()
        self.restless = self.restless.intersection(self._rows.tolist())

    def _watch(self) -> None:
        store, watched = self.store, grown(self._region, WATCH_DISTANCE)
        near: BoxTest = overlapping(watched[:3], watched[3:])
        # A sheet of water has no bottom, so it matters however far above it is.
        column = overlapping(watched[:3], (watched[3], inf, watched[5]))
        self._is_watched = column if store.water_count else near
        rows = store.index.search(self._is_watched)
        self._rows = rows = np.sort(rows[store.felt[rows]])
        self._blocking = store.blocking[rows]
        self._volumes = None
        self._serials, self._boxes = store.serials[rows], store.boxes.take(rows, axis=0)
        self._transforms = store.transforms.take(rows, axis=0)

    def _gather(self) -> list[TriangleBatch]:
        region = self._region
        rows = self._rows[overlapping(region[:3], region[3:])(self._boxes) & self._blocking]
        restless = np.array([row in self.restless for row in rows.tolist()], dtype=bool)
        if self._still is None:
            self._still = TriangleBatch(self.store, rows[~restless], region, exact=self.exact)
        batches = [self._still]
        if restless.any():
            # First, so that a turntable set flush in a floor wins the tie and is what is stood on.
            batches.insert(0, TriangleBatch(self.store, rows[restless], region, exact=self.exact))
        size = sum(map(len, batches))
        if size > _LARGEST_BATCH:
            self._margin = max(_NARROWEST_MARGIN, self._margin / 2)
        elif size < _LARGEST_BATCH / 4:
            self._margin = min(_WIDEST_MARGIN, self._margin * 2)
        return batches
