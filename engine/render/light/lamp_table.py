"""Telling each pixel which lamps reach it.

The view is cut into columns, rows and layers of depth. Each of those has a bit for every lamp that
touches it, and a pixel takes the lamps that are in all three of its own. A row of the table serves
128 lamps: first those bits, then three texels for each lamp, then the views of the shadow maps.
"""

from functools import lru_cache
from typing import Any

import moderngl
import numpy as np

from eyeline.camera.lens import Lens
from eyeline.level.lamps import ALL_ROUND, COLOUR, CONE, REACH
from eyeline.maths.arrays import Floats
from eyeline.render.gl.buffers import Table
from eyeline.render.gl.programs import UNITS, matrix_bytes
from eyeline.render.light.lamps import LitLamps
from eyeline.render.view import View

_GRID = _COLUMNS, _ROWS, _LAYERS = 32, 18, 36
_LAYERS_PER_OCTAVE = 4.0
_GROUP = 128
_FIRST_LAMP = sum(_GRID)
_FIRST_VIEW = _FIRST_LAMP + 3 * _GROUP
_WIDTH = 512
_CORE = 0.6  # the share of a beam's angle that is at full strength

DEFINES: tuple[str, ...] = (
    "LAMPS",
    f"LAMP_GRID ivec3{_GRID}",
    f"LAMP_LAYERS_PER_OCTAVE {_LAYERS_PER_OCTAVE}",
    f"LAMP_FIRST {_FIRST_LAMP}",
    f"LAMP_VIEWS {_FIRST_VIEW}",
)


class LampTable:
    def __init__(self, ctx: moderngl.Context) -> None:
        self._table = Table(ctx, _WIDTH, "u4")

    def update(
        self,
        lamps: LitLamps,
        view: View,
        to_light: Floats,
        exposure: float,
        shadow_views: dict[int, tuple[int, Floats]],
    ) -> dict[str, Any]:
        """Fill the table and bind it. Returns the uniforms that read it."""
        if not len(seen := lamps.in_sight.nonzero()[0]):
            self._table.use(UNITS["lamp_table"])
            return {"lamp_groups": 0}
        groups = -(-len(seen) // _GROUP)
        planes, lows, highs, to_grid = _grid(view.lens)
        radii = lamps.radii.take(seen)
        past = planes[:, :3] @ (view.rotation @ lamps.centres.take(seen, axis=0).T) + planes[:, 3:]
        touches = np.zeros((_FIRST_LAMP, groups * _GROUP), dtype=bool)
        touches[:, : len(seen)] = (past > -radii).take(lows, axis=0) & (past < radii).take(
            highs, axis=0
        )
        bits = np.packbits(touches, axis=1, bitorder="little").view("<u4")

        table = np.zeros((groups, _WIDTH, 4), dtype=np.float32)
        table.view(np.uint32)[:, :_FIRST_LAMP] = bits.reshape(-1, groups, 4).swapaxes(0, 1)
        texels = np.zeros((groups * _GROUP, 3, 4), dtype=np.float32)
        _describe(texels[: len(seen)], lamps, seen, to_light, exposure)
        for number, (slot, lamp_view) in shadow_views.items():
            texels[seen.searchsorted(number), 1, 3] = slot
            own = table[0, _FIRST_VIEW + 3 * slot :][:3]
            own[:, :3], own[:, 3] = lamp_view[:, :3] @ to_light.T, lamp_view[:, 3]
        table[:, _FIRST_LAMP:_FIRST_VIEW] = texels.reshape(groups, -1, 4)
        self._table.write(table)
        self._table.use(UNITS["lamp_table"])
        to_grid = to_grid.copy()
        to_grid[:, :3] = to_grid[:, :3] @ view.rotation
        return {"lamp_groups": groups, "to_lamp_grid": matrix_bytes(to_grid)}

    def release(self) -> None:
        self._table.release()


def _describe(
    texels: np.ndarray, lamps: LitLamps, seen: np.ndarray, to_light: Floats, exposure: float
) -> None:
    """A place and a reach; a colour and a shadow slot; a beam, scaled to be 0 at its rim."""
    values = lamps.values.take(seen, axis=0).astype(np.float64)
    halves, spot = values[:, CONE] * (np.pi / 360), values[:, CONE] < ALL_ROUND
    rims = np.cos(halves)
    steepness = spot / np.maximum(np.cos(_CORE * halves) - rims, 1e-6)
    texels[:, 0, :3] = lamps.offsets.take(seen, axis=0) @ to_light.T
    texels[:, 0, 3] = np.maximum(values[:, REACH], 1e-9) ** -2
    texels[:, 1, :3], texels[:, 1, 3] = values[:, COLOUR] * exposure, -1
    texels[:, 2, :3] = lamps.beams.take(seen, axis=0) @ to_light.T * steepness[:, None]
    texels[:, 2, 3] = ~spot - rims * steepness


@lru_cache(maxsize=8)
def _grid(lens: Lens) -> tuple[Floats, np.ndarray, np.ndarray, Floats]:
    """In view space: the planes that cut it, the two around each slice, and the shader's matrix."""
    divisor = np.array((0.0, 0, 0, 1) if lens.orthographic else (0.0, 0, -1, 0))
    across = (np.eye(4)[0] / lens.half_width + divisor) * (_COLUMNS / 2)
    upward = (np.eye(4)[1] / lens.half_height + divisor) * (_ROWS / 2)
    ahead = np.array((0.0, 0, -1, 0))
    cuts = [
        [across - number * divisor for number in range(1, _COLUMNS)],
        [upward - number * divisor for number in range(1, _ROWS)],
        [ahead - (0, 0, 0, 2 ** (number / _LAYERS_PER_OCTAVE)) for number in range(1, _LAYERS)],
    ]
    # The slices at the ends go on for ever: all is past the first plane, and before the second.
    planes, lows, highs = [np.array((0, 0, 0, np.inf)), np.array((0, 0, 0, -np.inf))], [], []
    for some in cuts:
        numbers = range(len(planes), len(planes) + len(some))
        planes += [plane / np.linalg.norm(plane[:3]) for plane in some]
        lows += [0, *numbers]
        highs += [*numbers, 1]
    return (
        np.array(planes),
        np.array(lows),
        np.array(highs),
        np.array([across, upward, ahead, divisor]),
    )
