"""The meshes that a level's objects use, each with a small number."""

import numpy as np

from eyeline.level.mesh import Mesh, box_of
from eyeline.level.rows.growing import lengthened


class MeshTable(dict[int, Mesh]):
    """Meshes by id. An id is used again once its mesh has no users; a serial never is."""

    def __init__(self) -> None:
        super().__init__()
        self.users = np.zeros(8, dtype=np.intp)
        self.boxes = np.zeros((8, 6))
        self.serials = np.zeros(8, dtype=np.int64)  # 0 for an id that is free
        self.version = 0  # counts the meshes that came and went
        self._ids: dict[Mesh, int] = {}
        self._free_ids: list[int] = []

    def take(self, mesh: Mesh, users: int) -> int:
        """Count more users of a mesh, and return its id."""
        mesh_id = self._ids.get(mesh)
        if mesh_id is None:
            mesh_id = self._free_ids.pop() if self._free_ids else len(self)
            if mesh_id == len(self.users):
                self.users, self.boxes, self.serials = (
                    lengthened(each, 2 * mesh_id) for each in (self.users, self.boxes, self.serials)
                )
            self.version += 1
            self[mesh_id], self._ids[mesh] = mesh, mesh_id
            self.boxes[mesh_id], self.serials[mesh_id] = box_of(mesh), self.version
        self.users[mesh_id] += users
        return mesh_id

    def give_back(self, mesh_id: int) -> None:
        """Count one user fewer."""
        self.users[mesh_id] -= 1
        if not self.users[mesh_id]:
            del self._ids[self.pop(mesh_id)]
            self._free_ids.append(mesh_id)
            self.serials[mesh_id] = 0
            self.version += 1
