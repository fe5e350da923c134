"""An OBJ file's faces as triangles that index one set of vertices, sorted by part."""

from typing import Any, NamedTuple

import numpy as np

from eyeline.formats.errors import LevelError
from eyeline.formats.job import POINTS_AND_LINES, Job
from eyeline.formats.obj.parser import ABSENT, ObjParser
from eyeline.formats.reading.polygons import backed_polygons, triangulate
from eyeline.formats.reading.vertices import (
    checked_positions,
    finite,
    painted_colours,
    smooth_normals,
    unit_normals,
    weld,
)
from eyeline.maths.arrays import Floats, Ints


class Part(NamedTuple):
    """One object or group, as runs of the triangles and vertices."""

    number: int
    triangles: slice
    vertices: slice


class ObjGeometry:
    """The whole file is worked on at once, so thousands of small parts cost little more."""

    def __init__(self, parser: ObjParser, job: Job) -> None:
        self._job = job
        self._sizes, self._lines = parser.take("sizes"), parser.take("lines")
        self.positions = parser.take("positions")
        self.parts: list[Part] = []
        if not len(self._sizes):
            if len(self.positions):
                job.warn(POINTS_AND_LINES)
            return
        job.stage("Checking the faces", 0.6)
        vertex = self._checked_vertices(parser)
        job.advance(0.3)
        self._colours = _colours(parser.take("colours")) if parser.has_colours else None
        uvs, normals = finite(parser.take("uvs")), unit_normals(parser.take("normals"))
        job.advance(0.6)
        uv = self._forgiven(parser.take("uv"), len(uvs), "texture coordinates")
        normal = self._forgiven(parser.take("normal"), len(normals), "normals")
        part, material, smoothing = parser.take("states").T

        job.stage("Splitting polygons", 0.64)
        corners, owners = triangulate(
            self.positions, vertex, self._sizes, job, lambda face: f"line {self._lines[face]}"
        )
        if not len(corners):
            return
        job.stage("Smoothing", 0.67)
        normals = self._smoothed(normals, normal, vertex, corners, smoothing)
        # A last row of zeros is what ABSENT, being -1, picks.
        self._uvs = np.vstack([uvs * (1, -1) + (0, 1), (0, 0)])
        self._normals = np.vstack([normals, (0, 0, 0)])

        job.stage("Joining vertices", 0.74)
        self.materials_used: list[int] = np.flatnonzero(np.bincount(material)).tolist()
        styles = material * 2
        if len(self.materials_used) > 1:
            # SketchUp and others write a wall's two sides as twin faces, which would flicker.
            styles += backed_polygons(self.positions, vertex, self._sizes)
        job.advance(0.3)
        corner_parts = part.repeat(self._sizes)
        chosen, merged = weld(vertex, [uv, normal, corner_parts])
        job.advance(0.7)
        by_part = corner_parts[chosen].argsort(kind="stable")
        chosen, renumbered = chosen[by_part], np.empty(len(chosen), dtype=np.int32)
        renumbered[by_part] = np.arange(len(chosen))
        self._vertex, self._uv, self._normal = vertex[chosen], uv[chosen], normal[chosen]
        order = part[owners].argsort(kind="stable")
        owners = owners[order]
        self.faces = renumbered[merged][corners.take(order, axis=0)]
        self.styles = styles[owners]
        self.parts = _runs(part[owners], corner_parts[chosen])

    def vertex_arrays(self, part: Part) -> dict[str, Any]:
        """A part's per-vertex arguments for Mesh."""
        vertex = self._vertex[part.vertices]
        arrays = {"positions": self.positions.take(vertex, axis=0)}
        for name, table, rows in (
            ("uvs", self._uvs, self._uv[part.vertices]),
            ("normals", self._normals, self._normal[part.vertices]),
        ):
            if rows.max() > ABSENT:
                arrays[name] = table.take(rows, axis=0)
        if self._colours is not None:
            colours = self._colours.take(vertex, axis=0)
            if not np.isnan(colours).all():
                arrays["colours"] = np.where(np.isnan(colours), 1, colours)
        return arrays

    def _line_of(self, corner: int) -> int:
        return int(self._lines[self._sizes.cumsum().searchsorted(corner, side="right")])

    def _checked_vertices(self, parser: ObjParser) -> Ints:
        vertex, lines = parser.take("vertex"), parser.take("vertex_lines")
        count = len(self.positions)
        if (wrong := (vertex < 0) | (vertex >= count)).any():
            corner = int(wrong.argmax())
            known = vertex[corner] < np.iinfo(np.int32).max
            which = f"vertex {vertex[corner] + 1}" if known else "a vertex that is out of range"
            raise LevelError(
                f"line {self._line_of(corner)}: the face uses {which},"
                f" but the file has {count:,}, numbered from 1"
            )
        self.positions = checked_positions(self.positions, vertex, lambda v: f"line {lines[v]}")
        return vertex

    def _forgiven(self, indices: Ints, count: int, what: str) -> Ints:
        """Drop references to UVs or normals that are not there: the shape is still sound."""
        if (wrong := indices >= count).any():
            place = f"first on line {self._line_of(int(wrong.argmax()))}"
            self._job.warn(f"faces use {what} that the file does not have", place)
            indices[wrong] = ABSENT
        return indices

    def _smoothed(
        self, normals: Floats, normal: Ints, vertex: Ints, corners: Ints, smoothing: Ints
    ) -> Floats:
        """Make normals for the corners in a smoothing group that have none, and point to them."""
        if not smoothing.any():
            return normals
        groups = smoothing.repeat(self._sizes)
        wanting = (groups > 0) & (normal == ABSENT)
        if not wanting.any():
            return normals
        shared = weld(vertex, [groups])[1]
        made = np.zeros((int(shared.max()) + 1, 3))
        found = smooth_normals(self.positions, vertex[corners], shared[corners])
        made[: len(found)] = found
        normal[wanting] = shared[wanting] + len(normals)
        return np.vstack([normals, made])


def _colours(written: Floats) -> Floats:
    """Linear colours from those written as 0 to 1 or 0 to 255. NaN stays, for no colour."""
    colours = painted_colours(written, 255 if (written > 2).any() else 1)
    return np.where(np.isnan(written), np.nan, colours)


def _runs(triangle_parts: Ints, vertex_parts: Ints) -> list[Part]:
    numbers = np.flatnonzero(np.bincount(triangle_parts)).astype(triangle_parts.dtype)
    ends = [
        parts.searchsorted(numbers + step).tolist()
        for parts in (triangle_parts, vertex_parts)
        for step in (0, 1)
    ]
    rows = zip(numbers.tolist(), *ends, strict=True)
    return [Part(number, slice(a, b), slice(c, d)) for number, a, b, c, d in rows]
