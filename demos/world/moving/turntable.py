"""The turntable, which carries a telescope and the observer's steps round with it."""

import math

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials, palette
from eyeline.demos.world.kit.model import Model

DEGREES_PER_SECOND = 15.0
PERCH = (3.2, 3.4, -1.6)  # the top of the steps, from the middle of the turntable
_RADIUS, _DECK = 5.2, 0.2
_PIVOT = (0, 3.9, 0)


class Turntable:
    """Turns steadily to the left, while the telescope on it nods."""

    def __init__(self, level: eyeline.Level) -> None:
        self.seconds = 0.0
        model = Model("turntable")
        model.add(forms.lathe([(_RADIUS, 0), (_RADIUS, _DECK)], 48, smooth=True), palette.GOLD)
        deck = forms.lathe([(_RADIUS, _DECK), (0, _DECK)], 48)
        model.add(deck, material=materials.compass_rose(_RADIUS))
        _steps(model)
        _pier(model)
        self.platform = model.place(level, plan.TURNTABLE)
        self._telescope = _telescope().place(level, _PIVOT, parent=self.platform)
        self.advance(0)

    def advance(self, dt: float) -> None:
        """Move on by `dt` seconds."""
        self.seconds += dt
        self.platform.rotation = eyeline.rotation_y(DEGREES_PER_SECOND * self.seconds)
        self._telescope.local_rotation = eyeline.rotation_x(-50 + 10 * math.sin(self.seconds / 3))


def _steps(model: Model) -> None:
    x, top, z = PERCH
    count = 14
    treads = masonry.row((x, _DECK, z + 4.7), (x, top, z + 0.6), count + 1)[1:-1]
    model.block(palette.TIMBER, np.add(treads, (0, -0.2, 0)), (1.3, 0.2, 0.34))
    model.block(palette.TIMBER, (x, top - 0.2, z), (1.5, 0.2, 1.6))
    legs = np.add([(-0.7, 0, -0.75), (0.7, 0, -0.75), (-0.7, 0, 0.75), (0.7, 0, 0.75)], (x, 0, z))
    model.block(palette.VERDIGRIS, legs, (0.12, top + 0.9, 0.12))
    rails = [(x - 0.7, top + 0.9, z), (x + 0.7, top + 0.9, z)]
    model.block(palette.GOLD, rails, (0.14, 0.08, 1.64), material=materials.GILT)
    model.block(palette.GOLD, (x, top + 0.9, z - 0.75), (1.26, 0.08, 0.14), 0, materials.GILT)
    slope = eyeline.rotation_x(float(np.degrees(np.arctan2(top - _DECK, 4.1))))
    strings = [(x + side, (top + _DECK) / 2 - 0.35, z + 2.65) for side in (-0.7, 0.7)]
    model.block(palette.VERDIGRIS, strings, (0.1, 0.4, 5.2), slope)


def _pier(model: Model) -> None:
    pier = [(1.1, _DECK), (1.0, 0.5), (0.55, 0.8), (0.4, 3.2), (0.6, 3.4), (0, 3.4)]
    model.add(forms.lathe(pier, 8), palette.VERDIGRIS, shade=0.4)
    model.block(palette.VERDIGRIS, [(-0.6, 3.2, 0), (0.6, 3.2, 0)], (0.14, 1, 0.6))


def _telescope() -> Model:
    model = Model("telescope")
    tube = [(0, -2), (0.36, -2), (0.56, 3.6), (0, 3.6)]
    model.add(forms.lathe(tube, 14, smooth=True), palette.IVORY)
    for outer, low, high in ((0.12, -2.7, -2), (0.42, -2.1, -1.7), (0.52, -0.4, 0.4), (0.64, 3, 4)):
        collar = forms.lathe(forms.band(outer - 0.1, outer, low, high), 14, smooth=True)
        model.add(collar, palette.GOLD, material=materials.GILT)
    model.add(forms.lathe([(0.55, 3.8), (0, 3.85)], 14), palette.LAPIS)
    return model
