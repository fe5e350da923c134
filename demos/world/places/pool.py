"""The reflecting pool, by an old trick: a second observatory hangs upside down beneath the first.

The pool is the only hole in the ground, so that is the only place where it shows.
"""

from collections.abc import Iterable, Sequence

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, materials, palette
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import LIGHTING

_MIRROR = np.diag([1.0, -1, 1, 1])
_LOW = (plan.POOL_WEST, 0, plan.POOL_NORTH)
_HIGH = (plan.POOL_EAST, 0, plan.POOL_SOUTH)
_AMBIENT = (0.46, 0.44, 0.46)
_SKY, _SKY_IN_FOG, _HAZE = "#3f9fe2", "#73abe0", "#d5d5e0"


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
        self._followed = [(each, _add_reflection(level, each, moves=True)) for each in moving]

        _surface().place(level, solid=False)
        _sky().place(level, solid=False).casts_shadow = False
        level.add(forms.unseen_floor(_LOW, _HIGH), (0, -0.15, 0), name="pool bed")

    def follow(self) -> None:
        """Bring the reflections of moving things up to date."""
        for original, reflection in self._followed:
            reflection.transform = _MIRROR @ original.transform


def _add_reflection(
    level: eyeline.Level, original: eyeline.LevelObject, *, moves: bool = False
) -> eyeline.LevelObject:
    """No sun reaches underground, so the copy is unlit, with the original's light painted on."""
    mesh = original.mesh
    assert mesh.normals is not None
    assert mesh.colours is not None
    chosen = np.full(len(mesh.faces), True) if moves else _faces_the_pool(original)
    faces = mesh.faces[chosen]
    used = np.bincount(faces.ravel(), minlength=len(mesh.positions)) > 0
    renumbered = (np.cumsum(used) - 1)[faces]

    # An average colour stands in for each texture, which saves compiling another shader.
    averages = np.array([materials.average(material) for material in mesh.materials])
    colours = mesh.colours[used, :3]
    colours[renumbered] *= averages[mesh.face_materials[chosen], None]
    sun = mesh.normals[used] @ (np.array(LIGHTING.to_sun) @ original.rotation)
    colours *= sun.clip(0)[:, None] * np.array(LIGHTING.sun_light) + _AMBIENT

    copy = eyeline.Mesh(mesh.positions[used], renumbered, materials.UNLIT, colours=colours)
    reflection = level.add(copy, name=f"{original.name} reflected", solid=False)
    reflection.transform, reflection.casts_shadow = _MIRROR @ original.transform, False
    return reflection


def _faces_the_pool(original: eyeline.LevelObject) -> np.ndarray:
    """Which triangles are above the water, and turn their fronts to some corner of it."""
    mesh = original.mesh
    assert mesh.normals is not None
    points, normals = mesh.positions[mesh.faces[:, 0]], mesh.normals[mesh.faces[:, 0]]
    corners = [(x, 0, z) for x in (_LOW[0], _HIGH[0]) for z in (_LOW[2], _HIGH[2])]
    in_mesh_space = (np.array(corners) - original.position) @ original.rotation
    in_front = (in_mesh_space @ normals.T).max(axis=0) - np.einsum("ij,ij->i", points, normals)
    a, b, c = mesh.positions[:, 1].take(mesh.faces.T)
    above = np.minimum(np.minimum(a, b), c) + original.position[1] > -0.01
    chosen: np.ndarray = above & (in_front > 0.01)
    return chosen


def _surface() -> Model:
    """Tinted water with lilies on it."""
    surface = Model("pool")
    water = eyeline.Material("#0f7f8c48", unlit=True)
    surface.floor("#ffffff", (_LOW[0], _HIGH[0]), (_LOW[2], _HIGH[2]), 0.02, water)

    random = np.random.default_rng(2)
    rafts = np.array([(-2.7, 0.035, 11.6), (2.6, 0.035, 9), (-2.4, 0.035, 3), (2.5, 0.035, -1.5)])
    pads = (rafts[:, None] + forms.sunflower(7) * 0.95).reshape(-1, 3)
    leaf = forms.lathe([(1, 0), (0, 0)], 10, arc=(15, 345))
    for first in range(4):
        sizes = random.uniform(0.15, 0.27, (len(pads) // 4, 1))
        surface.add(leaf, palette.LAWN, pads[first::4], sizes, turn=100 * first)
    petals = forms.lathe([(0.03, 0), (0.12, 0.1), (0, 0.04)], 7)
    surface.add(petals, "#ffc4dc", pads[1::5], material=materials.GILT)
    return surface


def _sky() -> Model:
    """The sky upside down: a blue bowl far below, and walls that hide the hillside's back."""
    sky = Model("reflected sky")
    bowl = forms.lathe(forms.circle(1000, np.linspace(95, 180, 6))[:, ::2], 16)
    sky.add(bowl, _SKY, material=materials.UNLIT)
    inward = forms.lathe([(0.5**0.5, 0), (0.5**0.5, -0.45), (0.5**0.5, -1)], 4, arc=(45, 405))
    depths = (-inward.positions[:, 1] - 0.45) / 0.55
    colours = palette.blend(palette.linear(_HAZE), palette.linear(_SKY_IN_FOG), depths)
    size = (plan.EAST - plan.WEST - 1, 16, plan.SOUTH - plan.NORTH - 1)
    centre = (0, -0.05, (plan.SOUTH + plan.NORTH) / 2)
    sky.add(forms.painted(inward, colours), at=centre, size=size, material=materials.UNLIT)
    return sky
