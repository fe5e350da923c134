"""Placed objects as world-space triangles and bounds."""

import numpy as np

from eyeline.level.rows.roles import NO_MESH
from eyeline.level.store import ObjectStore
from eyeline.level.transforms import compose
from eyeline.maths.arrays import Floats, Ints, read_only

_POINTS_AT_ONCE = 1_000_000


def world_triangles(store: ObjectStore, rows: Ints) -> Floats:
    """(n, 3, 3) corners of these objects, counter-clockwise from the front."""
    store.refresh()
    triangles = [np.empty((0, 3, 3))]
    for mesh, group in store.by_mesh(rows):
        corners = _placed(mesh.positions, store.transforms[group]).take(mesh.faces, axis=1)
        mirrored = store.mirrored[group]
        corners[mirrored] = corners[mirrored][:, :, (0, 2, 1)]
        triangles.append(corners.reshape(-1, 3, 3))
    return np.concatenate(triangles)


def tight_bounds(store: ObjectStore, rows: Ints) -> tuple[Floats, Floats]:
    """The low and high corners around these objects' triangles; zeros if there are none."""
    store.refresh()
    if not len(rows):
        return read_only((0, 0, 0)), read_only((0, 0, 0))
    # An object's own box is loose once it is turned. Measure the outermost objects exactly,
    # and then only those whose boxes still stick out.
    boxes = store.boxes[rows]
    outermost = np.concatenate([boxes[:, :3].argmin(axis=0), boxes[:, 3:].argmax(axis=0)])
    low, high = _measure(store, rows[np.unique(outermost)])
    slack = 1e-14 * max(np.abs(low).max(), np.abs(high).max())
    sticks_out = ((boxes[:, :3] < low - slack) | (boxes[:, 3:] > high + slack)).any(axis=1)
    other_low, other_high = _measure(store, rows[sticks_out])
    return read_only(np.minimum(low, other_low)), read_only(np.maximum(high, other_high))


def bounds_of_subtree(store: ObjectStore, row: int, holder: Floats | None) -> tuple[Floats, Floats]:
    """The same for a row and all beneath it. `holder` places the camera that holds them."""
    store.refresh()
    rows = np.array(store.family.subtree(row))
    if not len(meshed := rows[store.mesh_ids[rows] != NO_MESH]):
        place = store.transforms[row] if holder is None else compose(holder, store.transforms[row])
        return read_only(place[:, 3]), read_only(place[:, 3])
    low, high = _measure(store, meshed, holder)
    return read_only(low), read_only(high)


def _measure(store: ObjectStore, rows: Ints, holder: Floats | None = None) -> tuple[Floats, Floats]:
    low, high = np.full(3, np.inf), np.full(3, -np.inf)
    for mesh, group in store.by_mesh(rows):
        positions = mesh._used_positions()
        step = max(1, _POINTS_AT_ONCE // len(positions))
        for first in range(0, len(group), step):
            transforms = store.transforms[group[first : first + step]]
            if holder is not None:
                transforms = compose(holder, transforms)
            columns = transforms[:, :, :3] @ positions.T + transforms[:, :, 3:]
            low = np.minimum(low, columns.min(axis=2).min(axis=0))
            high = np.maximum(high, columns.max(axis=2).max(axis=0))
    return low, high


def _placed(positions: Floats, transforms: Floats) -> Floats:
    return positions @ transforms[:, :, :3].transpose(0, 2, 1) + transforms[:, None, :, 3]
