"""Rodrigues' formula in the round: a vector turning about a tilted axis.

    turned = parallel + perpendicular cos θ + (axis × vector) sin θ

Thick arrows show the parts, which stay still. Two thin arrows show the last two terms, and lead
from the tip of the parallel part to the tip of the turned vector.
"""

import math
from functools import cache, partial

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, materials, palette
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.plan import Floats

ORIGIN = np.array((0, 0.7, 0))  # on the plinth, which is the parent of all the rest
AXIS = forms.unit(np.array([0.3, 1, 0.85]))
VECTOR = np.array([-0.3, 3.0, 0.5])
_DEGREES_PER_SECOND = 30.0

_AXIS, _VECTOR, _TURNED = "#ffffff", "#ff9440", "#ffe14a"
_PARALLEL, _PERPENDICULAR, _CROSS = "#58a6ff", "#ff5c7a", "#4fe08a"


class Exhibit:
    """The turned vector is the sum of the drawn terms, so the picture is the formula."""

    def __init__(self, level: eyeline.Level) -> None:
        self.degrees = 250.0
        self._parallel = AXIS * (AXIS @ VECTOR)
        self._perpendicular = VECTOR - self._parallel
        self._cross = np.cross(AXIS, VECTOR)
        self._hub = hub = ORIGIN + self._parallel

        plinth = _plinth().place(level, plan.EXHIBIT, heading=-50)
        self._add_cone(level, plinth)
        arrow = partial(_Arrow, level, plinth)
        arrow("axis", _AXIS, 0.025).point(ORIGIN, AXIS * 4.3)
        arrow("vector", _VECTOR, 0.05).point(ORIGIN, VECTOR)
        arrow("parallel", _PARALLEL, 0.055).point(ORIGIN, self._parallel)
        arrow("perpendicular", _PERPENDICULAR, 0.045).point(hub, self._perpendicular)
        arrow("cross", _CROSS, 0.045).point(hub, self._cross)
        self._turned = arrow("turned", _TURNED, 0.06)
        self._cos_term = arrow("cos term", _PERPENDICULAR, 0.022)
        self._sin_term = arrow("sin term", _CROSS, 0.022)
        self.advance(0)

    @property
    def legend(self) -> list[tuple[str, str]]:
        """A line for each arrow, in its colour."""
        angle = f"{int(self.degrees)}°"
        return [
            ("a: the axis of rotation, as a unit vector", _AXIS),
            ("v: the vector before it turns", _VECTOR),
            ("p = (a · v) a: the part parallel to the axis", _PARALLEL),
            ("q = v - p: the part perpendicular to it", _PERPENDICULAR),
            ("a × v: the cross product, which is q after a quarter turn", _CROSS),
            (f"v turned = p + q cos {angle} + (a × v) sin {angle}", _TURNED),
            ("The two thin arrows are the cosine and sine terms", "#b9c4e8"),
        ]

    def advance(self, dt: float) -> None:
        """Move on by `dt` seconds."""
        self.degrees = (self.degrees + _DEGREES_PER_SECOND * dt) % 360
        cos_term = self._perpendicular * math.cos(math.radians(self.degrees))
        sin_term = self._cross * math.sin(math.radians(self.degrees))
        self._cos_term.point(self._hub, cos_term)
        self._sin_term.point(self._hub + cos_term, sin_term)
        self._turned.point(ORIGIN, self._parallel + cos_term + sin_term)

    def _add_cone(self, level: eyeline.Level, plinth: eyeline.LevelObject) -> None:
        radius, height = math.hypot(*self._perpendicular), math.hypot(*self._parallel)
        # Only the inside is drawn, so it is a dark ground behind the arrows and never veils them.
        ground = eyeline.Material("#1a2c60", unlit=True)
        shell = forms.lathe([(radius, height), (0, 0)], 48)
        cone = eyeline.Mesh(shell.positions, shell.faces, ground)
        level.add(cone, ORIGIN, _upright_to(AXIS), name="cone", solid=False, parent=plinth)
        rim = forms.lathe(forms.band(radius - 0.03, radius + 0.03, -0.03, 0.03), 48)
        rim = eyeline.Mesh(rim.positions, rim.faces, _glowing("#b9c4e8"), normals=rim.normals)
        level.add(rim, self._hub, _upright_to(AXIS), name="rim", solid=False, parent=plinth)


class _Arrow:
    """A shaft and a head, each of unit size along +Y, so that the head keeps its shape."""

    def __init__(
        self,
        level: eyeline.Level,
        parent: eyeline.LevelObject,
        name: str,
        colour: str,
        radius: float,
    ) -> None:
        self._radius = radius
        rod, tip = _arrow_meshes(colour)
        self._shaft = level.add(rod, name=f"{name} shaft", solid=False, parent=parent)
        self._head = level.add(tip, name=f"{name} head", solid=False, parent=parent)

    def point(self, tail: Floats, vector: Floats) -> None:
        length = math.hypot(*vector)
        self._shaft.visible = self._head.visible = length > 1e-3
        if not self._shaft.visible:
            return
        way, head = vector / length, min(7 * self._radius, length / 2)
        rotation, shaft = _upright_to(way), length - head
        self._shaft.local_transform = eyeline.transform_matrix(
            tail + way * shaft / 2, rotation, (self._radius, shaft, self._radius)
        )
        self._head.local_transform = eyeline.transform_matrix(
            tail + way * (shaft + head / 2), rotation, (head / 2.8, head, head / 2.8)
        )


@cache
def _arrow_meshes(colour: str) -> tuple[eyeline.Mesh, eyeline.Mesh]:
    rod = eyeline.shapes.cylinder(1, 1, _glowing(colour), sides=10)
    return rod, eyeline.shapes.cylinder(1, 1, _glowing(colour), top_radius=0, sides=10)


def _upright_to(way: Floats) -> Floats:
    """The shortest rotation from +Y to a unit vector that is not vertical."""
    x, y, z = way
    return eyeline.rotation_matrix((z, 0, -x), math.degrees(math.acos(y)))


def _glowing(colour: str) -> eyeline.Material:
    """Half lit and half glowing, so that it matches the legend in sun or shade."""
    return eyeline.Material(palette.linear(colour) * 0.45, emission=palette.linear(colour) * 0.5)


def _plinth() -> Model:
    plinth = Model("exhibit")
    plinth.add(forms.lathe([(3.9, 0), (3.9, 0.12), (3.5, 0.12)], 40), palette.IVORY)
    plinth.add(forms.lathe([(3.5, 0.12), (0, 0.12)], 40), "#22345f")
    marks = forms.circle(3.1, range(0, 360, 15), 0.12)
    plinth.add(forms.lump(4, 2, 0), palette.GOLD, marks, (0.12, 0.03, 0.12), 0, materials.GILT)
    stand = [(0.7, 0.12), (0.6, 0.25), (0.2, 0.4), (0.12, 0.6)]
    plinth.add(forms.lathe(stand, 16, smooth=True), palette.GOLD, material=materials.GILT)
    plinth.add(forms.ball(10), palette.IVORY, ORIGIN, 0.16)
    return plinth
