"""What one camera can see: frustum culling, then occlusion culling while it pays.

Any set of occluders gives a correct answer, so they are only a guess: whatever looms large,
and smaller things too if they were visible in the last frame.
"""

import numpy as np

from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.render.depth_tiles import DepthTiles
from eyeline.render.painter import Painter
from eyeline.render.payoff import Costs, Payoff
from eyeline.render.selection import Selection
from eyeline.render.view import Target, View

# The least apparent size of an occluder, as its diagonal over its distance.
_SIZE_IF_SEEN_BEFORE = 0.03
_SIZE_OTHERWISE = 0.15
_MOST_OCCLUDERS = 400


class Culling:
    """Keeps what one camera saw last. That history affects speed, and never the picture."""

    def __init__(self, painter: Painter, costs: Costs) -> None:
        self._painter, self._costs = painter, costs
        self._payoff = Payoff()
        self._tiles: DepthTiles | None = None
        self._last_seen: Selection | None = None
        self.used_occlusion = False

    def visible(self, view: View, target: Target | None, *, always: bool) -> Selection:
        """The pieces to draw. With no `target`, only the frustum is tested."""
        painter = self._painter
        self.used_occlusion = target is not None and (always or self._payoff.active)
        if target is None:
            return painter.select(view.frustum.touches)
        samples = target.width * target.height * target.samples
        fixed_cost = self._costs.read_back + samples * self._costs.sample
        if self.used_occlusion:
            occluders = self._occluders(view)
            seen = painter.select(self._tiles_for(target).measure(view, occluders).passes)
            if not always and self._payoff.review_is_due():
                saved = self._cost_in_frustum(view) - self._cost(seen)
                testing = len(seen.rows) * self._costs.test
                self._payoff.review(saved, fixed_cost + self._cost(occluders) + testing)
        else:
            seen = painter.select(view.frustum.touches)
            self._payoff.note_plain_frame(self._cost(seen), fixed_cost)
        self._last_seen = seen
        return seen

    def release(self) -> None:
        if self._tiles:
            self._tiles.release()
            self._tiles = None

    def _tiles_for(self, target: Target) -> DepthTiles:
        if self._tiles is None or self._tiles.target != target:
            self.release()
            self._tiles = DepthTiles(self._painter, target)
        return self._tiles

    def _occluders(self, view: View) -> Selection:
        painter = self._painter

        def looms(boxes: Floats) -> Bools:
            return view.frustum.touches(boxes) & (_apparent_sizes(view, boxes) > _SIZE_OTHERWISE)

        found = painter.select(looms)
        if self._last_seen is not None:
            found = found.union(self._still_there(self._last_seen, view))
        found = found.only(painter.geometry.opaque[found.pieces])
        if len(found.rows) > _MOST_OCCLUDERS:
            found = found.only(_largest(_apparent_sizes(view, found.boxes), _MOST_OCCLUDERS))
        return found

    def _still_there(self, seen: Selection, view: View) -> Selection:
        """The large pieces in view, less those whose objects have gone or changed mesh."""
        store, geometry = self._painter.store, self._painter.geometry
        large = _apparent_sizes(view, seen.boxes) > _SIZE_IF_SEEN_BEFORE
        seen = seen.only(
            large & view.frustum.touches(seen.boxes) & (seen.pieces < len(geometry.slot))
        )
        same_mesh = (
            geometry.slot[seen.pieces] == geometry.slot_of_mesh_id[store.mesh_ids[seen.rows]]
        )
        return seen.only(store.present[seen.rows] & same_mesh)

    def _cost(self, selection: Selection) -> float:
        triangles = self._painter.geometry.triangles.take(selection.pieces).sum()
        return self._costs.of_drawing(len(selection.rows), float(triangles))

    def _cost_in_frustum(self, view: View) -> float:
        """Exact for a few objects. For many, listing them would cost what culling saves."""
        painter = self._painter
        count = painter.store.index.count(view.frustum)
        if count < 3000:
            return self._cost(painter.select(view.frustum.touches))
        triangles = painter.geometry.mesh_triangles[painter.geometry.slot_of_mesh_id]
        typical = np.average(triangles, weights=painter.store.meshes.users)
        return self._costs.of_drawing(count, count * float(typical))


def _apparent_sizes(view: View, boxes: Floats) -> Floats:
    low, high = np.ascontiguousarray(boxes.T).reshape(2, 3, -1) - view.eye[:, None]
    diagonals: Floats = ((high - low) ** 2).sum(axis=0)
    if view.lens.orthographic:
        return np.sqrt(diagonals) / view.lens.half_height
    gaps = np.maximum(np.maximum(low, -high), 0)
    sizes: Floats = np.sqrt(diagonals / ((gaps**2).sum(axis=0) + 1e-12))
    return sizes


def _largest(values: Floats, count: int) -> Ints:
    return np.argpartition(values, -count)[-count:]
