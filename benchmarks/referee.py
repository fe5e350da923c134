"""A brute-force check of a walker's path. It shares no code and no index with the engine."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


class Referee:
    """Judges upright capsules against (n, 3, 3) triangles."""

    def __init__(self, triangles: Array, radius: float) -> None:
        a, b, c = triangles.transpose(1, 0, 2)
        longest = np.linalg.norm(triangles - np.roll(triangles, 1, axis=1), axis=2).max(axis=1)
        self.triangles = triangles[np.linalg.norm(np.cross(b - a, c - a), axis=1) > 1e-7 * longest]
        self.radius = radius
        self._lows, self._highs = self.triangles.min(axis=1), self.triangles.max(axis=1)

    def depths(self, feet: Array, heights: Array) -> Array:
        """How far each of (m, 3) capsules is inside its worst triangle, or 0."""
        bottoms, tops = self._axes(feet, heights)
        steps, triangles = self._pairs(bottoms - self.radius, tops + self.radius)
        depths = np.zeros(len(feet))
        inside = self.radius - segment_distances(bottoms[steps], tops[steps], triangles)
        np.maximum.at(depths, steps, inside)
        return depths

    def crossings(self, starts: Array, ends: Array, heights: Array) -> Array:
        """For each move, whether either end of the axis, or its middle, went through a triangle."""
        crossed = np.zeros(len(starts), dtype=bool)
        (low_start, high_start), (low_end, high_end) = (
            self._axes(feet, heights) for feet in (starts, ends)
        )
        steps, triangles = self._pairs(
            np.minimum(low_start, low_end), np.maximum(high_start, high_end)
        )
        for part in (0, 0.5, 1):
            start = low_start + part * (high_start - low_start)
            end = low_end + part * (high_end - low_end)
            crossed[steps[pierces(start[steps], end[steps], triangles)]] = True
        return crossed

    def _axes(self, feet: Array, heights: Array) -> tuple[Array, Array]:
        up = np.array((0.0, 1.0, 0.0))
        return feet + self.radius * up, feet + (heights[:, None] - self.radius) * up

    def _pairs(self, lows: Array, highs: Array) -> tuple[Array, Array]:
        """Every box with every triangle whose own box it meets."""
        near = ((self._lows <= highs.max(axis=0)) & (self._highs >= lows.min(axis=0))).all(axis=1)
        meets = (self._lows[near] <= highs[:, None]) & (self._highs[near] >= lows[:, None])
        steps, numbers = meets.all(axis=2).nonzero()
        return steps, self.triangles[near][numbers]


def pierces(starts: Array, ends: Array, triangles: Array) -> Array:
    """Whether each segment passes through its triangle, by signed volumes."""
    a, b, c = (corner - starts for corner in triangles.transpose(1, 0, 2))
    along, normal = ends - starts, np.cross(b - a, c - a)
    turns = np.array([_dot(along, np.cross(p, q)) for p, q in ((a, b), (b, c), (c, a))])
    straddles = _dot(normal, a) * _dot(normal, a - along) < 0
    return np.asarray(straddles & ((turns >= 0).all(axis=0) | (turns <= 0).all(axis=0)))


def segment_distances(starts: Array, ends: Array, triangles: Array) -> Array:
    """The distance from each segment to its triangle: the least over every pair of features."""
    a, b, c = triangles.transpose(1, 0, 2)
    normal = np.cross(b - a, c - a)
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    edges = (a, b), (b, c), (c, a)
    found = [np.where(pierces(starts, ends, triangles), 0.0, np.inf)]
    for point in (starts, ends):
        over = np.all([_dot(np.cross(q - p, point - p), normal) >= 0 for p, q in edges], axis=0)
        found.append(np.where(over, np.abs(_dot(point - a, normal)), np.inf))
        found += [_to_segment(point, p, q) for p, q in edges]
    for p, q in edges:
        found += [_to_segment(p, starts, ends), _between_middles(starts, ends, p, q)]
    return np.asarray(np.min(found, axis=0))


def _to_segment(points: Array, starts: Array, ends: Array) -> Array:
    along = ends - starts
    part = (_dot(points - starts, along) / np.maximum(_dot(along, along), 1e-300)).clip(0, 1)
    return np.asarray(np.linalg.norm(starts + part[:, None] * along - points, axis=1))


def _between_middles(a: Array, b: Array, p: Array, q: Array) -> Array:
    """The distance to segment pq from the point of ab that is nearest to pq's line."""
    common = np.cross(b - a, q - p)
    part = _dot(np.cross(p - a, q - p), common) / np.maximum(_dot(common, common), 1e-200)
    return _to_segment(a + part.clip(0, 1)[:, None] * (b - a), p, q)


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", a, b))
