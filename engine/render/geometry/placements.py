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


class Placements:
    def __init__(self, store: ObjectStore, layout: Layout) -> None:
        self._store, self._layout, self._version = store, layout, -1
        self._table = np.zeros((0, 16), dtype=np.float32)
        # In float64, so that nothing shakes far from the world's origin.
        self._positions = np.zeros((0, 3))
        self.scales = np.zeros(0, dtype=np.float32)  # the largest of each row's three
        # By piece: its last box in the world, and the row and the version that it was for.
        self._boxes, self._boxes_for = np.zeros((0, 6)), np.zeros(0, dtype=np.int64)

    def follow(self) -> None:
        """Call after the layout has taken in the level's changes."""
        store = self._store
        if self._version == store.version:
            return
        if len(self._table) < len(store.alive):
            for name in ("_table", "_positions", "scales"):
                setattr(self, name, lengthened(getattr(self, name), len(store.alive)))
        rows, self._version = store.rows_changed_since(self._version), store.version
        transforms = store.transforms.take(rows, axis=0)
        self._table[rows] = placed = self.at(rows, transforms)
        self._positions[rows] = self._origins(rows, transforms)
        squares = np.square(placed[:, :12].T.clip(-1e18, 1e18)).reshape(3, 4, -1)
        self.scales[rows] = np.sqrt(squares.sum(axis=0)[:3].max(axis=0))

    def of(self, rows: Ints, origins: Floats) -> Placed:
        """Relative to one point, or to (n, 3) points."""
        placed = self._table.take(rows, axis=0)
        offsets = self._positions.take(rows, axis=0)
        np.subtract(offsets.T, origins.T.reshape(3, -1), out=placed.T[_POSITION], order="C")
        return placed

    def at(self, rows: Ints, transforms: Floats) -> Placed:
        """The same for rows that are put somewhere else, as sprites and held things are."""
        store, placed = self._store, np.empty((len(rows), 16), dtype=np.float32)
        placed[:, :12] = transforms.reshape(-1, 12)
        if self._layout.any_origins:
            placed[:, _POSITION] = self._origins(rows, transforms)
        placed[:, 12:15] = store.tints.take(rows, axis=0)
        frames = store.frames.take(rows) + 1
        placed[:, 15] = np.where(store.mirrored.take(rows), -frames, frames)
        return placed

    def boxes_of(self, rows: Ints, pieces: Ints) -> Floats:
        """The boxes in the world of pieces that are smaller than their objects."""
        store, own = self._store, self._layout.boxes
        if len(self._boxes) < len(own):
            self._boxes = lengthened(self._boxes, len(own))
            self._boxes_for = lengthened(self._boxes_for, len(own))
        names, boxes = store.changed_at.take(rows) << 28 | rows, self._boxes.take(pieces, axis=0)
        if len(new := (self._boxes_for.take(pieces) != names).nonzero()[0]):
            rows, pieces = rows[new], pieces[new]
            boxes[new] = transform_boxes(own[pieces], store.transforms[rows])
            self._boxes[pieces], self._boxes_for[pieces] = boxes[new], names[new]
        return boxes

    def _origins(self, rows: Ints, transforms: Floats) -> Floats:
        """Where the points that the meshes' vertices are stored around end up."""
        if not self._layout.any_origins:
            return transforms[:, :, 3]
        own = self._layout.origins.take(self._store.mesh_ids.take(rows), axis=0)
        moved: Floats = np.einsum("nij,nj->ni", transforms[:, :, :3], own) + transforms[:, :, 3]
        return moved
