"""Drawing occluders, and reading back the furthest depth in each tile of the screen."""

import moderngl
import numpy as np

from eyeline.render.depth_test import TILE, DepthTest
from eyeline.render.device import count_samples
from eyeline.render.painter import Painter
from eyeline.render.programs import UNITS
from eyeline.render.selection import Selection
from eyeline.render.view import Target, View


class DepthTiles:
    """A depth buffer that matches the target sample for sample, so no visible gap is missed."""

    def __init__(self, painter: Painter, target: Target) -> None:
        ctx = painter.ctx
        self._painter, self.target = painter, target
        size = target.width, target.height
        self._depths = ctx.depth_texture(size, samples=target.samples if target.samples > 1 else 0)
        self._full = ctx.framebuffer(depth_attachment=self._depths)
        samples = 1
        if target.samples > 1:
            self._full.use()
            samples = count_samples(ctx, painter.programs)
        else:
            self._depths.compare_func = ""
            self._depths.filter = moderngl.NEAREST, moderngl.NEAREST
            self._depths.repeat_x = self._depths.repeat_y = False
        self._tiles = np.empty((-(-size[1] // TILE[1]), -(-size[0] // TILE[0])), dtype=np.float32)
        self._furthest = ctx.texture(self._tiles.shape[::-1], 1, dtype="f4")
        self._small = ctx.framebuffer(self._furthest)
        defines = f"TILE ivec2{TILE}", f"SAMPLES {samples}"
        self._reduce = painter.programs.get("screen.vert", "furthest.frag", *defines)

    def measure(self, view: View, occluders: Selection) -> DepthTest:
        """Draw the occluders and make the frame's one read-back."""
        painter = self._painter
        # Drivers store a window upside down, which mirrors its sample pattern and its rounding.
        flipped = self.target.is_window
        matrix = view.view_projection * [[1], [-1 if flipped else 1], [1], [1]]
        self._full.use()
        self._full.clear()
        painter.ctx.enable(moderngl.DEPTH_TEST)
        painter.draw_depth(occluders, view.eye, matrix, "flipped" if flipped else "front")
        self._small.use()
        self._depths.use(UNITS["depths"])
        painter.programs.draw_bufferless(self._reduce, 3)
        painter.draw_calls += 1
        self._small.read_into(self._tiles, components=1, dtype="f4")
        return DepthTest(view, matrix, self._tiles, self.target)

    def release(self) -> None:
        for each in (self._full, self._depths, self._small, self._furthest):
            each.release()
