"""Putting per-vertex data in order: sharing, smoothing and cleaning."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from eyeline.formats import limits
from eyeline.formats.errors import LevelError
from eyeline.level.colour import srgb_to_linear
from eyeline.maths.arrays import Floats, Ints

_TRIANGLES_AT_ONCE = 500_000


def weld(vertices: Ints, traits: Sequence[Ints]) -> tuple[Ints, Ints]:
    """Merge corners with the same vertex and traits, which are whole numbers from -1 up.

    Returns one corner for each merged vertex, and the merged vertex of every corner.
    """
    # Most corners match whichever corner of their vertex came last, and need no sorting.
    last = np.full(int(vertices.max()) + 1, -1, dtype=np.int32)
    last[vertices] = np.arange(len(vertices), dtype=np.int32)
    chosen = last[last >= 0]
    merged = (np.cumsum(last >= 0, dtype=np.int32) - 1)[vertices]
    differs = np.zeros(len(vertices), dtype=bool)
    for trait in traits:
        differs |= trait[chosen][merged] != trait
    others = np.flatnonzero(differs)
    if not len(others):
        return chosen, merged

    keys = vertices[others].astype(np.int64)
    for trait in traits:
        span = int(trait.max()) + 2
        if (int(keys.max()) + 1) * span >= 2**63:
            keys = np.unique(keys, return_inverse=True)[1]
        keys = keys * span + trait[others] + 1
    _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
    merged[others] = numbers + len(chosen)
    return np.concatenate([chosen, others[firsts]]), merged


def smooth_normals(positions: Floats, triangles: Ints, shared: Ints) -> Floats:
    """A normal for each number in `shared` (n, 3), from the triangles around it, by area."""
    sums = np.zeros((3, int(shared.max()) + 1))
    for first in range(0, len(triangles), _TRIANGLES_AT_ONCE):
        piece = slice(first, first + _TRIANGLES_AT_ONCE)
        a, b, c = (positions.take(corner, axis=0) for corner in triangles[piece].T)
        for total, component in zip(sums, np.cross(b - a, c - a).T, strict=True):
            np.add.at(total, shared[piece].ravel(), component.repeat(3))
    return unit_normals(sums.T)


def unit_normals(normals: Floats) -> Floats:
    """Normals of length 1. An unusable one becomes zero, which shades its faces flat."""
    lengths = np.sqrt(np.einsum("ni,ni->n", normals, normals))
    return finite(normals / lengths[:, None])


def finite(values: Floats) -> Floats:
    """Zero in place of NaN and infinity, which exporters leave in unused UVs and normals."""
    sound = np.isfinite(values)
    return values if sound.all() else np.where(sound, values, 0)


def painted_colours(values: NDArray[Any], full: float) -> Floats:
    """Linear colours from the sRGB ones that scanners and paint tools store, up to `full`."""
    return srgb_to_linear(finite(values / full).clip(0, 1))


def checked_positions(positions: Floats, used: Ints, place: Callable[[int], str]) -> Floats:
    """Refuse a vertex that is nowhere, unless no face uses it: scanners leave such gaps."""
    sound = np.abs(positions) <= limits.LARGEST_COORDINATE
    if sound.all():
        return positions
    if len(bad := used[np.take(~sound.all(axis=1), used)]):
        shown = " ".join(f"{value:g}" for value in positions[bad[0]])
        raise LevelError(f"{place(int(bad[0]))}: {shown} is not a usable position")
    return np.where(sound, positions, 0)
