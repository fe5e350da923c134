"""The sun, the sky and the fog."""

import math
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from eyeline.level.colour import ColourLike, linear_rgba
from eyeline.maths import checks
from eyeline.maths.arrays import VectorLike

_COLOURS = ("sun_light", "sky_light", "ground_light", "horizon_colour", "zenith_colour")
_LOWEST_SUN = 0.12  # the sine of its height; from lower down, shadows would have no end
_DUSK_HEIGHT, _DAY_HEIGHT, _NIGHT_HEIGHT = 0.1, 0.5, -0.2


@dataclass(frozen=True, kw_only=True)
class Lighting:
    """The light out of doors. Set `renderer.lighting` to a new one, in any frame, to change it.

    to_sun          the direction of the sun, or of the moon, of any length
    sun_light       the light on what faces the sun
    sky_light       the light from above, which also reaches what is in shadow
    ground_light    the same from below
    horizon_colour  the sky low down, and the fog
    zenith_colour   the sky overhead
    fog_distance    the metres at which half of a colour is lost to the horizon's. None suits the
                    camera's far plane, and `math.inf` is no fog

    Colours that are given as numbers are linear, and may be over 1.
    """

    to_sun: VectorLike = (0.48, 0.72, 0.36)
    sun_light: ColourLike = (0.70, 0.63, 0.50)
    sky_light: ColourLike = (0.28, 0.32, 0.39)
    ground_light: ColourLike = (0.24, 0.21, 0.18)
    horizon_colour: ColourLike = "#cfdde8"
    zenith_colour: ColourLike = "#4f86cf"
    fog_distance: float | None = None

    def __post_init__(self) -> None:
        for name in _COLOURS:
            vars(self)[name] = linear_rgba(getattr(self, name), name, brightest=math.inf)[:3]
        vars(self)["to_sun"] = checks.direction(self.to_sun, "to_sun")
        if not (self.fog_distance is None or np.array_equal(self.fog_distance, math.inf)):
            checks.positive(self.fog_distance, "fog_distance")

    @classmethod
    def day(cls) -> Self:
        """A clear afternoon. This is what `Lighting()` gives."""
        return cls()

    @classmethod
    def dusk(cls) -> Self:
        """A low orange sun in the west, which is -X."""
        return cls(
            to_sun=(-0.93, 0.16, 0.33),
            sun_light=(0.85, 0.38, 0.14),
            sky_light=(0.14, 0.13, 0.21),
            ground_light=(0.11, 0.075, 0.07),
            horizon_colour="#e0a078",
            zenith_colour="#39467f",
        )

    @classmethod
    def night(cls) -> Self:
        """Faint blue moonlight: enough to see shapes by, and dark enough for lamps."""
        return cls(
            to_sun=(-0.35, 0.75, -0.56),
            sun_light=(0.028, 0.038, 0.065),
            sky_light=(0.010, 0.014, 0.028),
            ground_light=(0.006, 0.007, 0.012),
            horizon_colour="#141c30",
            zenith_colour="#050814",
        )

    @classmethod
    def at_hour(cls, hour: float) -> "Lighting":
        """The light at an hour of the day, which changes smoothly: 12 is noon, and 24 is 0 again.

        The sun rises towards +X at 6, and sets towards -X at 18.
        """
        turn = math.tau * (checks.number(hour, "hour") - 6) / 24
        height = math.sin(turn)
        if height >= _DUSK_HEIGHT:
            sky = cls.dusk().mix(cls.day(), _eased(height, _DUSK_HEIGHT, _DAY_HEIGHT))
        else:
            sky = cls.night().mix(cls.dusk(), _eased(height, _NIGHT_HEIGHT, _DUSK_HEIGHT))
        # The sun fades out before the moon fades in, so shadows never jump from one to the other.
        change = (_NIGHT_HEIGHT + _DUSK_HEIGHT) / 2
        if height < change:
            to_sun, share = cls.night().to_sun, 1 - _eased(height, _NIGHT_HEIGHT, change)
            light = cls.night().sun_light
        else:
            to_sun = math.cos(turn), max(0.85 * height, _LOWEST_SUN), 0.25 + 0.25 * height
            share = _eased(height, change, _DUSK_HEIGHT)
            light = (sky if height >= _DUSK_HEIGHT else cls.dusk()).sun_light
        return replace(sky, to_sun=to_sun, sun_light=np.asarray(light) * share)

    def mix(self, other: "Lighting", share: float) -> "Lighting":
        """The light that is `share` of the way, from 0 to 1, from this one to another."""
        checks.instance(other, Lighting, "other")
        share = checks.between(share, 0, 1, "share")
        if share in (0, 1):
            return other if share else self
        values: dict[str, Any] = {
            name: np.multiply(getattr(self, name), 1 - share)
            + np.multiply(getattr(other, name), share)
            for name in ("to_sun", *_COLOURS)
        }
        if not values["to_sun"].any():
            values["to_sun"] = other.to_sun
        if self.fog_distance or other.fog_distance:
            density = (1 - share) / fog_distance(self) + share / fog_distance(other)
            values["fog_distance"] = 1 / density if density else math.inf
        return Lighting(**values)


def fog_distance(lighting: Lighting, far: float = 0) -> float:
    """The metres at which half of a colour is lost, for a camera that sees this far."""
    return lighting.fog_distance or max(700, far / 4.5 if far < math.inf else 0)


def _eased(value: float, low: float, high: float) -> float:
    share = min(max((value - low) / (high - low), 0), 1)
    return share * share * (3 - 2 * share)
