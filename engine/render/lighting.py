"""The sun, the sky and the fog."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from eyeline.level.colour import ColourLike, Rgba, linear_rgba, linear_to_srgb
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, VectorLike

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
    _background: Rgba = field(init=False, repr=False, compare=False)
    _to_light: Floats = field(init=False, repr=False, compare=False)
    _uniforms: dict[str, Any] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        values: dict[str, Any] = {
            name: linear_rgba(getattr(self, name), name, brightest=math.inf)[:3]
            for name in _COLOURS
        }
        values["to_sun"] = checks.direction(self.to_sun, "to_sun")
        if self.fog_distance not in (None, math.inf):
            checks.positive(self.fog_distance, "fog_distance")
        axes = _light_axes(values["to_sun"])
        background = linear_to_srgb(np.minimum(values["horizon_colour"], 1)).tolist()
        vars(self).update(values, _to_light=axes, _background=(*background, 1.0))
        vars(self)["_uniforms"] = {**values, "to_light": tuple(axes.T.ravel().tolist())}

    def _defines(self) -> tuple[str, ...]:
        """The same values as constants, for shaders/lighting.glsl."""
        kinds = {3: "vec3", 9: "mat3"}
        constants = (f"{name.upper()} {kinds[len(v)]}{v}" for name, v in self._uniforms.items())
        return ("FIXED_LIGHTING", *constants)

    def _fog_density(self, far: float) -> float:
        distance = self.fog_distance or max(700, far / 4.5 if far < math.inf else 0)
        return 1 / distance**2


def _light_axes(to_sun: tuple[float, ...]) -> Floats:
    """Rows: two directions across the sunlight, and the way that it travels."""
    x, _, z = to_sun
    level = math.hypot(x, z)
    across = np.array([z / level, 0, -x / level] if level > 1e-6 else [1.0, 0, 0])
    return np.array([across, np.cross(to_sun, across), np.negative(to_sun)])
