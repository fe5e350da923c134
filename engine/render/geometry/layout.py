"""Where each mesh of a level lies in the shared buffers, and the table of their pieces."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from eyeline.level.mesh import Mesh
from eyeline.level.rows.growing import lengthened
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Ints
from eyeline.render.geometry.pieces import CutMesh, Piece, cut_mesh
from eyeline.render.geometry.space import Space
from eyeline.render.geometry.styles import Style
from eyeline.render.geometry.vertices import ERROR, SLOT, WIDTH, Vertices
from eyeline.spatial.tree import spatial_order

VERSIONS = 8  # of a piece: the original, and up to seven simpler ones
# Each chunk costs some work in every frame, so their size grows to keep their number down.
_SMALLEST_CHUNK, _MOST_CHUNKS = 256, 600
# A mesh that has gone is kept for a while, since games swap them to and fro.
_MOST_RETIRED, _FRAMES_RETIRED = 8, 600
_BYTES = {"vertices": 4 * WIDTH, "indices": 4 * 3}
_BY_MESH = (
    "piece_starts",
    "_faces",
    "piece_counts",
    "origins",
    "has_own_boxes",
    "has_glass",
    "_serials",
)
_BY_PIECE = (
    "style",
    "boxes",
    "planes",
    "blended",
    "opaque",
    "closed",
    "firsts",
    "triangles",
    "errors",
)


@dataclass(eq=False)
class LaidMesh:
    slot: int  # the number of its first piece
    styles: list[Style]
    origin: np.ndarray
    has_own_boxes: bool
    stretches: list[tuple[str, int, int]] = field(default_factory=list)  # empty once it is freed


class NewMesh(NamedTuple):
    laid: LaidMesh
    cut: CutMesh
    users: int


class Layout:
    """Follows a level's meshes. Adding or removing one costs only that one."""

    def __init__(self) -> None:
        # By the store's mesh id.
        self.piece_starts, self.piece_counts = np.zeros((2, 0), dtype=np.intp)
        self.origins = np.zeros((0, 3))
        self._faces = np.zeros(0, dtype=np.intp)
        self.has_own_boxes, self.has_glass = np.zeros((2, 0), dtype=bool)
        self._serials = np.zeros(0, dtype=np.int64)
        # By piece, and for the last three by version too.
        self.style = np.zeros(0, dtype=np.intp)
        self.boxes, self.planes = np.zeros((0, 6)), np.zeros((0, 4))
        self.blended, self.opaque, self.closed = np.zeros((3, 0), dtype=bool)
        self.firsts, self.triangles = np.zeros((2, 0, VERSIONS), dtype=np.intp)
        self.errors = np.zeros((0, VERSIONS), dtype=np.float32)
        # Whether any mesh has needed these, so that other levels skip the work.
        self.any_origins = self.any_glass = self.any_versions = False

        self.styles: dict[int, Style] = {}
        self.styles_changed = False
        self.pending: dict[str, list[tuple[int, np.ndarray]]] = {"vertices": [], "indices": []}
        self._style_uses: dict[Style, list[int]] = {}  # its number, and the pieces that have it
        self._spaces = {name: Space() for name in ("vertices", "indices", "pieces", "styles")}
        self._in_use: dict[int, tuple[Mesh, LaidMesh]] = {}
        self._retired: dict[Mesh, tuple[LaidMesh, int]] = {}
        self._version, self._frame, self._triangles = 0, 0, 0

    def follow(self, store: ObjectStore) -> list[NewMesh]:
        """Take in the meshes that came and went. Returns those that had to be laid out."""
        store.refresh()
        self._frame += 1
        new = [] if store.meshes.version == self._version else self._exchange(store)
        while self._retired:
            mesh, (laid, since) = next(iter(self._retired.items()))
            if len(self._retired) <= _MOST_RETIRED and self._frame - since < _FRAMES_RETIRED:
                break
            del self._retired[mesh]
            self._free(laid)
        return new

    def placed_triangles(self, store: ObjectStore) -> int:
        """Of the whole level, with each copy of a mesh counted."""
        return int(self._faces @ store.meshes.users[: len(self._faces)])

    def add_version(
        self, laid: LaidMesh, piece: int, vertices: Vertices, faces: Ints, error: float
    ) -> bool:
        """Give a piece a simpler version. Returns whether there is room for another."""
        number = int(np.isfinite(self.errors[piece]).sum())
        vertices[:, ERROR] = error
        self._put_faces(laid, piece, number, faces + self._put(laid, "vertices", vertices))
        self.errors[piece, number], self.any_versions = error, True
        return number + 1 < VERSIONS

    def _exchange(self, store: ObjectStore) -> list[NewMesh]:
        meshes, self._version = store.meshes, store.meshes.version
        if len(meshes.serials) > len(self._serials):
            for column in _BY_MESH:
                setattr(self, column, lengthened(getattr(self, column), len(meshes.serials)))
        changed = np.flatnonzero(self._serials != meshes.serials).tolist()
        self._serials[:] = meshes.serials
        for mesh, laid in (self._in_use.pop(each) for each in changed if each in self._in_use):
            self._retired[mesh] = laid, self._frame
            self._triangles -= len(mesh.faces)
        arrived = [each for each in changed if each in meshes]
        self._triangles += sum(len(meshes[each].faces) for each in arrived)
        unknown = [each for each in arrived if meshes[each] not in self._retired]
        new = self._lay_out(store, np.array(unknown)) if unknown else {}
        for each in arrived:
            laid = new[each].laid if each in new else self._retired.pop(meshes[each])[0]
            self._in_use[each] = meshes[each], laid
            self.piece_starts[each], self.piece_counts[each] = laid.slot, len(laid.styles)
            self.origins[each], self.has_own_boxes[each] = laid.origin, laid.has_own_boxes
            self._faces[each] = len(meshes[each].faces)
            self.has_glass[each] = any(style.alpha == "blend" for style in laid.styles)
        self.any_origins, self.any_glass = bool(self.origins.any()), bool(self.has_glass.any())
        return list(new.values())

    def _lay_out(self, store: ObjectStore, mesh_ids: Ints) -> dict[int, NewMesh]:
        """Pieces lie by style and then by place, so that neighbours can be drawn as one."""
        rows = _a_user_of_each(store, mesh_ids)
        order = spatial_order(store.boxes[rows, :3] + store.boxes[rows, 3:], 4)
        scales = np.linalg.norm(store.transforms[rows[order], :, :3], axis=1).max(axis=1)
        least_chunk = max(_SMALLEST_CHUNK, self._triangles // _MOST_CHUNKS)
        new: dict[int, NewMesh] = {}
        waiting: list[tuple[int, int, LaidMesh, Ints]] = []
        for mesh_id, scale in zip(mesh_ids[order].tolist(), scales.tolist(), strict=True):
            users = int(store.meshes.users[mesh_id])
            cut = cut_mesh(store.meshes[mesh_id], users, scale, least_chunk)
            styles = [piece.style for piece in cut.pieces]
            laid = LaidMesh(self._take_pieces(len(styles)), styles, cut.origin, cut.has_own_boxes)
            self.closed[laid.slot : laid.slot + len(styles)] = cut.closed
            cut.vertices[:, SLOT] = laid.slot
            base = self._put(laid, "vertices", cut.vertices)
            for number, piece in enumerate(cut.pieces, laid.slot):
                waiting.append((self._describe(number, piece), number, laid, piece.faces + base))
            new[mesh_id] = NewMesh(laid, cut, users)
        for _, number, laid, faces in sorted(waiting, key=lambda each: each[0]):
            self._put_faces(laid, number, 0, faces)
        return new

    def _take_pieces(self, count: int) -> int:
        first = self._spaces["pieces"].take(count)
        if first + count > len(self.style):
            for column in _BY_PIECE:
                setattr(self, column, lengthened(getattr(self, column), 2 * (first + count)))
        return first

    def _describe(self, number: int, piece: Piece) -> int:
        """Fill in a piece's row, and return the number of its style."""
        style = piece.style
        if style not in self._style_uses:
            self._style_uses[style] = [self._spaces["styles"].take(1), 0]
            self.styles[self._style_uses[style][0]], self.styles_changed = style, True
        uses = self._style_uses[style]
        uses[1] += 1
        self.style[number], self.boxes[number], self.planes[number] = (
            uses[0],
            piece.box,
            piece.plane,
        )
        self.blended[number], self.opaque[number] = style.alpha == "blend", style.alpha == "opaque"
        self.errors[number, 0], self.errors[number, 1:] = 0, np.inf
        return uses[0]

    def _put_faces(self, laid: LaidMesh, piece: int, version: int, faces: Ints) -> None:
        self.firsts[piece, version] = self._put(laid, "indices", faces.astype(np.uint32, order="C"))
        self.triangles[piece, version] = len(faces)

    def _put(self, laid: LaidMesh, name: str, array: np.ndarray) -> int:
        start = self._spaces[name].take(len(array))
        laid.stretches.append((name, start, len(array)))
        self.pending[name].append((start * _BYTES[name], array))
        return start

    def _free(self, laid: LaidMesh) -> None:
        self._spaces["pieces"].give_back(laid.slot, len(laid.styles))
        while laid.stretches:
            name, start, count = laid.stretches.pop()
            self._spaces[name].give_back(start, count)
        for style in laid.styles:
            uses = self._style_uses[style]
            uses[1] -= 1
            if not uses[1]:
                self._spaces["styles"].give_back(uses[0], 1)
                del self._style_uses[style], self.styles[uses[0]]
                self.styles_changed = True


def _a_user_of_each(store: ObjectStore, mesh_ids: Ints) -> Ints:
    """A row for each mesh. New ones are nearly always in the last change, so that comes first."""
    users = np.full(len(store.meshes.users) + 1, -1)  # the last is for rows with no mesh
    rows = store.rows_changed_since(store.version - 1)
    users[store.mesh_ids[rows]] = rows
    if (users[mesh_ids] < 0).any():
        rows = np.flatnonzero(store.alive)
        users[store.mesh_ids[rows]] = rows
    found: Ints = users[mesh_ids]
    return found
