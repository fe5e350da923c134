"""Nine stars to find: the Pleiades and their parents. Finding all lights a sun in the rings."""

from typing import NamedTuple

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.eye import Eye
from eyeline.demos.world.kit import forms, materials, palette
from eyeline.demos.world.moving import turntable
from eyeline.demos.world.places import land, tower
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
        Star("Pleione", "at the bottom of the pool", np.array((0, 0.9 - plan.POOL_DEPTH, 2))),
        Star("Atlas", "in the dark, behind the blue door", head_high + plan.CRYPT_END),
        Star("Celaeno", "under the terrace, through the low tunnel", head_high + plan.GROTTO),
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
            (
                star,
                level.add(mesh, star.position, scale=star.size, name=star.name, solid=False),
                tuple(star.position.tolist()),
            )
            for star in hiding_places()
        ]
        for _, placed, _ in self._left:
            placed.casts_shadow = False
        self._total = len(self._left)
        self._latest = ""
        glow = eyeline.Material("#ffe9a0", unlit=True)
        self._sun = level.add(eyeline.shapes.sphere(4.5, glow), plan.RINGS, name="sun", solid=False)
        self._sun.visible = False

    @property
    def caption(self) -> tuple[str, str]:
        """The count, and a clue to the next star."""
        if not self._left:
            return "All nine stars found: the sun is alight in the rings", palette.GOLD
        count = f"Stars: {self._total - len(self._left)} of {self._total}."
        found = f" You found {self._latest}." if self._latest else ""
        return f"{count}{found} There is one {self._left[0][0].clue}", palette.GOLD

    def update(self, eye: Eye, dt: float) -> None:
        """Spin the stars that are near and ahead, and take those within reach."""
        for star, placed, point in self._left:
            distance = eye.distance(point)
            if distance < star.reach:
                placed.visible, self._latest = False, star.name
                self._left = [each for each in self._left if each[1] is not placed]
                self._sun.visible = not self._left
            elif distance < _WAKING_SIZES * star.size and eye.faces(point, star.size):
                placed.turn((0, 1, 0), _DEGREES_PER_SECOND * dt)


def _star_mesh() -> eyeline.Mesh:
    """Each point has a bright facet and a deep one."""
    facets = np.tile(palette.swatches("#ffe66b", "#ffab1f"), (10, 1)).repeat(3, axis=0)
    return eyeline.Mesh(forms.star().positions, None, materials.UNLIT, colours=facets, name="star")
