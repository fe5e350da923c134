"""Walking through the moon gate brings on the night, and the golden sun brings back the day."""

from dataclasses import replace

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.eye import Eye
from eyeline.demos.world.kit import palette
from eyeline.demos.world.places import belvedere

SECONDS = 8.0
_DUSK, _MOONRISE = 0.4, 0.7  # shares of the way to night
_GATE = (plan.MOON_GATE[0], plan.MOON_GATE[1] + belvedere.GATE_HEIGHT, plan.MOON_GATE[2])
_OVER_THE_SUN = (plan.SUN_STONE[0], plan.SUN_STONE[1] + 1.4, plan.SUN_STONE[2])
_LEAST_SKY = np.array((0.0012, 0.0016, 0.003))  # what is left of it in the dark


class Nightfall:
    """`share` goes from 0, which is day, to 1, which is night, for as long as `is_wanted`."""

    def __init__(self) -> None:
        self.share, self.is_wanted = 0.0, False
        self._before = plan.START

    def update(self, eye: Eye, dt: float) -> None:
        before, self._before = self._before, eye.position
        crossed = (before[2] < _GATE[2]) != (eye.position[2] < _GATE[2])
        if crossed and eye.distance(_GATE) < belvedere.GATE_RADIUS and eye.distance(before) < 3:
            self.is_wanted = True
        elif self.is_wanted and eye.distance(_OVER_THE_SUN) < belvedere.SUN_RADIUS:
            self.is_wanted = False
        if self.share != self.is_wanted:
            self.share = min(max(self.share + dt / SECONDS * (1 if self.is_wanted else -1), 0), 1)


def lighting(night: float, darkness: float) -> eyeline.Lighting:
    """The light at a share of the way to night, with a share of the sky's shut out.

    A moving sun has all of its shadows redrawn in each frame. So it fades where it stands, and then
    the moon fades in.
    """
    if night < _DUSK:
        light = palette.LIGHTING.mix(palette.DUSK, night / _DUSK)
    else:
        light = palette.DUSK.mix(palette.NIGHT, 1 - ((1 - night) / (1 - _DUSK)) ** 2)
        source, full = (palette.DUSK, _DUSK) if night < _MOONRISE else (palette.NIGHT, 1)
        strength = (night - _MOONRISE) / (full - _MOONRISE)
        light = replace(
            light, to_sun=source.to_sun, sun_light=np.asarray(source.sun_light) * strength
        )
    if not darkness:
        return light
    left = (1 - darkness) ** 2
    sky, ground = (
        np.asarray(each) * left + _LEAST_SKY * (1 - left)
        for each in (light.sky_light, light.ground_light)
    )
    return replace(light, sky_light=sky, ground_light=ground)
