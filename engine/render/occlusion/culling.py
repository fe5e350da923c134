"""What one camera can see: frustum culling, then occlusion culling while it pays.

A software renderer draws in two stages: what looms large, and then whatever else passes a test
against the depth of that. A GPU first draws likely occluders as depth alone: whatever looms
large, and smaller things too if they were visible in the last frame. Any choice of occluders gives
a correct picture, so it is only a guess.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

import moderngl
import numpy as np

from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.render.drawing.batches import Batches
from eyeline.render.drawing.painter import Painter
from eyeline.render.drawing.roster import Roster
from eyeline.render.geometry.selection import NOTHING, Selection
from eyeline.render.occlusion import worth
from eyeline.render.occlusion.depth_tiles import DepthPass, DepthSoFar
from eyeline.render.view import Destination, View
from eyeline.spatial.boxes import BoxTest

# Apparent sizes, each a diagonal over a distance: where stages divide, and an occluder's least.
_STAGES = (np.inf, 0.25, -1.0)
_SIZE_IF_SEEN_BEFORE, _SIZE_OTHERWISE = 0.03, 0.15
_MOST_OCCLUDERS = 400
_MOST_TO_LIST = 3000


class Culling:
    """Keeps what one camera saw last. That history affects speed, and never the picture.

    Each frame calls `begin`, draws what `solids` and `glass` give, and calls `end`.
    """

    def __init__(self, painter: Painter) -> None:
        self._painter, self._software = painter, painter.device.software
        self._costs = worth.SOFTWARE if self._software else worth.HARDWARE
        self._switch = worth.OcclusionSwitch(on=self._software)
        self._depths: DepthPass | DepthSoFar | None = None
        self._roster = Roster(painter)
        self._last_seen, self._occluders = NOTHING.rows, NOTHING
        self._in_stages = self.used_occlusion = False

    def begin(
        self,
        view: View,
        culling_view: View,
        target: Destination,
        wanted: Bools,
        mode: bool | Literal["always"],
        pixel_error: float,
    ) -> None:
        """This may bind another framebuffer."""
        self._view, self._culling_view, self._wanted, self._mode = view, culling_view, wanted, mode
        self._pixel_error, self._seen, self._whole_triangles = pixel_error, [NOTHING.rows], 0.0
        self._least_cost = self._costs.read_back + self._costs.sample * target.samples_in_all
        self._passes: BoxTest = culling_view.frustum.touches
        self.used_occlusion = mode == "always" or (bool(mode) and self._switch.on)
        self._in_stages, self._occluders = False, NOTHING
        if not self.used_occlusion:
            return
        device = self._painter.device
        self._in_stages = mode is True and view is culling_view and target.samples == 1
        self._in_stages &= self._software and device.reads_pixels
        kind = DepthSoFar if self._in_stages else DepthPass
        if not isinstance(self._depths, kind) or self._depths.target != target:
            self.release()
            self._depths = (
                DepthSoFar(device, target) if self._in_stages else DepthPass(self._painter, target)
            )
        if isinstance(self._depths, DepthPass):
            self.used_occlusion = self._depths.matches
            if self.used_occlusion:
                self._occluders = occluders = self._likely_occluders(culling_view)
                batches = self._painter.arranger.for_view(occluders, culling_view, pixel_error)
                self._passes = self._depths.measure(culling_view, batches).passes

    def solids(self, framebuffer: moderngl.Framebuffer) -> Iterator[Batches | None]:
        """What to draw. Each lot must be in the framebuffer before the next is asked for."""
        plain = not (self._software or self.used_occlusion) and self._view is self._culling_view
        if plain and self._roster.follow():
            yield self._noted(self._roster.batches(self._view, self._wanted))
            return
        layout = self._painter.geometry
        for stage in self._stages(framebuffer):
            solid = stage.only(~layout.blended.take(stage.pieces)) if layout.any_glass else stage
            self._whole_triangles += self._triangles(solid) if self.used_occlusion else 0
            yield self._noted(self._painter.arranger.for_view(solid, self._view, self._pixel_error))

    def glass(self, far_to_near: Selection) -> Batches | None:
        if self.used_occlusion:
            far_to_near = far_to_near.only(self._passes(far_to_near.boxes))
            self._whole_triangles += self._triangles(far_to_near)
        return self._noted(
            self._painter.arranger.for_view(far_to_near, self._view, 0, in_order=True)
        )

    def end(self) -> Ints:
        """Returns the row of each piece that was drawn."""
        self._last_seen = rows = np.concatenate(self._seen)
        if self._mode is not True:
            return rows
        costs, triangles = self._costs, self._painter.triangles
        drawing = costs.of_drawing(len(rows), triangles)
        if not self.used_occlusion:
            self._switch.note_plain_frame(drawing, self._least_cost)
        elif self._switch.review_is_due():
            kept = triangles / max(self._whole_triangles, 1)  # by the level of detail
            pieces, whole = self._in_frustum()
            saved = costs.of_drawing(pieces, whole * (kept or 1)) - drawing
            extra = costs.of_drawing(len(self._occluders.rows), self._triangles(self._occluders))
            self._switch.review(saved, self._least_cost + extra + len(rows) * costs.test)
        return rows

    def release(self) -> None:
        if self._depths:
            self._depths.release()
            self._depths = None

    def _stages(self, framebuffer: moderngl.Framebuffer) -> Iterator[Selection]:
        painter, view = self._painter, self._view
        if not self._in_stages:
            seen = painter.select(self._passes, self._wanted)
            if not self._software:
                yield seen
                return
            sizes = view.apparent_sizes(seen.boxes)  # the same order, so that ties fall alike
            for most, least in pairwise(_STAGES):
                yield seen.only((sizes <= most) & (sizes > least))
            return
        for most, least in pairwise(_STAGES):
            found = painter.select(_larger_than(least, view, self._passes), self._wanted)
            found = found.only(view.apparent_sizes(found.boxes) <= most)
            yield found
            if least > 0 and len(found.rows) and isinstance(self._depths, DepthSoFar):
                self._passes = self._depths.measure(view, framebuffer).passes

    def _noted(self, batches: Batches | None) -> Batches | None:
        if batches:
            self._seen.append(batches.rows)
        return batches

    def _likely_occluders(self, view: View) -> Selection:
        painter, wanted, in_view = self._painter, self._wanted, view.frustum.touches
        found = painter.select(_larger_than(_SIZE_OTHERWISE, view, in_view), wanted)
        large = _larger_than(_SIZE_IF_SEEN_BEFORE, view, in_view)
        rows = np.unique(self._last_seen[large(painter.store.boxes.take(self._last_seen, axis=0))])
        found = found.union(painter.pieces_of(rows[wanted[rows]], large))
        found = found.only(painter.geometry.opaque.take(found.pieces) & in_view(found.boxes))
        if len(found.rows) > _MOST_OCCLUDERS:
            sizes = view.apparent_sizes(found.boxes)
            found = found.only(sizes.argpartition(-_MOST_OCCLUDERS)[-_MOST_OCCLUDERS:])
        return found

    def _triangles(self, selection: Selection) -> float:
        return float(self._painter.geometry.triangles[selection.pieces, 0].sum())

    def _in_frustum(self) -> tuple[float, float]:
        """Pieces and triangles. For many objects it is a guess: a list costs what culling saves."""
        store, frustum = self._painter.store, self._culling_view.frustum
        if (count := store.index.count(frustum)) < _MOST_TO_LIST:
            found = self._painter.select(frustum.touches, self._wanted)
            return len(found.rows), self._triangles(found)
        return count, count * self._painter.geometry.placed_triangles(store) / max(
            store.drawn_count, 1
        )


def _larger_than(size: float, view: View, test: BoxTest) -> BoxTest:
    def passes(boxes: Floats) -> Bools:
        large = view.apparent_sizes(boxes) > size
        large[large] = test(boxes[large])
        return large

    return passes if size > 0 else test
