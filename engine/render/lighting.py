"""The sun, the sky and the fog."""

import math
from dataclasses import dataclass, field
from typing import Any

from eyeline.level.colour import ColourLike, linear_rgba
from eyeline.maths import checks
from eyeline.maths.arrays import VectorLike

_COLOURS = ("sun_light", "sky_light", "ground_light", "horizon_colour", "zenith_colour")


@dataclass(frozen=True, kw_only=True)
class Lighting:
    """Set `renderer.lighting` to a new one to change the time of day.

    Colours are linear, and may be over 1. `fog_distance` is where half of a colour
    is lost to the horizon's, in metres. None suits the camera's far plane; `math.inf` is no fog.
    """

    to_sun: VectorLike = (0.48, 0.72, 0.36)
    sun_light: ColourLike = (0.70, 0.63, 0.50)
    sky_light: ColourLike = (0.28, 0.32, 0.39)
    ground_light: ColourLike = (0.24, 0.21, 0.18)
    horizon_colour: ColourLike = "#cfdde8"
    zenith_colour: ColourLike = "#4f86cf"
    fog_distance: float | None = None
    _uniforms: dict[str, Any] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        values: dict[str, Any] = {
            name: linear_rgba(getattr(self, name), name, brightest=math.inf)[:3]
            for name in _COLOURS
        }
        values["to_sun"] = checks.direction(self.to_sun, "to_sun")
        if self.fog_distance not in (None, math.inf):
            checks.positive(self.fog_distance, "fog_distance")
        vars(self).update(values, _uniforms=values)

    def _fog_density(self, far: float) -> float:
        distance = self.fog_distance or max(700, far / 4.5 if far < math.inf else 0)
        return 1 / distance**2
