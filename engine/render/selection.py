"""Choosing what to draw: objects through the level's index, then the pieces of those objects."""

from typing import NamedTuple

import numpy as np

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Floats, Ints, expand_ranges
from eyeline.render.geometry import Geometry
from eyeline.spatial.boxes import BoxTest, transform_boxes


class Selection(NamedTuple):
    """Pieces of objects, with their boxes in the world."""

    rows: Ints
    pieces: Ints
    boxes: Floats

    def only(self, chosen: Bools | Ints) -> "Selection":
        return Selection(self.rows[chosen], self.pieces[chosen], self.boxes[chosen])

    def union(self, other: "Selection") -> "Selection":
        rows = np.concatenate([self.rows, other.rows])
        pieces = np.concatenate([self.pieces, other.pieces])
        _, distinct = np.unique(rows << 32 | pieces, return_index=True)
        return Selection(rows, pieces, np.concatenate([self.boxes, other.boxes])).only(distinct)


def select(store: ObjectStore, geometry: Geometry, test: BoxTest) -> Selection:
    """Every piece of every object whose box passes the test."""
    rows = store.index.search(test)
    rows = rows[store.drawn[rows]]
    slots = geometry.slot_of_mesh_id.take(store.mesh_ids.take(rows))
    places, counts = geometry.piece_starts.take(slots), geometry.piece_counts.take(slots)
    if counts.sum() == len(rows):
        return Selection(rows, geometry.pieces_by_slot.take(places), store.boxes.take(rows, axis=0))

    rows, pieces = rows.repeat(counts), geometry.pieces_by_slot.take(expand_ranges(places, counts))
    found = Selection(rows, pieces, store.boxes.take(rows, axis=0))
    # Chunks, and see-through pieces, have boxes of their own that are smaller than their object's.
    parts = np.flatnonzero(geometry.chunked.take(slots).repeat(counts) | geometry.blended[pieces])
    if not len(parts):
        return found
    boxes = transform_boxes(geometry.boxes[pieces[parts]], store.transforms[rows[parts]])
    found.boxes[parts] = boxes
    kept = np.ones(len(rows), dtype=bool)
    kept[parts] = test(boxes)
    return found.only(kept)
