"""One picture of the level, from clearing it to the last pane of glass."""

from typing import NamedTuple

import moderngl

from eyeline.camera.camera import Camera
from eyeline.maths.arrays import Floats
from eyeline.render.drawing.batches import Batches
from eyeline.render.drawing.held import held_batches, held_projection, shadow_nearness
from eyeline.render.drawing.painter import Painter
from eyeline.render.drawing.sky import draw_sky
from eyeline.render.geometry.selection import Selection
from eyeline.render.gl.programs import matrix_bytes
from eyeline.render.gl.state import blending
from eyeline.render.light.lighting import Lighting
from eyeline.render.occlusion.culling import Culling
from eyeline.render.shading import Shading
from eyeline.render.view import Destination, View, depth_reversed


class Frame(NamedTuple):
    painter: Painter
    framebuffer: moderngl.Framebuffer
    target: Destination
    view: View
    shading: Shading

    def draw(self, camera: Camera, culling: Culling, glass: Selection, sky: Lighting) -> None:
        """What is held, what is solid, the sky, and then what is see-through."""
        self._clear()
        held, held_glass = held_batches(self.painter, camera, self.view)
        self._draw_held(held, camera)
        for batches in culling.solids(self.framebuffer):
            self._paint(batches)
        draw_sky(self.painter, self.view, self.target, sky)
        if len(glass.rows) or held_glass:
            with blending(self.painter.ctx, opaque=not self.target.corner_shade):
                self._paint(culling.glass(glass))
                self._draw_held(held_glass, camera)

    def _clear(self) -> None:
        framebuffer, target = self.framebuffer, self.target
        framebuffer.use()
        framebuffer.depth_mask = True
        colour = *self.shading.background, 0.0 if target.corner_shade else 1.0
        depth = 0.0 if target.reversed_depth else 1.0
        framebuffer.clear(color=colour, depth=depth, viewport=framebuffer.viewport)
        self.painter.triangles = 0

    def _draw_held(self, batches: Batches | None, camera: Camera) -> None:
        if batches:
            self._paint(batches, held_projection(self.view), shadow_nearness(camera))

    def _paint(
        self, batches: Batches | None, held_matrix: Floats | None = None, nearness: float = 1.0
    ) -> None:
        if batches is None:
            return
        matrix = self.view.view_projection if held_matrix is None else held_matrix
        uniforms = {
            **self.shading.uniforms,
            "view_projection": matrix_bytes(
                depth_reversed(matrix) if self.target.reversed_depth else matrix
            ),
            "shaded_share": float(held_matrix is None),
            "shadow_nearness": nearness,
        }
        self.painter.draw_colour(batches, uniforms, self.shading.defines)
        if self.shading.spare_defines is not None:
            self.painter.rehearse(batches, self.shading.spare_defines)
