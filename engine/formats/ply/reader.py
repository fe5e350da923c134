"""Reading a PLY file as one object."""

from dataclasses import replace
from typing import Any

import numpy as np

from eyeline.formats.contents import BARE, PAINTED, Contents
from eyeline.formats.errors import LevelError
from eyeline.formats.job import POINTS_AND_LINES, Job
from eyeline.formats.ply.header import read_header
from eyeline.formats.ply.records import Column, read_records
from eyeline.formats.reading.files import FileFinder
from eyeline.formats.reading.images import Pictures
from eyeline.formats.reading.polygons import triangulate, without_repeats
from eyeline.formats.reading.text import narrowed, spellings
from eyeline.formats.reading.vertices import (
    checked_positions,
    finite,
    painted_colours,
    unit_normals,
)
from eyeline.level.material import Material, Texture
from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats, Ints, expand_ranges

_UV_NAMES = ("s t", "u v", "texture_u texture_v", "texture_s texture_t")
_COLOUR_NAMES = ("red green blue", "diffuse_red diffuse_green diffuse_blue", "r g b")


def read_ply(data: bytes, job: Job) -> Contents:
    job.stage("Reading the geometry", 0.6)
    data = narrowed(data)
    header = read_header(data)
    declared = {element.name for element in header.elements if element.size}
    if declared and not declared & {"face", "tristrips"}:
        job.warn(POINTS_AND_LINES)  # a point cloud, which need not be read to be refused
        return Contents()
    tables, contents = read_records(data, header, job), Contents()
    points, polygons = tables.get("vertex", {}), tables.get("face", {})
    listed = _index_list(polygons)
    if listed is None:
        polygons, listed = {}, _strip_triangles(_index_list(tables.get("tristrips", {})))
    if tables.get("edge") or (points and listed is None):
        job.warn(POINTS_AND_LINES)
    if listed is None or listed.lengths is None:
        return contents
    positions, sizes = _stacked(points, "x y z"), listed.lengths
    if positions is None:
        raise LevelError("element 'vertex': there are no vertices with an x, y and z")
    vertex = _checked_indices(listed.values, sizes, len(positions))
    positions = checked_positions(positions, vertex, lambda row: f"vertex {row}")
    if (sizes < 3).any():
        job.warn(POINTS_AND_LINES)

    job.stage("Splitting polygons", 0.7)
    corners, owners = triangulate(positions, vertex, sizes, job, lambda face: f"face {face}")
    if not len(corners):
        return contents
    normals = _stacked(points, "nx ny nz", "normal_x normal_y normal_z")
    arrays = {
        "positions": positions,
        "normals": None if normals is None else unit_normals(normals),
        "uvs": _stacked(points, *_UV_NAMES),
        "colours": _colours(points),
    }
    per_corner = _corner_arrays(polygons, sizes)
    if "colours" in per_corner and arrays["colours"] is not None:
        del per_corner["colours"]
    given: dict[str, Any] = {name: each for name, each in arrays.items() if each is not None}
    if per_corner:
        given = {name: each[vertex] for name, each in given.items()} | per_corner
    if "uvs" in given:
        given["uvs"] = finite(given["uvs"]) * (1, -1) + (0, 1)

    job.stage("Decoding textures", 0.8)
    plain = PAINTED if "colours" in given else BARE
    materials = [*_textured(header.textures if "uvs" in given else [], plain, job), plain]
    numbers = _stacked(polygons, "texnumber")
    chosen = np.zeros(len(owners)) if numbers is None else numbers[owners, 0]
    chosen = np.where((chosen >= 0) & (chosen < len(materials)), chosen, len(materials) - 1)
    job.stage("Building meshes", 0.88)
    mesh = Mesh(
        faces=corners if per_corner else vertex[corners],
        material=materials[: int(chosen.max()) + 1],
        face_materials=chosen.astype(np.int32),
        **given,
    )
    contents.add(mesh)
    return contents


def _index_list(table: dict[str, Column]) -> Column | None:
    lists = {name: column for name, column in table.items() if column.lengths is not None}
    named = lists.get("vertex_indices") or lists.get("vertex_index")
    return named or next((each for name, each in lists.items() if name != "texcoord"), None)


def _strip_triangles(strips: Column | None) -> Column | None:
    """Triangle strips, in which -1 starts a new strip, as a list of triangles."""
    if strips is None or strips.lengths is None:
        return None
    indices = np.insert(strips.values.astype(np.float64), strips.lengths.cumsum(), -1)
    places = np.arange(len(indices))
    along = places - np.maximum.accumulate(np.where(indices == -1, places, -1))
    lasts = places[along >= 3]
    faces = indices[lasts[:, None] - (2, 1, 0)]
    odd = along[lasts] % 2 == 0
    faces[odd] = faces[odd][:, ::-1]
    faces = without_repeats(faces)
    return Column(faces.reshape(-1), strips.type, np.full(len(faces), 3))


def _checked_indices(values: Floats, sizes: Ints, count: int) -> Ints:
    indices = values.astype(np.int32)
    if (wrong := (indices != values) | (indices < 0) | (indices >= count)).any():
        corner = int(wrong.argmax())
        raise LevelError(
            f"face {sizes.cumsum().searchsorted(corner, side='right')}: it uses vertex"
            f" {values[corner]:.12g}, but the file has {count:,}, numbered from 0"
        )
    return indices


def _columns(table: dict[str, Column], *choices: str) -> list[Column]:
    """The first set of these space-separated properties that is all there."""
    for names in map(str.split, choices):
        if all(name in table and table[name].lengths is None for name in names):
            return [table[name] for name in names]
    return []


def _stacked(table: dict[str, Column], *choices: str) -> Floats | None:
    columns = [column.values for column in _columns(table, *choices)]
    return np.stack(columns, axis=1, dtype=np.float64) if columns else None


def _colours(table: dict[str, Column]) -> Floats | None:
    values = _stacked(table, *_COLOUR_NAMES)
    if values is None:
        return None
    if _columns(table, *_COLOUR_NAMES)[0].type in "fd" and not (values > 2).any():
        return painted_colours(values, 1)
    return painted_colours(values, 65535 if (values > 255).any() else 255)


def _corner_arrays(polygons: dict[str, Column], sizes: Ints) -> dict[str, Floats]:
    """UVs and colours that are kept with the faces, as MeshLab keeps them."""
    arrays = {}
    if (uvs := polygons.get("texcoord")) and uvs.lengths is not None and len(uvs.values):
        mapped = uvs.lengths == 2 * sizes
        firsts = uvs.lengths.cumsum() - uvs.lengths
        arrays["uvs"] = np.zeros((int(sizes.sum()), 2))
        found = uvs.values[expand_ranges(firsts[mapped], uvs.lengths[mapped])]
        arrays["uvs"][mapped.repeat(sizes)] = found.reshape(-1, 2)
    if (colours := _colours(polygons)) is not None:
        arrays["colours"] = colours.repeat(sizes, axis=0)
    return arrays


def _textured(names: list[bytes], plain: Material, job: Job) -> list[Material]:
    pictures = Pictures(job, FileFinder(job))
    opened = [pictures.from_file(spellings(name.strip(b'"'))) for name in names]
    pictures.decode_all()
    return [
        plain
        if each is None or each.pixels is None
        else replace(PAINTED, texture=Texture(each.pixels))
        for each in opened
    ]
