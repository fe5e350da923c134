"""Cutting see-through triangles into panes, which are sorted whole."""

import numpy as np

from eyeline.maths.arrays import Floats, Ints
from eyeline.render.geometry.vertices import distinct_rows
from eyeline.spatial.tree import spatial_order

_MOST_PANES = 256  # of one mesh; beyond this, neighbours go together
_MOST_TRIANGLES = 20_000  # more than this is not glass but foliage or hair
_MOST_SIDES = 12
_THIN = 0.15  # of its length, for a pane that counts as flat
_LARGE = 1.2  # metres across, for a hollow shape that other glass may well be inside


def cut_panes(corners: Floats, metres: float) -> list[Ints]:
    """The faces of each pane, in their author's order, from (n, 3, 3) corners.

    A pane is what hangs together, or one flat side of something large. `metres` is the size of
    the mesh's unit.
    """
    if not 2 < len(corners) <= _MOST_TRIANGLES:
        return [np.arange(len(corners))]
    parts = _groups(_joined(distinct_rows(corners.reshape(-1, 3))[1].reshape(-1, 3)))
    if len(parts) > _MOST_PANES:
        size = -(-len(corners) // _MOST_PANES)
        order = spatial_order(corners.sum(axis=1), size)
        return [np.sort(order[first : first + size]) for first in range(0, len(order), size)]
    return [part[side] for part in parts for side in _sides(corners[part], metres)]


def plane_of(corners: Floats) -> Floats:
    """The normal and offset of the plane through a flat pane; zeros for any other shape."""
    points = corners.reshape(-1, 3)
    middle = points.mean(axis=0)
    axes = np.linalg.eigh((points - middle).T @ (points - middle))[1]
    along = points @ axes
    low, high = along.min(axis=0), along.max(axis=0)
    if high[0] - low[0] > _THIN * (high - low).max():
        return np.zeros(4)
    return np.append(axes[:, 0], -(low[0] + high[0]) / 2)


def _sides(corners: Floats, metres: float) -> list[Ints]:
    whole: list[Ints] = [np.arange(len(corners))]
    size = np.ptp(corners, axis=(0, 1)).max()
    if len(corners) <= 2 or size * metres < _LARGE:
        return whole
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    offsets = np.einsum("ij,ij->i", normals, corners[:, 0] - corners[0, 0]) / size
    sides = _groups(distinct_rows(np.column_stack([normals, offsets]).round(3))[1])
    return sides if len(sides) <= _MOST_SIDES else whole


def _joined(faces: Ints) -> Ints:
    """For each face, a label that it shares with all the faces that it is connected to."""
    labels = np.arange(faces.max() + 1)
    while ((around := labels[faces]) != around[:, :1]).any():
        np.minimum.at(labels, around.ravel(), around.min(axis=1).repeat(3))
        while (labels[labels] != labels).any():
            labels = labels[labels]
    joined: Ints = labels[faces[:, 0]]
    return joined


def _groups(labels: Ints) -> list[Ints]:
    order = labels.argsort(kind="stable")
    return sorted(np.split(order, np.flatnonzero(np.diff(labels[order])) + 1), key=min)
