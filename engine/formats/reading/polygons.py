"""Polygons, given as the vertex numbers of all their corners and the size of each."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from eyeline.formats import limits
from eyeline.formats.job import Job
from eyeline.formats.native.importing import decoder
from eyeline.maths.arrays import Bools, Floats, Ints

_POLYGONS_AT_ONCE = 100_000


def triangulate(
    positions: Floats, vertices: Ints, sizes: Ints, job: Job, place: Callable[[int], str]
) -> tuple[Ints, Ints]:
    """(n, 3) corner numbers, and the polygon that each triangle is from. Winding is kept."""
    if len(sizes):
        limits.POLYGON_CORNERS.check(int(sizes.max()), place(int(sizes.argmax())))
    job.spend(limits.STORED_TRIANGLES, int(np.maximum(sizes - 2, 0).sum()))
    if (sizes == 3).all():
        return np.arange(len(vertices), dtype=np.int32).reshape(-1, 3), np.arange(len(sizes))
    firsts = sizes.cumsum() - sizes
    triangles: list[Ints] = [np.empty((0, 3), dtype=np.intp)]
    owners: list[Ints] = [np.empty(0, dtype=np.intp)]
    for piece in job.slices(len(sizes), _POLYGONS_AT_ONCE):
        for size in np.unique(sizes[piece][sizes[piece] >= 3]).tolist():
            corners = firsts[piece][sizes[piece] == size][:, None] + np.arange(size)
            found = corners if size == 3 else _split(positions[vertices[corners]], corners)
            triangles.append(found)
            owners.append(firsts.searchsorted(found[:, 0], side="right") - 1)
    return np.concatenate(triangles), np.concatenate(owners)


def without_repeats(faces: NDArray[Any]) -> NDArray[Any]:
    """Drop the triangles that repeat a vertex, with which strips are stitched together."""
    return faces.compress((faces != np.roll(faces, 1, axis=1)).all(axis=1), axis=0)


def backed_polygons(positions: Floats, vertices: Ints, sizes: Ints) -> Bools:
    """Which polygons have a twin at the same place that faces the other way.

    Each polygon is hashed by its directed edges, so the corner that it starts at does not matter.
    """
    bits = (positions + 0.0).view(np.uint64)  # adding zero turns -0 into 0
    tails = _mixed(_mixed(_mixed(bits[:, 0]) + bits[:, 1]) + bits[:, 2])
    heads = _mixed(tails)
    firsts = sizes.cumsum() - sizes
    following = np.roll(vertices, -1)
    following[firsts + sizes - 1] = vertices[firsts]
    forwards = np.sort(np.add.reduceat(tails[vertices] * heads[following], firsts))
    backwards = np.add.reduceat(heads[vertices] * tails[following], firsts)
    order = backwards.argsort()  # searching in order is several times quicker
    backed = np.empty(len(sizes), dtype=bool)
    nearest = forwards.take(forwards.searchsorted(backwards[order]), mode="clip")
    backed[order] = nearest == backwards[order]
    return backed


def _mixed(bits: Ints) -> Ints:
    for _ in range(2):
        bits = (bits ^ (bits >> np.uint64(31))) * np.uint64(0x9E3779B97F4A7C15)
    return bits


def _split(points: Floats, corners: Ints) -> Ints:
    """Triangles for (n, size) corners at (n, size, 3) points."""
    size = corners.shape[1]
    points = points - points[:, :1]
    blades = np.cross(points[:, 1:-1], points[:, 2:])
    normals = blades.sum(axis=1)
    # A fan from the first corner is right exactly when none of its triangles faces backwards.
    folded = (np.einsum("nbi,ni->nb", blades, normals) < 0).any(axis=1)
    fan = np.stack([np.zeros(size - 2, dtype=np.intp), np.arange(1, size - 1), np.arange(2, size)])
    if size == 4:
        corners[folded] = np.roll(corners[folded], 1, axis=1)  # the other diagonal
        return corners[:, fan.T].reshape(-1, 3)
    clipped = [corners[row][_clip_ears(points[row], normals[row])] for row in folded.nonzero()[0]]
    return np.concatenate([corners[~folded][:, fan.T].reshape(-1, 3), *clipped])


def _clip_ears(points: Floats, normal: Floats) -> Ints:
    mapbox_earcut = decoder("mapbox_earcut", "mapbox-earcut", "splitting its concave faces")

    axis = int(np.abs(normal).argmax())
    flat = np.ascontiguousarray(points[:, ((axis + 1) % 3, (axis + 2) % 3)])
    ring_ends = np.array([len(flat)], dtype=np.uint32)
    triangles: Ints = mapbox_earcut.triangulate_float64(flat, ring_ends).reshape(-1, 3)
    first, second = (flat[triangles[:, side]] - flat[triangles[:, 0]] for side in (1, 2))
    area = (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]).sum()
    return triangles if area * normal[axis] >= 0 else triangles[:, ::-1]
