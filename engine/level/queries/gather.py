"""The world-space triangles of some objects that lie in a convex region."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from eyeline.level.mesh import Mesh
from eyeline.level.rows.roles import FULLY
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import facing
from eyeline.maths.arrays import Floats, Ints
from eyeline.spatial.boxes import ConvexRegion

# Placing this many triangles costs less than searching a mesh's tree for some of them.
_SMALL_MESH = 128
_INWARD = np.concatenate([np.eye(3), -np.eye(3)])


class Gathered(NamedTuple):
    """(n, 3, 3) corners in the meshes' own winding, with each one's object row and face number."""

    corners: Floats
    rows: Ints
    faces: Ints


_NOTHING = Gathered(np.empty((0, 3, 3)), np.empty(0, dtype=np.intp), np.empty(0, dtype=np.intp))


def box_planes(low: ArrayLike, high: ArrayLike) -> Floats:
    """The six planes of a box."""
    planes = np.empty((6, 4))
    planes[:, :3], planes[:3, 3], planes[3:, 3] = _INWARD, np.negative(low), high
    return planes


def gather(
    store: ObjectStore,
    rows: Ints,
    planes: Floats,
    eye: Floats | None = None,
    stand_in: Callable[[ObjectStore, int], Mesh] | None = None,
) -> Gathered:
    """Every triangle of these objects that is inside the planes, and some that are not.

    The order depends on `rows` alone, so that ties between triangles always fall the same way.
    Given an `eye`, objects that face the camera are turned to it. `stand_in` may give another
    mesh to use for a row whose own is large.
    """
    by_mesh: dict[int, list[int]] = {}
    for row, mesh_id in zip(rows.tolist(), store.mesh_ids[rows].tolist(), strict=True):
        by_mesh.setdefault(mesh_id, []).append(row)
    parts = []
    for mesh_id, group in by_mesh.items():
        mesh = store.meshes[mesh_id]
        batches: list[tuple[Mesh, list[int], Ints]]
        if len(mesh.faces) <= _SMALL_MESH:
            batches = [(mesh, group, np.arange(len(mesh.faces)))]
        else:
            meshes = [(stand_in(store, row) if stand_in else mesh, row) for row in group]
            batches = [(m, [row], _faces_inside(store, m, row, planes, eye)) for m, row in meshes]
        for mesh, owners, faces in batches:
            if len(faces):
                # Worked out with the triangles along the last axis, which numpy does far quicker.
                points = mesh.positions.take(mesh.faces.take(faces, axis=0).T.ravel(), axis=0)
                transforms = _transforms(store, owners, eye)
                placed = transforms[:, :, :3] @ points.T
                placed += transforms[:, :, 3:]
                placed = placed.reshape(len(owners), 3, 3, -1).transpose(0, 3, 2, 1)
                numbers = faces if len(owners) == 1 else np.tile(faces, len(owners))
                owned = np.array(owners).repeat(len(faces))
                parts.append(Gathered(placed.reshape(-1, 3, 3), owned, numbers))
    if len(parts) <= 1:
        return parts[0] if parts else _NOTHING
    return Gathered(*map(np.concatenate, zip(*parts, strict=True)))


def _transforms(store: ObjectStore, rows: list[int], eye: Floats | None) -> Floats:
    transforms = store.transforms.take(rows, axis=0)
    if eye is not None and (facings := store.facings.take(rows)).any():
        turned = facing(transforms, eye - transforms[:, :, 3], facings == FULLY)
        transforms[facings > 0] = turned[facings > 0]
    return transforms


def _faces_inside(
    store: ObjectStore, mesh: Mesh, row: int, planes: Floats, eye: Floats | None
) -> Ints:
    # Planes go into a mesh's space by the transpose, which even a flattened object has.
    local = planes[:, :3] @ _transforms(store, [row], eye)[0]
    local[:, 3] += planes[:, 3]
    faces = mesh._tree.search(ConvexRegion(local).touches)
    faces.sort()
    return faces
