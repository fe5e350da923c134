"""Reading an OBJ file: one object for each of its objects and groups."""

from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np

from eyeline.formats import limits
from eyeline.formats.contents import BARE, PAINTED, Contents, is_spawn
from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job
from eyeline.formats.obj.geometry import ObjGeometry
from eyeline.formats.obj.materials import MtlMaterials
from eyeline.formats.obj.mtl import find_definitions
from eyeline.formats.obj.names import bare_name
from eyeline.formats.obj.parser import Labels, ObjParser
from eyeline.formats.reading.files import FileFinder
from eyeline.formats.reading.images import Pictures
from eyeline.formats.reading.text import narrowed
from eyeline.formats.reading.vertices import finite
from eyeline.level.material import Material
from eyeline.level.mesh import Mesh


def read_obj(data: bytes, job: Job) -> Contents:
    job.stage("Reading the geometry", 0.55)
    parser = ObjParser(_text(data), job)
    del data  # as large as everything else together
    labels, contents = parser.labels, Contents()
    limits.OBJECTS.check(len(labels.parts))
    geometry = ObjGeometry(parser, job)
    if not geometry.parts:
        return contents

    job.stage("Decoding textures", 0.8)
    materials = _materials(labels, geometry.materials_used, job)
    names = _part_names(labels, [part.number for part in geometry.parts])

    @cache
    def material(style: int, painted: bool) -> Material:
        """A style is twice a material's number, plus one for a face with a twin behind it."""
        name, found = materials[style // 2]
        found = found or replace(PAINTED if painted else BARE, name=name)
        return replace(found, double_sided=False) if style % 2 else found

    job.stage("Building meshes", 0.88)
    for done, part in enumerate(geometry.parts):
        job.advance(done / len(geometry.parts))
        arrays = geometry.vertex_arrays(part)
        styles = geometry.styles[part.triangles]
        used, numbers = styles[:1], None
        if (styles != styles[0]).any():
            used = np.unique(styles)
            numbers = used.searchsorted(styles)
        mesh = Mesh(
            faces=geometry.faces[part.triangles] - part.vertices.start,
            material=[material(style, "colours" in arrays) for style in used.tolist()],
            face_materials=numbers,
            name=names[part.number],
            **arrays,
        )
        contents.add(mesh)
        if contents.spawn_shape is None and is_spawn(mesh.name):
            contents.spawn_shape = mesh.positions
    if contents.spawn_shape is None and labels.spawn_vertices:
        points = finite(geometry.positions[labels.spawn_vertices])
        contents.spawn_shape = points if len(points) else None
    return contents


def _text(data: bytes) -> bytes:
    data = narrowed(data)
    if b"\0" in data[:1024].rstrip(b"\0"):
        raise LevelError("this is not a Wavefront OBJ file: it is binary, and those are text")
    return data


def _materials(labels: Labels, used: list[int], job: Job) -> dict[int, tuple[str, Material | None]]:
    """The name of each material in use, by number, and the material if it is defined."""
    finder, every_name = FileFinder(job), list(labels.materials)
    names = [every_name[number] for number in used]
    definitions = find_definitions(names, labels.libraries, finder, job)
    library = MtlMaterials([each for each in definitions if each], Pictures(job, finder), job)
    return {
        number: (bare_name(name), library.build(definition) if definition else None)
        for number, name, definition in zip(used, names, definitions, strict=True)
    }


def _part_names(labels: Labels, used: list[int]) -> dict[int, str]:
    """A part goes by its object's name, unless that object has several groups to tell apart."""
    keys = list(labels.parts)
    part_counts = Counter(keys[number][0] for number in used)
    names = {}
    for number in used:
        owner, group = keys[number]
        name = labels.objects[owner]
        names[number] = (name or group) if part_counts[owner] == 1 else (group or name)
    return names
