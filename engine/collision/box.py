"""One upright box as six plain floats, which costs far less than an array."""

from math import inf
from typing import TypeAlias

from eyeline.maths.arrays import Vec3

Box: TypeAlias = tuple[float, float, float, float, float, float]  # low x, y, z, then high
NOWHERE: Box = (inf, inf, inf, -inf, -inf, -inf)


def around_capsule(start: Vec3, end: Vec3, radius: float, height: float) -> Box:
    """The box that holds a capsule all the way between two places for its feet."""
    (x0, y0, z0), (x1, y1, z1) = start, end
    x0, x1 = (x0, x1) if x0 < x1 else (x1, x0)
    y0, y1 = (y0, y1) if y0 < y1 else (y1, y0)
    z0, z1 = (z0, z1) if z0 < z1 else (z1, z0)
    return x0 - radius, y0, z0 - radius, x1 + radius, y1 + height, z1 + radius


def grown(box: Box, margin: float) -> Box:
    x0, y0, z0, x1, y1, z1 = box
    return x0 - margin, y0 - margin, z0 - margin, x1 + margin, y1 + margin, z1 + margin


def around_both(first: Box, second: Box) -> Box:
    if holds(first, second):
        return first
    (x0, y0, z0, *_), (*_, x1, y1, z1) = map(min, first, second), map(max, first, second)
    return x0, y0, z0, x1, y1, z1


def meet(first: Box, second: Box) -> bool:
    a, b, c, d, e, f = first
    x0, y0, z0, x1, y1, z1 = second
    return a <= x1 and d >= x0 and c <= z1 and f >= z0 and b <= y1 and e >= y0


def holds(outer: Box, inner: Box) -> bool:
    a, b, c, d, e, f = outer
    x0, y0, z0, x1, y1, z1 = inner
    return a <= x0 and b <= y0 and c <= z0 and d >= x1 and e >= y1 and f >= z1
