"""Turning pieces that are in order into placements and draw commands."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.render.geometry.layout import VERSIONS, Layout

# A state is a style's number and these two bits.
MIRRORED, MERGED, STYLE_SHIFT = 1, 2, 2


class Run(NamedTuple):
    """Commands that need no change of GL state between them."""

    state: int
    first: int
    count: int  # type: ignore[assignment]
    of_pass: int


class Batches(NamedTuple):
    runs: list[Run]
    # As glMultiDrawElementsIndirect reads them: indices, instances, first index, 0, first instance.
    commands: NDArray[np.uint32]
    placements: NDArray[np.float32]  # (n, 16), as `buffers.PLACEMENT` lays them out
    merged: Ints  # the placements that are looked up by slot
    slots: Ints


def shapes_of(
    layout: Layout, pieces: Ints, transforms: Floats, allowed_errors: Floats | None
) -> Ints:
    """For each piece, its simplest version that is wrong by no more than so many metres.

    A shape is an index into the flattened `layout.firsts`.
    """
    if allowed_errors is None or not layout.any_versions:
        return pieces * VERSIONS
    linear = transforms[:, :, :3]
    x, y, z = np.einsum("nij,nij->jn", linear, linear)
    allowed = (allowed_errors / np.sqrt(np.maximum(np.maximum(x, y), z) + 1e-300)).clip(max=1e37)
    errors = np.ascontiguousarray(layout.errors.take(pieces, axis=0).T[1:])
    shapes: Ints = pieces * VERSIONS + (errors <= allowed.astype(np.float32)).sum(axis=0)
    return shapes


def make_batches(
    store: ObjectStore,
    layout: Layout,
    rows: Ints,
    transforms: Floats,
    states: Ints,
    shapes: Ints,
    passes: Ints,
) -> Batches:
    """The commands for pieces in this order. `transforms` are relative to the eye."""
    firsts, triangles = layout.firsts.take(shapes), layout.triangles.take(shapes)
    new_run, new_command = np.ones((2, len(rows)), dtype=bool)
    new_run[1:] = (states[1:] != states[:-1]) | (passes[1:] != passes[:-1])
    new_command[1:] = shapes[1:] != shapes[:-1]
    merged = (states & MERGED).nonzero()[0]
    # Neighbours in the index buffer are one stretch of it, if one placement serves both.
    follows: Bools = firsts[1:] == firsts[:-1] + triangles[:-1]
    follows &= (rows[1:] == rows[:-1]) | (states[1:] & MERGED > 0)
    if follows.any():
        alone = new_command & np.append(new_command[1:], True)
        new_command[1:] &= ~(follows & alone[1:] & alone[:-1])

    starts = (new_command | new_run).nonzero()[0]
    lasts = np.append(starts[1:], len(rows)) - 1
    commands = np.zeros((len(starts), 5), dtype=np.uint32)
    commands[:, 0] = 3 * (firsts[lasts] + triangles[lasts] - firsts[starts])
    commands[:, 1] = np.where(shapes[starts] == shapes[lasts], lasts + 1 - starts, 1)
    commands[:, 2], commands[:, 4] = 3 * firsts[starts], starts
    first_commands = new_run[starts].nonzero()[0]
    leaders, places = starts[first_commands], [*first_commands.tolist(), len(starts)]
    counts = map(int.__sub__, places[1:], places)
    runs = list(map(Run, states[leaders].tolist(), places, counts, passes[leaders].tolist()))
    slots = layout.piece_starts[store.mesh_ids[rows[merged]]]
    return Batches(runs, commands, _placements(store, layout, rows, transforms), merged, slots)


def _placements(
    store: ObjectStore, layout: Layout, rows: Ints, transforms: Floats
) -> NDArray[np.float32]:
    placements = np.empty((len(rows), 16), dtype=np.float32)
    placements[:, :12] = transforms.reshape(-1, 12)
    if layout.any_origins:  # in float64, so that nothing shakes far from the world's origin
        origins = layout.origins.take(store.mesh_ids.take(rows), axis=0)
        moved = np.einsum("nij,nj->ni", transforms[:, :, :3], origins) + transforms[:, :, 3]
        placements[:, 3:12:4] = moved
    placements[:, 12:15] = store.tints.take(rows, axis=0)
    frames = store.frames.take(rows) + 1
    placements[:, 15] = np.where(store.mirrored.take(rows), -frames, frames)
    return placements
