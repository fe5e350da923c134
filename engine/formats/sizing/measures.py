"""Measuring the things whose size people give: steps, doorways, ceilings and walls.

Every length is in the file's own units, and comes with how far it can be trusted, from 0 to 1.
"""

from typing import NamedTuple

import numpy as np

from eyeline.formats.sizing.plumbing import Crossings, plumb, points_on
from eyeline.formats.sizing.surfaces import Parts, Surfaces, boxes_of, quantile
from eyeline.maths.arrays import Floats, Ints

_PLUMB_LINES, _LINTELS = 300, 150
_GENTLEST_STAIR, _STEEPEST_STAIR = 0.25, 1.05  # rise over run


class Measure(NamedTuple):
    length: float
    trust: float


NOTHING = Measure(1, 0)


def width(surfaces: Surfaces) -> Measure:
    """How far the content reaches across the ground."""
    low, high = surfaces.content
    across = max(high[0] - low[0], high[2] - low[2])
    return Measure(float(across), 1) if across > 0 else NOTHING


def height(surfaces: Surfaces) -> Measure:
    """How tall the content is. It is trusted as far as it is walled: hills are any height."""
    low, high = surfaces.content
    return Measure(float(high[1] - low[1]), walls(surfaces).trust)


def walls(surfaces: Surfaces) -> Measure:
    """The height of a typical upright face. A finely cut wall is taller than its triangles."""
    upright = surfaces.upright
    weights = surfaces.weights[upright]
    if not weights.any():
        return NOTHING
    heights = (surfaces.highs - surfaces.lows)[upright, 1]
    share = weights.sum() / surfaces.weights.sum()
    return Measure(quantile(heights, weights, 0.6), min(1, share / 0.12) * _built(surfaces))


def ceilings(surfaces: Surfaces) -> Measure:
    """The usual height from a floor to what covers it, trusted by how much floor is covered."""
    low, high = surfaces.content
    # An open floor counts for all that it spans, or a few tables would seem to roof it.
    floors = np.minimum(surfaces.areas, (high - low)[::2].prod() / 2)
    floors *= surfaces.normals[:, 1] > 0.7
    if not floors.any():
        return NOTHING
    lines, heights, facing_up = plumb(surfaces, points_on(surfaces, floors, _PLUMB_LINES))
    gaps = np.diff(heights)
    rooms = (np.diff(lines) == 0) & facing_up[:-1] & ~facing_up[1:]
    rooms &= gaps > (high[1] - low[1]) / 100
    if not rooms.any():
        return NOTHING
    # Weighted towards the taller, or the spaces under beds and shelves would outvote the room.
    usual = quantile(gaps[rooms], np.sqrt(gaps[rooms]), 0.4)
    alike = rooms & (gaps > usual / 2) & (gaps < usual * 2)
    covered = float(
        np.interp(len(np.unique(lines[:-1][alike])) / _PLUMB_LINES, (0.08, 0.45), (0, 1))
    )
    # A gap that is a sliver of the whole height is more often a hollow slab than a room.
    roomy = min(1, 5 * usual / (high[1] - low[1])) ** 2
    return Measure(usual, covered * roomy * _built(surfaces))


def steps(surfaces: Surfaces) -> tuple[Measure, float]:
    """The rise of a step, and its usual slope. A stair is a row of like edges, evenly spaced."""
    lengths, facings, asides, aheads, heights = _top_edges(surfaces)
    if len(lengths) < 4:
        return NOTHING, 1
    rounded = np.rint((np.log(lengths) * 10, facings * 20, asides / lengths * 4))
    _, kinds = np.unique(np.array((1, 1e4, 1e8)) @ rounded, return_inverse=True)
    rises, slopes, weights = [], [], []
    # Flights that are in line may be one behind another, or one above another.
    for along in (heights, -aheads):
        order = np.lexsort((along, kinds))
        apart = np.hypot(np.diff(heights[order]), np.diff(aheads[order]))
        order = order[np.append(True, apart > 1e-3 * lengths[order[1:]])]
        rise, run, wide = np.diff(heights[order]), -np.diff(aheads[order]), lengths[order[1:]]
        step = (np.diff(kinds[order]) == 0) & (wide > 2 * rise) & (wide < 100 * rise)
        step &= (rise > _GENTLEST_STAIR * run) & (rise < _STEEPEST_STAIR * run)
        even = np.abs(np.diff(rise)) + np.abs(np.diff(run)) < 0.15 * rise[1:]
        pairs = step[1:] & step[:-1] & even
        found = np.flatnonzero(pairs[1:] & pairs[:-1])
        rises.append(rise[found])
        slopes.append(rise[found] / run[found])
        weights.append(np.sqrt(wide[found] * rise[found]))
    rise, slope, weight = map(np.concatenate, (rises, slopes, weights))
    if not len(rise):
        return NOTHING, 1
    usual = quantile(rise, weight, 0.5)
    agreeing = np.abs(np.log(rise / usual)) < 0.4
    trust = min(1, agreeing.sum() / 8) * weight[agreeing].sum() / weight.sum()
    steepness = quantile(slope[agreeing], weight[agreeing], 0.5)
    # At 45 degrees it may as well be a roof or a hill made of cubes.
    return Measure(usual, float(trust) * (0.3 if steepness > 0.95 else 1)), steepness


