"""A `Lighting` as the shaders take it, in the air or under water."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from eyeline.level.colour import linear_to_srgb
from eyeline.level.objects import LevelObject
from eyeline.maths.arrays import Floats, Vec3
from eyeline.render.light.lighting import Lighting, fog_distance

# The fog starts at a tenth of its distance, so that near colours stay true. Water tints at once.
_AIR_AT_EYE, _WATER_AT_EYE = 0.99, 1.3
_WATER_FOG = 7.0  # metres
_MURK = np.array((0.03, 0.20, 0.28))  # mixed with the water's own colour, which may be white
_LIGHTER_ABOVE = 2.2
_SUN_STEP = math.cos(math.radians(0.2))


class Daylight(NamedTuple):
    packed: bytes  # as shaders/daylight.glsl reads it
    background: Vec3  # sRGB


class SunAxes:
    """The sun's own space. While the sun moves it follows in small steps: each redraws the maps."""

    def __init__(self) -> None:
        self._asked: Vec3 | None = None
        self._used: Vec3 = (0.0, 0.0, 0.0)
        self._axes = np.eye(3)

    def follow(self, lighting: Lighting) -> Floats:
        """Rows: two directions across the sunlight, and the way that it travels."""
        x, y, z = to_sun = tuple(map(float, lighting.to_sun))
        at_rest, self._asked = to_sun == self._asked, (x, y, z)
        if to_sun != self._used and (at_rest or np.dot(to_sun, self._used) < _SUN_STEP):
            level = math.hypot(x, z)
            across = (z / level, 0, -x / level) if level > 1e-6 else (1.0, 0, 0)
            self._used = x, y, z
            self._axes = np.array([across, np.cross(to_sun, across), (-x, -y, -z)])
        return self._axes


def murk_of(water: LevelObject | None) -> Vec3 | None:
    if water is None or water.mesh is None:
        return None
    own = np.asarray(water.mesh.materials[0].colour)[:3] * water.tint
    red, green, blue = (own * 0.25 + _MURK * 0.75).tolist()
    return red, green, blue


@lru_cache(maxsize=8)
def sky_through_water(lighting: Lighting, exposure: float, murk: Vec3) -> Lighting:
    """The water grows lighter towards the surface, so that a diver can tell which way is up."""
    horizon = np.minimum(_lit(murk, lighting, exposure), 1)
    zenith = np.minimum(horizon * _LIGHTER_ABOVE, 1)
    sun = np.asarray(lighting.sun_light) * murk
    return replace(lighting, horizon_colour=horizon, zenith_colour=zenith, sun_light=sun)


def _lit(murk: Vec3, lighting: Lighting, exposure: float) -> Floats:
    light = np.asarray(lighting.sky_light) + 0.7 * np.asarray(lighting.sun_light)
    return np.asarray(light * murk * exposure)


@lru_cache(maxsize=8)
def daylight(
    lighting: Lighting, up: tuple[float, ...], far: float | None, exposure: float, murk: Vec3 | None
) -> Daylight:
    """`far` is None for an orthographic view: a map or a plan, where distance means nothing."""
    sun, sky, ground = np.array([lighting.sun_light, lighting.sky_light, lighting.ground_light])
    horizon, at_eye = np.asarray(lighting.horizon_colour), _AIR_AT_EYE
    distance = math.inf if far is None else fog_distance(lighting, far)
    if murk is not None:
        horizon, at_eye = _lit(murk, lighting, exposure), _WATER_AT_EYE
        distance = min(distance, _WATER_FOG)
    colours = [sun * exposure, sky * exposure, ground * exposure, horizon]
    packed = np.column_stack([colours, (*up, at_eye, 1.01 / distance**2)]).astype(np.float32)
    red, green, blue = linear_to_srgb(np.minimum(horizon, 1)).tolist()
    return Daylight(packed.tobytes(), (red, green, blue))
