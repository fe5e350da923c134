"""Simpler copies of finely cut scenery, such as photo scans, for walkers to meet. Rays never do.

They are made as a walker starts, and never during a step. A mesh that a walker has once met as it
is stays so, since the ground must not change under its feet.
"""

import gc
from typing import NamedTuple

import numpy as np

from eyeline.level.mesh import Mesh
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats
from eyeline.spatial.simplifying import simplified, thinned

TOLERANCE = 0.02  # metres
_FEWEST_FACES = 2000
_DENSE = 60.0  # triangles to a square metre
_COARSEST = 8.0  # and the fewest that are tried for
_NARROWEST = 2.0  # metres; anything smaller is a prop, which is only brushed past
_SCANNED = 0.25  # of the area is in small triangles. With less it is a room with fine furniture
_BASE = 12  # of the largest triangles may be a box under a scan
_LEAST_GAIN = 0.7  # of the triangles
_BUDGET = 500_000  # triangles simplified for one start, beyond those of the largest mesh


class _StandIn(NamedTuple):
    serial: int  # of the mesh that it stands in for
    mesh: Mesh | None
    scale: float = 0.0  # the largest at which it is within the tolerance


def make_stand_ins(store: ObjectStore) -> None:
    """Simplify the dense meshes that no walker has met yet, the largest first."""
    store.refresh()
    known, serials, spent = store.stand_ins, store.meshes.serials, 0
    fresh = [
        (len(mesh.faces), number)
        for number, mesh in store.meshes.items()
        if len(mesh.faces) >= _FEWEST_FACES
        and (number not in known or known[number].serial != serials[number])
    ]
    for count, number in sorted(fresh, reverse=True):
        rows = (store.blocking & (store.mesh_ids == number)).nonzero()[0]
        known[number] = _StandIn(int(serials[number]), None)
        if not len(rows) or (spent and spent + count > _BUDGET):
            continue
        mesh, scale = store.meshes[number], _largest_scale(store.transforms[rows])
        width = (store.boxes[rows, 3::2] - store.boxes[rows, :3:2]).max()
        if width >= _NARROWEST and 0 < (area := _area(mesh) * scale**2) * _DENSE <= count:
            if _is_like_a_scan(mesh, scale):
                fewest = max(12, int(area * _COARSEST))
                corners = simplified(mesh.positions, mesh.faces, TOLERANCE / scale, fewest)
            else:  # many small parts, on which `simplified` takes seconds and gains no more
                corners = thinned(mesh.positions, mesh.faces, TOLERANCE / scale)
            spent += count
            if 0 < len(corners) < _LEAST_GAIN * count:
                known[number] = _StandIn(int(serials[number]), Mesh(corners.reshape(-1, 3)), scale)
    if spent and gc.isenabled():
        gc.collect()  # one is nearly due by now, and in a step it would drop a frame


def mesh_for_walkers(store: ObjectStore, row: int) -> Mesh:
    number = int(store.mesh_ids[row])
    mesh, serial = store.meshes[number], int(store.meshes.serials[number])
    known: _StandIn | None = store.stand_ins.get(number)
    if known is None or known.serial != serial:
        store.stand_ins[number] = _StandIn(serial, None)
    elif known.mesh and _largest_scale(store.transforms[row : row + 1]) <= known.scale * 1.01:
        return known.mesh
    return mesh


def _largest_scale(transforms: Floats) -> float:
    return float(np.sqrt((transforms[:, :, :3] ** 2).sum(axis=1).max()))


def _area(mesh: Mesh) -> float:
    """Judged from a sample, and without the few largest triangles, such as a base under a scan."""
    areas = _sorted_areas(mesh, every=max(1, len(mesh.faces) // _FEWEST_FACES))
    return float(areas[: -len(areas) // 100].mean()) * len(mesh.faces)


def _is_like_a_scan(mesh: Mesh, scale: float) -> bool:
    areas = _sorted_areas(mesh)[:-_BASE] * scale**2
    return bool(areas[areas * _DENSE < 1].sum() >= _SCANNED * areas.sum())


def _sorted_areas(mesh: Mesh, every: int = 1) -> Floats:
    a, b, c = mesh.positions[mesh.faces[::every].T]
    return np.asarray(np.sort(np.linalg.norm(np.cross(b - a, c - a), axis=1)) / 2)
