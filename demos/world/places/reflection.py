"""The pool's reflection, by an old trick: a second observatory hangs upside down beneath the first.

The pool is the only hole in the ground, so that is the only place where it shows. The copies are
children of one parent with a scale of -1 in Y, and the water's colour is painted onto them.
"""

from collections.abc import Iterable

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, materials, palette
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import LIGHTING
from eyeline.demos.world.plan import Floats

_CORNERS = np.array(
    [
        (x, 0, z)
        for x in (plan.POOL_WEST, plan.POOL_EAST)
        for z in (plan.POOL_NORTH, plan.POOL_SOUTH)
    ]
)
_AMBIENT = (0.46, 0.44, 0.46)
_SKY, _SKY_IN_FOG, _HAZE = "#2f9be0", "#6fb0e0", "#d5d5e0"
_REFLECTED, _OWN_COLOUR = np.array((0.56, 0.68, 0.7)), np.array((0.0, 0.035, 0.05))
_FINEST = 0.0032  # a triangle's width over its distance from the pool, which is about 2 pixels


class Reflection:
    """`things` is the parent of every copy. `sky` is the blue beyond them."""

    def __init__(self, level: eyeline.Level, still: Iterable[eyeline.LevelObject]) -> None:
        self._level = level
        self.things = level.add(None, scale=(1, -1, 1), name="reflection")
        self.things.casts_shadow = False
        for original in still:
            self._add(original, _seen_from_the_pool(original), self.things)
        self.sky = _sky().place(level, solid=False)
        self.sky.casts_shadow = False

    def add_moving(
        self, original: eyeline.LevelObject, parent: eyeline.LevelObject | None
    ) -> eyeline.LevelObject:
        """A copy under the copy of its parent. Give both the same local transform to move them."""
        return self._add(original, _is_coarse(original, 0), parent or self.things)

    def _add(
        self, original: eyeline.LevelObject, chosen: np.ndarray, parent: eyeline.LevelObject
    ) -> eyeline.LevelObject:
        """No sun reaches underground, so the copy is unlit, with the light painted on."""
        mesh = original.mesh
        assert mesh.normals is not None
        assert mesh.colours is not None
        faces = mesh.faces[chosen]
        used = np.bincount(faces.ravel(), minlength=len(mesh.positions)) > 0
        renumbered = (np.cumsum(used) - 1)[faces]

        # An average colour stands in for each texture, which saves compiling another shader.
        averages = np.array([materials.average(material) for material in mesh.materials])
        colours = mesh.colours[used, :3]
        colours[renumbered] *= averages[mesh.face_materials[chosen], None]
        sun = mesh.normals[used] @ (np.array(LIGHTING.to_sun) @ original.rotation)
        colours *= sun.clip(0)[:, None] * np.array(LIGHTING.sun_light) + _AMBIENT

        copy = eyeline.Mesh(
            mesh.positions[used], renumbered, materials.UNLIT, colours=_wet(colours)
        )
        name = f"{original.name} reflected"
        reflection = self._level.add(copy, name=name, solid=False, parent=parent)
        reflection.local_transform = original.local_transform
        return reflection


def _wet(colours: Floats) -> Floats:
    tinted: Floats = colours * _REFLECTED + _OWN_COLOUR
    return tinted


def _seen_from_the_pool(original: eyeline.LevelObject) -> np.ndarray:
    """Which triangles are above the water, and turn their fronts to some corner of it."""
    mesh = original.mesh
    assert mesh.normals is not None
    points, normals = mesh.positions[mesh.faces[:, 0]], mesh.normals[mesh.faces[:, 0]]
    corners = (_CORNERS - original.position) @ original.rotation
    in_front = (corners @ normals.T).max(axis=0) - np.einsum("ij,ij->i", points, normals)
    a, b, c = mesh.positions[:, 1].take(mesh.faces.T)
    above = np.minimum(np.minimum(a, b), c) + original.position[1] > -0.01
    chosen: np.ndarray = above & (in_front > 0.01) & _is_coarse(original, _FINEST)
    return chosen


def _is_coarse(original: eyeline.LevelObject, finest: float) -> np.ndarray:
    """Which triangles are large enough to make out in the water."""
    a, b, c = original.mesh.positions[original.mesh.faces.T]
    away = a - (plan.POOL_MIDDLE - original.position) @ original.rotation
    areas = np.cross(b - a, c - a)
    least = finest**2 * np.einsum("ij,ij->i", away, away)
    coarse: np.ndarray = np.einsum("ij,ij->i", areas, areas) > least**2
    return coarse


def _sky() -> Model:
    """The sky upside down: a blue bowl far below, and walls that hide the hillside's back."""
    sky = Model("reflected sky")
    bowl = forms.lathe(forms.circle(1000, np.linspace(95, 180, 6))[:, ::2], 16)
    sky.add(bowl, _wet(palette.linear(_SKY)) * 0.85, material=materials.UNLIT)
    inward = forms.lathe([(0.5**0.5, 0), (0.5**0.5, -0.45), (0.5**0.5, -1)], 4, arc=(45, 405))
    depths = (-inward.positions[:, 1] - 0.45) / 0.55
    colours = _wet(palette.blend(palette.linear(_HAZE), palette.linear(_SKY_IN_FOG), depths))
    size = (plan.EAST - plan.WEST - 1, 16, plan.SOUTH - plan.NORTH - 1)
    centre = (0, -0.05, (plan.SOUTH + plan.NORTH) / 2)
    sky.add(forms.painted(inward, colours), at=centre, size=size, material=materials.UNLIT)
    return sky
