"""The order in which see-through pieces are drawn: from far to near.

Distance misjudges a long window, whose middle may be further off than something behind it. So the
planes of the largest flat panes divide space first, as in a BSP tree: what is beyond a plane comes
before its pane, and what is on the eye's side comes after. Distance settles the rest.
"""

import numpy as np

from eyeline.maths.arrays import Floats, Ints
from eyeline.render.drawing.painter import Painter
from eyeline.render.geometry.selection import NOTHING, Selection
from eyeline.render.view import View, lengths

_MOST_PLANES = 24  # each is a digit of a number in base 3
_LEAST_SIZE = 0.05  # of a dividing pane: its diagonal over its distance
_ON_PLANE = 1e-4  # metres
# The cofactors of a flattened 3x3 matrix are a b - c d, with the entries in these places.
_COFACTORS = np.array(
    [np.roll(np.arange(9).reshape(3, 3), way, (0, 1)) for way in ((2, 2), (1, 1), (2, 1), (1, 2))]
)


class Glass:
    """Knows which rows have see-through pieces.

    Their order is worked out for all that is in the frustum, so that hiding one moves no other.
    """

    def __init__(self, painter: Painter) -> None:
        self._painter, self._store, self._layout = painter, painter.store, painter.geometry
        self._version = -1
        self._is_glass = np.zeros(0, dtype=bool)
        self._rows = NOTHING.rows

    def far_to_near(self, view: View, culling_view: View) -> Selection:
        if not self._layout.any_glass:
            return NOTHING
        self._follow_level()
        store, test = self._store, culling_view.frustum.touches
        rows = self._rows[test(store.boxes.take(self._rows, axis=0))]
        found = self._painter.pieces_of(rows, test)
        found = found.only(self._layout.blended.take(found.pieces))
        if len(found.rows) < 2:
            return found
        low, high = view.corners(found.boxes)
        middles = (low + high) / 2
        away = -view.rotation[2] @ middles if view.lens.orthographic else lengths(middles)
        return found.only(np.lexsort((-away, self._cells(view, found))))

    def _follow_level(self) -> None:
        store = self._store
        if len(self._is_glass) != len(store.drawn):
            self._is_glass, self._version = np.zeros(len(store.drawn), dtype=bool), -1
        changed = store.rows_changed_since(self._version)
        now = store.drawn[changed] & self._layout.has_glass[store.mesh_ids[changed]]
        if self._version < 0 or (now != self._is_glass[changed]).any():
            self._is_glass[changed] = now
            self._rows = np.flatnonzero(self._is_glass)
        self._version = store.version

    def _cells(self, view: View, found: Selection) -> Ints:
        """For each piece, a digit for each plane: 0 beyond it, 1 in it, 2 on the eye's side."""
        store, layout = self._store, self._layout
        own_planes = layout.planes.take(found.pieces, axis=0)
        flat = own_planes.any(axis=1) & (store.facings.take(found.rows) == 0)
        all_sizes = view.apparent_sizes(found.boxes)
        sizes = all_sizes * flat
        panes = (-sizes).argsort(kind="stable")[:_MOST_PLANES]
        if not len(panes := panes[sizes[panes] > _LEAST_SIZE]):
            return np.zeros(len(sizes), dtype=np.intp)
        transforms = store.transforms.take(found.rows, axis=0)
        transforms[:, :, 3] -= view.eye
        normals, offsets = _placed_planes(own_planes[panes], transforms[panes])
        towards = normals @ view.rotation[2] if view.lens.orthographic else offsets
        signs = np.where(towards < 0, -1.0, 1.0)
        normals, offsets = normals * signs[:, None], offsets * signs

        own = layout.boxes.take(found.pieces, axis=0)
        along = normals @ transforms  # (piece, plane, 4)
        heights = (along[..., :3] @ (own[:, :3] + own[:, 3:])[..., None])[..., 0] / 2
        heights += along[..., 3] + offsets
        reach = (np.abs(along[..., :3]) @ (own[:, 3:] - own[:, :3])[..., None])[..., 0] / 2
        each = np.arange(len(panes))
        heights[panes, each] = reach[panes, each] = 0
        # A plane that cuts through a piece says little about it, so such planes come last.
        cuts = (np.abs(heights) < reach - _ON_PLANE).T @ np.minimum(all_sizes, 1)
        digits = (heights > -_ON_PLANE).astype(np.intp) + (heights > _ON_PLANE)
        cells: Ints = digits[:, cuts.argsort(kind="stable")] @ 3 ** each[::-1]
        return cells


def _placed_planes(planes: Floats, transforms: Floats) -> tuple[Floats, Floats]:
    """The unit normals and offsets of planes that were given in their meshes' spaces."""
    linear = transforms[:, :, :3]
    entries = linear.reshape(-1, 9).take(_COFACTORS, axis=1)
    cofactors = entries[:, 0] * entries[:, 1] - entries[:, 2] * entries[:, 3]
    normals = (cofactors @ planes[:, :3, None])[..., 0]
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
    points = (linear @ (planes[:, :3] * -planes[:, 3:])[..., None])[..., 0] + transforms[:, :, 3]
    return normals, -(normals * points).sum(axis=1)
