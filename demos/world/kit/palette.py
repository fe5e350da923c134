"""The colours and the light: honey stone, terracotta and verdigris, early on an autumn day."""

from dataclasses import replace
from functools import cache

import numpy as np

import eyeline
from eyeline.demos.world.plan import Floats

IVORY = "#f6ecd9"
SANDSTONE = "#ecc99a"
FLAGSTONE = "#dfc8a8"
ROSE = "#e3a183"
TERRACOTTA = "#c8623e"
TIMBER = "#7a5138"
VERDIGRIS = "#4fb3a2"
LAPIS = "#28518f"
GOLD = "#f5bd4a"

LAWN = "#7f9f45"
LEAF = "#5a8a3e"
CYPRESS = "#37603f"
LAVENDER = "#9c7fd6"
BLOSSOM = "#e0629a"
ORANGE = "#ff9a26"

LIGHTING = eyeline.Lighting(
    to_sun=(0.72, 0.50, 0.44),
    sun_light=(0.90, 0.70, 0.42),
    sky_light=(0.39, 0.45, 0.62),
    ground_light=(0.52, 0.40, 0.32),
    horizon_colour="#f0e5d3",
    zenith_colour="#2380cb",
    fog_distance=2500,
)
DUSK = replace(
    LIGHTING,
    sun_light=(0.75, 0.27, 0.10),
    sky_light=(0.17, 0.14, 0.27),
    ground_light=(0.18, 0.10, 0.10),
    horizon_colour="#ff9d66",
    zenith_colour="#3b3f94",
)
NIGHT = replace(
    eyeline.Lighting.night(),
    to_sun=(0.37, 0.53, -0.76),
    sun_light=(0.045, 0.07, 0.14),
    sky_light=(0.014, 0.023, 0.06),
    horizon_colour="#27305c",
    zenith_colour="#060a22",
    fog_distance=2500,
)


@cache
def linear(colour: str) -> Floats:
    """A "#rrggbb" colour as linear RGB, which vertex colours and tints are in."""
    return np.array(list(eyeline.Material(colour).colour)[:3])


def swatches(*colours: str) -> Floats:
    """Several colours as (n, 3) linear RGB."""
    return np.array([linear(colour) for colour in colours])


def blend(first: Floats, second: Floats, amount: Floats) -> Floats:
    """Colours that are `amount` of the way from `first` to `second`, held between the two."""
    mixed: Floats = first + (second - first) * amount.clip(0, 1)[..., None]
    return mixed
