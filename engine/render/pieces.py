"""Cutting a mesh into pieces: runs of triangles of one style that are culled and drawn together."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from eyeline.level.mesh import Mesh, box_of
from eyeline.maths.arrays import Floats, Ints
from eyeline.render.styles import Style
from eyeline.spatial.boxes import triangle_bounds
from eyeline.spatial.tree import spatial_order

# The float32 attributes of a vertex, in order.
VERTEX = {"in_position": 3, "in_slot": 1, "in_normal": 3, "in_colour": 4, "in_uvs": 4}
# A mesh further than this from its own origin is recentred before it becomes float32.
_OFF_CENTRE = 100.0
# Welding pays for a mesh that is placed often, and so is mostly small on the screen.
_MANY_USERS = 100
_WORTH_WELDING = range(24, 5000)


class Piece(NamedTuple):
    style: Style
    faces: Ints
    box: Floats  # in the mesh's space


class CutMesh(NamedTuple):
    vertices: NDArray[np.float32]
    origin: Floats  # what was subtracted from the positions
    pieces: list[Piece]


def cut_mesh(mesh: Mesh, slot: int, chunk_size: int | None, users: int) -> CutMesh:
    """One piece for each style or, given a `chunk_size`, for each patch of that many triangles."""
    centre = (box_of(mesh)[:3] + box_of(mesh)[3:]) / 2
    origin = centre if np.abs(centre).max() > _OFF_CENTRE else np.zeros(3)
    vertices, faces = _coloured_vertices(mesh, origin, slot)

    flat = mesh.normals is None or not mesh.normals.any(axis=1).all()
    if users >= _MANY_USERS and len(faces) in _WORTH_WELDING and _is_faceted(mesh):
        vertices, faces, flat = *_welded(vertices, faces), True
    numbers: dict[Style, int] = {}
    styles = [numbers.setdefault(Style.of(each, flat), len(numbers)) for each in mesh.materials]
    face_styles = np.take(styles, mesh.face_materials) if len(numbers) > 1 else None

    pieces = []
    for style, number in numbers.items():
        chosen = slice(None) if face_styles is None else face_styles == number
        if not len(styled := faces[chosen]):
            continue
        # See-through triangles stay in their author's order, which decides how they blend.
        if style.alpha != "blend" and not chunk_size:
            pieces.append(Piece(style, styled, box_of(mesh)))
            continue
        a, b, c = (mesh.positions.take(corner, axis=0) for corner in mesh.faces[chosen].T)
        lows, highs = triangle_bounds(a, b, c)
        if style.alpha == "blend" or not chunk_size:
            pieces.append(Piece(style, styled, np.concatenate([lows.min(0), highs.max(0)])))
            continue
        order = spatial_order(lows + highs, chunk_size)
        for first in range(0, len(order), chunk_size):
            # The author's order reuses vertices best, and settles ties in depth as intended.
            chunk = np.sort(order[first : first + chunk_size])
            box = np.concatenate([lows[chunk].min(axis=0), highs[chunk].max(axis=0)])
            pieces.append(Piece(style, styled[chunk], box))
    return CutMesh(vertices, origin, pieces)


def _coloured_vertices(mesh: Mesh, origin: Floats, slot: int) -> tuple[NDArray[np.float32], Ints]:
    """The vertices with their materials' colours multiplied in, and the faces that index them."""
    vertices = np.zeros((len(mesh.positions), sum(VERTEX.values())), dtype=np.float32)
    vertices[:, 0:3] = (mesh.positions - origin).clip(-1e30, 1e30)
    vertices[:, 3] = slot
    vertices[:, 7:11] = 1 if mesh.colours is None else mesh.colours
    for first, values in ((4, mesh.normals), (11, mesh.uvs), (13, mesh.second_uvs)):
        if values is not None:
            vertices[:, first : first + values.shape[1]] = values

    colours = np.array([material.colour for material in mesh.materials], dtype=np.float32)
    faces, owners = mesh.faces, np.zeros(len(vertices), dtype=np.intp)
    if len(colours) > 1:
        wanted = mesh.face_materials[:, None]
        owners[faces] = wanted
        if (owners[faces] != wanted).any():  # a vertex between two colours needs a copy for each
            pairs = faces.astype(np.intp) * len(colours) + wanted
            distinct, renumbered = np.unique(pairs, return_inverse=True)
            sources, owners = np.divmod(distinct, len(colours))
            vertices, faces = vertices[sources], renumbered.reshape(-1, 3)
    vertices[:, 7:11] *= colours.take(owners, axis=0)
    return vertices, faces


def _is_faceted(mesh: Mesh) -> bool:
    """Whether every normal is just its triangle's own, which the shader can work out."""
    if mesh.normals is None:
        return True
    a, b, c = mesh.positions[mesh.faces.T]
    own, given = np.cross(b - a, c - a), mesh.normals[mesh.faces.T]
    lengths = np.linalg.norm(own, axis=1) * np.linalg.norm(given, axis=2)
    return bool(((own * given).sum(axis=2) >= 0.99999 * lengths).all())


def _welded(vertices: NDArray[np.float32], faces: Ints) -> tuple[NDArray[np.float32], Ints]:
    """Without normals, the faces around a corner share a vertex: up to six times fewer."""
    vertices[:, 4:7] = 0
    distinct, renumbered = np.unique(vertices, axis=0, return_inverse=True)
    return distinct, renumbered.ravel()[faces]
