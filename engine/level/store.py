"""Every object of a level as a row in a few arrays, for drawing and collision to read."""

from collections import deque
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from eyeline.camera.camera import Camera
from eyeline.level.mesh import Mesh
from eyeline.level.rows import roles
from eyeline.level.rows.family import Family
from eyeline.level.rows.growing import lengthened
from eyeline.level.rows.meshes import MeshTable
from eyeline.level.rows.roles import NO_MESH, NO_PARENT
from eyeline.level.transforms import compose, determinants, turning_boxes
from eyeline.maths.arrays import Floats, Ints
from eyeline.spatial.boxes import transform_boxes
from eyeline.spatial.moving_index import MovingIndex

if TYPE_CHECKING:
    from eyeline.level.objects import LevelObject

# What a copy of a row takes along, beside its mesh, parent and transform.
GIVEN_COLUMNS = ("roles", "volumes", "facings", "frames", "own_tints", "lamps")
_COLUMNS = (
    *GIVEN_COLUMNS, "transforms", "locals", "parents", "mesh_ids", "serials", "births", "alive",
    "boxes", "tints", "granted", "present", "solid", "drawn", "casting", "mirrored", "changed_at",
    "blocking", "felt",
)  # fmt: skip
# A reader that falls further behind than this starts afresh, which is cheaper by then.
_JOURNAL_LENGTH = 64
_LARGEST_JOURNAL_ENTRY = 20_000
_FEW = 32  # looking at this many rows one by one costs about as much as a refresh


class Changes(NamedTuple):
    """The rows that changed, and every box that those objects left or entered."""

    rows: Ints
    boxes: Floats


