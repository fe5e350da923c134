"""Where a moving capsule first touches some triangles.

Along a straight path, the distance between two convex shapes is a convex function. So Newton's
method closes in on the first touch without ever stepping past it, at any speed.
"""

from collections.abc import Iterable
from typing import NamedTuple, Protocol

from eyeline.collision.triangle import Triangle
from eyeline.maths.arrays import Vec3

# A path may graze this far inside the radius, in metres. That lets a capsule that rests on one
# tile pass over the edge of the next, which it would otherwise touch exactly.
SLACK = 5e-5
_PARALLEL = 1e-10
_MOST_REFINEMENTS = 24


class Surface(Protocol):
    """What can be touched: a triangle, or another walker."""

    row: int  # of its object, or -1
    birth: int
    plane: tuple[float, float, float, float]


class Contact(NamedTuple):
    """A touch, `fraction` of the way along a move. The normal points at the capsule."""

    fraction: float
    normal: Vec3
    point: Vec3
    surface: Surface


def sweep(
    triangles: Iterable[Triangle], base: Vec3, length: float, radius: float, move: Vec3
) -> Contact | None:
    """The first touch of a capsule whose axis rises `length` from `base`.

    A capsule that starts too near a triangle may move along it or away, but no nearer.
    """
    x, y, z = base
    dx, dy, dz = move
    x0, x1 = (x + dx - radius, x + radius) if dx < 0 else (x - radius, x + dx + radius)
    y0, y1 = (y + dy - radius, y + radius) if dy < 0 else (y - radius, y + dy + radius)
    z0, z1 = (z + dz - radius, z + radius) if dz < 0 else (z - radius, z + dz + radius)
    y1 += length
    clear, deepest = radius - SLACK / 2, radius - SLACK
    # Triangles are ranked by when they would be `deepest`, so a face beats the seam beside it.
    first, soonest = None, 1.0

    for triangle in triangles:
        low_x, low_y, low_z, high_x, high_y, high_z = triangle.box
        if low_x > x1 or high_x < x0 or low_z > z1 or high_z < z0 or low_y > y1 or high_y < y0:
            continue
        # Most triangles are still behind the plane that divided them from the capsule last time.
        nx, ny, nz, offset = triangle.divider
        gap = nx * x + ny * (y + length if ny < 0 else y) + nz * z - offset
        if gap > clear and gap + soonest * (nx * dx + ny * dy + nz * dz) > clear:
            continue
        nx, ny, nz, offset = triangle.plane
        gap = nx * x + ny * y + nz * z - offset
        if gap < 0:
            nx, ny, nz, offset, gap = -nx, -ny, -nz, -offset, -gap
        if ny < 0:
            gap += ny * length
        if gap > clear and gap + soonest * (nx * dx + ny * dy + nz * dz) > clear:
            triangle.divider = nx, ny, nz, offset
            continue

        t = 0.0
        for tries_left in range(_MOST_REFINEMENTS, -1, -1):
            gap, nx, ny, nz, px, py, pz = triangle.nearest(
                x + t * dx, y + t * dy, z + t * dz, length
            )
            closing = -(nx * dx + ny * dy + nz * dz)
            if closing < _PARALLEL:
                break
            arrival = t + (gap - deepest) / closing
            if arrival >= soonest:
                break
            if gap <= clear or not tries_left:
                t = max(0.0, t - max(0.0, radius - gap) / closing)  # back out to the full radius
                first, soonest = Contact(t, (nx, ny, nz), (px, py, pz), triangle), max(arrival, 0.0)
                break
            t = arrival
        triangle.divider = nx, ny, nz, nx * px + ny * py + nz * pz
        if not soonest:
            break
    return first


def within(
    triangles: Iterable[Triangle], base: Vec3, length: float, reach: float
) -> list[tuple[float, Vec3]]:
    """The distance and normal of each triangle nearer than `reach` to the axis."""
    x, y, z = base
    x0, y0, z0 = x - reach, y - reach, z - reach
    x1, y1, z1 = x + reach, y + length + reach, z + reach
    found = []
    for triangle in triangles:
        low_x, low_y, low_z, high_x, high_y, high_z = triangle.box
        if low_x > x1 or high_x < x0 or low_z > z1 or high_z < z0 or low_y > y1 or high_y < y0:
            continue
        gap, nx, ny, nz, _, _, _ = triangle.nearest(x, y, z, length)
        if gap < reach:
            found.append((gap, (nx, ny, nz)))
    return found
