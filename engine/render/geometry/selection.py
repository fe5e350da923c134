"""Choosing what to draw: objects through the level's index, then the pieces of those objects."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Floats, Ints, expand_ranges
from eyeline.render.geometry.layout import Layout
from eyeline.render.geometry.placements import Placements
from eyeline.spatial.boxes import BoxTest


class Selection(NamedTuple):
    """Pieces of objects, with their boxes in the world."""

    rows: Ints
    pieces: Ints
    boxes: Floats

    def only(self, chosen: Bools | Ints) -> "Selection":
        places = chosen.nonzero()[0] if chosen.dtype == bool else chosen
        return Selection(self.rows[places], self.pieces[places], self.boxes.take(places, axis=0))

    @property
    def names(self) -> Ints:
        """One number for each, which tells it from all others."""
        names: Ints = self.rows << 32 | self.pieces
        return names

    def union(self, other: "Selection") -> "Selection":
        both = joined([self, other])
        return both.only(np.unique(both.names, return_index=True)[1])


NOTHING = Selection(np.empty(0, dtype=np.intp), np.empty(0, dtype=np.intp), np.empty((0, 6)))


def joined(selections: Iterable[Selection]) -> Selection:
    some = [each for each in selections if len(each.rows)] or [NOTHING]
    return some[0] if len(some) == 1 else Selection(*map(np.concatenate, zip(*some, strict=True)))


def numbered(selections: list[Selection]) -> tuple[Selection, Ints]:
    """All of them as one, and for each piece the number of the selection that it came from."""
    counts = [len(each.rows) for each in selections]
    return joined(selections), np.arange(len(counts)).repeat(counts)


def pieces_of(
    store: ObjectStore, layout: Layout, placements: Placements, rows: Ints, test: BoxTest | None
) -> Selection:
    """The pieces of these rows, less any chunks and panes that fail the test."""
    mesh_ids = store.mesh_ids.take(rows)
    pieces: Ints = layout.piece_starts.take(mesh_ids)
    counts = layout.piece_counts.take(mesh_ids)
    if counts.sum() == len(rows):
        return Selection(rows, pieces, store.boxes.take(rows, axis=0))
    rows, pieces = rows.repeat(counts), expand_ranges(pieces, counts)
    found = Selection(rows, pieces, placements.boxes_of(rows, pieces))
    return found.only(test(found.boxes)) if test else found