def doorways(surfaces: Surfaces) -> Measure:
    """The height under a lintel: a narrow underside with one floor, and more room, each side."""
    faces = np.flatnonzero(surfaces.flat & (surfaces.normals[:, 1] < 0))
    corners = surfaces.corners[faces]
    edges = np.roll(corners, -1, axis=1) - corners
    lengths = np.linalg.norm(edges, axis=2)
    spans, depths = np.median(lengths, axis=1), lengths.min(axis=1)
    narrow = np.flatnonzero((spans > 1.8 * depths) & (spans < 30 * depths))
    narrow = narrow[spans[narrow].argsort()[::-1][:: 1 + len(narrow) // (4 * _LINTELS)]]
    if not len(narrow):
        return NOTHING
    through = edges[narrow, lengths[narrow].argmin(axis=1)] * (2, 0, 2)
    middles, spans = surfaces.middles[faces[narrow]], spans[narrow]
    points = np.concatenate([middles, middles + through, middles - through])
    below = np.tile(middles[:, 1] - spans / 20, 3)
    floors, roofs = (each.reshape(3, -1) for each in _around(plumb(surfaces, points), below))
    heights = middles[:, 1] - floors[0]
    found = (heights > 0.7 * spans) & (heights < 3.5 * spans)
    found &= (np.abs(floors[1:] - floors[0]) < 0.1 * heights).all(axis=0)
    found &= (roofs[1:] - floors[0] > 1.1 * heights).all(axis=0)
    # Neither the rail of a chair nor a beam across a hall.
    wall = walls(surfaces).length
    found &= (heights > max(0.3 * wall, height(surfaces).length / 12)) & (heights < 1.05 * wall)
    if not found.any():
        return NOTHING
    heights, weights = heights[found], (heights * spans)[found]
    usual = quantile(heights, weights, 0.5)
    agreeing = np.abs(np.log(heights / usual)) < 0.25
    trust = min(1, agreeing.sum() / 6) * weights[agreeing].sum() / weights.sum()
    return Measure(usual, float(trust))


def named_doors(doors: Parts, axis: int) -> Measure:
    """The height of the objects that are named as doors, and shaped like them."""
    if not any(len(transforms) for _, transforms in doors):
        return NOTHING
    lows, highs = boxes_of(doors)
    sizes = highs - lows
    heights, widths = sizes[:, axis], np.delete(sizes, axis, axis=1).max(axis=1)
    shaped = (heights > 0.7 * widths) & (heights < 4 * widths)
    if not shaped.any():
        return NOTHING
    return Measure(quantile(heights[shaped], (heights * widths)[shaped], 0.5), 1)


def square_lengths(surfaces: Surfaces) -> Floats:
    """The sides of the faces that lie square to the axes."""
    square = np.abs(surfaces.normals).max(axis=1) > 0.9999
    lengths = (surfaces.highs - surfaces.lows)[square].ravel()
    return np.asarray(lengths[lengths > width(surfaces).length / 500])


def _built(surfaces: Surfaces) -> float:
    """1 for architecture, and less for caves and cliffs, which come in any size."""
    square = surfaces.weights[surfaces.flat | surfaces.upright].sum() / surfaces.weights.sum()
    return float(np.clip((square - 0.2) / 0.35, 0.15, 1))


def _top_edges(surfaces: Surfaces) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """Of each level edge along the top of an upright face: its length, the angle that it faces,
    how far its middle lies to that side and ahead that way, and its height."""
    faces = np.flatnonzero(surfaces.upright)
    corners = surfaces.corners[faces]
    order = corners[:, :, 1].argsort(axis=1)
    low, a, b = np.take_along_axis(corners, order[:, :, None], axis=1).transpose(1, 0, 2)
    lengths = np.linalg.norm(b - a, axis=1)
    level = (b[:, 1] - a[:, 1] < 0.05 * (b[:, 1] - low[:, 1])) & (lengths > 0)
    x, y, z = ((a + b)[level] / 2 - surfaces.content[0]).T
    nx, _, nz = surfaces.normals[faces[level]].T
    facings = np.arctan2(nx + 0.1 * nz, nz - 0.1 * nx)  # askew, so that no axis is on the seam
    return lengths[level], facings, x * nz - z * nx, x * nx + z * nz, y


def _around(crossings: Crossings, heights: Floats) -> tuple[Floats, Floats]:
    """On each line, the nearest crossing under its height and the nearest over it."""
    lines: Ints = crossings.lines
    under = crossings.heights < heights[lines]
    floors, roofs = np.full(len(heights), -np.inf), np.full(len(heights), np.inf)
    np.maximum.at(floors, lines[under], crossings.heights[under])
    np.minimum.at(roofs, lines[~under], crossings.heights[~under])
    return floors, roofs
