"""The reflecting pool, by an old trick: a second observatory hangs upside down beneath the first.

The pool is the only hole in the ground, so that is the only place where it shows.
"""

from collections.abc import Iterable, Sequence

import numpy as np

import eyeline
from eyeline.demos.world import forms, materials, palette, plan, plants
from eyeline.demos.world.model import Model
from eyeline.demos.world.palette import LIGHTING

_MIRROR = np.diag([1.0, -1, 1, 1])
_LOW = (plan.POOL_WEST, 0, plan.POOL_NORTH)
_HIGH = (plan.POOL_EAST, 0, plan.POOL_SOUTH)
_SKY_DEPTH = 70


class Pool:
    """Reflects the `still` objects as they are now, and follows the `moving` ones."""

    def __init__(
        self,
        level: eyeline.Level,
        still: Iterable[eyeline.LevelObject],
        moving: Sequence[eyeline.LevelObject],
    ) -> None:
        for original in still:
            _add_reflection(level, original)
        self._followed = [(original, _add_reflection(level, original)) for original in moving]

        _surface().place(level, solid=False)
        level.add(forms.unseen_floor(_LOW, _HIGH), (0, -0.15, 0), name="pool bed")

    def advance(self, dt: float) -> None:
        """Bring the reflections of moving things up to date."""
        for original, reflection in self._followed:
            reflection.transform = _MIRROR @ original.transform


def _add_reflection(level: eyeline.Level, original: eyeline.LevelObject) -> eyeline.LevelObject:
    """No sun reaches underground, so the copy is unlit, with the original's light painted on."""
    mesh = original.mesh
    assert mesh.normals is not None
    assert mesh.colours is not None
    normals = mesh.normals @ original.rotation.T
    sun = (normals @ np.array(LIGHTING.to_sun)).clip(0)[:, None] * np.array(LIGHTING.sun_light)
    colours = mesh.colours[:, :3] * (sun + np.array(LIGHTING.sky_light)) * 0.85
    # Floors are left out: seen from below they would cover the hole.
    faces = mesh.faces[normals[mesh.faces[:, 0], 1] < 0.99]
    copy = eyeline.Mesh(mesh.positions, faces, materials.UNLIT, colours=colours)
    reflection = level.add(copy, name=f"{original.name} reflected", solid=False)
    reflection.transform = _MIRROR @ original.transform
    return reflection


def _surface() -> Model:
    """Tinted water with lilies on it, and a blue sky far below."""
    surface = Model("pool")
    water = eyeline.Material("#12808c58", unlit=True)
    surface.floor("#ffffff", (_LOW[0], _HIGH[0]), (_LOW[2], _HIGH[2]), 0.02, water)
    surface.floor("#6fa8dc", (-330, 330), (-330, 330), -_SKY_DEPTH, materials.UNLIT)

    random = np.random.default_rng(2)
    rafts = np.array([(-2.7, 0.035, 11.6), (2.6, 0.035, 9), (-2.4, 0.035, 3), (2.5, 0.035, -1.5)])
    spiral = forms.circle(0.36, np.arange(7) * 137.5) * np.sqrt(np.arange(7) + 0.4)[:, None]
    pads = (rafts[:, None] + spiral).reshape(-1, 3)
    leaf = forms.lathe([(1, 0), (0, 0)], 10, arc=(15, 345))
    for first in range(4):
        sizes = random.uniform(0.15, 0.27, (len(pads) // 4, 1))
        surface.add(leaf, palette.LAWN, pads[first::4], sizes, turn=100 * first)
    plants.bushes(surface, "#ffc4dc", np.add(pads[1::5], (0, 0.05, 0)), (0.1, 0.07, 0.1))
    return surface
