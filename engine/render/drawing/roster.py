"""All of a modest level's solid pieces, kept in the order in which a GPU draws them.

That order does not depend on the view. So a frame only tests one array of boxes, and needs no
search and no sort. It draws just what it would have drawn with them.
"""

import numpy as np

from eyeline.maths.arrays import Bools, Ints, expand_ranges
from eyeline.render.drawing.batches import Batches
from eyeline.render.drawing.painter import Painter
from eyeline.render.view import View

_MOST_OBJECTS = 40_000  # past this, a search of the level's index is quicker
_CALM_FRAMES = 20  # with no new object, before the list is worth making again


class Roster:
    """Things may move, hide and go. A new one makes the list useless until it is made again."""

    def __init__(self, painter: Painter) -> None:
        self._painter, self._store = painter, painter.store
        self._version, self._calm_frames, self._is_whole = -1, 0, False
        self._known = np.zeros(0, dtype=np.int64)  # by row

    def follow(self) -> bool:
        """Call once in each frame that could use it. Returns whether that frame can."""
        store, layout = self._store, self._painter.geometry
        if len(store.objects) > _MOST_OBJECTS or layout.any_versions:
            return False
        self._calm_frames += 1
        if self._version != store.version:
            if len(self._known) != len(store.alive):
                self._known, self._version = np.full(len(store.alive), -1), -1
            rows, self._version = store.rows_changed_since(self._version), store.version
            identities = store.serials.take(rows) * 2 + store.mirrored.take(rows)
            if (identities != self._known.take(rows)).any():
                self._known[rows], self._calm_frames, self._is_whole = identities, 0, False
            elif self._is_whole:
                self._move(rows)
        if not self._is_whole and self._calm_frames >= _CALM_FRAMES:
            self._make()
        return self._is_whole

    def batches(self, view: View, wanted: Bools) -> Batches | None:
        seen = view.frustum.touches(self._boxes.T).nonzero()[0]
        rows = self._rows.take(seen)
        if wanted is not self._store.drawn:
            seen, rows = seen[wanted[rows]], rows[wanted[rows]]
        states, shapes = self._states.take(seen), self._shapes.take(seen)
        return self._painter.arranger.facing_view(rows, states, shapes, view) if len(rows) else None

    def _make(self) -> None:
        painter, store = self._painter, self._store
        every = painter.pieces_of(np.flatnonzero(store.alive & (store.mesh_ids >= 0)))
        every = every.only(~painter.geometry.blended.take(every.pieces))
        order, self._states, self._shapes = painter.arranger.for_any_view(every)
        self._rows, self._pieces, boxes = every.only(order)
        self._boxes = np.where(store.drawn[self._rows], boxes.T, np.nan).copy(order="C")
        self._by_row, self._counts = (
            self._rows.argsort(),
            np.bincount(self._rows, None, len(store.alive)),
        )
        self._starts, self._is_whole = self._counts.cumsum() - self._counts, True

    def _move(self, rows: Ints) -> None:
        store = self._store
        places = self._by_row.take(expand_ranges(self._starts.take(rows), self._counts.take(rows)))
        rows = self._rows.take(places)
        boxes = self._painter.placements.boxes_of(rows, self._pieces.take(places))
        self._boxes[:, places] = np.where(store.drawn.take(rows), boxes.T, np.nan)
