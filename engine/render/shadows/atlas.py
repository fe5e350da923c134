"""The one texture that holds all of a camera's shadow maps.

The sun's four maps lie side by side. Above them, if any lamp casts shadows, are two rows of
sixteen small maps: six for each lamp.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import moderngl
import numpy as np

from eyeline.render.drawing.painter import Painter
from eyeline.render.gl.buffers import refill
from eyeline.render.gl.device import release_framebuffer
from eyeline.render.gl.programs import UNITS

SUN_MAPS, LAMP_MAPS_ACROSS = 4, 16
_GL_DEPTH_CLAMP = 0x864F
_ROUNDING_STEPS = 4.0  # of depth; all the other bias is in shaders/shadow.glsl

Rectangle = tuple[int, int, int, int]  # left, bottom, width and height, in texels


class Atlas:
    """Once things move, a second texture keeps the sun's maps as they are without those things."""

    def __init__(self, painter: Painter, size: int, *, with_lamps: bool) -> None:
        self._painter, self.size, self.with_lamps = painter, size, with_lamps
        self.lamp_size = SUN_MAPS * size // LAMP_MAPS_ACROSS
        self._texture, self.maps = self._made(size + 2 * self.lamp_size * with_lamps)
        self._texture.filter = moderngl.LINEAR, moderngl.LINEAR
        self._texture.compare_func = "<="
        self.sun_share = size / self._texture.height
        self.still_maps = self.maps
        self._still_texture = self._texture
        self._rectangles = painter.ctx.buffer(reserve=16, dynamic=True)
        self._copier = painter.programs.get("copy_depth.vert", "copy_depth.frag")
        content = [(self._rectangles, "4f/i", "in_rectangle")]
        self._copies = painter.ctx.vertex_array(self._copier.gl, content)

    def keep_still_maps(self) -> None:
        if self.still_maps is self.maps:
            self._still_texture, self.still_maps = self._made(self.size)
            self._texture.compare_func = ""
            self._copy(self._texture, self.still_maps, np.array([(0, 0, *self.still_maps.size)]))
            self._texture.compare_func = "<="

    def restore(self, corners: np.ndarray) -> None:
        """Copy from the still maps. Each row is a left, bottom, right and top."""
        if self.still_maps is not self.maps and len(corners):
            self._copy(self._still_texture, self.maps, corners)

    @contextmanager
    def drawing(self, framebuffer: moderngl.Framebuffer, wiped: list[Rectangle]) -> Iterator[None]:
        ctx = self._painter.ctx
        framebuffer.use()
        for area in wiped:
            framebuffer.clear(viewport=area)
        ctx.enable_direct(_GL_DEPTH_CLAMP)  # a caster nearer the light than the range still counts
        ctx.polygon_offset = 0.0, _ROUNDING_STEPS
        try:
            yield
        finally:
            ctx.polygon_offset = 0.0, 0.0
            ctx.disable_direct(_GL_DEPTH_CLAMP)

    def use(self) -> None:
        self._texture.use(UNITS["shadow_map"])

    def release(self) -> None:
        for framebuffer in {id(each): each for each in (self.maps, self.still_maps)}.values():
            release_framebuffer(framebuffer)
        self._copies.release()
        self._rectangles.release()

    def _made(self, height: int) -> tuple[moderngl.Texture, moderngl.Framebuffer]:
        texture = self._painter.device.depth_texture((SUN_MAPS * self.size, height))
        return texture, self._painter.device.depth_framebuffer(texture)

    def _copy(
        self, source: moderngl.Texture, to: moderngl.Framebuffer, corners: np.ndarray
    ) -> None:
        to.viewport, to.scissor = (0, 0, *to.size), None  # type: ignore[assignment]
        to.use()
        source.use(UNITS["depths"])
        refill(self._rectangles, corners.astype(np.float32, order="C"))
        self._copier.set({"size": to.size})
        self._painter.ctx.depth_func = "1"  # always
        self._copies.render(moderngl.TRIANGLE_STRIP, 4, 0, len(corners))
        self._painter.ctx.depth_func = "<"
        self._painter.draw_calls += 1
