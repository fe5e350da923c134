"""What a mesh looks like, to check what its name suggests. Corners are (n, 3, 3), with +Y up."""

import numpy as np

from eyeline.level.material import Material
from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats, Ints

_LEVEL, _UPRIGHT = 0.9, 0.2  # the upward part of a unit normal
_LOOSE_EDGES = 0.45  # a card has 4 of its 5 edges loose, a long strip half, and a closed shape none
_MOST_FACES_JUDGED = 20_000
_MOST_PIECES = 5000  # the work grows with their square
BRUSH_FACES = 200  # the most triangles in a simple shape


def corners_of(mesh: Mesh, transform: Floats, faces: Ints | slice = slice(None)) -> Floats:
    """Some faces, placed by a 4x4 transform."""
    return np.asarray(mesh.positions[mesh.faces[faces]] @ transform[:3, :3].T + transform[:3, 3])


def is_cut_out(material: Material) -> bool:
    return material.alpha != "opaque" and material.texture is not None


def is_bare(mesh: Mesh) -> bool:
    """Whether nobody took trouble over its looks."""
    return all(each.texture is None for each in mesh.materials)


def is_marked_space(mesh: Mesh, transform: Floats) -> bool:
    """Whether it is a plain shape round some space, and not a floor, a room or a prop."""
    if len(mesh.faces) > BRUSH_FACES or not is_bare(mesh):
        return False
    low, high = mesh.bounds
    sides = (high - low) * np.linalg.norm(transform[:3, :3], axis=0)
    if mesh.materials[0].alpha == "blend":
        return True
    corners = mesh.positions[mesh.faces]
    heights = np.einsum("nx,npx->np", _normals(corners)[0], mesh.positions - corners[:, :1])
    return bool(sides.min() > sides.max() / 8 and heights.max() <= 1e-4 * (high - low).max())


def slopes(corners: Floats) -> tuple[float, float]:
    """The shares of the area that are about level, and about upright."""
    normals, areas = _normals(corners)
    upward, total = np.abs(normals[:, 1]), areas.sum() or 1
    return areas[upward > _LEVEL].sum() / total, areas[upward < _UPRIGHT].sum() / total


def faces_down(corners: Floats) -> bool:
    normals, areas = _normals(corners)
    return bool(normals[:, 1] @ areas < -areas.sum() / 2)


def are_cards(corners: Floats) -> bool:
    """Whether these are loose sheets that stand or lean, which neither a lawn nor a hedge is."""
    corners = corners[:_MOST_FACES_JUDGED]
    normals, areas = _normals(corners)
    if areas[np.abs(normals[:, 1]) > _LEVEL].sum() > 0.7 * areas.sum():
        return False
    # A card is often doubled to be seen from behind, and would then seem closed.
    fronts = normals @ (0.31, 0.83, 0.47) > 0
    doubled = np.abs(areas @ normals).max() < 1e-3 * areas.sum() and _has_no_inside(corners)
    faces = _welded(corners[fronts] if doubled and fronts.any() else corners)
    edges = np.sort(np.stack([faces, np.roll(faces, 1, axis=1)]).reshape(2, -1), axis=0)
    uses = np.unique(edges[0] * (faces.max() + 1) + edges[1], return_counts=True)[1]
    return bool((uses == 1).mean() > _LOOSE_EDGES)


def are_leaves(corners: Floats) -> bool:
    """Whether cut-outs with no telling name are crossed or strewn about, as no fence is."""
    corners = corners[:_MOST_FACES_JUDGED]
    if not are_cards(corners):
        return False
    if len(corners) >= 20 and sum(slopes(corners)) < 0.6:
        return True
    middles = _welded((corners.min(axis=1) + corners.max(axis=1))[:, None] / 2)[:, 0]
    normals = _normals(corners)[0]
    first = normals[np.unique(middles, return_index=True)[1]][middles]
    return bool((np.abs(np.einsum("nx,nx->n", normals, first)) < 0.9).mean() > 0.3)


def is_shell(corners: Floats) -> tuple[Floats, float] | None:
    """The centre and radius, if these lie on a sphere or a dome."""
    points = np.concatenate([corners[:, 0], corners.mean(axis=1)])
    middle = points.mean(axis=0)
    points = points - middle
    terms = np.c_[2 * points, np.ones(len(points))]
    centre = np.linalg.lstsq(terms, np.square(points).sum(axis=1), rcond=None)[0][:3]
    radii = np.linalg.norm(points - centre, axis=1)
    is_round = radii.std() < 0.05 * radii.mean() and np.ptp(points, axis=0).min() > radii.mean() / 2
    return (middle + centre, float(radii.mean())) if is_round else None


def islands(corners: Floats, gap: float) -> list[Ints]:
    """The faces of each separate piece. Pieces whose boxes come within `gap` count as one."""
    faces = _welded(corners)
    labels = np.arange(faces.max() + 1)
    while ((found := labels[faces]) != (least := found.min(axis=1, keepdims=True))).any():
        np.minimum.at(labels, found, least.repeat(3, axis=1))
        labels = labels[labels]
    order = least[:, 0].argsort(kind="stable")
    starts = np.flatnonzero(np.diff(least[order, 0])) + 1
    if len(starts) > _MOST_PIECES:
        return [order]
    pieces: list[Ints] = []
    boxes = np.empty((0, 2, 3))
    for piece in np.split(order, starts):
        box = np.array([corners[piece].min(axis=(0, 1)), corners[piece].max(axis=(0, 1))])
        near = ((boxes[:, 0] <= box[1] + gap) & (boxes[:, 1] >= box[0] - gap)).all(axis=1)
        joined = [pieces.pop(each) for each in np.flatnonzero(near)[::-1]]
        pieces.append(np.concatenate([piece, *joined]))
        ends = np.concatenate([box, *boxes[near]])
        boxes = np.concatenate([boxes[~near], [[ends.min(axis=0), ends.max(axis=0)]]])
    return pieces


def _has_no_inside(corners: Floats) -> bool:
    a, b, c = (corners - corners.mean(axis=(0, 1))).transpose(1, 0, 2)
    volumes = np.einsum("nx,nx->n", a, np.cross(b, c))
    return bool(abs(volumes.sum()) <= 1e-4 * np.abs(volumes).sum() + 1e-9)


def _normals(corners: Floats) -> tuple[Floats, Floats]:
    """Each face's unit normal, and twice its area."""
    across = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(across, axis=1)
    return across / np.maximum(areas, 1e-300)[:, None], areas


def _welded(corners: Floats) -> Ints:
    """A number for each corner, which those within a millimetre or so share."""
    cells = np.rint(corners.reshape(-1, 3) * 1000).astype(np.int64)
    keys = cells @ np.array((1, 2_097_593, 4_398_050_705_407))
    return np.unique(keys, return_inverse=True)[1].reshape(corners.shape[:2])
