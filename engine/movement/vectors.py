"""Arithmetic on single vectors, which are tuples of floats."""

from math import cos, radians, sin

from eyeline.maths.arrays import Vec3

ZERO: Vec3 = (0.0, 0.0, 0.0)
UP: Vec3 = (0.0, 1.0, 0.0)
DOWN: Vec3 = (0.0, -1.0, 0.0)


def scaled(vector: Vec3, factor: float) -> Vec3:
    return vector[0] * factor, vector[1] * factor, vector[2] * factor


def plus(a: Vec3, b: Vec3) -> Vec3:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


def minus(a: Vec3, b: Vec3) -> Vec3:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def raised(point: Vec3, height: float) -> Vec3:
    return point[0], point[1] + height, point[2]


def dot(a: Vec3, b: Vec3) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def turned(vector: Vec3, degrees: float) -> Vec3:
    """Turned left about the vertical."""
    (x, y, z), c, s = vector, cos(radians(degrees)), sin(radians(degrees))
    return x * c + z * s, y, z * c - x * s
