"""Colours. Numbers are linear light, as in glTF; text and pygame.Color are sRGB."""

import re
import reprlib
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from eyeline.maths import checks
from eyeline.maths.arrays import Floats

ColourLike: TypeAlias = str | Iterable[float]
Rgba: TypeAlias = tuple[float, float, float, float]
BRIGHTEST_TINT = 10


def srgb_to_linear(values: Floats) -> Floats:
    """Decode sRGB values of 0 to 1."""
    return np.where(values <= 0.04045, values / 12.92, ((values + 0.055) / 1.055) ** 2.4)


def linear_to_srgb(values: Floats) -> Floats:
    """Encode linear light of 0 to 1."""
    return np.where(values <= 0.0031308, values * 12.92, 1.055 * values ** (1 / 2.4) - 0.055)


def linear_rgba(colour: ColourLike, name: str, *, brightest: float = 1) -> Rgba:
    """A caller's colour as linear red, green, blue and alpha."""
    if (encoded := _srgb_bytes(colour, name)) is not None:
        values = np.array(encoded) / 255
        values[:3] = srgb_to_linear(values[:3])
    else:
        try:
            values = checks.finite_array(colour, name)
        except ValueError:
            wanted = 'a name like "red", "#rrggbb", or 3 or 4 finite numbers'
            raise ValueError(f"{name} must be {wanted}, not {reprlib.repr(colour)}") from None
        if values.shape not in ((3,), (4,)) or values.min() < 0 or values.max() > brightest:
            in_bytes = values.shape in ((3,), (4,)) and brightest < values.max() <= 255
            raise ValueError(
                f'{name} must be "#rrggbb", or 3 or 4 numbers from 0 to {brightest:g},'
                f" not {colour!r}" + (". For 0 to 255, use pygame.Color" if in_bytes else "")
            )
    red, green, blue, alpha = [*values.tolist(), 1.0][:4]
    return red, green, blue, alpha


def linear_tint(colour: ColourLike) -> tuple[float, ...]:
    """An object's tint, which may go over 1 to make it flash."""
    *rgb, alpha = linear_rgba(colour, "tint", brightest=BRIGHTEST_TINT)
    if alpha != 1:
        raise ValueError("tint cannot hold an alpha: give the Material a see-through colour")
    return tuple(rgb)


def _srgb_bytes(colour: ColourLike, name: str) -> list[int] | None:
    """The channels of text or of a pygame.Color; None for plain numbers."""
    if hasattr(colour, "correct_gamma"):
        return list(map(int, colour))
    if not isinstance(colour, str):
        return None
    if re.fullmatch(r"#([0-9a-fA-F]{2}){3,4}", colour):
        return list(bytes.fromhex(colour[1:]))
    from PIL import ImageColor

    try:
        return list(ImageColor.getrgb(colour))
    except ValueError:
        raise ValueError(f'{name} must be "#rrggbb" or a name like "red", not {colour!r}') from None
