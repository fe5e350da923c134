"""Nested rings in the sky. Each spins about a diameter of the one outside it, like a gimbal."""

from typing import NamedTuple

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, materials, palette
from eyeline.demos.world.kit.model import Model

RADIUS = 20.0


class _Ring(NamedTuple):
    radius: float
    colour: str
    axis: plan.Point  # in its own plane, which is Y = 0
    degrees: float
    degrees_per_second: float


_RINGS = (
    _Ring(RADIUS, palette.LAPIS, (0, 0, 1), -18, 3),
    _Ring(16.6, palette.TERRACOTTA, (1, 0, 0.3), 62, 7),
    _Ring(13.2, palette.VERDIGRIS, (-0.3, 0, 1), 55, -11),
    _Ring(9.8, palette.IVORY, (1, 0, -0.4), -75, 16),
)
_TILT = eyeline.rotation_z(-23.4) @ eyeline.rotation_x(
    90
)  # upright, then leaning as the Earth does


class Rings:
    """The rings are not solid, so that one cannot sweep a flier away."""

    def __init__(self, level: eyeline.Level) -> None:
        self._seconds = 0.0
        self.objects = [_ring(ring).place(level, plan.RINGS, solid=False) for ring in _RINGS]
        self.advance(0)

    def advance(self, dt: float) -> None:
        """Move on by `dt` seconds."""
        self._seconds += dt
        rotation = _TILT
        for ring, placed in zip(_RINGS, self.objects, strict=True):
            degrees = ring.degrees + ring.degrees_per_second * self._seconds
            rotation = rotation @ eyeline.rotation_matrix(ring.axis, degrees)
            placed.rotation = rotation


def _ring(ring: _Ring) -> Model:
    """An enamelled hoop with gilt edges and studs, and a pivot at each end of its axis."""
    model, gilt = Model("ring"), materials.GILT
    inner, outer = ring.radius - 1, ring.radius
    hoop = [(outer - 0.1, -0.7), (outer - 0.1, 0.7)], [(inner + 0.1, 0.7), (inner + 0.1, -0.7)]
    for face in hoop:
        model.add(forms.lathe(face, 48, smooth=True), ring.colour)
    edge = forms.lathe(forms.band(inner, outer, -0.15, 0.15), 48, smooth=True)
    model.add(edge, palette.GOLD, [(0, -0.8, 0), (0, 0.8, 0)], material=gilt)
    studs = forms.circle(ring.radius - 0.5, np.arange(0, 360, 15))
    model.add(forms.lump(4, 2, 0), palette.GOLD, studs, (0.85, 0.6, 0.85), material=gilt)

    axis = forms.unit(np.array(ring.axis, dtype=float))
    heading = float(np.degrees(np.arctan2(axis[0], axis[2])))
    pivots = np.outer((-1, 1), axis * (outer + 1.2))
    model.block(palette.GOLD, np.add(pivots, (0, -0.15, 0)), (0.3, 0.3, 2.8), heading, gilt)
    model.add(forms.ball(8), palette.GOLD, pivots, 0.7, material=gilt)
    return model
