"""Where each object is, in the form that the GPU takes. Only what changed is worked out again."""

import numpy as np
from numpy.typing import NDArray

from eyeline.level.rows.growing import lengthened
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints
from eyeline.render.geometry.layout import Layout
from eyeline.spatial.boxes import transform_boxes

Placed = NDArray[np.float32]  # (n, 16), as `buffers.PLACEMENT` lays them out
_POSITION = slice(3, 12, 4)
_ROW_BITS = 28


class Placements:
    def __init__(self, store: ObjectStore, layout: Layout) -> None:
        self._store, self._layout, self._version = store, layout, -1
        self._table = np.zeros((0, 16), dtype=np.float32)
        # In float64, so that nothing shakes far from the world's origin.
        self._positions = np.zeros((0, 3))
        self._in_parts = np.zeros(0, dtype=bool)
        self._scales = np.zeros(0, dtype=np.float32)  # the largest of three; 0 until it is needed
        # By piece: its last box in the world, and the row and the version that it was for.
        self._boxes, self._boxes_for = np.zeros((0, 6)), np.zeros(0, dtype=np.int64)

    def follow(self) -> None:
        """Call after the layout has taken in the level's changes."""
        store = self._store
        if self._version == store.version:
            return
        if len(self._table) < len(store.alive):
            for name in ("_table", "_positions", "_in_parts", "_scales"):
                setattr(self, name, lengthened(getattr(self, name), len(store.alive)))
        rows, self._version = store.rows_changed_since(self._version), store.version
        transforms = store.transforms.take(rows, axis=0)
        self._table[rows], self._scales[rows] = self._unplaced(rows, transforms), 0
        self._positions[rows] = self._origins(rows, transforms)
        if len(own_boxes := self._layout.has_own_boxes):
            # A sprite turns, so only its whole box is sure to hold each of its pieces.
            self._in_parts[rows] = own_boxes[store.mesh_ids[rows]] & (store.facings[rows] == 0)

    def scales_of(self, rows: Ints) -> NDArray[np.float32]:
        scales = self._scales.take(rows)
        if not scales.all():
            new = rows[scales == 0]
            lengths = np.linalg.norm(self._store.transforms[new, :, :3], axis=1)
            self._scales[new] = lengths.max(axis=1).clip(1e-20, 1e20)
            return self._scales.take(rows)
        return scales

    def of(self, rows: Ints, origins: Floats) -> Placed:
        """Relative to one point, or to (n, 3) points."""
        placed = self._table.take(rows, axis=0)
        for axis, (places, origin) in enumerate(
            zip(self._positions.take(rows, axis=0).T, origins.T, strict=True)
        ):
            placed[:, 4 * axis + 3] = places - origin
        return placed

    def at(self, rows: Ints, transforms: Floats) -> Placed:
        """The same for rows that are put somewhere else, as sprites and held things are."""
        placed = self._unplaced(rows, transforms)
        placed[:, _POSITION] = self._origins(rows, transforms)
        return placed

    def boxes_of(self, rows: Ints, pieces: Ints) -> Floats:
        """The boxes of pieces in the world. A chunk's or a pane's is smaller than its object's."""
        store, own = self._store, self._layout.boxes
        boxes: Floats = store.boxes.take(rows, axis=0)
        if not len(parts := self._in_parts.take(rows).nonzero()[0]):
            return boxes
        if len(self._boxes) < len(own):
            self._boxes = lengthened(self._boxes, len(own))
            self._boxes_for = lengthened(self._boxes_for, len(own))
        rows, pieces = rows[parts], pieces[parts]
        names, boxes[parts] = store.changed_at.take(rows) << _ROW_BITS | rows, self._boxes[pieces]
        if len(new := (self._boxes_for.take(pieces) != names).nonzero()[0]):
            rows, pieces = rows[new], pieces[new]
            boxes[parts[new]] = fresh = transform_boxes(own[pieces], store.transforms[rows])
            self._boxes[pieces], self._boxes_for[pieces] = fresh, names[new]
        return boxes

    def _unplaced(self, rows: Ints, transforms: Floats) -> Placed:
        store, placed = self._store, np.empty((len(rows), 16), dtype=np.float32)
        placed[:, :12], placed[:, 12:15] = (
            transforms.reshape(-1, 12),
            store.tints.take(rows, axis=0),
        )
        frames = store.frames.take(rows) + 1
        placed[:, 15] = np.where(store.mirrored.take(rows), -frames, frames)
        return placed

    def _origins(self, rows: Ints, transforms: Floats) -> Floats:
        """Where the points that the meshes' vertices are stored around end up."""
        if not self._layout.any_origins:
            return transforms[:, :, 3]
        own = self._layout.origins.take(self._store.mesh_ids.take(rows), axis=0)
        moved: Floats = np.einsum("nij,nj->ni", transforms[:, :, :3], own) + transforms[:, :, 3]
        return moved
