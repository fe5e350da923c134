"""Getting a capsule out of whatever it was put in."""

from collections.abc import Callable, Iterator
from math import cos, hypot, sin, tau

from eyeline.collision.capsule import SKIN, Capsule
from eyeline.level.queries.rays import Ray
from eyeline.maths.arrays import Vec3
from eyeline.movement.vectors import DOWN, UP, ZERO, minus, plus, raised, scaled

COMPASS: list[Vec3] = [(-sin(tau * i / 8), 0.0, -cos(tau * i / 8)) for i in range(8)]
_WAYS_OUT = [UP, *COMPASS, *(scaled(plus(way, UP), 0.5**0.5) for way in COMPASS)]
_MOST_PUSHES = 200


def nudged(capsule: Capsule, feet: Vec3) -> Vec3 | None:
    """A free place within one radius, reached without crossing anything, or None."""
    if capsule.fits(feet):
        return feet
    # Each triangle lies behind a plane, so a move that clears all the planes clears them all.
    planes = sorted(capsule.gaps(feet, capsule.radius + 2 * SKIN))
    if planes[0][1] == ZERO:
        return None
    x = y = z = 0.0
    for _ in range(_MOST_PUSHES):
        settled = True
        for gap, (nx, ny, nz) in planes:
            depth = SKIN - gap - (x * nx + y * ny + z * nz)
            if depth > SKIN / 100:
                x, y, z, settled = x + depth * nx, y + depth * ny, z + depth * nz, False
        if hypot(x, y, z) > capsule.radius + SKIN:
            break
        if settled:
            return plus(feet, (x, y, z))
    return None


def nearest_room(
    capsule: Capsule, feet: Vec3, furthest: float, suits: Callable[[Vec3], bool]
) -> Vec3 | None:
    """The nearest free place that suits, above or beside this one, even through walls."""
    for place in _places_around(feet, capsule.radius / 2, furthest):
        if capsule.fits(place) and suits(place):
            return capsule.sweep(place, minus(feet, place))[0]
    return None


def out_of_solid(capsule: Capsule, feet: Vec3) -> Vec3 | None:
    """If this place is sealed inside a solid, the nearest one on a floor beside that solid.

    A room modelled inside out looks the same from within, but has no floor around it.
    """
    store, middle = capsule.nearby.store, raised(feet, capsule.height / 2)
    exits = []
    for way in (UP, *COMPASS):
        wall = Ray(middle, way).first(store)
        if wall is None or not wall.from_behind:
            return None
        exits.append((wall.distance, way, wall.normal))
    for distance, way, normal in sorted(exits[1:]):
        beyond = plus(plus(feet, scaled(way, distance)), scaled(normal, -1.1 * capsule.radius))
        place = nudged(capsule, beyond)
        if place and has_floor(capsule, place, capsule.height):
            return place
    return None


def has_floor(capsule: Capsule, feet: Vec3, depth: float) -> bool:
    """Whether there is anything within `depth` straight below."""
    ray = Ray(raised(feet, capsule.radius), DOWN, capsule.radius + depth)
    return ray.first(capsule.nearby.store) is not None


def _places_around(feet: Vec3, spacing: float, furthest: float) -> Iterator[Vec3]:
    distance = spacing
    while distance <= furthest:
        for way in _WAYS_OUT:
            # Slightly raised, so that a floor level with the feet is not in the way.
            yield raised(plus(feet, scaled(way, distance)), 2 * SKIN)
        distance += max(spacing, distance / 6)
