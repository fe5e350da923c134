"""Many upright lines through a level at once, to find its floors and what is over them."""

from typing import NamedTuple

import numpy as np

from eyeline.formats.sizing.surfaces import Surfaces
from eyeline.maths.arrays import Bools, Floats, Ints

_MOST_PAIRS = 600_000  # of a line and a triangle that might meet


class Crossings(NamedTuple):
    """Where lines pass through triangles: line by line, and each from the bottom up."""

    lines: Ints
    heights: Floats
    facing_up: Bools


def plumb(surfaces: Surfaces, points: Floats) -> Crossings:
    """The crossings of the upright lines through these (n, 3) points."""
    faces = np.flatnonzero(np.abs(surfaces.normals[:, 1]) > 0.2)
    # A triangle that stands for several is grown to cover as much as they did.
    middles, growth = surfaces.middles[faces], np.sqrt(surfaces.counts[faces])[:, None]
    lows = middles + (surfaces.lows[faces] - middles) * growth
    highs = middles + (surfaces.highs[faces] - middles) * growth

    by_x = points[:, 0].argsort()
    firsts = points[by_x, 0].searchsorted(lows[:, 0])
    spans = points[by_x, 0].searchsorted(highs[:, 0], "right") - firsts
    spans[spans.cumsum() > _MOST_PAIRS] = 0
    each = np.repeat(np.arange(len(faces)), spans)
    lines = by_x[np.arange(len(each)) + np.repeat(firsts - spans.cumsum() + spans, spans)]
    z = points[:, 2].take(lines)
    near = (z >= lows[:, 2].take(each)) & (z <= highs[:, 2].take(each))
    each, lines = each[near], lines[near]

    offsets = (points[lines] - middles[each]) / growth[each]
    corners = surfaces.corners[faces[each]] - (middles[each] + offsets)[:, None]
    x, z = corners[:, :, 0], corners[:, :, 2]
    sides = x * np.roll(z, -1, axis=1) - z * np.roll(x, -1, axis=1)
    inside = (sides >= 0).all(axis=1) | (sides <= 0).all(axis=1)
    each, lines, offsets = each[inside], lines[inside], offsets[inside]
    nx, ny, nz = surfaces.normals[faces[each]].T
    heights = middles[each, 1] - (nx * offsets[:, 0] + nz * offsets[:, 2]) / ny
    # Where a box rests on a floor, its underside comes second, so that no room is seen inside it.
    hair = 1e-5 * surfaces.extent[1]
    order = np.lexsort((heights - hair * (ny > 0), lines))
    return Crossings(lines[order], heights[order], ny[order] > 0)


def points_on(surfaces: Surfaces, weights: Floats, count: int) -> Floats:
    """Random points on the triangles, each triangle getting its share of the weights."""
    random = np.random.default_rng(0)
    totals = weights.cumsum()
    faces = totals.searchsorted((np.arange(count) + 0.5) / count * totals[-1])
    shares = random.dirichlet((1, 1, 1), count)
    return np.asarray(np.einsum("nc,ncx->nx", shares, surfaces.corners[faces]))
