"""What has come, gone and moved in a level: worked out once, for all of its walkers."""

from collections import deque
from itertools import islice
from math import inf
from typing import NamedTuple

import numpy as np

from eyeline.collision.box import Box, around_both, meet
from eyeline.collision.motion import Placing
from eyeline.level.rows.growing import lengthened
from eyeline.level.rows.roles import WATER
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Ints
from eyeline.spatial.boxes import overlapping

_KEPT = 256  # rounds of changes; a walker who has missed more starts afresh
_FEW = 24  # changes, which are quicker to look through one by one than with numpy
_COLUMNS = ("transforms", "boxes", "births", "serials", "felt", "blocking", "volumes")


class ObjectChange(NamedTuple):
    """One object that a walker can feel, or could."""

    row: int
    path: Box  # around where it was and where it is
    solid: bool  # before or after; if not, it is a volume
    old_placing: Placing | None  # None if it did not move, but came, went or was remade


class _Round:
    """The rows that differ between the store and a copy of its columns."""

    def __init__(self, store: ObjectStore, old: dict[str, np.ndarray], rows: Ints) -> None:
        was, now = ({name: each[name][rows] for name in _COLUMNS} for each in (old, vars(store)))
        same = was["felt"] & now["felt"] & (was["births"] == now["births"])
        same &= (was["blocking"] == now["blocking"]) & (was["volumes"] == now["volumes"])
        self._moved = same & (was["transforms"] != now["transforms"]).any(axis=(1, 2))
        same &= was["serials"] == now["serials"]  # one with a new mesh may have moved as well
        before = np.where(was["felt"][:, None], was["boxes"], now["boxes"])
        after = np.where(now["felt"][:, None], now["boxes"], before)
        self._paths = np.maximum(before, after)
        self._paths[:, :3] = np.minimum(before, after)[:, :3]
        self._paths[(was["volumes"] == WATER) | (now["volumes"] == WATER), 1] = -inf
        self._rows, self._solid = rows, was["blocking"] | now["blocking"]
        self._placings, self._real = was["transforms"].reshape(-1, 12), self._moved | ~same
        self._few = self._listed(self._real.nonzero()[0]) if len(rows) <= _FEW else None

    def meeting(self, box: Box) -> list[ObjectChange]:
        if self._few is not None:
            return [each for each in self._few if meet(each.path, box)]
        return self._listed((overlapping(box[:3], box[3:])(self._paths) & self._real).nonzero()[0])

    def _listed(self, which: Ints) -> list[ObjectChange]:
        columns = self._rows, self._paths, self._solid, self._placings, self._moved
        return [
            ObjectChange(row, tuple(path), solid, tuple(placing) if moved else None)
            for row, path, solid, placing, moved in zip(
                *(each[which].tolist() for each in columns), strict=True
            )
        ]


class ChangeLog:
    """Keeps the store's rows as they last were, so that it can say how they changed."""

    def __init__(self, store: ObjectStore) -> None:
        store.refresh()
        self.count = 0  # of rounds so far
        self._store, self._versions = store, (store.version, store.felt_version)
        self._old = {name: getattr(store, name).copy() for name in _COLUMNS}
        self._rounds: deque[_Round] = deque(maxlen=_KEPT)

    def update(self) -> None:
        store = self._store
        if store.dirty:
            store.refresh_felt()
        if store.felt_version == self._versions[1]:
            return
        if len(self._old["felt"]) < len(store.felt):
            self._old = {name: lengthened(old, len(store.felt)) for name, old in self._old.items()}
        rows = store.rows_changed_since(self._versions[0])
        rows = np.sort(rows[self._old["felt"][rows] | store.felt[rows]])
        self._rounds.appendleft(_Round(store, self._old, rows))
        for name, old in self._old.items():
            old[rows] = getattr(store, name)[rows]
        self.count, self._versions = self.count + 1, (store.version, store.felt_version)

    def since(self, count: int, box: Box) -> list[ObjectChange] | None:
        """The changes that met a box after that many rounds, or None if they are forgotten."""
        if (missed := self.count - count) > len(self._rounds):
            return None
        if missed == 1:
            return self._rounds[0].meeting(box)
        found: dict[int, ObjectChange] = {}
        for each in islice(self._rounds, missed):
            for change in each.meeting(box):
                if later := found.get(change.row):
                    path, solid = around_both(change.path, later.path), change.solid or later.solid
                    placing = later.old_placing and change.old_placing
                    change = ObjectChange(change.row, path, solid, placing)
                found[change.row] = change
        return sorted(found.values())


def change_log_of(store: ObjectStore) -> ChangeLog:
    if store.change_log is None:
        store.change_log = ChangeLog(store)
    log: ChangeLog = store.change_log
    return log
