"""A level's meshes laid out for the GPU, and the table of their pieces."""

import numpy as np

from eyeline.level.mesh import Mesh
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints
from eyeline.render.pieces import CutMesh, cut_mesh
from eyeline.render.styles import Style
from eyeline.spatial.tree import spatial_order

# Each chunk costs a draw call, so their size grows to keep their number down.
_SMALLEST_CHUNK = 256
_MOST_CHUNKS = 600
_MOST_USERS_OF_A_CHUNKED_MESH = 4
# Removed meshes stay in the buffers until they outweigh the rest, and this many bytes.
_HARMLESS_WASTE = 1 << 20


class Geometry:
    """Follows the level's set of meshes. Each mesh has a slot, and one or more pieces.

    Pieces uploaded together lie in the index buffer by style and then by place, so neighbours
    can be drawn in one call. It makes no GL call, so a loading thread can do its work.
    """

    def __init__(self, store: ObjectStore) -> None:
        self._store = store
        self._mesh_version = -1
        self.slot_of_mesh_id: Ints = np.empty(0, dtype=np.intp)
        self._start_afresh()

    def _start_afresh(self) -> None:
        # For the painter: whether to empty the buffers, and then what to append to them.
        self.restarted = True
        self.pending: dict[str, list[np.ndarray]] = {"vertices": [], "indices": []}
        self._slots: dict[Mesh, int] = {}
        self._bytes: list[int] = []
        self._vertex_count = 0
        self.styles: list[Style] = []
        self._style_numbers: dict[Style, int] = {}
        # By slot.
        self.origins: Floats = np.empty((0, 3))
        self.chunked = np.empty(0, dtype=bool)
        self.piece_counts = self.piece_starts = self.mesh_triangles = np.empty(0, dtype=np.intp)
        self.pieces_by_slot = np.empty(0, dtype=np.intp)
        # By piece. A segment is a stretch of pieces that have the same style.
        self.first = self.triangles = self.style = self.slot = np.empty(0, dtype=np.intp)
        self.segment = np.empty(0, dtype=np.intp)
        self.boxes: Floats = np.empty((0, 6))
        self.blended = self.opaque = self.double_sided = np.empty(0, dtype=bool)

    def follow_level(self) -> None:
        """Lay out new meshes, and start again if too many old ones have gone."""
        store = self._store
        store.refresh()
        if store.meshes.version == self._mesh_version:
            return
        self._mesh_version = store.meshes.version
        known = [self._slots[mesh] for mesh in store.meshes.values() if mesh in self._slots]
        live = sum(self._bytes[slot] for slot in known)
        if sum(self._bytes) - live > max(live, _HARMLESS_WASTE):
            self._start_afresh()
        if new_ids := [key for key, mesh in store.meshes.items() if mesh not in self._slots]:
            self._lay_out(self._in_spatial_order(np.array(new_ids)))
        self.slot_of_mesh_id = np.zeros(len(store.meshes.users), dtype=np.intp)
        self.slot_of_mesh_id[list(store.meshes)] = [self._slots[m] for m in store.meshes.values()]

    def _in_spatial_order(self, mesh_ids: Ints) -> list[int]:
        if len(mesh_ids) > 16:
            store, rows = (
                self._store,
                np.flatnonzero(self._store.present),
            )
            user = np.zeros(len(store.meshes.users), dtype=np.intp)
            user[store.mesh_ids[rows]] = rows
            boxes = store.boxes[user[mesh_ids]]
            mesh_ids = mesh_ids[spatial_order(boxes[:, :3] + boxes[:, 3:], 4)]
        return list(mesh_ids.tolist())

    def _lay_out(self, mesh_ids: list[int]) -> None:
        store = self._store
        total = sum(len(mesh.faces) for mesh in store.meshes.values())
        chunk_size = max(_SMALLEST_CHUNK, total // _MOST_CHUNKS)
        cuts: dict[int, CutMesh] = {}
        chunked = []
        for mesh_id in mesh_ids:
            mesh, users = store.meshes[mesh_id], int(store.meshes.users[mesh_id])
            rare = users <= _MOST_USERS_OF_A_CHUNKED_MESH
            chunked.append(rare and len(mesh.faces) > 4 * chunk_size)
            self._slots[mesh] = slot = len(self._slots)
            cuts[slot] = cut = cut_mesh(mesh, slot, chunk_size if chunked[-1] else None, users)
            images = {id(t.pixels): t.pixels.nbytes for p in cut.pieces for _, t in p.style.maps}
            self._bytes.append(cut.vertices.nbytes + mesh.faces.nbytes + sum(images.values()))
        self.chunked = np.concatenate([self.chunked, chunked])
        self.origins = np.concatenate([self.origins, [cut.origin for cut in cuts.values()]])
        self._append_pieces(cuts)

    def _append_pieces(self, cuts: dict[int, CutMesh]) -> None:
        pieces = []
        for slot, cut in cuts.items():
            for style, faces, box in cut.pieces:
                number = self._style_numbers.setdefault(style, len(self._style_numbers))
                pieces.append((number, slot, faces + self._vertex_count, box))
            self._vertex_count += len(cut.vertices)
        pieces.sort(key=lambda piece: piece[0])
        styles, slots, faces_of_each, boxes = zip(*pieces, strict=True)
        self.pending["vertices"] += [cut.vertices for cut in cuts.values()]
        self.pending["indices"].append(np.concatenate(faces_of_each).astype(np.uint32))

        self.styles = list(self._style_numbers)
        self.triangles = np.concatenate([self.triangles, list(map(len, faces_of_each))])
        self.style = np.concatenate([self.style, styles])
        self.slot = np.concatenate([self.slot, slots])
        self.boxes = np.concatenate([self.boxes, boxes])
        self.first = np.cumsum(self.triangles) - self.triangles
        self.segment = np.cumsum(np.diff(self.style, prepend=0) != 0)
        alphas = np.array([style.alpha for style in self.styles])
        self.blended, self.opaque = (
            (alphas == "blend")[self.style],
            (alphas == "opaque")[self.style],
        )
        self.double_sided = np.array([style.double_sided for style in self.styles])[self.style]
        self.pieces_by_slot = self.slot.argsort(kind="stable")
        self.piece_counts = np.bincount(self.slot)
        self.piece_starts = np.cumsum(self.piece_counts) - self.piece_counts
        self.mesh_triangles = np.bincount(self.slot, self.triangles).astype(np.intp)
