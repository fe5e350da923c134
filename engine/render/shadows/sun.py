"""Sun shadows: four square maps around the eye, each three times as wide as the last.

The maps are kept between frames. Walking draws only the tiles that come into range, and turning
draws none. What keeps moving is drawn over a copy of the maps, so the rest is left alone.
"""

import numpy as np

from eyeline.maths.arrays import Floats
from eyeline.render.drawing.arranging import ShadowPass
from eyeline.render.drawing.painter import Painter
from eyeline.render.geometry.selection import Selection, pieces_of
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
_ALLOWED_ERROR = 0.7  # texels

DEFINES = f"SHADOW_WIDTHS vec4{_WIDTHS}", f"SHADOW_REACH {_REACH}", f"SHADOW_DEPTH {_DEPTH}"


class SunMaps:
    """The maps for one camera. They hold whatever casts a shadow, seen by that camera or not."""

    def __init__(self, painter: Painter, atlas: Atlas, casters: Casters) -> None:
        self._painter, self._atlas, self._casters = painter, atlas, casters
        self._key: object = None
        self._axes, self._middle = np.eye(3), 0.0
        self._grids = [TileGrid(width) for width in _WIDTHS]
        self._under_movers = np.empty((0, 4))
        self._layouts: dict[tuple[int, TileBlock], ShadowPass] = {}

    def update(
        self, eye: Floats, axes: Floats, changes: CasterChanges, *, simplified: bool
    ) -> tuple[float, float, float]:
        """Draw what is missing or outdated. Returns the eye's place in the maps."""
        x, y, z = (axes @ eye).tolist()
        middle = round(z / _DEPTH_STEP) * _DEPTH_STEP
        if self._key != (key := (axes.tobytes(), middle, simplified)):
            self._key, self._axes, self._middle = key, axes, middle
            self._layouts.clear()
            for grid in self._grids:
                grid.forget()
        elif len(self._casters.movers):
            self._atlas.keep_still_maps()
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
        passes, across = [], np.concatenate([self._axes[:2], -self._axes[:2]])
        for cascade, block in stale:
            edges = np.multiply(block.edges, _WIDTHS[cascade] / TILES) * (-1, -1, 1, 1)
            column = ConvexRegion(np.column_stack([across, edges]))
            casters = self._painter.select(column.touches, self._casters.still)
            passes.append(self._pass(cascade, block, casters))
        areas = [each.scissor for each in passes]
        with self._atlas.drawing(self._atlas.still_maps, areas):
            self._painter.draw_shadows(passes, simplified=simplified)
        return areas

    def _draw_movers(self, redrawn: list[Rectangle], simplified: bool) -> None:
        painter, atlas, rows = self._painter, self._atlas, self._casters.movers
        if len(rows):
            atlas.keep_still_maps()
        outdated = self._under_movers
        if redrawn:
            corners = [(x, y, x + width, y + height) for x, y, width, height in redrawn]
            outdated = np.concatenate([outdated, corners])
        atlas.restore(outdated)
        self._under_movers = outdated[:0]
        if not len(rows):
            return
        movers = pieces_of(painter.store, painter.geometry, rows, None)
        blocks = [(n, block) for n, grid in enumerate(self._grids) for block in grid.whole]
        # For each block and mover, the tiles that they share: (4, block, mover).
        edges = np.array([block.edges for _, block in blocks]).T[:, :, None]
        per_metre = np.array([[TILES / _WIDTHS[cascade]] for cascade, _ in blocks])
        tiles = self._outlines(movers.boxes)[:, None] * per_metre
        low, high = np.maximum(tiles[:2], edges[:2]), np.minimum(tiles[2:], edges[2:])
        inside = (low <= high).all(axis=0)
        passes, texels = [], atlas.size / TILES
        shifts = np.zeros((2, len(blocks), 1))
        for number in inside.any(axis=1).nonzero()[0].tolist():
            cascade, block = blocks[number]
            passes.append(self._pass(cascade, block, movers.only(inside[number])))
            left, bottom, _, _ = passes[-1].scissor
            shifts[:, number, 0] = left - block.i * texels, bottom - block.j * texels
        if passes:
            under = np.concatenate([low * texels + (shifts - 1), high * texels + (shifts + 1)])
            self._under_movers = under[:, inside].T
            with atlas.drawing(atlas.maps, []):
                painter.draw_shadows(passes, simplified=simplified)

    def _outlines(self, boxes: Floats) -> Floats:
        """(4, n): the low x and y and the high x and y of boxes, as the sun sees them."""
        rising, falling = np.maximum(self._axes[:2], 0), np.minimum(self._axes[:2], 0)
        lows, highs = np.concatenate([rising, falling]), np.concatenate([falling, rising])
        outlines: Floats = np.concatenate([lows, highs], axis=1) @ boxes.T
        return outlines

    def _pass(self, cascade: int, block: TileBlock, casters: Selection) -> ShadowPass:
        if known := self._layouts.get((cascade, block)):
            return ShadowPass(casters, *known[1:])
        (lap_i, place_i), (lap_j, place_j) = place_in_map(block.i), place_in_map(block.j)
        width, size, axes = _WIDTHS[cascade], self._atlas.size, self._axes
        texels = size // TILES
        left, bottom = cascade * size + place_i * texels, place_j * texels
        # The matrix covers the whole map and the scissor picks the tiles, so a tile comes out
        # the same whichever others are drawn with it.
        matrix = np.eye(4)
        matrix[:3, :3] = axes * [[2 / width], [2 / width], [2 / _DEPTH]]
        if len(self._layouts) > 64:
            self._layouts.clear()
        self._layouts[cascade, block] = made = ShadowPass(
            casters,
            np.array([lap_i * width, lap_j * width, self._middle]) @ axes,
            matrix,
            (cascade * size, 0, size, size),
            (left, bottom, block.across * texels, block.down * texels),
            _ALLOWED_ERROR * width / size,
            -axes[2],
        )
        return made
