"""A light that is a thing in the level."""

import math

import numpy as np

from eyeline.level.colour import ColourLike, linear_rgba
from eyeline.level.misspellings import warn_of_misspellings
from eyeline.level.objects import LevelObject, world_transform
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike, snapshot

# The columns of the store's `lamps`.
COLOUR, REACH, CONE = slice(0, 3), 3, 4
ALL_ROUND = 360.0  # the cone of a lamp that is not a spot
_BRIGHTEST, _FURTHEST = 1e6, 1e9


class Lamp(LevelObject):
    """A point or spot light, made by `Level.add_lamp`. `visible = False` puts it out.

    A spot shines along its own -Z axis, as a camera looks along its own.
    """

    __slots__ = ()

    @property
    def colour(self) -> Floats:
        """The light's linear red, green and blue. Over 1 is brighter: `lamp.colour *= 2`."""
        return snapshot(self._store.lamps[self._row, COLOUR])

    @colour.setter
    def colour(self, value: ColourLike) -> None:
        self._store.lamps[self._row, COLOUR] = checked_colour(value)

    @property
    def reach(self) -> float:
        """The metres at which its light ends. A parent's scale does not change it."""
        return float(self._store.lamps[self._row, REACH])

    @reach.setter
    def reach(self, metres: float) -> None:
        self._store.lamps[self._row, REACH] = checked_reach(metres)

    @property
    def cone(self) -> float:
        """The whole angle of the beam in degrees. At 360 it shines all round."""
        return float(self._store.lamps[self._row, CONE])

    @cone.setter
    def cone(self, degrees: float) -> None:
        self._store.lamps[self._row, CONE] = checked_cone(degrees)

    @property
    def direction(self) -> Floats | None:
        """The unit vector of a spot's beam in the world, or None if it shines all round."""
        if self.cone == ALL_ROUND:
            return None
        beam = -world_transform(self)[:, 2]
        return snapshot(beam / (np.linalg.norm(beam) or 1))

    @direction.setter
    def direction(self, value: VectorLike | None) -> None:
        if value is not None:
            self.rotation = aimed(value)
        if value is None or self.cone == ALL_ROUND:
            self.cone = ALL_ROUND if value is None else 45

    @property
    def shadows(self) -> bool:
        """Whether walls stop its light. Only the few such lamps nearest the eye cast at once."""
        return self.casts_shadow

    @shadows.setter
    def shadows(self, value: bool) -> None:
        self.casts_shadow = value


warn_of_misspellings(Lamp, color="colour", shadow="shadows")


def checked_colour(colour: ColourLike) -> tuple[float, ...]:
    return linear_rgba(colour, "colour", brightest=_BRIGHTEST)[:3]


def checked_reach(metres: float) -> float:
    return checks.between(checks.positive(metres, "reach"), 0, _FURTHEST, "reach")


def checked_cone(degrees: float) -> float:
    return checks.between(checks.positive(degrees, "cone"), 0, ALL_ROUND, "cone")


def aimed(direction: VectorLike) -> Floats:
    """A rotation that turns -Z along a direction, with +X kept level."""
    x, y, z = checks.direction(direction, "direction")
    level = math.hypot(x, z)
    right = (-z / level, 0.0, x / level) if level > 1e-9 else (1.0, 0.0, 0.0)
    return np.array([right, np.cross(right, (x, y, z)), (-x, -y, -z)]).T
