"""A file's lights as lamps, whichever unit their strength is in."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from eyeline.formats.tree import Light
from eyeline.level.level import Level
from eyeline.level.objects import LevelObject

# What Blender writes for a lamp of one watt, in its Standard, Unitless and Raw lighting modes.
_STANDARD, _UNITLESS, _RAW = 683 / (4 * math.pi), 1 / (4 * math.pi), 1.0
_MOST_UNITLESS = 300  # in Standard this is under 6 W, and in Unitless nearly 4,000
_METRES_FOR_A_WATT = 0.8  # so a lamp of 100 W reaches 8 m, and one of 1,000 W 25 m
_LEAST_REACH, _MOST_REACH = 3.0, 100.0
_DIMMEST, _BRIGHTEST = 0.5, 4.0


def watt_of(lights: Sequence[Light], exporter: str) -> float:
    """The intensity that stands for one of Blender's watts in this file, which does not say."""
    strengths = [each.intensity for each in lights if each.kind != "directional" and each.intensity]
    if not strengths:
        return _STANDARD
    if "blender" in exporter.lower():  # people type round numbers
        votes = Counter(
            unit
            for unit in (_STANDARD, _UNITLESS, _RAW)
            for each in strengths
            if math.isclose(each / unit, float(f"{each / unit:.3g}"), rel_tol=2e-6)
        )
        if votes and 3 * max(votes.values()) >= len(strengths):
            return votes.most_common(1)[0][0]
    return _STANDARD if np.median(strengths) > _MOST_UNITLESS else _UNITLESS


def add_lamp(
    level: Level,
    parent: LevelObject | None,
    name: str,
    light: Light,
    watt: float,
    properties: dict[str, Any],
) -> LevelObject:
    """A lamp at the parent's origin. A stronger light reaches further, as it does in Blender."""
    natural = _METRES_FOR_A_WATT * math.sqrt(light.intensity / watt) * level.scale
    reach = min(max(natural, _LEAST_REACH), _MOST_REACH)
    if light.range:
        reach = min(max(light.range * level.scale, 1e-3), 1e6)
    brightness = min(max(natural / reach, _DIMMEST**0.5), _BRIGHTEST**0.5) ** 2
    return level.add_lamp(
        (0, 0, 0),
        tuple(each * brightness * (light.intensity > 0) for each in light.colour),
        properties.get("reach", reach),
        (0, 0, -1) if light.kind == "spot" else None,
        light.cone,
        properties.get("shadows", False),
        parent,
        name=name,
    )
