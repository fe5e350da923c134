"""The triangles and volumes around one walker, reused from step to step while the level allows.

There are two rings. Triangles are gathered into arrays within a stride or two, the region; and
those in focus, at arm's length, are kept as a plain list.
"""

from math import inf

import numpy as np

from eyeline.collision.batch import TriangleBatch
from eyeline.collision.box import NOWHERE, Box, around_both, grown, holds, meet
from eyeline.collision.changes import ObjectChange, change_log_of
from eyeline.collision.triangle import Triangle
from eyeline.collision.volumes import VolumeShape, volumes_in
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Ints
from eyeline.spatial.boxes import overlapping

_WIDEST_MARGIN, _NARROWEST_MARGIN, _FOCUS_MARGIN, _VOLUME_MARGIN = 2.0, 0.25, 0.45, 1.0  # metres
# In finely cut scenery the rings shrink, and numpy filters for each sweep.
_LARGEST_BATCH, LONGEST_LIST = 3000, 96


class Nearby:
    """A cache. Call `catch_up` whenever the level may have changed."""

    def __init__(self, store: ObjectStore, *, exact: bool = False) -> None:
        """Unless `exact`, dense meshes give way to their simpler copies."""
        self.store, self.exact, self.log = store, exact, change_log_of(store)
        self.log.update()
        self.era = 0  # goes up whenever what is in focus may be different
        # Objects that have moved are gathered apart, so that a lift costs only itself.
        self.restless: frozenset[int] = frozenset()
        self._seen, self._margin = self.log.count, _WIDEST_MARGIN
        self._region = self._focus = self._volume_region = NOWHERE
        self._bounds = NOWHERE  # around those three
        self._still: TriangleBatch | None = None
        self._batches: list[TriangleBatch] = []
        self._list: list[Triangle] | None = None
        self._volumes: list[VolumeShape] = []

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

    def volumes(self, box: Box) -> list[VolumeShape]:
        """The volumes whose own boxes meet this one. Water counts from any height above."""
        if not holds(self._volume_region, box):
            self._volume_region = grown(box, _VOLUME_MARGIN)
            self._bounds = around_both(self._region, self._volume_region)
            self._volumes = volumes_in(self.store, self._volume_region)
        return self._volumes and [each for each in self._volumes if meet(each.box, box)]

    def is_behind(self) -> bool:
        """Whether anything that a walker can feel has changed, anywhere."""
        self.log.update()
        return self._seen != self.log.count

    def catch_up(self, box: Box) -> list[ObjectChange]:
        """Take in the level's changes, and return those that met this box."""
        if not self.is_behind():
            return []
        changes = self.log.since(self._seen, around_both(self._bounds, box))
        self._seen = self.log.count
        if changes is None:
            self._region = self._focus = self._volume_region = NOWHERE
            return [ObjectChange(row, box, True, None) for row in self._solids(box).tolist()]
        for row, path, solid, _ in changes:
            if solid and meet(path, self._region):
                if row not in self.restless:
                    self.restless, self._still = self.restless | {row}, None
                if meet(path, self._focus):
                    self._focus, self.era = NOWHERE, self.era + 1
            if meet(path, self._volume_region):
                self._renew_volume(row)
        return changes and [each for each in changes if meet(each.path, box)]

    def _renew_volume(self, row: int) -> None:
        store, kept = self.store, [each for each in self._volumes if each.row != row]
        if row in store.volume_rows:
            kept.append(VolumeShape(store, row, self._volume_region))
            kept.sort(key=lambda each: each.row)
        self._volumes = kept

    def _refocus(self, box: Box) -> None:
        if not holds(self._region, box):
            self._region, self._still = grown(box, self._margin), None
            self._bounds = around_both(self._region, self._volume_region)
        if self._still is None:
            self._still = self._gather_still()
        self._focus, self._batches, self._list = box, [self._still], None
        self.era += 1
        if self.restless:
            store, rows = self.store, np.array(sorted(self.restless))
            rows = rows[overlapping(box[:3], box[3:])(store.boxes[rows]) & store.blocking[rows]]
            if len(rows):
                # First, so that a turntable set flush in a floor wins the tie and is stood on.
                self._batches.insert(0, TriangleBatch(store, rows, box, exact=self.exact))
        if sum(batch.focus(box) for batch in self._batches) <= LONGEST_LIST:
            self._list = [triangle for batch in self._batches for triangle in batch.in_focus()]

    def _gather_still(self) -> TriangleBatch:
        rows = self._solids(self._region)
        if self.restless:
            self.restless = self.restless.intersection(rows.tolist())
            rows = rows[[row not in self.restless for row in rows.tolist()]]
        batch = TriangleBatch(self.store, rows, self._region, exact=self.exact)
        if len(batch) > _LARGEST_BATCH:
            self._margin = max(_NARROWEST_MARGIN, self._margin / 2)
        elif len(batch) < _LARGEST_BATCH / 4:
            self._margin = min(_WIDEST_MARGIN, self._margin * 2)
        return batch

    def _solids(self, box: Box) -> Ints:
        rows = self.store.index.search(overlapping(box[:3], box[3:]))
        return np.sort(rows[self.store.blocking[rows]])
