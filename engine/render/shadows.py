"""Sun shadows: four square maps around the eye, each three times as wide as the last.

Seen from the sun, the world is a grid of tiles for each map. A map holds the 8x8 tiles around
the eye, tile (i, j) at place (i mod 8, j mod 8), so walking draws only the tiles that come into
range, turning draws none, and a moving object redraws only the tiles that it touches.
"""

import math
from collections.abc import Iterator
from typing import Any

import moderngl
import numpy as np

from eyeline.maths.arrays import Bools, Floats
from eyeline.render.painter import Painter, matrix_bytes
from eyeline.render.programs import UNITS
from eyeline.spatial.boxes import ConvexRegion

_WIDTHS = (24.0, 72.0, 216.0, 648.0)  # metres; each divides the last, so they wrap together
_TILES = 8
# The eye may be half a tile off centre, and filtering reads a few texels further.
_REACH = (_TILES - 1) / 2 / _TILES - 0.005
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
        self._corners = [(0, 0)] * len(_WIDTHS)  # the lowest tile that each map holds
        self._stale = np.ones((len(_WIDTHS), _TILES, _TILES), dtype=bool)  # counted from there
        self.defines = (
            "SHADOWS",
            f"SHADOW_SIZE {size:.1f}",
            f"SHADOW_WIDTHS vec4{_WIDTHS}",
            f"SHADOW_REACH {_REACH}",
            f"SHADOW_DEPTH {_DEPTH}",
            *(("SOFT_SHADOWS", "SHADOW_LIFT 1.8") if soft else ("SHADOW_LIFT 1.2",)),
        )

    def update(self, eye: Floats, to_sun: tuple[float, ...]) -> dict[str, Any]:
        """Draw the tiles that are missing or outdated. Returns the uniforms that read the maps."""
        middle = round(-float(eye @ to_sun) / _DEPTH_STEP) * _DEPTH_STEP
        if self._key != (to_sun, middle):
            self._key, self._to_light = (to_sun, middle), _light_axes(to_sun)
            self._stale[:] = True
        x, y, z = (self._to_light @ eye).tolist()
        for cascade, width in enumerate(_WIDTHS):
            tile = width / _TILES
            self._scroll(cascade, round(x / tile) - _TILES // 2, round(y / tile) - _TILES // 2)
        self._mark_changes()
        if self._stale.any():
            self._redraw(middle)
        self._texture.use(UNITS["shadow_map"])
        return {
            "to_light": matrix_bytes(self._to_light),
            "shadow_eye": (x % _WIDTHS[-1], y % _WIDTHS[-1], (z - middle) / _DEPTH + 0.5),
        }

    def release(self) -> None:
        self._framebuffer.release()
        self._texture.release()

    def _scroll(self, cascade: int, i: int, j: int) -> None:
        old_i, old_j = self._corners[cascade]
        if (i, j) != (old_i, old_j):
            across, down = (min(max(step, -_TILES), _TILES) for step in (i - old_i, j - old_j))
            around = np.pad(self._stale[cascade], _TILES, constant_values=True)
            self._stale[cascade] = around[_TILES + across :, _TILES + down :][:_TILES, :_TILES]
            self._corners[cascade] = i, j

    def _mark_changes(self) -> None:
        store = self._painter.store
        if self._version == store.version:
            return
        changes, self._version = store.changes_since(self._version), store.version
        if changes is None:
            self._stale[:] = True
            return
        low, high = changes.boxes[:, :3].T, changes.boxes[:, 3:].T
        centres = self._to_light[:2] @ (low + high) / 2
        reaches = np.abs(self._to_light[:2]) @ (high - low) / 2
        for cascade, width in enumerate(_WIDTHS):
            tile = width / _TILES
            middles = (np.add.outer(self._corners[cascade], np.arange(_TILES)) + 0.5) * tile
            meets = np.abs(middles[:, :, None] - centres[:, None]) <= reaches[:, None] + tile / 2
            self._stale[cascade] |= meets[0].astype(np.float32) @ meets[1].T > 0

    def _redraw(self, middle: float) -> None:
        ctx = self._painter.ctx
        self._framebuffer.use()
        ctx.enable(moderngl.DEPTH_TEST)
        ctx.enable_direct(_GL_DEPTH_CLAMP)  # a caster nearer the sun than the range still counts
        ctx.polygon_offset = 0.5, 8.0
        for cascade, (i, j) in enumerate(self._corners):
            for first_i, first_j, across, down in _rectangles(self._stale[cascade], i, j):
                self._draw_tiles(cascade, first_i, first_j, across, down, middle)
        self._stale[:] = False
        ctx.polygon_offset = 0.0, 0.0
        ctx.disable_direct(_GL_DEPTH_CLAMP)

    def _draw_tiles(
        self, cascade: int, i: int, j: int, across: int, down: int, middle: float
    ) -> None:
        width, size, axes = _WIDTHS[cascade], self._size, self._to_light
        tile, texels = width / _TILES, size // _TILES
        left, bottom = cascade * size + i % _TILES * texels, j % _TILES * texels
        # The matrix covers the whole map and the scissor picks the tiles, so a tile comes out
        # the same whichever others are drawn with it.
        self._framebuffer.viewport = cascade * size, 0, size, size
        self._framebuffer.scissor = area = left, bottom, across * texels, down * texels
        self._framebuffer.clear(viewport=area)
        origin = np.array([(i // _TILES + 0.5) * width, (j // _TILES + 0.5) * width, middle]) @ axes
        matrix = np.eye(4)
        matrix[:3, :3] = axes * [[2 / width], [2 / width], [2 / _DEPTH]]

        edges = np.array([[-i], [-j], [i + across], [j + down]]) * tile
        column = ConvexRegion(np.hstack([np.vstack([axes[:2], -axes[:2]]), edges]))
        self._painter.draw_depth(self._painter.select(column.touches), origin, matrix, "both")


def _light_axes(to_sun: tuple[float, ...]) -> Floats:
    """Rows: two directions across the sunlight, and the way that it travels."""
    x, _, z = to_sun
    level = math.hypot(x, z)
    across = np.array([z / level, 0, -x / level] if level > 1e-6 else [1.0, 0, 0])
    return np.array([across, np.cross(to_sun, across), np.negative(to_sun)])


def _rectangles(stale: Bools, i: int, j: int) -> Iterator[tuple[int, int, int, int]]:
    """Cover the stale tiles with one rectangle on each side of the lines where the map wraps."""
    if not stale.any():
        return
    wrap_i, wrap_j = -i % _TILES, -j % _TILES
    for first_i, last_i in ((0, wrap_i), (wrap_i, _TILES)):
        for first_j, last_j in ((0, wrap_j), (wrap_j, _TILES)):
            columns, rows = (a.tolist() for a in stale[first_i:last_i, first_j:last_j].nonzero())
            if columns:
                across, down = max(columns) - min(columns) + 1, max(rows) - min(rows) + 1
                yield i + first_i + min(columns), j + first_j + min(rows), across, down
