"""The distance from an upright line segment, the capsule's axis, to one triangle.

Everything else in collision is built on this one measurement. It is written out in plain floats
because a step measures only a handful of triangles, too few to pay for a numpy call.
"""

from collections.abc import Sequence
from math import inf, sqrt
from typing import TypeAlias

# The distance, the unit vector from the triangle towards the axis, and the triangle's nearest
# point. An axis that passes through the triangle has no such vector, and gets zeros.
Nearest: TypeAlias = tuple[float, float, float, float, float, float, float]

_Edge: TypeAlias = tuple[float, float, float, float, float, float]  # a corner, and the way on

_TOUCHING = 1e-9


class Triangle:
    """A triangle with an area, in world space, and the row and birth of its object."""

    __slots__ = ("_edges", "_frame", "birth", "box", "divider", "plane", "row")

    def __init__(self, numbers: Sequence[float], row: int, birth: int) -> None:
        """`numbers` are the three corners and then the box around them."""
        ax, ay, az, bx, by, bz, cx, cy, cz, x0, y0, z0, x1, y1, z1 = numbers
        ex, ey, ez = bx - ax, by - ay, bz - az
        fx, fy, fz = cx - ax, cy - ay, cz - az
        nx, ny, nz = ey * fz - ez * fy, ez * fx - ex * fz, ex * fy - ey * fx
        k = 1 / sqrt(nx * nx + ny * ny + nz * nz)
        nx, ny, nz = nx * k, ny * k, nz * k
        self.row, self.birth, self.box = row, birth, (x0, y0, z0, x1, y1, z1)
        self.plane = nx, ny, nz, nx * ax + ny * ay + nz * az
        # A plane with the whole triangle behind it. Sweeps keep their latest one here.
        self.divider = self.plane
        # A corner, the normal, and the two vectors that give barycentric coordinates.
        self._frame = (
            ax, ay, az, nx, ny, nz,
            (fy * nz - fz * ny) * k, (fz * nx - fx * nz) * k, (fx * ny - fy * nx) * k,
            (ny * ez - nz * ey) * k, (nz * ex - nx * ez) * k, (nx * ey - ny * ex) * k,
        )  # fmt: skip
        self._edges: Sequence[_Edge] = (
            (ax, ay, az, ex, ey, ez),
            (ax, ay, az, fx, fy, fz),
            (bx, by, bz, cx - bx, cy - by, cz - bz),
        )

    def nearest(self, x: float, y: float, z: float, length: float) -> Nearest:
        """Measure to the segment that rises `length` from (x, y, z)."""
        ax, ay, az, nx, ny, nz, ux, uy, uz, vx, vy, vz = self._frame
        px, py, pz = x - ax, y - ay, z - az
        bottom = px * nx + py * ny + pz * nz
        top = bottom + ny * length
        # Only the part of the axis that is nearest to the plane can be nearest to the face.
        if bottom * top < 0:
            side, rise = 0.0, -bottom / ny
        elif abs(bottom) < abs(top):
            side, rise = bottom, 0.0
        else:
            side, rise = top, length
        py += rise
        u, v = px * ux + py * uy + pz * uz, px * vx + py * vy + pz * vz
        if u < 0 or v < 0 or u + v > 1:
            edges = self._edges
            if not rise and y >= self.box[4] and (u < 0) ^ (v < 0) ^ (u + v > 1):
                # Wholly under the axis, and its end is beyond just one edge: no other is nearer.
                edges = (edges[0 if v < 0 else 1 if u < 0 else 2],)
            return _nearest_edge(edges, x, y, z, length)
        if side < 0:
            side, nx, ny, nz = -side, -nx, -ny, -nz
        if side < _TOUCHING:
            return 0.0, 0.0, 0.0, 0.0, x, y + rise, z
        return side, nx, ny, nz, x - side * nx, y + rise - side * ny, z - side * nz

    def height_at(self, x: float, z: float) -> float | None:
        """The height at which a plumb line passes through, edges included, or None."""
        low_x, _, low_z, high_x, _, high_z = self.box
        if x < low_x or x > high_x or z < low_z or z > high_z:
            return None
        ax, ay, az, nx, ny, nz, ux, uy, uz, vx, vy, vz = self._frame
        if abs(ny) < _TOUCHING:
            return None
        px, pz = x - ax, z - az
        py = -(px * nx + pz * nz) / ny
        u, v = px * ux + py * uy + pz * uz, px * vx + py * vy + pz * vz
        return ay + py if min(u, v, 1 - u - v) > -_TOUCHING else None

    def corners(self) -> list[tuple[float, float, float]]:
        (x, y, z, *_), ends = self._edges[0], self._edges[:2]
        return [(x, y, z), *((x + ex, y + ey, z + ez) for *_, ex, ey, ez in ends)]


def _nearest_edge(edges: Sequence[_Edge], x: float, y: float, z: float, length: float) -> Nearest:
    least = inf
    gap_x = gap_y = gap_z = height = 0.0
    for ax, ay, az, ex, ey, ez in edges:
        px, py, pz = x - ax, y - ay, z - az
        # Seen from above, the axis is a point. Find the edge's nearest place to that.
        along, run = px * ex + pz * ez, ex * ex + ez * ez
        t = 0.0 if along <= 0 else 1.0 if along >= run else along / run
        rise = t * ey - py
        if rise < 0 or rise > length:
            # That place is below or above the axis, so one of the axis's ends is nearest.
            rise = 0.0 if rise < 0 else length
            along, run = along + (py + rise) * ey, run + ey * ey
            t = 0.0 if along <= 0 else 1.0 if along >= run else along / run
            rise = t * ey - py
            rise = 0.0 if rise < 0 else length if rise > length else rise
        dx, dy, dz = px - t * ex, py + rise - t * ey, pz - t * ez
        squared = dx * dx + dy * dy + dz * dz
        if squared < least:
            least, gap_x, gap_y, gap_z, height = squared, dx, dy, dz, ay + t * ey
    distance = sqrt(least)
    if distance < _TOUCHING:
        return 0.0, 0.0, 0.0, 0.0, x, height, z
    k = 1 / distance
    return distance, gap_x * k, gap_y * k, gap_z * k, x - gap_x, height, z - gap_z
