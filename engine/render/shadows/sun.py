"""Sun shadows: four square maps around the eye, each three times as wide as the last.

The maps are kept between frames. Walking draws only the tiles that come into range, and turning
draws none. What keeps moving is drawn over a copy of the maps, so the rest is left alone.
"""

from typing import NamedTuple

import numpy as np

from eyeline.maths.arrays import Floats
from eyeline.render.drawing.arranging import ShadowPass
from eyeline.render.drawing.painter import Painter
from eyeline.render.geometry.selection import numbered
from eyeline.render.shadows.atlas import Atlas, Rectangle
from eyeline.render.shadows.casters import CasterChanges, Casters
from eyeline.render.shadows.tiles import SCROLL_STEP, TILES, TileBlock, TileGrid, place_in_map
from eyeline.spatial.boxes import ConvexRegion

_WIDTHS = (24.0, 72.0, 216.0, 648.0)  # metres; each divides the last, so they wrap together
# The share of a map's width that is used on each side of the eye. The eye may be half a step off
# centre, and filtering reads a few texels further.
_REACH = (TILES - SCROLL_STEP) / 2 / TILES - 0.008
# Depth is stored for this many metres along the light, around a point that moves in big steps.
_DEPTH = 4096.0
_DEPTH_STEP = 1024.0
_ALLOWED_ERROR = 1.0  # texels

DEFINES = f"SHADOW_WIDTHS vec4{_WIDTHS}", f"SHADOW_REACH {_REACH}", f"SHADOW_DEPTH {_DEPTH}"


class _WholeMaps(NamedTuple):
    """The blocks that make up all four maps, and how to find a place's texel in each."""

    blocks: list[tuple[int, TileBlock]]
    passes: list[ShadowPass]
    texels_per_metre: Floats
    shifts: Floats  # for the four sides of an outline, with a texel to spare
    edges: Floats


