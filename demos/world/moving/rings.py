"""Nested rings in the sky. Each spins about a diameter of the one outside it, like a gimbal."""

from typing import NamedTuple

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.eye import Eye
from eyeline.demos.world.kit import forms, materials, palette
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.places.reflection import Reflection
from eyeline.demos.world.plan import Floats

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
_TILT = eyeline.rotation_z(-23.4) @ eyeline.rotation_x(90)  # upright, leaning as the Earth does
_METRES_PER_SECOND = 2.7  # of the innermost rim
_PIXEL = np.radians(1) / 600  # for each degree of the field of view


class Rings:
    """Each is the child of the one outside it. None is solid, or it would sweep a flier away."""

    def __init__(self, level: eyeline.Level, reflection: Reflection) -> None:
        self._seconds = self._shown = 0.0
        self.objects: list[eyeline.LevelObject] = []
        self._copies: list[eyeline.LevelObject] = []
        parent = copy = None
        for ring, transform in zip(_RINGS, _local_transforms(0), strict=True):
            parent = _ring(ring).place(level, solid=False, parent=parent)
            parent.local_transform, parent.casts_shadow = transform, False
            copy = reflection.add_moving(parent, copy)
            self.objects.append(parent)
            self._copies.append(copy)

    def advance(self, dt: float, eye: Eye) -> None:
        """Move on by `dt` seconds. From far off, wait until that comes to about half a pixel."""
        self._seconds += dt
        pixel = (eye.distance(plan.RINGS) - RADIUS) * eye.fov * _PIXEL
        if (self._seconds - self._shown) * _METRES_PER_SECOND < pixel / 2:
            return
        self._shown = self._seconds
        transforms = _local_transforms(self._seconds)
        for ring, copy, transform in zip(self.objects, self._copies, transforms, strict=True):
            ring.local_transform = copy.local_transform = transform


def _local_transforms(seconds: float) -> Floats:
    """Rodrigues' formula for all the rings at once."""
    angles = _ANGLES + _SPEEDS * seconds
    transforms: Floats = _FIXED + _BY_COSINE * np.cos(angles) + _BY_SINE * np.sin(angles)
    return transforms


def _terms() -> tuple[Floats, Floats, Floats]:
    """The parts of each ring's 4x4 that stay, and that go with its angle's cosine and sine."""
    none, quarter, half = (
        np.array(
            [
                eyeline.transform_matrix((0, 0, 0), eyeline.rotation_matrix(ring.axis, degrees))
                for ring in _RINGS
            ]
        )
        for degrees in (0, 90, 180)
    )
    fixed = (none + half) / 2
    terms = np.array([fixed, none - fixed, quarter - fixed])
    terms[:, 0] = eyeline.transform_matrix(plan.RINGS, _TILT) @ terms[:, 0]
    return terms[0], terms[1], terms[2]


_FIXED, _BY_COSINE, _BY_SINE = _terms()
_ANGLES, _SPEEDS = np.radians([ring[3:] for ring in _RINGS]).T[..., None, None]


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
