"""Which parts of one shadow map need drawing.

Seen from the sun, the world is a grid of tiles. A map holds the 64x64 tiles around the eye, and
wraps round at its edges, so it scrolls without anything being copied.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from eyeline.maths.arrays import Floats

TILES = 64
SCROLL_STEP = 4  # tiles; a thinner strip costs a frame less, but each has a fixed cost
_WIDEST_GAP = 8  # tiles; stale ones further apart than this go in separate blocks


class TileBlock(NamedTuple):
    """A rectangle of tiles that does not cross the lines where the map wraps."""

    i: int
    j: int
    across: int
    down: int

    @property
    def edges(self) -> tuple[int, int, int, int]:
        return self.i, self.j, self.i + self.across, self.j + self.down


def place_in_map(tile: int) -> tuple[int, int]:
    """Along one axis: how many whole maps from the origin a tile is, and its place in the map.

    The origin, where most levels are, is in the middle, so that the wrap does not cut them up.
    """
    return divmod(tile + TILES // 2, TILES)


class TileGrid:
    """Coordinates are metres across the sunlight."""

    def __init__(self, width: float) -> None:
        self._tile = width / TILES
        self._corner = 0, 0  # the lowest tile held
        self._stale = np.ones((TILES, TILES), dtype=bool)  # counted from that corner
        self._checked_at: tuple[float, float] | None = None
        self.whole = self._split()

    def forget(self) -> None:
        self._stale[:], self._checked_at = True, None

    def centre_on(self, x: float, y: float) -> None:
        step = self._tile * SCROLL_STEP
        i, j = (round(value / step) * SCROLL_STEP - TILES // 2 for value in (x, y))
        if (i, j) != self._corner:
            across, down = i - self._corner[0], j - self._corner[1]
            old, self._stale = self._stale, np.ones_like(self._stale)
            self._stale[_overlap(-across), _overlap(-down)] = old[_overlap(across), _overlap(down)]
            self._corner, self._checked_at = (i, j), None
            self.whole = self._split()

    def mark(self, lows: Floats, highs: Floats) -> None:
        """Make stale every tile under these rectangles, given as (2, n) corners."""
        corner = np.array(self._corner)[:, None]
        i0, j0 = np.clip(lows // self._tile - corner, 0, TILES).astype(np.intp)
        i1, j1 = np.clip(highs // self._tile - corner + 1, 0, TILES).astype(np.intp)
        # With +1 and -1 at alternate corners, running sums count the rectangles over each tile.
        side = TILES + 1
        rising = np.bincount(np.concatenate([i0 * side + j0, i1 * side + j1]), minlength=side**2)
        falling = np.bincount(np.concatenate([i0 * side + j1, i1 * side + j0]), minlength=side**2)
        counts = (rising - falling).reshape(side, side).cumsum(axis=0).cumsum(axis=1)
        self._checked_at = None
        self._stale |= counts[:TILES, :TILES] > 0

    def take_stale(self, x: float, y: float, unused_reach: float) -> list[TileBlock]:
        """The blocks to draw now, which then count as fresh.

        Within `unused_reach` of (x, y) a finer map is read instead, so tiles there can wait.
        """
        # Tiles that were left to wait stay out of use until the eye has moved by a tile.
        place = x // self._tile, y // self._tile
        if place == self._checked_at:
            return []
        self._checked_at = place
        if not self._stale.any():
            return []
        i, j = self._corner
        needed, inner = self._stale.copy(), unused_reach / self._tile - 2
        if inner > 0:
            x, y = x / self._tile - i, y / self._tile - j
            needed[math.ceil(x - inner) : int(x + inner), math.ceil(y - inner) : int(y + inner)] = (
                False
            )
        blocks = []
        # Long strips go first, or one rectangle round the two of a corner would be the whole map.
        for fewest in (TILES - _WIDEST_GAP, 1):
            for columns in _stretches(needed.sum(axis=1) >= fewest, TILES - place_in_map(i)[1]):
                for rows in _stretches(needed[columns].any(axis=0), TILES - place_in_map(j)[1]):
                    self._stale[columns, rows] = needed[columns, rows] = False
                    across, down = columns.stop - columns.start, rows.stop - rows.start
                    blocks.append(TileBlock(i + columns.start, j + rows.start, across, down))
        return blocks

    def _split(self) -> list[TileBlock]:
        """All the tiles held, in up to four blocks."""
        sides = []
        for first in self._corner:
            after = place_in_map(first)[1]
            sides.append(
                [(first, TILES - after), (first + TILES - after, after)][: 1 + bool(after)]
            )
        return [TileBlock(i, j, across, down) for i, across in sides[0] for j, down in sides[1]]


def _overlap(shift: int) -> slice:
    return slice(min(max(shift, 0), TILES), max(min(TILES + shift, TILES), 0))


def _stretches(flags: ArrayLike, wrap: int) -> Iterator[slice]:
    """Slices that cover the set flags, broken at wide gaps and at `wrap`."""
    if places := np.flatnonzero(flags).tolist():
        first = places[0]
        for place, following in pairwise(places):
            if following - place > _WIDEST_GAP or place < wrap <= following:
                yield slice(first, place + 1)
                first = following
        yield slice(first, places[-1] + 1)
