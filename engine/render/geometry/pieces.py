"""Cutting a mesh into pieces: runs of triangles of one style that are culled and drawn together."""

from typing import NamedTuple

import numpy as np

from eyeline.level.mesh import Mesh, box_of
from eyeline.maths.arrays import Floats, Ints
from eyeline.render.geometry.panes import cut_panes, plane_of
from eyeline.render.geometry.styles import Style
from eyeline.render.geometry.vertices import (
    Vertices,
    is_closed,
    is_faceted,
    mesh_vertices,
    without_normals,
)
from eyeline.spatial.boxes import triangle_bounds
from eyeline.spatial.tree import spatial_order

# A mesh further than this from its own origin is recentred before it becomes float32.
_OFF_CENTRE = 100.0
# Welding, and looking for holes, pay for a mesh that is placed often.
_MANY_USERS = 100
_WORTH_STUDY = range(12, 5000)
_FEW_USERS = 4
_NARROWEST_CHUNK = 4.0  # metres; smaller ones are all seen or all hidden together
LARGEST_CHUNK = 4096  # triangles; simplifying more in one go would drop a frame
_NO_PLANE = np.zeros(4)


class Piece(NamedTuple):
    style: Style
    faces: Ints
    box: Floats  # in the mesh's space
    plane: Floats = _NO_PLANE  # of a flat see-through pane


class CutMesh(NamedTuple):
    vertices: Vertices
    origin: Floats  # what was subtracted from the positions
    pieces: list[Piece]
    has_own_boxes: bool  # whether some pieces are smaller than the mesh
    closed: bool  # False if that is not known


def cut_mesh(mesh: Mesh, users: int, metres: float, least_chunk: int) -> CutMesh:
    """One piece for each style, chunk or pane. `metres` is the size of the mesh's unit."""
    box = box_of(mesh)
    centre = (box[:3] + box[3:]) / 2
    origin = centre if np.abs(centre).max() > _OFF_CENTRE else np.zeros(3)
    vertices, faces = mesh_vertices(mesh, origin)
    flat = mesh.normals is None or not mesh.normals.any(axis=1).all()
    common = users >= _MANY_USERS and len(faces) in _WORTH_STUDY
    if common and is_faceted(mesh):
        vertices, faces, flat = *without_normals(vertices, faces), True

    numbers: dict[Style, int] = {}
    styles = [numbers.setdefault(Style.of(each, flat), len(numbers)) for each in mesh.materials]
    face_styles = np.take(styles, mesh.face_materials) if len(numbers) > 1 else None
    chunk_size, pieces = _chunk_size(mesh, users, metres, least_chunk), []
    for style, number in numbers.items():
        chosen = slice(None) if face_styles is None else face_styles == number
        if not len(styled := faces[chosen]):
            continue
        if style.alpha == "blend":
            pieces += _panes(style, styled, mesh.positions[mesh.faces[chosen]], users, metres)
        elif chunk_size:
            pieces += _chunks(style, styled, mesh.positions[mesh.faces[chosen].T], chunk_size)
        else:
            pieces.append(Piece(style, styled, box))
    closed = common and all(style.alpha == "opaque" for style in numbers) and is_closed(mesh)
    return CutMesh(vertices, origin, pieces, any(piece.box is not box for piece in pieces), closed)


def _chunk_size(mesh: Mesh, users: int, metres: float, least: int) -> int | None:
    """Chunks let the unseen parts of a large mesh be skipped, and its far parts be simplified."""
    if (count := len(mesh.faces)) <= min(4 * least, LARGEST_CHUNK):
        return None
    low, high = mesh.bounds
    across = min(float(np.linalg.norm(high - low)) * metres / _NARROWEST_CHUNK, 1e6)
    most_chunks = max(1, int(across**2)) if users <= _FEW_USERS else 1
    size = min(max(least, -(-count // most_chunks)), LARGEST_CHUNK)
    return size if size < count else None


def _chunks(style: Style, faces: Ints, corners: Floats, size: int) -> list[Piece]:
    lows, highs = triangle_bounds(*corners)
    order, pieces = spatial_order(lows + highs, size), []
    for first in range(0, len(order), size):
        # The author's order reuses vertices best, and settles ties in depth as intended.
        chunk = np.sort(order[first : first + size])
        box = np.concatenate([lows[chunk].min(axis=0), highs[chunk].max(axis=0)])
        pieces.append(Piece(style, faces[chunk], box))
    return pieces


def _panes(style: Style, faces: Ints, corners: Floats, users: int, metres: float) -> list[Piece]:
    pieces = []
    for pane in cut_panes(corners, metres if users <= _FEW_USERS else 0):
        own, points = faces[pane], corners[pane]
        if style.double_sided:  # the far side of a glass first, so that the near side covers it
            own = np.concatenate([own[:, ::-1], own])
        box = np.concatenate([points.min(axis=(0, 1)), points.max(axis=(0, 1))])
        pieces.append(Piece(style, own, box, plane_of(points)))
    return pieces