class SunMaps:
    """The maps for one camera. They hold whatever casts a shadow, seen by that camera or not."""

    def __init__(self, painter: Painter, atlas: Atlas, casters: Casters) -> None:
        self._painter, self._atlas, self._casters = painter, atlas, casters
        self._key: object = None
        self._axes, self._middle = np.eye(3), 0.0
        self._grids = [TileGrid(width) for width in _WIDTHS]
        self._under_movers = np.empty((0, 4))
        self._to_outline = np.zeros((4, 6))
        self._whole: _WholeMaps | None = None

    def update(
        self, eye: Floats, axes: Floats, changes: CasterChanges, *, simplified: bool
    ) -> tuple[float, float, float]:
        """Draw what is missing or outdated. Returns the eye's place in the maps."""
        x, y, z = (axes @ eye).tolist()
        middle = round(z / _DEPTH_STEP) * _DEPTH_STEP
        if self._key != (key := (axes.tobytes(), middle, simplified)):
            self._key, self._axes, self._middle = key, axes, middle
            rising, falling = np.maximum(axes[:2], 0), np.minimum(axes[:2], 0)
            self._to_outline, self._whole = np.block([[rising, falling], [falling, rising]]), None
            for grid in self._grids:
                grid.forget()
        for grid in self._grids:
            grid.centre_on(x, y)
        if len(changes.still):
            outlines = self._outlines(changes.still)
            for grid in self._grids:
                grid.mark(outlines[:2], outlines[2:])
        stale = [
            (cascade, block)
            for cascade, finer_width in enumerate((0, *_WIDTHS[:-1]))
            for block in self._grids[cascade].take_stale(x, y, finer_width * _REACH)
        ]
        redrawn = self._draw_still(stale, simplified) if stale else []
        if stale or len(changes.every) or len(changes.still):
            self._draw_movers(redrawn, simplified)
        return x % _WIDTHS[-1], y % _WIDTHS[-1], (z - middle) / _DEPTH + 0.5

    def _draw_still(self, stale: list[tuple[int, TileBlock]], simplified: bool) -> list[Rectangle]:
        passes, found = [self._pass(*each) for each in stale], []
        across = np.concatenate([self._axes[:2], -self._axes[:2]])
        for cascade, block in stale:
            edges = np.multiply(block.edges, _WIDTHS[cascade] / TILES) * (-1, -1, 1, 1)
            column = ConvexRegion(np.column_stack([across, edges]))
            found.append(self._painter.select(column.touches, self._casters.still))
        areas = [each.scissor for each in passes]
        with self._atlas.drawing(self._atlas.still_maps, areas):
            self._painter.draw_shadows(*numbered(found), passes, simplified=simplified)
        return areas

    def _draw_movers(self, redrawn: list[Rectangle], simplified: bool) -> None:
        painter, atlas, rows = self._painter, self._atlas, self._casters.movers
        outdated = self._under_movers
        if redrawn:
            corners = [(x, y, x + width, y + height) for x, y, width, height in redrawn]
            outdated = np.concatenate([outdated, corners])
        atlas.restore(outdated)
        self._under_movers = outdated[:0]
        if not len(rows):
            return
        atlas.keep_still_maps()
        movers, whole = painter.pieces_of(rows), self._whole_maps()
        # For each block and mover, the texels that they share: (4, block, mover).
        texels = self._outlines(movers.boxes)[:, None] * whole.texels_per_metre + whole.shifts
        np.maximum(texels[:2], whole.edges[:2], out=texels[:2])
        np.minimum(texels[2:], whole.edges[2:], out=texels[2:])
        numbers, chosen = ((texels[0] < texels[2]) & (texels[1] < texels[3])).nonzero()
        self._under_movers = texels[:, numbers, chosen].T
        with atlas.drawing(atlas.maps, []):
            painter.draw_shadows(movers.only(chosen), numbers, whole.passes, simplified=simplified)

    def _whole_maps(self) -> _WholeMaps:
        blocks = [(n, block) for n, grid in enumerate(self._grids) for block in grid.whole]
        if self._whole is None or self._whole.blocks != blocks:
            passes, size = [self._pass(*each) for each in blocks], self._atlas.size
            left, bottom, width, height = np.array([each.scissor for each in passes]).T[..., None]
            i, j = np.array([block[:2] for _, block in blocks]).T[..., None] * (size / TILES)
            shifts = np.array([left - i - 1, bottom - j - 1, left - i + 1, bottom - j + 1])
            edges = np.array([left, bottom, left + width, bottom + height], dtype=np.float64)
            scales = np.array([[size / _WIDTHS[cascade]] for cascade, _ in blocks])
            self._whole = _WholeMaps(blocks, passes, scales, shifts, edges)
        return self._whole

    def _outlines(self, boxes: Floats) -> Floats:
        """(4, n): the low x and y and the high x and y of boxes, as the sun sees them."""
        outlines: Floats = self._to_outline @ boxes.T
        return outlines

    def _pass(self, cascade: int, block: TileBlock) -> ShadowPass:
        (lap_i, place_i), (lap_j, place_j) = place_in_map(block.i), place_in_map(block.j)
        width, size, axes = _WIDTHS[cascade], self._atlas.size, self._axes
        texels = size // TILES
        left, bottom = cascade * size + place_i * texels, place_j * texels
        # The matrix covers the whole map and the scissor picks the tiles, so a tile comes out
        # the same whichever others are drawn with it.
        matrix = np.eye(4)
        matrix[:3, :3] = axes * [[2 / width], [2 / width], [2 / _DEPTH]]
        return ShadowPass(
            np.array([lap_i * width, lap_j * width, self._middle]) @ axes,
            matrix,
            (cascade * size, 0, size, size),
            (left, bottom, block.across * texels, block.down * texels),
            _ALLOWED_ERROR * width / size,
            -axes[2],
        )
