"""Turning a selection into a few draw calls.

The order of any two pieces depends on those two alone. So surfaces at equal depth settle their
tie the same way whatever else was culled, and occlusion culling cannot change the picture.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints
from eyeline.render.geometry import Geometry
from eyeline.render.selection import Selection

# The ways to draw a piece, in the order that they are drawn.
_INSTANCED = 0  # a shared mesh: one call for all of its objects, nearest first
_MERGED = 1  # one of many small unshared meshes: one call for a run of neighbours
_ALONE = 2  # chunks, and a few unshared meshes: one call for a run of them, near runs first
_BLENDED = 3  # see-through: furthest first

_FEW_UNSHARED_MESHES = 64
# A merged run may carry unwanted triangles across a gap: they collapse to nothing.
_FREE_GAP = 200
_MOST_GAPS = 64


class Call(NamedTuple):
    style: int
    mirrored: bool
    merged: bool
    first_triangle: int
    triangles: int
    first_placement: int
    instances: int


class Batches(NamedTuple):
    solid: list[Call]
    blended: list[Call]
    placements: NDArray[np.float32]  # (n, 16), as `buffers.PLACEMENT` lays them out
    merged: slice  # the placements that merged calls look up by slot
    slots: Ints


def make_batches(
    store: ObjectStore, geometry: Geometry, selection: Selection, eye: Floats, *, banded: bool
) -> Batches:
    """The calls that draw a selection, with positions relative to `eye`.

    `banded` spends more calls to draw near chunks before far ones, which saves shading.
    """
    rows, pieces, boxes = selection
    if not len(rows):
        return Batches([], [], np.empty((0, 16), dtype=np.float32), slice(0), rows)
    ways = _ways(store, geometry, selection)
    mirrored = store.mirrored.take(rows)
    order = _sort_keys(selection, boxes - np.tile(eye, 2), ways, mirrored, banded).argsort()
    rows, pieces, ways, mirrored = (each.take(order) for each in (rows, pieces, ways, mirrored))
    slots = geometry.slot.take(pieces)

    starts_call = np.ones(len(rows), dtype=bool)
    starts_call[1:] = (pieces[1:] != pieces[:-1]) | (mirrored[1:] != mirrored[:-1])
    first_merged, first_alone, first_blended = ways.searchsorted((_MERGED, _ALONE, _BLENDED))
    merged = slice(first_merged, first_alone)
    if first_alone > first_merged:
        starts_call[first_merged + 1 : first_alone] = _breaks_in_run(geometry, pieces[merged])
        starts_call[first_merged] = True

    # Neighbouring chunks of one object are one stretch of the index buffer.
    alone = slice(first_alone, first_blended)
    if first_blended > first_alone + 1:
        before, after = pieces[alone][:-1], pieces[alone][1:]
        joined = (after == before + 1) & (geometry.style[after] == geometry.style[before])
        starts_call[alone][1:] = ~joined | (rows[alone][1:] != rows[alone][:-1])
    # Double-sided glass takes two passes, which must both end before the next pane starts.
    starts_call[first_blended:] |= geometry.double_sided[pieces[first_blended:]]
    starts_call[[first_alone % len(rows), first_blended % len(rows)]] = True

    starts = starts_call.nonzero()[0]
    ends = np.append(starts[1:], len(rows))
    firsts, lasts, is_merged = pieces[starts], pieces[ends - 1], ways[starts] == _MERGED
    columns = (
        geometry.style[firsts],
        mirrored[starts],
        is_merged,
        geometry.first[firsts],
        geometry.first[lasts] + geometry.triangles[lasts] - geometry.first[firsts],
        starts,
        np.where(firsts == lasts, ends - starts, 1),
    )
    calls = list(map(Call, *(column.tolist() for column in columns)))
    split = starts.searchsorted(first_blended)
    placements = _placements(store, rows, geometry.origins, slots, eye)
    return Batches(calls[:split], calls[split:], placements, merged, slots[merged])


def _ways(store: ObjectStore, geometry: Geometry, selection: Selection) -> Ints:
    rows, pieces, _ = selection
    unshared = store.meshes.users.take(store.mesh_ids.take(rows)) == 1
    chunks = geometry.chunked.take(geometry.slot.take(pieces))
    ways = np.where(unshared | chunks, _ALONE, _INSTANCED)
    if np.count_nonzero(store.meshes.users == 1) > _FEW_UNSHARED_MESHES:
        ways[unshared & ~chunks & ~store.mirrored.take(rows)] = _MERGED
    ways[geometry.blended.take(pieces)] = _BLENDED
    return ways


def _sort_keys(
    selection: Selection, boxes: Floats, ways: Ints, mirrored: np.ndarray, banded: bool
) -> Ints:
    """Two bits of way, then 61 bits that depend on the way. `boxes` are relative to the eye."""
    rows, pieces, _ = selection
    # By the furthest corner, so that a wide floor comes after the things that stand on it.
    distances = _length_bits(np.maximum(-boxes[:, :3], boxes[:, 3:]))
    keys = (pieces << 1 | mirrored) << 39 | distances >> 16 << 24 | rows
    if (alone := ways == _ALONE).any():
        bands = distances >> 24 if banded else 0  # each reaches twice as far as the last
        keys = np.where(alone, bands << 45 | rows << 21 | pieces, keys)
    if len(blended := (ways == _BLENDED).nonzero()[0]):
        nearness = 0x7FFFFFFF - _length_bits(boxes[blended, :3] + boxes[blended, 3:])
        keys[blended] = nearness << 30 | (rows[blended] << 6 ^ pieces[blended])
    sortable: Ints = ways << 61 | keys
    return sortable


def _length_bits(vectors: Floats) -> Ints:
    """Squared lengths as 31-bit integers: the bits of positive floats sort as the floats do."""
    squares = np.minimum(np.einsum("ij,ij->i", vectors, vectors), 1e38)
    bits: Ints = squares.astype(np.float32).view(np.int32).astype(np.int64)
    return bits


def _breaks_in_run(geometry: Geometry, pieces: Ints) -> np.ndarray:
    """Between each merged piece and the next, whether a new call must start."""
    before, after = pieces[:-1], pieces[1:]
    gaps = geometry.first[after] - geometry.first[before] - geometry.triangles[before]
    widest = _FREE_GAP
    if len(gaps) > _MOST_GAPS:
        widest = max(widest, np.partition(gaps, -_MOST_GAPS)[-_MOST_GAPS])
    breaks: np.ndarray = (gaps > widest) | (geometry.segment[before] != geometry.segment[after])
    return breaks


def _placements(
    store: ObjectStore, rows: Ints, origins: Floats, slots: Ints, eye: Floats
) -> NDArray[np.float32]:
    transforms = store.transforms.take(rows, axis=0)
    if origins.any():
        transforms[:, :, 3] += np.einsum("nij,nj->ni", transforms[:, :, :3], origins[slots])
    transforms[:, :, 3] -= eye  # in float64, so that nothing shakes far from the world's origin
    placements = np.empty((len(rows), 16), dtype=np.float32)
    placements[:, :12] = transforms.reshape(-1, 12)
    placements[:, 12:15] = store.tints.take(rows, axis=0)
    placements[:, 15] = np.where(store.mirrored.take(rows), -1, 1)
    return placements
