"""Reading FBX and COLLADA through Assimp, which the extra `formats` installs."""

import re
import struct
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from pathlib import PureWindowsPath
from typing import Any
from urllib.parse import unquote

import numpy as np

from eyeline.formats import limits
from eyeline.formats.contents import AXES, Contents, Placement, is_spawn
from eyeline.formats.errors import LevelError
from eyeline.formats.job import POINTS_AND_LINES, Job
from eyeline.formats.native.scenes import read_scene
from eyeline.formats.reading.alpha import alpha_mode
from eyeline.formats.reading.files import FileFinder
from eyeline.formats.reading.images import Picture, Pictures
from eyeline.formats.reading.polygons import backed_polygons
from eyeline.formats.reading.vertices import (
    checked_positions,
    finite,
    painted_colours,
    unit_normals,
)
from eyeline.formats.sizing.choose import Stated
from eyeline.formats.tree import NodeTree, accumulate
from eyeline.level.markers import Marker
from eyeline.level.material import Material, Texture
from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats

_PIVOT = "_$AssimpFbx$_"  # in the name of a node that Assimp adds
_FBX_UNIT = re.compile(
    rb'(?<!Original)UnitScaleFactor(?:S.{4}double.{0,40}?D(.{8})|"[^\n]*, *([-+.\deE]+))', re.DOTALL
)
_EMBEDDED = re.compile(rb"\x10RelativeFilenameS(.{4})", re.DOTALL)
_CONTENT = b"\x07ContentR"
_CENTIMETRE = 0.01


def read_fbx(data: bytes, job: Job) -> Contents:
    contents, _, up = _read(data, job, "FBX", _embedded_images(data))
    contents.stated = Stated("fbx", data[:1024].decode("latin-1"), _fbx_unit(data), up)
    return contents


def read_collada(data: bytes, job: Job) -> Contents:
    contents, unit, up = _read(data, job, "COLLADA", {})
    contents.stated = Stated("collada", data[:1024].decode("latin-1"), unit, up)
    return contents


def _read(
    data: bytes, job: Job, kind: str, embedded: dict[str, bytes]
) -> tuple[Contents, float, str]:
    """The contents in the file's own units and axes, and the scale and up axis that Assimp saw."""
    job.stage("Reading the geometry", 0.6)
    if (scene := read_scene(data, job, kind)) is None:
        return Contents(), 1.0, "y"
    names, parents, transforms, uses = zip(*scene["nodes"], strict=True)
    limits.NODES.check(len(names))
    tree = NodeTree(
        np.array(parents), np.array(transforms), ["" if _PIVOT in name else name for name in names]
    )
    unit, up = _take_conversion(tree.locals[0])
    tree.names[0] = tree.names[0] if uses[0] else ""

    job.stage("Decoding textures", 0.75)
    library = _Library(job, embedded)
    used = {each["material"] for each in scene["meshes"]}
    materials = library.build({number: scene["materials"][number] for number in sorted(used)})
    job.stage("Building meshes", 0.85)
    parts = [_mesh(each, materials[each["material"]], job) for each in scene["meshes"]]
    return _placed(tree, uses, parts, job), unit, up


def _take_conversion(root: Floats) -> tuple[float, str]:
    """Assimp scales and turns the root. Undo that, so that a given `scale` or `up` still wins."""
    unit = float(np.linalg.norm(root[:3, 1]))
    if not 1e-12 < unit < 1e12:
        raise LevelError(f"its unit of {unit:g} m is not believable")
    root[:3] /= unit
    is_z_up = np.allclose(root[:3, 2], (0, 1, 0), atol=1e-4)
    if is_z_up:
        root[:3] = np.transpose(AXES["z"]) @ root[:3]
    return float(f"{unit:.6g}"), "z" if is_z_up else "y"


def _placed(
    tree: NodeTree, uses: tuple[tuple[int, ...], ...], parts: list[Mesh | None], job: Job
) -> Contents:
    contents, worlds = Contents(tree=tree), accumulate(tree.locals.copy(), tree.parents)
    users: dict[tuple[int, ...], list[int]] = {}
    for node, (name, numbers) in enumerate(zip(tree.names, uses, strict=True)):
        if kept := tuple(number for number in numbers if parts[number]):
            users.setdefault(kept, []).append(node)
        elif name:
            contents.markers.append(Marker(name, worlds[node]))
        if contents.spawn is None and is_spawn(name):
            contents.spawn = worlds[node]
    one_sided = cache(partial(replace, double_sided=False))
    for numbers, nodes in users.items():
        names = [tree.names[node] for node in nodes]
        mesh = Mesh.join(filter(None, (parts[number] for number in numbers)), name=names[0])
        mesh = _with_twins_one_sided(mesh, one_sided)
        job.spend(limits.PLACED_TRIANGLES, len(mesh.faces) * len(nodes))
        contents.placements.append(Placement(mesh, worlds[nodes], names, nodes=nodes))
    return contents


