"""What a frame drew and what it skipped."""

from dataclasses import dataclass

import numpy as np

from eyeline.maths.arrays import Ints
from eyeline.render.drawing.painter import Painter
from eyeline.render.view import View
from eyeline.spatial.boxes import ConvexRegion


@dataclass(frozen=True, kw_only=True)
class RenderStats:
    """Counts for one `Renderer.draw`. `objects` is `drawn + behind + outside + hidden`.

    objects     all that could be drawn, in view or not
    drawn       those that were
    behind      those skipped because they are wholly behind the camera's near plane
    outside     those skipped because they are ahead, but outside the view
    hidden      those skipped because they are in view, but behind other things
    triangles   the triangles that were drawn
    draw_calls  the calls to OpenGL that drew, with those for shadows, occlusion and the sky
    occlusion   whether this frame looked for hidden objects
    """

    objects: int = 0
    drawn: int = 0
    behind: int = 0
    outside: int = 0
    hidden: int = 0
    triangles: int = 0
    draw_calls: int = 0
    occlusion: bool = False


class FrameRecord:
    """Culling skips whole branches without counting them, so they are counted only on request."""

    def __init__(self, painter: Painter, view: View, seen: Ints, occlusion: bool) -> None:
        self._painter, self._view, self._seen, self._occlusion = painter, view, seen, occlusion
        self._objects, self._draw_calls = painter.store.drawn_count, painter.draw_calls
        self._triangles = painter.triangles
        self._stats: RenderStats | None = None

    def stats(self) -> RenderStats:
        if self._stats is None:
            view = self._view
            drawn = int(np.count_nonzero(np.diff(np.sort(self._seen), prepend=-1)))
            # The bounds keep the sum right even if objects have moved since the frame.
            skipped = self._objects - drawn
            ahead = self._count(ConvexRegion(view.planes[:1]))
            behind = min(max(self._objects - ahead, 0), skipped)
            in_frustum = self._count(view.frustum) if self._occlusion else drawn
            hidden = min(max(in_frustum - drawn, 0), skipped - behind)
            self._stats = RenderStats(
                objects=self._objects,
                drawn=drawn,
                behind=behind,
                outside=skipped - behind - hidden,
                hidden=hidden,
                triangles=self._triangles,
                draw_calls=self._draw_calls,
                occlusion=self._occlusion,
            )
        return self._stats

    def _count(self, region: ConvexRegion) -> int:
        store = self._painter.store
        undrawn = region.touches(store.boxes[store.present & ~store.drawn])
        return store.index.count(region) - int(undrawn.sum())
