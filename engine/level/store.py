"""Every object of a level as a row in a few arrays, for drawing and collision to read."""

from collections import deque
from typing import NamedTuple

import numpy as np

from eyeline.level.mesh import Mesh
from eyeline.level.transforms import determinants
from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.spatial.boxes import transform_boxes
from eyeline.spatial.moving_index import MovingIndex

_COLUMNS = (
    *("transforms", "boxes", "tints", "mesh_ids", "serials"),
    *("alive", "visible", "solid", "casts_shadow", "present", "casting", "mirrored"),
)
# A reader that falls further behind than this starts afresh, which is cheaper by then.
_JOURNAL_LENGTH = 64
_LARGEST_JOURNAL_ENTRY = 20_000


class Changes(NamedTuple):
    """The rows that changed, and every box that those objects left or entered."""

    rows: Ints
    boxes: Floats
    cast_shadows: Bools  # for each box


class ObjectStore:
    """Writers change a row and add it to `dirty`. Readers call `refresh` first.

    So a thousand moves cost one batch of work, at the next frame, ray or step. Readers that keep
    something derived remember `version`, and ask what has changed since.
    """

    def __init__(self) -> None:
        self.transforms = np.empty((0, 3, 4))
        self.tints = np.empty((0, 3), dtype=np.float32)
        self.mesh_ids = np.empty(0, dtype=np.intp)
        self.serials = np.empty(0, dtype=np.int64)  # rows are reused; serials never are
        self.alive = np.empty(0, dtype=bool)
        self.visible = np.empty(0, dtype=bool)
        self.solid = np.empty(0, dtype=bool)
        self.casts_shadow = np.empty(0, dtype=bool)
        self.dirty: set[int] = set()

        # Derived by `refresh`.
        self.boxes = np.empty((0, 6))
        self.present = np.empty(0, dtype=bool)  # alive and visible; the index holds only these
        self.casting = np.empty(0, dtype=bool)  # `casts_shadow` as the last refresh saw it
        self.mirrored = np.empty(0, dtype=bool)
        self.present_count = 0
        self.index = MovingIndex()
        self.version = 0

        self.meshes: dict[int, Mesh] = {}  # those in use, by id
        self.mesh_users = np.empty(0, dtype=np.intp)
        self.mesh_version = 0  # counts changes to `meshes`
        self._mesh_boxes = np.empty((0, 6))
        self._id_of_mesh: dict[Mesh, int] = {}
        self._free_mesh_ids: list[int] = []

        self._rows_used = 0
        self._free_rows: list[int] = []
        self._next_serial = 0
        self._journal: deque[Changes] = deque(maxlen=_JOURNAL_LENGTH)

    def add(self, mesh: Mesh, transforms: Floats) -> Ints:
        """Place a mesh at (n, 3, 4) transforms, visible and solid, and return the rows."""
        count = len(transforms)
        rows = self._take_rows(count)
        if count:
            self.mesh_ids[rows] = self._use_mesh(mesh, count)
        self.transforms[rows] = transforms
        self.tints[rows] = 1
        self.serials[rows] = np.arange(self._next_serial, self._next_serial + count)
        self._next_serial += count
        self.alive[rows] = self.visible[rows] = self.solid[rows] = self.casts_shadow[rows] = True
        self.dirty.update(rows.tolist())
        return rows

    def remove(self, row: int) -> None:
        self.alive[row] = False
        self.dirty.add(row)
        self._free_rows.append(row)
        mesh_id = int(self.mesh_ids[row])
        self.mesh_users[mesh_id] -= 1
        if not self.mesh_users[mesh_id]:
            del self._id_of_mesh[self.meshes.pop(mesh_id)]
            self._free_mesh_ids.append(mesh_id)
            self.mesh_version += 1

    def refresh(self) -> None:
        """Bring the derived arrays and the index up to date."""
        if not self.dirty:
            return
        rows = np.fromiter(self.dirty, dtype=np.intp, count=len(self.dirty))
        self.dirty.clear()
        were_present = rows[self.present[rows]]
        left, were_casting = self.boxes.take(were_present, axis=0), self.casting[were_present]
        self.casting[rows] = self.casts_shadow[rows]
        transforms = self.transforms.take(rows, axis=0)
        boxes = transform_boxes(self._mesh_boxes.take(self.mesh_ids[rows], axis=0), transforms)
        present = self.alive[rows] & self.visible[rows]
        self.boxes[rows], self.present[rows] = boxes, present
        self.mirrored[rows] = determinants(transforms) < 0
        self.present_count += int(present.sum()) - len(left)
        self.index.update(rows, self.boxes, self.present)
        self.version += 1
        if len(rows) > _LARGEST_JOURNAL_ENTRY:
            self._journal.clear()
        else:
            casting = np.concatenate([were_casting, self.casting[rows[present]]])
            self._journal.append(Changes(rows, np.concatenate([left, boxes[present]]), casting))

    def changes_since(self, version: int) -> Changes | None:
        """What changed after `version`, or None for "assume that everything did"."""
        missed = self.version - version
        if missed > len(self._journal):
            return None
        if missed == 0:
            return Changes(np.empty(0, dtype=np.intp), np.empty((0, 6)), np.empty(0, dtype=bool))
        if missed == 1:
            return self._journal[-1]
        rows, boxes, casting = zip(*list(self._journal)[-missed:], strict=True)
        return Changes(np.concatenate(rows), np.concatenate(boxes), np.concatenate(casting))

    def mesh_of(self, row: int) -> Mesh:
        return self.meshes[int(self.mesh_ids[row])]

    def by_mesh(self, rows: Ints) -> list[tuple[Mesh, Ints]]:
        """These rows, grouped by the mesh that they share."""
        rows = rows[self.mesh_ids[rows].argsort(kind="stable")]
        groups = np.split(rows, np.flatnonzero(np.diff(self.mesh_ids[rows])) + 1)
        return [(self.mesh_of(group[0]), group) for group in groups if len(group)]

    def _take_rows(self, count: int) -> Ints:
        reused = [self._free_rows.pop() for _ in range(min(count, len(self._free_rows)))]
        first = self._rows_used
        self._rows_used += count - len(reused)
        if self._rows_used > len(self.alive):
            capacity = max(self._rows_used, len(self.alive) * 3 // 2, 16)
            for column in _COLUMNS:
                setattr(self, column, _grown(getattr(self, column), capacity))
        return np.concatenate([np.array(reused, dtype=np.intp), np.arange(first, self._rows_used)])

    def _use_mesh(self, mesh: Mesh, users: int) -> int:
        mesh_id = self._id_of_mesh.get(mesh)
        if mesh_id is None:
            mesh_id = self._free_mesh_ids.pop() if self._free_mesh_ids else len(self.meshes)
            if mesh_id == len(self.mesh_users):
                self.mesh_users = _grown(self.mesh_users, 2 * mesh_id + 8)
                self._mesh_boxes = _grown(self._mesh_boxes, 2 * mesh_id + 8)
            self.meshes[mesh_id], self._id_of_mesh[mesh] = mesh, mesh_id
            self._mesh_boxes[mesh_id] = mesh._box
            self.mesh_version += 1
        self.mesh_users[mesh_id] += users
        return mesh_id


def _grown(array: np.ndarray, length: int) -> np.ndarray:
    grown = np.zeros((length, *array.shape[1:]), dtype=array.dtype)
    grown[: len(array)] = array
    return grown
