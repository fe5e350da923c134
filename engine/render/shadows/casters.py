"""Telling the things that keep moving from those that stand still."""

from typing import NamedTuple

import numpy as np

from eyeline.level.rows.growing import lengthened
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Floats

# In frames: two changes this close together make a mover, and this long a rest ends that.
_RESTLESS, _SETTLED = 8, 120
_NO_BOXES = np.empty((0, 6))


class CasterChanges(NamedTuple):
    """Boxes that casters left or entered."""

    every: Floats
    still: Floats  # only where the still casters are no longer the same


class Casters:
    def __init__(self, store: ObjectStore) -> None:
        self._store, self._version, self._frame = store, store.version, _RESTLESS
        self._boxes, self._casting = store.boxes.copy(), store.casting.copy()
        self._changed_in = np.zeros(len(self._boxes), dtype=np.int64)
        self.still: Bools = self._casting.copy()
        self.movers = np.empty(0, dtype=np.intp)

    def follow(self) -> CasterChanges:
        """Call once in each frame."""
        self._frame += 1
        every, still = self._take_changes()
        if len(self.movers) and self._frame % _RESTLESS == 0:
            settled = self._changed_in[self.movers] < self._frame - _SETTLED
            rows, self.movers = self.movers[settled], self.movers[~settled]
            self.still[rows] = True
            still = np.concatenate([still, self._boxes[rows]])
        return CasterChanges(every, still)

    def _take_changes(self) -> tuple[Floats, Floats]:
        store = self._store
        if self._version == store.version:
            return _NO_BOXES, _NO_BOXES
        if len(store.boxes) > len(self._boxes):
            for name in ("_boxes", "_casting", "_changed_in", "still"):
                setattr(self, name, lengthened(getattr(self, name), len(store.boxes)))
        rows, self._version = store.rows_changed_since(self._version), store.version
        cast, casts, was_still = self._casting[rows], store.casting[rows], self.still[rows]
        left, entered = self._boxes.take(rows, axis=0), store.boxes.take(rows, axis=0)
        was_moving = cast & ~was_still
        restless = self._changed_in[rows] > self._frame - _RESTLESS
        moving = cast & casts & (was_moving | restless)
        self._boxes[rows], self._changed_in[rows] = entered, self._frame
        still = _NO_BOXES
        if not (moving == was_moving).all() or (casts != moving).any() or was_still.any():
            self._casting[rows], self.still[rows] = casts, casts & ~moving
            movers = np.concatenate([self.movers, rows[moving & ~was_moving]])
            self.movers = movers[self._casting[movers] & ~self.still[movers]]
            still = np.concatenate([left[was_still], entered[casts & ~moving]])
        return np.concatenate([left[cast], entered[casts]]), still
