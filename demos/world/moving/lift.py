"""The lift up to the bridge. It is a solid piston, so nobody can be caught beneath it."""

import math

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials, palette
from eyeline.demos.world.kit.model import Model

WIDTH = 3.2
_WAIT_SECONDS, _TRAVEL_SECONDS = 3.0, 5.0
_BOTTOM = plan.TERRACE_HEIGHT + 0.12
_TRAVEL = plan.BRIDGE_HEIGHT - _BOTTOM


class Lift:
    """Waits, rises, waits and sinks."""

    def __init__(self, level: eyeline.Level) -> None:
        self.seconds = 0.0
        self.frame = _frame().place(level, plan.LIFT, plan.BRIDGE_HEADING)
        self.platform = _piston().place(level, parent=self.frame)
        self.advance(0)

    def advance(self, dt: float) -> None:
        """Move on by `dt` seconds."""
        self.seconds += dt
        leg, elapsed = divmod(self.seconds, _WAIT_SECONDS + _TRAVEL_SECONDS)
        done = (1 - math.cos(math.pi * max(0, elapsed - _WAIT_SECONDS) / _TRAVEL_SECONDS)) / 2
        height = _BOTTOM - plan.LIFT[1] + _TRAVEL * (1 - done if leg % 2 else done)
        if height != self.platform.local_position[1]:
            self.platform.local_position = (0, height, 0)


def _piston() -> Model:
    piston = Model("lift")
    half = WIDTH / 2
    piston.floor("#ffffff", (-half, half), (-half, half), 0, materials.mosaic())
    courses = [(palette.GOLD, 0.2), (palette.VERDIGRIS, 1.4)] * 5
    top = 0.0
    for colour, height in courses:
        top -= height
        piston.add(forms.walls(), colour, (0, top, 0), (WIDTH, height, WIDTH), shade=0.25)
    return piston


def _frame() -> Model:
    frame = Model("lift frame")
    height, out = _TRAVEL + 3.4, WIDTH / 2 + 0.32
    corners = np.array([(x, 0, z) for x in (-out, out) for z in (-out, out)])
    frame.block(palette.IVORY, corners, (0.5, height, 0.5), 0, materials.ashlar(), shade=0.2)
    for heading in range(0, 360, 90):
        centre, span = forms.circle(out, heading, height - 0.6), 2 * out - 0.5
        frame.add(forms.arch(span + 0.1, 2.2, 0.4, span, 0), palette.SANDSTONE, centre, 1, heading)
    collars = corners[:, None] + [(0, y, 0) for y in (0, 2.6, 5.2, 7.8, height - 0.9)]
    frame.block(palette.TERRACOTTA, collars.reshape(-1, 3), (0.56, 0.3, 0.56))
    frame.block(palette.IVORY, np.add(corners, (0, height, 0)), (0.5, 1.6, 0.5))
    frame.block(palette.IVORY, (0, height + 1.6, 0), (2 * out + 0.9, 0.25, 2 * out + 0.9))
    hanging = (0, 1.2, -WIDTH / 2 - 0.02)
    frame.block(palette.IVORY, hanging, (1.8, _TRAVEL - 1.8, 0.02), 0, materials.mosaic())
    masonry.cupola(frame, (0, height + 1.85, 0), out + 0.1)
    return frame
