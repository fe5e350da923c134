"""Simpler versions of one piece, each with a measure of how wrong it looks.

fast-simplification chooses which vertices to merge, by shape alone, and reports no error. So each
merge is judged here against the original, for its colours and textures too, and a version has
only the merges that are good enough for it. Open edges never move, so neighbouring pieces meet
whichever versions are drawn.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.render.geometry import vertices as layout
from eyeline.render.geometry.vertices import COLOUR, NORMAL, POSITION, UVS, Vertices
from eyeline.spatial.simplifying import LIBRARY_LOCK

_KEPT_SHARE = 0.55  # of the triangles, asked of each round of merging
_STUCK = 0.9  # a round that keeps more than this is the last
_LIMITS = np.linspace(0, 1, 17)[1:]  # the quantiles of all errors that are tried as a version's
_LEAST_GAIN = 0.7  # a version has at most this share of the triangles of the one before
_FEWEST_TRIANGLES = 4
_VISIBLE_COLOUR_STEP = 0.1
_LEAST_AREA = 0.35  # of a surface, or it is vanishing, as the bars of a fence would


class SimplerMesh(NamedTuple):
    vertices: Vertices
    faces: Ints
    error: float  # in the mesh's units


def simpler_versions(vertices: Vertices, faces: Ints, box: Floats) -> Iterator[SimplerMesh | None]:
    """Ever simpler versions that stay inside `box`. A None is only a chance to pause."""
    piece = _Original(vertices, faces)
    # Equal positions are one point. In each round every point belongs to a cluster, which is named
    # after one of its own points and is made of whole clusters of the round before.
    every = np.arange(len(piece.points))
    clusters: list[Ints] = [every]
    places, errors, count = [piece.points], [np.zeros(len(every))], len(faces)
    while merged := _merge(piece, clusters[-1], places[-1], count):
        yield None
        clusters.append(merged[0])
        places.append(merged[1].clip(box[:3], box[3:]))
        own = piece.errors(clusters[-1], places[-1])
        np.maximum.at(own, clusters[-1], errors[-1])
        errors.append(own[clusters[-1]])
        before, count = count, int(_has_area(clusters[-1][piece.triangles]).sum())
        if count > _STUCK * before:
            break
        yield None
    if len(clusters) == 1:
        return

    # A version takes each point as far through the rounds as one limit on the error allows.
    round_clusters, round_places, round_errors = map(np.array, (clusters, places, errors[1:]))
    count = len(faces)
    for limit in np.unique(np.quantile(round_errors, _LIMITS, method="lower")).tolist():
        reached = (round_errors <= limit).sum(axis=0)
        chosen = round_clusters[reached, every]
        alive = _has_area(chosen[piece.triangles])
        if 0 < (left := int(alive.sum())) <= _LEAST_GAIN * count:
            count = left
            yield SimplerMesh(*piece.rebuilt(chosen, round_places[reached, every], alive), limit)


class _Original:
    def __init__(self, vertices: Vertices, faces: Ints) -> None:
        used, renumbered = np.unique(faces, return_inverse=True)
        self.vertices, self.faces = vertices[used], renumbered.reshape(-1, 3)
        firsts, self.point_of = layout.distinct_rows(self.vertices[:, POSITION])
        self.points = self.vertices[firsts, POSITION].astype(np.float64)
        self.triangles = self.point_of[self.faces]
        a, b, c = self.points[self.triangles.T]
        normals = _cross(b - a, c - a)
        self._areas = _lengths(normals)
        self._normals = normals / np.maximum(self._areas, 1e-300)[:, None]
        self._longest = np.maximum(_lengths(b - a), _lengths(c - a))
        self._shades = np.sqrt(np.abs(self.vertices[:, COLOUR]))
        self._shading = self.vertices[:, NORMAL].copy()
        self._shading /= np.maximum(_lengths(self._shading), 1e-30)[:, None]
        creased = np.zeros(len(self.points), dtype=bool)
        creased[
            self.point_of[_lengths(self._shading - self._shading[firsts][self.point_of]) > 0.05]
        ] = True
        self._creased = creased[self.point_of]
        self._slopes = self._uv_slopes(b - a, c - a) if self.vertices[:, UVS].any() else None

    def errors(self, clusters: Ints, places: Floats) -> Floats:
        """For each cluster, how far the surface or what is painted on it has moved."""
        errors, corners = np.zeros(len(places)), clusters[self.triangles]
        moves = (places[clusters] - self.points)[self.triangles]
        off_plane = np.abs(np.einsum("ncx,nx->nc", moves, self._normals))
        a, b, c = places[corners.T]
        before, after = (
            np.bincount(corners.ravel(), areas.repeat(3), len(places))
            for areas in (self._areas, _lengths(_cross(b - a, c - a)))
        )
        vanishing = (after < _LEAST_AREA * before)[corners] * self._longest[:, None]
        np.maximum.at(errors, corners.ravel(), np.maximum(off_plane, vanishing).ravel())
        np.maximum.at(errors, clusters[self.point_of], self._moved(clusters, places)[2])
        return errors

    def rebuilt(self, clusters: Ints, places: Floats, alive: Bools) -> tuple[Vertices, Ints]:
        vertices, stand_ins, _ = self._moved(clusters, places)
        used, renumbered = np.unique(stand_ins[self.faces[alive]], return_inverse=True)
        vertices, faces = vertices[used], renumbered.reshape(-1, 3)
        if self._slopes is not None:
            layout.bound_uvs(vertices, faces)
        return vertices, faces

    def _moved(self, clusters: Ints, places: Floats) -> tuple[Vertices, Ints, Floats]:
        """The vertices in their new places, the one that stands in for each, and its error.

        The vertex that moved least stands in for those of its cluster that look like it.
        """
        vertices, owners = self.vertices.copy(), clusters[self.point_of]
        moves = places[owners] - vertices[:, POSITION]
        vertices[:, POSITION], distances = places[owners], _lengths(moves)
        nearest, order = (
            np.zeros(len(places), dtype=np.intp),
            distances.argsort(kind="stable")[::-1],
        )
        nearest[owners[order]] = order
        leaders = nearest[owners]
        recolour = _lengths(self._shades - self._shades[leaders]) / _VISIBLE_COLOUR_STEP
        turn = _lengths(self._shading - self._shading[leaders])
        alike = (recolour < 0.5) & ~(self._creased & (turn > 0.2))
        errors = distances * np.minimum(np.maximum(recolour, turn * ~self._creased / 2), 1)
        if self._slopes is not None:
            vertices[:, UVS] += np.einsum("nux,nx->nu", self._slopes, moves)
            steepness = np.sqrt(np.einsum("nux,nux->n", self._slopes, self._slopes) / 2)
            slips = _lengths(vertices[:, UVS] - vertices[leaders, UVS]) / (steepness + 1e-12)
            alike &= slips <= distances / 2
            errors = np.maximum(errors, np.minimum(slips, distances))
        return vertices, np.where(alike, leaders, np.arange(len(vertices))), errors

    def _uv_slopes(self, first: Floats, second: Floats) -> Floats:
        """For each vertex, how its UVs change with position, going by one of its faces."""
        scale = 1 / np.maximum(self._areas, 1e-30)[:, None]
        to_first, to_second = _cross(second, self._normals), _cross(self._normals, first)
        a, b, c = self.vertices[:, UVS][self.faces.T]
        slopes = (b - a)[..., None] * (to_first * scale)[:, None]
        slopes += (c - a)[..., None] * (to_second * scale)[:, None]
        largest_last, face_of = self._areas.argsort(), np.zeros(len(self.vertices), dtype=np.intp)
        face_of[self.faces[largest_last]] = largest_last[:, None]
        chosen: Floats = slopes[face_of]
        return chosen


def _merge(
    piece: _Original, clusters: Ints, places: Floats, count: int
) -> tuple[Ints, Floats] | None:
    """Larger clusters and their places, or None if nothing more can merge."""
    import fast_simplification  # slow to import, and a small level may never need it

    triangles = clusters[piece.triangles]
    used, renumbered = np.unique(triangles[_has_area(triangles)], return_inverse=True)
    triangles, goal = renumbered.reshape(-1, 3), max(_FEWEST_TRIANGLES, int(count * _KEPT_SHARE))
    if len(triangles) <= goal:
        return None
    low = places[used].min(axis=0)
    size = float(np.ptp(places[used], axis=0).max())  # the library's thresholds suit a size of 1
    with LIBRARY_LOCK:
        points, _, collapses = fast_simplification.simplify(
            (places[used] - low) / size,
            triangles.astype(np.int32),
            target_count=goal,
            return_collapses=True,
            preserve_border=True,
        )
    if not len(collapses):
        return None
    roots = np.arange(len(used))
    roots[collapses[:, 1]] = collapses[:, 0]
    while (roots[roots] != roots).any():
        roots = roots[roots]
    survivors = np.unique(roots[triangles][_has_area(roots[triangles])])
    if len(survivors) != len(points) or not np.isfinite(points).all():
        return None
    grown = np.bincount(roots)[survivors] > 1  # the others must keep their places to the bit
    new_places, renamed = places.copy(), np.arange(len(places))
    new_places[used[survivors[grown]]] = points[grown] * size + low
    renamed[used] = used[roots]
    return renamed[clusters], new_places


def _has_area(triangles: Ints) -> Bools:
    a, b, c = triangles.T
    distinct: Bools = (a != b) & (b != c) & (c != a)
    return distinct


def _lengths(vectors: np.ndarray) -> Floats:
    lengths: Floats = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    return lengths


def _cross(a: Floats, b: Floats) -> Floats:
    (x, y, z), (u, v, w) = a.T, b.T
    return np.stack([y * w - z * v, z * u - x * w, x * v - y * u], axis=1)
