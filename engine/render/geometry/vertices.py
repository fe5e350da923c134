"""A mesh's vertices with all that their materials do to them worked in."""

import numpy as np
from numpy.typing import NDArray

from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats, Ints
from eyeline.render.geometry.styles import maps_of

# The float32 attributes of a vertex, in order, and their columns.
VERTEX = {
    "in_position": 3, "in_slot": 1, "in_normal": 3, "in_colour": 4,
    "in_colour_uv": 2, "in_other_uvs": 4, "in_uv_bounds": 4, "in_error": 1,
}  # fmt: skip
WIDTH = sum(VERTEX.values())
POSITION, SLOT, NORMAL, COLOUR = slice(0, 3), 3, slice(4, 7), slice(7, 11)
UVS, UV_BOUNDS = slice(11, 17), slice(17, 21)
ERROR = 21  # how far a simpler version may be from the real surface
_UV_COLUMNS = {"colour": 11, "emission": 13, "occlusion": 15}
# A share of a triangle's span. The very edge of an atlas's cell already belongs to the next one.
_INSET = 2.0**-12

Vertices = NDArray[np.float32]


def mesh_vertices(mesh: Mesh, origin: Floats) -> tuple[Vertices, Ints]:
    """The vertices, relative to `origin`, and the faces that index them."""
    sources, owners, faces = _split_by_material(mesh)
    vertices = np.zeros((len(owners), WIDTH), dtype=np.float32)
    vertices[:, POSITION] = (mesh.positions[sources] - origin).clip(-1e30, 1e30)
    colours = np.array([material.colour for material in mesh.materials], dtype=np.float32)
    vertices[:, COLOUR] = colours.take(owners, axis=0)
    if mesh.colours is not None:
        vertices[:, COLOUR] *= mesh.colours[sources]
    if mesh.normals is not None:
        vertices[:, NORMAL] = mesh.normals[sources]
    uv_sets = [None if uvs is None else uvs[sources] for uvs in (mesh.uvs, mesh.second_uvs)]
    textured = [(n, maps) for n, each in enumerate(mesh.materials) if (maps := maps_of(each))]
    for number, maps in textured:
        owned = slice(None) if len(colours) == 1 else np.flatnonzero(owners == number)
        for name, texture in {"colour": maps[0][1], **dict(maps)}.items():
            uvs, matrix = uv_sets[texture.uv_set], np.array(texture.transform, dtype=np.float32)
            mapped = matrix[:, 2] if uvs is None else uvs[owned] @ matrix[:, :2].T + matrix[:, 2]
            vertices[owned, _UV_COLUMNS[name] : _UV_COLUMNS[name] + 2] = mapped
    if textured:
        bound_uvs(vertices, faces)
    return vertices, faces


def bound_uvs(vertices: Vertices, faces: Ints) -> None:
    """Give each vertex the range of the colour UVs of the faces around it.

    Multisampling shades a pixel at its centre, even if that is off the triangle. Kept within
    this range, it cannot read the next cell of an atlas.
    """
    corners = np.ascontiguousarray(faces.T)
    for axis in range(2):
        own = np.ascontiguousarray(vertices[:, UVS.start + axis])
        a, b, c = own.take(corners)
        least, most = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
        low, high = own.copy(), own.copy()
        for corner in corners:
            np.minimum.at(low, corner, least)
            np.maximum.at(high, corner, most)
        inset = (high - low) * _INSET
        vertices[:, UV_BOUNDS.start + axis] = low + inset
        vertices[:, UV_BOUNDS.start + 2 + axis] = high - inset


def is_faceted(mesh: Mesh) -> bool:
    """Whether every normal is just its triangle's own, which the shader can work out."""
    if mesh.normals is None:
        return True
    a, b, c = mesh.positions[mesh.faces.T]
    own, given = np.cross(b - a, c - a), mesh.normals[mesh.faces.T]
    lengths = np.linalg.norm(own, axis=1) * np.linalg.norm(given, axis=2)
    return bool(((own * given).sum(axis=2) >= 0.99999 * lengths).all())


def is_closed(mesh: Mesh) -> bool:
    """Whether it is the outside of a solid, so that only the faces towards a light can shade."""
    places = distinct_rows(mesh.positions)[1][mesh.faces]
    starts, ends = places.ravel(), places[:, (1, 2, 0)].ravel()
    if not np.array_equal(np.sort(starts << 32 | ends), np.sort(ends << 32 | starts)):
        return False
    a, b, c = mesh.positions[mesh.faces.T] - mesh.positions[0]
    return bool((np.cross(a, b) * c).sum() > 0)


def without_normals(vertices: Vertices, faces: Ints) -> tuple[Vertices, Ints]:
    """The faces around a corner can then share a vertex: up to six times fewer."""
    vertices[:, NORMAL] = 0
    firsts, numbers = distinct_rows(vertices)
    return vertices[firsts], numbers[faces]


def distinct_rows(values: np.ndarray) -> tuple[Ints, Ints]:
    """The first of each set of equal rows, and for every row the number of its set."""
    packed = np.ascontiguousarray(values + 0.0)  # adding makes -0 into 0
    as_bytes = packed.view(f"V{packed.shape[1] * packed.itemsize}").ravel()
    _, firsts, numbers = np.unique(as_bytes, return_index=True, return_inverse=True)
    return firsts, numbers


def _split_by_material(mesh: Mesh) -> tuple[Ints | slice, Ints, Ints]:
    """Each vertex's source and material, and the faces. One between materials gets a copy each."""
    faces, owners = mesh.faces, np.zeros(len(mesh.positions), dtype=np.intp)
    if (count := len(mesh.materials)) > 1:
        owners[faces] = wanted = mesh.face_materials[:, None]
        if (owners[faces] != wanted).any():
            pairs, renumbered = np.unique(
                faces.astype(np.intp) * count + wanted, return_inverse=True
            )
            return pairs // count, pairs % count, renumbered.reshape(-1, 3)
    return slice(None), owners, faces
