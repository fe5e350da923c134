"""Sun shadows: four square maps around the eye, each three times as wide as the last.

The maps are kept between frames. Walking draws only the tiles that come into range, turning draws
none, and a moving object redraws only the tiles that it touches.
"""

from typing import Any

import moderngl
import numpy as np

from eyeline.maths.arrays import Floats
from eyeline.render.painter import Painter
from eyeline.render.programs import UNITS
from eyeline.render.shadow_tiles import SCROLL_STEP, TILES, Patch, TileGrid, place_in_map
from eyeline.spatial.boxes import ConvexRegion

_WIDTHS = (24.0, 72.0, 216.0, 648.0)  # metres; each divides the last, so they wrap together
# The share of a map's width that is used on each side of the eye. The eye may be half a step off
# centre, and filtering reads a few texels further.
_REACH = (TILES - SCROLL_STEP) / 2 / TILES - 0.005
# Depth is stored for this many metres along the light, around a point that moves in big steps.
_DEPTH = 4096.0
_DEPTH_STEP = 1024.0
_GL_DEPTH_CLAMP = 0x864F


class Shadows:
    """The maps for one camera. They hold whatever casts a shadow, seen by that camera or not."""

    def __init__(self, painter: Painter, size: int, *, soft: bool) -> None:
        self._painter, self._size = painter, size
        self._texture = painter.ctx.depth_texture((size * len(_WIDTHS), size))
        self._texture.filter = moderngl.LINEAR, moderngl.LINEAR
        self._texture.repeat_x, self._texture.repeat_y = False, True
        self._framebuffer = painter.ctx.framebuffer(depth_attachment=self._texture)
        self._key: object = None
        self._version = painter.store.version
        self._to_light = np.eye(3)
        self._grids = [TileGrid(width) for width in _WIDTHS]
        self.defines = (
            "SHADOWS",
            f"SHADOW_SIZE {size:.1f}",
            f"SHADOW_WIDTHS vec4{_WIDTHS}",
            f"SHADOW_REACH {_REACH}",
            f"SHADOW_DEPTH {_DEPTH}",
            *(("SOFT_SHADOWS", "SHADOW_LIFT 1.8") if soft else ("SHADOW_LIFT 1.2",)),
        )

    def update(self, eye: Floats, to_light: Floats) -> dict[str, Any]:
        """Draw the tiles that are missing or outdated. Returns the uniforms that read the maps."""
        x, y, z = (to_light @ eye).tolist()
        middle = round(z / _DEPTH_STEP) * _DEPTH_STEP
        if self._key != (key := (to_light.tobytes(), middle)):
            self._key, self._to_light = key, to_light
            for grid in self._grids:
                grid.forget()
        for grid in self._grids:
            grid.centre_on(x, y)
        self._mark_changes()
        patches = [
            (cascade, patch)
            for cascade, finer_width in enumerate((0, *_WIDTHS[:-1]))
            for patch in self._grids[cascade].take_stale(x, y, finer_width * _REACH)
        ]
        if patches:
            self._redraw(patches, middle)
        self._texture.use(UNITS["shadow_map"])
        return {"shadow_eye": (x % _WIDTHS[-1], y % _WIDTHS[-1], (z - middle) / _DEPTH + 0.5)}

    def release(self) -> None:
        self._framebuffer.release()
        self._texture.release()

    def _mark_changes(self) -> None:
        store = self._painter.store
        if self._version == store.version:
            return
        changes, self._version = store.changes_since(self._version), store.version
        if changes is None:
            for grid in self._grids:
                grid.forget()
            return
        if not len(boxes := changes.boxes):
            return
        low, high = boxes[:, :3].T, boxes[:, 3:].T
        centres = self._to_light[:2] @ (low + high) / 2
        reaches = np.abs(self._to_light[:2]) @ (high - low) / 2
        for grid in self._grids:
            grid.mark(centres - reaches, centres + reaches)

    def _redraw(self, patches: list[tuple[int, Patch]], middle: float) -> None:
        ctx = self._painter.ctx
        self._framebuffer.use()
        ctx.enable(moderngl.DEPTH_TEST)
        ctx.enable_direct(_GL_DEPTH_CLAMP)  # a caster nearer the sun than the range still counts
        ctx.polygon_offset = 0.5, 8.0
        for cascade, patch in patches:
            self._draw_patch(cascade, patch, middle)
        ctx.polygon_offset = 0.0, 0.0
        ctx.disable_direct(_GL_DEPTH_CLAMP)

    def _draw_patch(self, cascade: int, patch: Patch, middle: float) -> None:
        i, j, across, down = patch
        (lap_i, place_i), (lap_j, place_j) = place_in_map(i), place_in_map(j)
        width, size, axes = _WIDTHS[cascade], self._size, self._to_light
        tile, texels = width / TILES, size // TILES
        left, bottom = cascade * size + place_i * texels, place_j * texels
        # The matrix covers the whole map and the scissor picks the tiles, so a tile comes out
        # the same whichever others are drawn with it.
        self._framebuffer.viewport = cascade * size, 0, size, size
        self._framebuffer.scissor = area = left, bottom, across * texels, down * texels
        self._framebuffer.clear(viewport=area)
        origin = np.array([lap_i * width, lap_j * width, middle]) @ axes
        matrix = np.eye(4)
        matrix[:3, :3] = axes * [[2 / width], [2 / width], [2 / _DEPTH]]

        edges = np.array([[-i], [-j], [i + across], [j + down]]) * tile
        column = ConvexRegion(np.hstack([np.vstack([axes[:2], -axes[:2]]), edges]))
        found = self._painter.select(column.touches)
        casters = found.only(self._painter.store.casting.take(found.rows))
        self._painter.draw_depth(casters, origin, matrix, "both")
