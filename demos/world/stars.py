"""Seven stars to find, named after the Pleiades. Finding them all lights a sun in the rings."""

import math
from typing import NamedTuple

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, palette
from eyeline.demos.world.places import land, tower, turntable
from eyeline.demos.world.plan import Floats

_WAKING_SIZES = 24  # a star spins when the eye is within this many times its size
_DEGREES_PER_SECOND = 80.0


class Star(NamedTuple):
    name: str
    clue: str
    position: Floats
    size: float = 0.5
    reach: float = 1.3  # from the eye, in metres


def hiding_places() -> list[Star]:
    """The stars, in an order that makes a good walk."""
    perch = eyeline.rotate(turntable.PERCH, (0, 1, 0), 200) + plan.TURNTABLE
    head_high = np.array([0, 1.4, 0])
    return [
        Star("Maia", "at the far end of the pool", head_high + plan.POOL_HEAD),
        Star("Celaeno", "under the terrace", head_high + plan.GROTTO),
        Star("Alcyone", "at the top of the tower", head_high + plan.TOWER + (0, tower.HEIGHT, 0)),
        Star("Electra", "in the air by the telescope", head_high + perch),
        Star("Taygeta", "across the high bridge", head_high + plan.TEMPLE + (0, 0.2, 0)),
        Star("Merope", "in the town, down the road", head_high + land.on_ground(*plan.TOWN)),
        Star("Asterope", "in the heart of the rings", np.array(plan.RINGS), size=3.2, reach=4),
    ]


class Stars:
    """Keeps the score."""

    def __init__(self, level: eyeline.Level) -> None:
        mesh = _star_mesh()
        self._left = [
            (star, level.add(mesh, star.position, scale=star.size, name=star.name, solid=False))
            for star in hiding_places()
        ]
        self._total = len(self._left)
        self._latest = ""
        glow = eyeline.Material("#ffe9a0", unlit=True)
        self._sun = level.add(eyeline.shapes.sphere(4.5, glow), plan.RINGS, name="sun", solid=False)
        self._sun.visible = False

    @property
    def caption(self) -> tuple[str, str]:
        """The count, and a clue to the next star."""
        if not self._left:
            return "All seven stars found: the sun is alight in the rings", palette.GOLD
        count = f"Stars: {self._total - len(self._left)} of {self._total}."
        found = f" You found {self._latest}." if self._latest else ""
        return f"{count}{found} There is one {self._left[0][0].clue}", palette.GOLD

    def update(self, camera: eyeline.Camera, dt: float) -> None:
        """Spin the stars that are near and in view, and take those within reach."""
        eye = camera.position
        for star, placed in list(self._left):
            distance = math.dist(eye, star.position)
            if distance < star.reach:
                placed.visible, self._latest = False, star.name
                self._left = [each for each in self._left if each[1] is not placed]
                self._sun.visible = not self._left
            elif distance < _WAKING_SIZES * star.size and camera.sees_spheres(star.position, 1):
                placed.turn((0, 1, 0), _DEGREES_PER_SECOND * dt)


def _star_mesh() -> eyeline.Mesh:
    """Five points that face Z, each with a bright facet and a deep one."""
    outline = forms.circle(1, np.arange(11) * 36)[:, (0, 2, 1)]
    outline[1::2] *= 0.45
    hub = np.tile((0, 0, 0.28), (10, 1))
    front = np.stack([hub, outline[1:], outline[:-1]], axis=1)
    corners = np.concatenate([front, front * (-1, 1, -1)])
    facets = np.tile(palette.swatches("#ffe66b", "#ffab1f"), (10, 1)).repeat(3, axis=0)
    glow = eyeline.Material((1, 1, 1), unlit=True)
    return eyeline.Mesh(corners.reshape(-1, 3), None, glow, colours=facets, name="star")
