"""Turning pieces that are in order into draw commands."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eyeline.maths.arrays import Ints
from eyeline.render.geometry.layout import Layout
from eyeline.render.geometry.placements import Placed

# A state is a style's number and these two bits.
MIRRORED, MERGED, STYLE_SHIFT = 1, 2, 2
# For shadows, all opaque styles are as one, and closed shapes need only their near sides.
ANY_OPAQUE, ANY_CLOSED = -1, -2
_ONE_PASS = np.zeros(0, dtype=np.intp)


class Run(NamedTuple):
    """Commands that need no change of GL state between them."""

    state: int
    of_pass: int
    first: int
    end: int


class Batches(NamedTuple):
    runs: list[Run]
    # As glMultiDrawElementsIndirect reads them: indices, instances, first index, 0, first instance.
    commands: NDArray[np.uint32]
    placements: Placed
    rows: Ints
    states: Ints


def make_batches(
    layout: Layout, rows: Ints, placed: Placed, states: Ints, shapes: Ints, passes: Ints = _ONE_PASS
) -> Batches:
    """The commands for pieces in this order. A shape indexes the flattened `layout.firsts`."""
    new_run, new_shape = np.ones((2, len(rows) + 1), dtype=bool)
    np.not_equal(states[1:], states[:-1], out=new_run[1:-1])
    np.not_equal(shapes[1:], shapes[:-1], out=new_shape[1:-1])
    if len(passes):
        new_run[1:-1] |= passes[1:] != passes[:-1]
    bounds = (new_run | new_shape).nonzero()[0]
    starts, own = bounds[:-1], shapes.take(bounds[:-1])
    instances, new_run = bounds[1:] - starts, new_run.take(bounds)
    firsts = layout.firsts.take(own)
    ends = firsts + layout.triangles.take(own)

    # Neighbours in the index buffer are one stretch of it, if one placement serves both.
    alone, owners = instances == 1, np.where(states.take(starts) & MERGED, -1, rows.take(starts))
    joins = (firsts[1:] == ends[:-1]) & (owners[1:] == owners[:-1]) & alone[1:] & alone[:-1]
    if joins.any():
        kept = new_run.copy()
        kept[1:-1] |= ~joins
        kept = kept.nonzero()[0]
        leaders, ends, new_run = kept[:-1], ends.take(kept[1:] - 1), new_run.take(kept)
        starts, instances, firsts = starts[leaders], instances[leaders], firsts[leaders]

    commands = np.zeros((len(starts), 5), dtype=np.uint32)
    commands[:, 0], commands[:, 1] = 3 * (ends - firsts), instances
    commands[:, 2], commands[:, 4] = 3 * firsts, starts
    places = new_run.nonzero()[0]
    leaders, edges = starts.take(places[:-1]), places.tolist()
    numbers = passes.take(leaders).tolist() if len(passes) else [0] * len(leaders)
    runs = list(
        map(Run._make, zip(states.take(leaders).tolist(), numbers, edges, edges[1:], strict=False))
    )
    return Batches(runs, commands, placed, rows, states)
