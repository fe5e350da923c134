"""Reading an STL file, as text or binary. Its stored normals are ignored, as many are wrong."""

import re

import numpy as np

from eyeline.formats import limits
from eyeline.formats.contents import BARE, PAINTED, Contents
from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job
from eyeline.formats.obj.names import bare_name
from eyeline.formats.reading.lines import Statements, joined
from eyeline.formats.reading.polygons import triangulate
from eyeline.formats.reading.text import blocks, narrowed
from eyeline.formats.reading.vertices import checked_positions, painted_colours
from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats, Ints

_HEADER_BYTES = 84
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("colour", "<u2")])
_CONTROL_CODES = re.compile(rb"[\0-\x08\x0e-\x19]")
_RUN_ON = re.compile(rb"(loop|\d)[ \t]+vertex\s", re.IGNORECASE)
_KEYWORDS = re.compile(rb"[ \t](?=(facet|vertex|endloop|endfacet|endsolid)\b)", re.IGNORECASE)
_PLAIN_GREY = 231  # BARE's colour in sRGB


def read_stl(data: bytes, job: Job) -> Contents:
    job.stage("Reading the geometry", 0.8)
    declared = int.from_bytes(data[80:_HEADER_BYTES], "little")
    # Many binary files start with "solid" too, so the size and the bytes decide.
    if len(data) != _HEADER_BYTES + declared * _FACET.itemsize:
        head = narrowed(data[:1024]).rstrip(b"\0")
        if not _CONTROL_CODES.search(head) and re.search(rb"solid|facet", head, re.IGNORECASE):
            return _read_text(narrowed(data), job)
    return _read_binary(data, declared, job)


def _read_binary(data: bytes, count: int, job: Job) -> Contents:
    if len(data) < _HEADER_BYTES:
        raise LevelError(
            f"header: this is not STL text, and {len(data)} bytes is too few for binary"
        )
    room, spare = divmod(len(data) - _HEADER_BYTES, _FACET.itemsize)
    if count > room:
        raise LevelError(
            f"header: it declares {count:,} triangles, but the file has room for {room:,};"
            " it is cut short, or is not STL"
        )
    if not count and not spare:
        count = room  # a writer that streams cannot go back to fill in the count
    elif count < room and data[_HEADER_BYTES + count * _FACET.itemsize :].strip(b"\0"):
        job.warn(f"what follows the {count:,} triangles that its header declares is skipped")
    limits.STORED_TRIANGLES.check(count)
    contents = Contents()
    if count:
        facets = np.frombuffer(data, _FACET, count, _HEADER_BYTES)
        positions = facets["corners"].astype(np.float64).reshape(-1, 3)
        checked_positions(positions, np.arange(3 * count), lambda row: f"triangle {row // 3}")
        colours = _facet_colours(data[:80], facets["colour"])
        job.advance(0.5)
        contents.add(Mesh(positions, None, BARE if colours is None else PAINTED, colours=colours))
    return contents


def _facet_colours(header: bytes, codes: Ints) -> Floats | None:
    """Five bits a channel. Magics marks its header, and VisCAM sets each colour's top bit."""
    magics = re.search(rb"COLOR=(...)", header, re.DOTALL)
    own = codes < 0x8000 if magics else codes >= 0x8000
    if not (own & (codes != 0)).any():
        return None  # many writers leave zeros, whatever their header says
    shifts = np.array((0, 5, 10) if magics else (10, 5, 0))
    default = list(magics[1]) if magics else _PLAIN_GREY
    colours = np.where(own[:, None], ((codes[:, None] >> shifts) & 31) * (255 / 31), default)
    return painted_colours(colours, 255).repeat(3, axis=0)


def _read_text(data: bytes, job: Job) -> Contents:
    """One object for each solid."""
    if _RUN_ON.search(data, 0, 1024):
        data = _KEYWORDS.sub(b"\n", data)
    tables, vertex_lines, facet_ends = [], [], []
    names, solid_lines = [""], [0]
    for first_line, block in blocks(data, job):
        statements = Statements(first_line, joined(block))
        for line, _, name in statements.each(statements.having(b"solid")):
            names.append(bare_name(name))
            solid_lines.append(first_line + line)
        ends = statements.having(b"endloop") | statements.having(b"endfacet")
        facet_ends.append(first_line + np.flatnonzero(ends))
        rows = statements.rows(b"vertex")
        tables.append(rows.table(3, 3, "a vertex"))
        vertex_lines.append(rows.lines)
    lines, contents = np.concatenate(vertex_lines), Contents()
    if not len(lines):
        return contents

    facet_ends_at = np.concatenate(facet_ends)
    facets = facet_ends_at.searchsorted(lines)
    firsts = np.flatnonzero(np.diff(facets, prepend=-1))
    sizes, vertex = np.diff(firsts, append=len(lines)), np.arange(len(lines))
    if facets[-1] == len(facet_ends_at):
        raise LevelError(f"line {lines[-1]}: the file is cut short in the middle of a facet")
    if (short := sizes < 3).any():
        line, size = lines[firsts[short][0]], sizes[short][0]
        raise LevelError(f"line {line}: a facet needs 3 vertices, but has {size}")
    if b"endsolid" not in data[-1024:].lower():
        job.warn("it may be cut short, as it does not finish with endsolid")
    positions = checked_positions(np.concatenate(tables), vertex, lambda row: f"line {lines[row]}")
    corners, _ = triangulate(positions, vertex, sizes, job, lambda f: f"line {lines[firsts[f]]}")
    solids = np.searchsorted(solid_lines, lines[corners[:, 0]]) - 1
    order = solids.argsort(kind="stable")
    for group in np.split(order, np.flatnonzero(np.diff(solids[order])) + 1):
        if len(group):
            points = positions[corners[group].reshape(-1)]
            contents.add(Mesh(points, None, BARE, name=names[solids[group[0]]]))
    return contents
