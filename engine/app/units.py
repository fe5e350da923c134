"""The sizes that the pause screen steps through, and their names."""

from math import isclose

from eyeline.formats.sizing.stated import INCH, QUAKE

_NAMES = {
    0.001: "millimetres", 0.01: "centimetres", INCH: "inches", QUAKE: "Quake units",
    0.3048: "feet", 1.0: "metres",
}  # fmt: skip
_ROUND = {float(f"{n}e{power}") for power in range(-7, 7) for n in (1, 1.5, 2, 3, 5, 7)}
_SCALES = sorted(_ROUND - {0.03, 0.3} | _NAMES.keys())


def next_scale(scale: float, step: int) -> float:
    """The next larger scale for a step of 1, and the next smaller for -1."""
    beyond = (each for each in _SCALES[::step] if (each / scale) ** step > 1.001)
    return next(beyond, scale)


def scale_in_words(scale: float) -> str:
    name = next((name for unit, name in _NAMES.items() if isclose(unit, scale)), None)
    return f"{scale:g} ({name})" if name else f"{scale:g}"
