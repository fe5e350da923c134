"""Colours. Numbers are linear light, as in glTF; "#rrggbb" text is sRGB, as in a paint program."""

import re
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from eyeline.maths import checks
from eyeline.maths.arrays import Floats

ColourLike: TypeAlias = str | Iterable[float]
Rgba: TypeAlias = tuple[float, float, float, float]


def srgb_to_linear(values: Floats) -> Floats:
    """Decode sRGB values of 0 to 1."""
    return np.where(values <= 0.04045, values / 12.92, ((values + 0.055) / 1.055) ** 2.4)


def linear_to_srgb(values: Floats) -> Floats:
    """Encode linear light of 0 to 1."""
    return np.where(values <= 0.0031308, values * 12.92, 1.055 * values ** (1 / 2.4) - 0.055)


def linear_rgba(colour: ColourLike, name: str, *, brightest: float = 1) -> Rgba:
    """A caller's colour as linear red, green, blue and alpha."""
    if isinstance(colour, str):
        if not re.fullmatch(r"#([0-9a-fA-F]{2}){3,4}", colour):
            raise ValueError(f'{name} must be "#rrggbb" or "#rrggbbaa", not {colour!r}')
        values = np.array(list(bytes.fromhex(colour[1:]))) / 255
        values[:3] = srgb_to_linear(values[:3])
    else:
        values = checks.finite_array(colour, name)
        if values.shape not in ((3,), (4,)) or values.min() < 0 or values.max() > brightest:
            raise ValueError(
                f'{name} must be "#rrggbb", or 3 or 4 numbers from 0 to {brightest:g},'
                f" not {colour!r}"
            )
    red, green, blue, alpha = [*values.tolist(), 1.0][:4]
    return red, green, blue, alpha
