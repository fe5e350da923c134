"""One upright box as six plain floats, which costs far less than an array."""

from typing import TypeAlias

from eyeline.maths.arrays import Vec3

Box: TypeAlias = tuple[float, float, float, float, float, float]  # low x, y, z, then high


def around_capsule(start: Vec3, end: Vec3, radius: float, height: float) -> Box:
    """The box that holds a capsule all the way between two places for its feet."""
    (x0, y0, z0), (x1, y1, z1) = map(min, start, end), map(max, start, end)
    return x0 - radius, y0, z0 - radius, x1 + radius, y1 + height, z1 + radius


def grown(box: Box, margin: float) -> Box:
    x0, y0, z0, x1, y1, z1 = box
    return x0 - margin, y0 - margin, z0 - margin, x1 + margin, y1 + margin, z1 + margin


def holds(outer: Box, inner: Box) -> bool:
    a, b, c, d, e, f = outer
    x0, y0, z0, x1, y1, z1 = inner
    return a <= x0 and b <= y0 and c <= z0 and d >= x1 and e >= y1 and f >= z1