def _with_twins_one_sided(mesh: Mesh, one_sided: Callable[[Material], Material]) -> Mesh:
    """SketchUp writes a wall's two sides as twin faces, and either would hide the other."""
    if len(mesh.materials) == 1:
        return mesh
    backed = backed_polygons(mesh.positions, mesh.faces.ravel(), np.full(len(mesh.faces), 3))
    if not backed.any():
        return mesh
    materials = [*mesh.materials, *map(one_sided, mesh.materials)]
    used, numbers = np.unique(
        mesh.face_materials + backed * len(mesh.materials), return_inverse=True
    )
    return Mesh(
        mesh.positions,
        mesh.faces,
        [materials[number] for number in used],
        face_materials=numbers,
        normals=mesh.normals,
        uvs=mesh.uvs,
        colours=mesh.colours,
        name=mesh.name,
    )


def _mesh(stored: dict[str, Any], material: Material, job: Job) -> Mesh | None:
    if not stored["faces"]:
        job.warn(POINTS_AND_LINES)
        return None
    faces = np.frombuffer(stored["faces"], np.uint32).astype(np.intp)
    positions = np.frombuffer(stored["positions"], np.float32).reshape(-1, 3).astype(np.float64)
    job.spend(limits.STORED_TRIANGLES, len(faces) // 3)
    if faces.max() >= len(positions):
        raise LevelError(f"a face uses vertex {faces.max()}, but its mesh has {len(positions):,}")
    normals, uvs, colours = (
        finite(np.frombuffer(stored[key], np.float32).reshape(len(positions), -1).astype(float))
        for key in ("normals", "uvs", "colours")
    )
    return Mesh(
        checked_positions(positions, faces, lambda _: "a mesh"),
        faces.reshape(-1, 3),
        material,
        normals=unit_normals(normals) if normals.size else None,
        uvs=uvs[:, :2] if uvs.shape[1] >= 2 else None,
        colours=painted_colours(colours[:, :3], 1) if colours[:, :3].any() else None,
    )


class _Library:
    """Assimp's materials, reduced to Eyeline's."""

    def __init__(self, job: Job, embedded: dict[str, bytes]) -> None:
        self._pictures, self._embedded = Pictures(job, FileFinder(job)), embedded

    def build(self, stored: dict[int, dict[str, Any]]) -> dict[int, Material]:
        paths = {each[slot] for each in stored.values() for slot in ("colour", "emission")} - {""}
        pictures = {path: self._open(path) for path in sorted(paths)}
        self._pictures.decode_all()
        textures = {
            path: Texture(picture.pixels)
            for path, picture in pictures.items()
            if picture and picture.pixels is not None
        }
        return {number: _material(each, textures) for number, each in stored.items()}

    def _open(self, path: str) -> Picture | None:
        name = PureWindowsPath(path).name
        if name.lower() in self._embedded:
            return self._pictures.from_bytes(name, self._embedded[name.lower()], name)
        return self._pictures.from_file([path, unquote(path)])


def _material(stored: dict[str, Any], textures: dict[str, Texture]) -> Material:
    def colour_of(key: str, default: float) -> Floats:
        return finite(np.resize(np.array(stored.get(key, default), dtype=float), 3)).clip(0, 1)

    texture, glow = textures.get(stored["colour"]), textures.get(stored["emission"])
    # A texture stands in the colour's place. An opacity of 0 is some exporters' way to say opaque.
    colour = np.ones(3) if texture else colour_of("COLOR_DIFFUSE", 0.8)
    opacity = float(colour_of("OPACITY", 1)[0]) or 1.0
    alpha = alpha_mode(texture.pixels if texture else None, meant=bool(stored["opacity"]))
    return Material(
        (*colour, opacity),
        texture,
        emission=(1, 1, 1) if glow else colour_of("COLOR_EMISSIVE", 0) * (not stored["emission"]),
        emission_texture=glow,
        double_sided=True,
        alpha="mask" if alpha != "opaque" and opacity == 1 else None,
        name=str(stored.get("NAME", "")),
    )


def _fbx_unit(data: bytes) -> float:
    """The metres in a unit. FBX counts in centimetres, and Assimp's binding does not tell."""
    factor = 1.0
    if match := _FBX_UNIT.search(data):
        with suppress(ValueError):
            factor = struct.unpack("<d", match[1])[0] if match[1] else float(match[2])
    return float(f"{factor * _CENTIMETRE:.6g}") if 1e-9 < factor < 1e9 else _CENTIMETRE


def _embedded_images(data: bytes) -> dict[str, bytes]:
    """The images inside a binary FBX by their lower-case file names, which the binding omits."""
    images = {}
    for match in _EMBEDDED.finditer(data):
        end = match.end() + int.from_bytes(match[1], "little")
        if (start := data.find(_CONTENT, end, end + 40)) >= 0:
            start += len(_CONTENT) + 4
            size = int.from_bytes(data[start - 4 : start], "little")
            name = PureWindowsPath(data[match.end() : end].decode(errors="replace")).name
            if size:
                images[name.lower()] = data[start : start + size]
    return images
