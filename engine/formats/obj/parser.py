"""The statements of an OBJ file, gathered into arrays a block of lines at a time."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from eyeline.formats.contents import is_spawn
from eyeline.formats.job import POINTS_AND_LINES, Job
from eyeline.formats.obj.faces import corner_numbers
from eyeline.formats.obj.names import bare_name
from eyeline.formats.reading.lines import Statements, joined
from eyeline.formats.reading.text import blocks, quoted
from eyeline.maths.arrays import Bools, Ints

ABSENT, OUT_OF_RANGE = -1, np.iinfo(np.int32).max
_CURVES = {b"curv", b"curv2", b"surf"}
_IGNORED = {
    *(b"vp", b"vc", b"vw", b"t", b"mg", b"lod", b"bevel", b"c_interp", b"d_interp", b"maplib"),
    *(b"usemap", b"shadow_obj", b"trace_obj", b"ctech", b"stech", b"cstype", b"deg", b"bmat"),
    *(b"step", b"parm", b"trim", b"hole", b"scrv", b"sp", b"end", b"con"),
}


@dataclass
class Labels:
    """What the statements between the faces have named. Each dict numbers its keys in order."""

    objects: list[str] = field(default_factory=lambda: [""])
    parts: dict[tuple[int, str], int] = field(default_factory=lambda: {(0, ""): 0})
    materials: dict[bytes, int] = field(default_factory=lambda: {b"": 0})
    smoothing: dict[bytes, int] = field(default_factory=lambda: {b"off": 0})
    libraries: dict[bytes, None] = field(default_factory=dict)
    spawn_vertices: slice | None = None


class ObjParser:
    """Fills these arrays, which `take` hands over.

    positions, vertex_lines    for each v; colours, if any has them, with NaN for the rest
    uvs, normals               for each vt and vn
    vertex, uv, normal         for each corner, from 0, or ABSENT
    sizes, lines, states       for each face; a state is its part, material and smoothing group
    """

    def __init__(self, data: bytes, job: Job) -> None:
        self.labels = Labels()
        self._job = job
        self._arrays: dict[str, list[NDArray[Any]]] = defaultdict(list)
        self._counts = {b"v": 0, b"vt": 0, b"vn": 0}
        self._part = self._material = self._smoothing = 0
        self._in_spawn = False
        self.has_colours = False
        for first_line, block in blocks(data or b"\n", job):
            self._read(Statements(first_line, joined(block)))

    def take(self, name: str) -> NDArray[Any]:
        return np.concatenate(self._arrays.pop(name))

    def _read(self, statements: Statements) -> None:
        kinds = {keyword: statements.having(keyword) for keyword in (*self._counts, b"f")}
        others = statements.meaningful & ~np.any(list(kinds.values()), axis=0)
        # How many of each have been defined by the time each line is reached.
        defined = [count + kinds[keyword].cumsum() for keyword, count in self._counts.items()]
        self._counts = dict(zip(self._counts, (int(each[-1]) for each in defined), strict=True))
        self._read_vertices(statements)
        changes, states = self._read_labels(statements, others, defined[0])

        rows = statements.rows(b"f")
        lines, whole = rows.lines - statements.first_line, rows.counts >= 3
        numbers = corner_numbers(rows)
        if not whole.all():
            self._job.warn(POINTS_AND_LINES)
            numbers = numbers[:, whole.repeat(rows.counts)]
        lines, sizes = lines[whole], rows.counts[whole]
        for name, written, count in zip(("vertex", "uv", "normal"), numbers, defined, strict=True):
            indices = written - 1
            if (relative := written < 0).any():
                back = (count[lines].repeat(sizes) + written)[relative]
                indices[relative] = np.where(back < 0, OUT_OF_RANGE, back)
            self._arrays[name].append(np.minimum(indices, OUT_OF_RANGE).astype(np.int32))
        self._arrays["sizes"].append(sizes)
        self._arrays["lines"].append(rows.lines[whole])
        self._arrays["states"].append(states[changes.searchsorted(lines)])

    def _read_vertices(self, statements: Statements) -> None:
        rows = statements.rows(b"v")
        coloured = rows.counts >= 6
        table = rows.table(3, 6 if coloured.any() else 3, "a vertex")
        colours = np.broadcast_to(np.nan, (len(table), 3))
        if coloured.any():
            self.has_colours = True
            colours = np.where(coloured[:, None], table[:, 3:], np.nan)
        self._arrays["positions"].append(table[:, :3])
        self._arrays["colours"].append(colours)
        self._arrays["vertex_lines"].append(rows.lines)
        self._arrays["uvs"].append(statements.rows(b"vt").table(1, 2, "a texture coordinate"))
        self._arrays["normals"].append(statements.rows(b"vn").table(3, 3, "a normal"))

    def _read_labels(
        self, statements: Statements, chosen: Bools, vertex_counts: Ints
    ) -> tuple[Ints, Ints]:
        """The lines that may change the state, and the state before the first and after each."""
        labels, states = self.labels, [(self._part, self._material, self._smoothing)]
        for line, keyword, rest in statements.each(chosen):
            if keyword in (b"o", b"g"):
                self._begin_part(keyword, bare_name(rest), int(vertex_counts[line]))
            elif keyword == b"usemtl":
                self._material = labels.materials.setdefault(rest, len(labels.materials))
            elif keyword == b"s":
                group = rest.partition(b"#")[0].strip().lower().lstrip(b"0") or b"off"
                self._smoothing = labels.smoothing.setdefault(group, len(labels.smoothing))
            elif keyword == b"mtllib":
                labels.libraries[rest] = None
            elif keyword in (b"p", b"l"):
                self._job.warn(POINTS_AND_LINES)
            elif keyword in _CURVES:
                self._job.warn("curves and curved surfaces are skipped; export them as polygons")
            elif keyword not in _IGNORED:
                place = f"line {statements.first_line + line} ({quoted(keyword[:20])})"
                self._job.warn("lines that are not OBJ are skipped", place)
            states.append((self._part, self._material, self._smoothing))
        return np.flatnonzero(chosen), np.array(states, dtype=np.int32)

    def _begin_part(self, keyword: bytes, name: str, vertex_count: int) -> None:
        labels = self.labels
        if keyword == b"o":
            labels.objects.append(name)
        key = len(labels.objects) - 1, "" if keyword == b"o" else name
        self._part = labels.parts.setdefault(key, len(labels.parts))
        # A spawn can be a lone vertex, which belongs to no face.
        if labels.spawn_vertices is None and is_spawn(name):
            labels.spawn_vertices, self._in_spawn = slice(vertex_count, None), True
        elif labels.spawn_vertices and self._in_spawn:
            labels.spawn_vertices = slice(labels.spawn_vertices.start, vertex_count)
            self._in_spawn = False