class ObjectStore:
    """Writers change a row and add it to `dirty`. Readers call `refresh` first.

    So a thousand moves cost one batch of work, at the next frame, ray or step. Readers that keep
    something derived remember `version`, and ask what has changed since.
    """

    def __init__(self) -> None:
        self.objects: dict[int, LevelObject] = {}  # by row, in the order added
        self.meshes, self.family = MeshTable(), Family()
        self.lamp_rows: dict[int, None] = {}
        self.dirty: set[int] = set()
        # Kept here by collision, which shares them among the level's walkers.
        self.change_log: Any = None
        self.crowd: Any = None
        self.stand_ins: dict[int, Any] = {}
        self.kept_triangles: dict[tuple[int, ...], Any] = {}

        # A row with no parent is placed by `transforms`. A child is placed by `locals`, and its
        # `transforms` are derived: in the world, or in the space of the camera that holds it.
        self.transforms, self.locals = np.empty((0, 3, 4)), np.empty((0, 3, 4))
        self.parents = np.empty(0, dtype=np.intp)
        self.mesh_ids = np.empty(0, dtype=np.intp)
        self.serials = np.empty(0, dtype=np.int64)  # new for each object, and each change of mesh
        self.births = np.empty(0, dtype=np.int64)  # the first serial, which names it for life
        self.alive = np.empty(0, dtype=bool)
        self.roles = np.empty(0, dtype=np.uint8)
        self.volumes = np.empty(0, dtype=np.uint8)
        self.facings = np.empty(0, dtype=np.uint8)
        self.frames = np.empty(0, dtype=np.float32)  # of a sprite sheet
        self.own_tints = np.empty((0, 3), dtype=np.float32)
        self.lamps = np.empty((0, 5), dtype=np.float32)  # linear red, green and blue, reach, cone

        # Derived by `refresh`.
        self.boxes = np.empty((0, 6))
        self.tints = np.empty((0, 3), dtype=np.float32)
        self.granted = np.empty(0, dtype=np.uint8)  # the roles that its ancestors leave it
        self.present = np.empty(0, dtype=bool)  # visible, with a mesh, and not held: in the index
        self.solid = np.empty(0, dtype=bool)  # this and the next two hold only if present
        self.drawn = np.empty(0, dtype=bool)
        self.casting = np.empty(0, dtype=bool)
        self.blocking = np.empty(0, dtype=bool)  # solid, and no part of a walker's body
        self.felt = np.empty(0, dtype=bool)  # blocking, or a volume: all that a walker feels
        self.mirrored = np.empty(0, dtype=bool)
        self.changed_at = np.empty(0, dtype=np.int64)  # a version
        self.drawn_count = 0
        self.volume_rows: dict[int, int] = {}  # the kind of each volume that is present
        self.water_count = 0
        self.index = MovingIndex()
        self.version = 0
        self.felt_version = 0  # counts only the changes to what is felt

        self._rows_used = 0
        self._free_rows: list[int] = []
        self._next_serial = 0
        self._journal: deque[Changes] = deque(maxlen=_JOURNAL_LENGTH)
        self._put_off: set[int] = set()  # dirty rows that no walker can feel

    def add(self, mesh: Mesh | None, transforms: Floats) -> Ints:
        """Place a mesh at (n, 3, 4) transforms, with every role, and return the rows."""
        count = len(transforms)
        rows = self._take_rows(count)
        self.mesh_ids[rows] = self.meshes.take(mesh, count) if mesh and count else NO_MESH
        self.transforms[rows] = transforms
        self.serials[rows] = np.arange(self._next_serial, self._next_serial + count)
        self.births[rows] = self.serials[rows]
        self._next_serial += count
        self.parents[rows], self.alive[rows], self.roles[rows] = NO_PARENT, True, roles.EVERY_ROLE
        self.own_tints[rows] = 1
        self.volumes[rows] = self.facings[rows] = self.frames[rows] = 0
        self.dirty.update(rows.tolist())
        return rows

    def remove(self, row: int) -> None:
        """Take out a row that has no children."""
        self.set_mesh(row, None)
        self.family.attach(row, None)
        self.alive[row], self.parents[row] = False, NO_PARENT
        self.lamp_rows.pop(row, None)
        del self.objects[row]
        self._free_rows.append(row)

    def set_mesh(self, row: int, mesh: Mesh | None) -> None:
        old = int(self.mesh_ids[row])
        self.mesh_ids[row] = NO_MESH if mesh is None else self.meshes.take(mesh, 1)
        if old != NO_MESH:
            self.meshes.give_back(old)
        if mesh is not None:
            self.serials[row], self._next_serial = self._next_serial, self._next_serial + 1
        self.dirty.add(row)

    def attach(self, row: int, parent: int | Camera | None, local: Floats) -> None:
        """Hang a row from another, from a camera or from nothing, at a (3, 4) transform."""
        self.family.attach(row, parent)
        self.parents[row] = parent if isinstance(parent, int) else NO_PARENT
        self.roles[row] |= roles.LOOSE
        if isinstance(parent, Camera):
            self.roles[row] ^= roles.LOOSE
        self.local_of(row)[:] = local
        self.dirty.add(row)

    def attach_many(self, rows: Ints, parents: Ints) -> None:
        """Hang new rows from others, taking their transforms as relative to those."""
        self.family.attach_new(rows.tolist(), parents.tolist())
        self.parents[rows], self.locals[rows] = parents, self.transforms[rows]

    def local_of(self, row: int) -> Floats:
        """The (3, 4) transform from a row's space to its parent's, to read or to write."""
        local: Floats = (self.locals if row in self.family.parents else self.transforms)[row]
        return local

    def refresh(self) -> None:
        """Bring the derived arrays and the index up to date."""
        if self._put_off:
            self.dirty |= self._put_off
            self._put_off.clear()
        if not self.dirty:
            return
        rows = self._pass_down() if self.family.parents else self._take_dirty()
        were_present, were_drawn = rows[self.present[rows]], self.drawn[rows]
        left = self.boxes.take(were_present, axis=0)
        transforms, mesh_ids = self.transforms.take(rows, axis=0), self.mesh_ids[rows]
        mesh_boxes = self.meshes.boxes.take(mesh_ids, axis=0)
        boxes = transform_boxes(mesh_boxes, transforms)
        if (facings := self.facings[rows]).any():
            turn = facings.nonzero()[0]
            boxes[turn] = turning_boxes(
                mesh_boxes[turn], transforms[turn], facings[turn] == roles.FULLY
            )
        granted, in_sight = self.granted[rows], roles.VISIBLE | roles.LOOSE
        present = (granted & in_sight == in_sight) & (mesh_ids != NO_MESH)
        granted *= present
        drawn, volumes = granted & roles.DRAWN > 0, self.volumes[rows]
        self.boxes[rows], self.present[rows], self.drawn[rows] = boxes, present, drawn
        self.solid[rows] = solid = (granted & roles.SOLID > 0) & (volumes == 0)
        self.blocking[rows] = felt = solid & (granted & roles.SCENERY > 0)
        self.casting[rows] = drawn & (granted & roles.CASTS_SHADOW > 0)
        self.mirrored[rows] = determinants(transforms) < 0
        self.drawn_count += int(np.count_nonzero(drawn) - np.count_nonzero(were_drawn))
        if self.volume_rows or volumes.any():
            self._list_volumes(rows, volumes * present)
            felt |= volumes * present > 0
        self.felt_version += bool(felt.any() or self.felt[rows].any())
        self.felt[rows] = felt
        self.index.update(rows, self.boxes, self.present)
        self.version += 1
        self.changed_at[rows] = self.version
        if len(rows) > _LARGEST_JOURNAL_ENTRY:
            self._journal.clear()
        else:
            self._journal.append(Changes(rows, np.concatenate([left, boxes[present]])))

    def refresh_felt(self) -> None:
        """`refresh`, but only if a walker could tell the difference.

        So a game may move a model or a spark between one walker's step and the next for free.
        """
        if any(map(self._may_be_felt, self.dirty)):
            self.refresh()
        else:
            self._put_off |= self.dirty
            self.dirty.clear()

    def refresh_solid(self) -> None:
        """`refresh`, unless all that has changed is a few things that are not solid, nor were.

        So a game may cast a ray for each bullet and move it, with no batch of work in between.
        """
        if self._put_off or len(self.dirty) > _FEW or any(map(self._may_be_solid, self.dirty)):
            self.refresh()

    def changes_since(self, version: int) -> Changes | None:
        """What changed after `version`, or None for "assume that everything did"."""
        missed = self.version - version
        if missed > len(self._journal):
            return None
        if missed == 0:
            return Changes(np.empty(0, dtype=np.intp), np.empty((0, 6)))
        if missed == 1:
            return self._journal[-1]
        rows, boxes = zip(*list(self._journal)[-missed:], strict=True)
        return Changes(np.concatenate(rows), np.concatenate(boxes))

    def rows_changed_since(self, version: int) -> Ints:
        """Each row that changed after `version`, once, however long ago that was."""
        if (changes := self.changes_since(version)) is None:
            return np.flatnonzero(self.changed_at > version)
        return changes.rows if self.version - version == 1 else np.unique(changes.rows)

    def mesh_of(self, row: int) -> Mesh:
        return self.meshes[int(self.mesh_ids[row])]

    def by_mesh(self, rows: Ints) -> list[tuple[Mesh, Ints]]:
        """These rows, grouped by the mesh that they share."""
        rows = rows[self.mesh_ids[rows].argsort(kind="stable")]
        groups = np.split(rows, np.flatnonzero(np.diff(self.mesh_ids[rows])) + 1)
        return [(self.mesh_of(group[0]), group) for group in groups if len(group)]

    def _may_be_felt(self, top: int) -> bool:
        family, needed = self.family, roles.SOLID | roles.SCENERY | roles.LOOSE
        if self.roles.item(top) & needed != needed and top not in family.children:
            return bool(self.felt.item(top) or self.volumes.item(top))
        # Its own roles, less what it and its ancestors deny to all beneath them.
        allowed = needed
        for row in family.ancestry(top) if top in family.parents else (top,):
            allowed &= self.roles.item(row) | roles.SOLID * (self.mesh_ids.item(row) != NO_MESH)
        for row in family.subtree(top) if top in family.children else (top,):
            if self.felt.item(row) or self.volumes.item(row):
                return True
            if self.roles.item(row) & allowed == needed and self.mesh_ids.item(row) != NO_MESH:
                return True
        return False

    def _may_be_solid(self, top: int) -> bool:
        return any(
            self.solid.item(row)
            or (self.roles.item(row) & roles.SOLID and self.mesh_ids.item(row) != NO_MESH)
            for row in self.family.subtree(top)
        )

    def _list_volumes(self, rows: Ints, kinds: np.ndarray) -> None:
        listed = self.volume_rows
        for row in listed.keys() & rows.tolist():
            self.water_count -= listed.pop(row) == roles.WATER
        for each in kinds.nonzero()[0].tolist():
            listed[int(rows[each])] = kind = int(kinds[each])
            self.water_count += kind == roles.WATER

    def _take_dirty(self) -> Ints:
        rows = np.fromiter(self.dirty, dtype=np.intp, count=len(self.dirty))
        self.dirty.clear()
        self.granted[rows], self.tints[rows] = self.roles[rows], self.own_tints.take(rows, axis=0)
        return rows

    def _pass_down(self) -> Ints:
        """Carry the changes to all that hangs from them, a generation at a time."""
        tops = self.family.topmost(self.dirty)
        self.dirty.clear()
        generations = [np.fromiter(each, np.intp) for each in self.family.generations(tops)]
        for rows in generations:
            self.granted[rows], self.tints[rows] = self.roles[rows], self.own_tints.take(rows, 0)
            if not len(rows := rows[self.parents[rows] != NO_PARENT]):
                continue
            parents = self.parents[rows]
            self.transforms[rows] = compose(
                self.transforms.take(parents, 0), self.locals.take(rows, 0)
            )
            in_group = self.mesh_ids[parents] == NO_MESH
            self.granted[rows] &= self.granted[parents] | np.uint8(roles.OWN_ROLES) * ~in_group
            if ((tints := self.tints.take(parents[in_group], 0)) != 1).any():
                self.tints[rows[in_group]] *= tints
        return np.concatenate(generations)

    def _take_rows(self, count: int) -> Ints:
        reused = [self._free_rows.pop() for _ in range(min(count, len(self._free_rows)))]
        first = self._rows_used
        self._rows_used += count - len(reused)
        if self._rows_used > len(self.alive):
            capacity = max(self._rows_used, len(self.alive) * 3 // 2, 16)
            for column in _COLUMNS:
                setattr(self, column, lengthened(getattr(self, column), capacity))
        return np.concatenate([np.array(reused, dtype=np.intp), np.arange(first, self._rows_used)])
