"""Moves that carry on along whatever they meet."""

from collections.abc import Sequence
from math import hypot
from typing import NamedTuple

from eyeline.collision.capsule import Capsule
from eyeline.collision.sweep import Contact
from eyeline.maths.arrays import Vec3
from eyeline.movement.vectors import ZERO, scaled

MOST_BOUNCES = 6
# Surfaces within this many radians of each other are one surface, and not a corner.
_SAME_SURFACE = 1e-3


class Move(NamedTuple):
    """A move across in metres, and the way that the walker is trying to go, which may differ."""

    x: float
    z: float
    aim_x: float = 0.0
    aim_z: float = 0.0

    def rebounds(self, x: float, z: float, walls: list[Vec3]) -> bool:
        """Whether walls that are being pushed on have turned a vector against the aim.

        Left alone, such momentum would rock a walker from side to side in a wide corner.
        """
        if x * self.aim_x + z * self.aim_z >= 0:
            return False
        return any(nx * self.aim_x + nz * self.aim_z < 0 for nx, _, nz in walls)


class Slide(NamedTuple):
    """How a move across ended."""

    feet: Vec3
    walls: list[Vec3]  # the level normals of what turned it aside
    lowest: Contact | None  # the lowest touch on any of them
    overhead: bool  # whether any of them leans over the head


def slide_across(
    capsule: Capsule, feet: Vec3, move: Move, floor: Vec3, flat_enough: float
) -> Slide:
    """Move over floors, starting along the one with this normal, and along anything else.

    A floor has a normal whose y is at least `flat_enough`. Nothing else can lift the capsule or
    press it down, which is why steep slopes cannot be climbed and wedges do not squeeze.
    """
    slope_x, slope_z = -floor[0] / floor[1], -floor[2] / floor[1]
    obstacles: list[Vec3] = []
    walls: list[Vec3] = []
    lowest: Contact | None = None
    overhead = False
    x, z = dx, dz = move.x, move.z
    for _ in range(MOST_BOUNCES):
        feet, contact = capsule.sweep(feet, (x, slope_x * x + slope_z * z, z))
        if contact is None:
            break
        nx, ny, nz = contact.normal
        if ny >= flat_enough:
            slope_x, slope_z = -nx / ny, -nz / ny
        else:
            obstacles.append(contact.normal)
            overhead = overhead or ny < -_SAME_SURFACE
            if lowest is None or contact.point[1] < lowest.point[1]:
                lowest = contact
        # To something that keeps to a floor, any obstacle is a wall along the line where they meet.
        walls = [levelled((a + b * slope_x, 0.0, c + b * slope_z)) for a, b, c in obstacles]
        dx, dz = dx * (1 - contact.fraction), dz * (1 - contact.fraction)
        x, _, z = along((dx, 0.0, dz), walls)
        if x * x + z * z < 1e-18 or move.rebounds(x, z, walls):
            break
    return Slide(feet, walls, lowest, overhead)


def slide_freely(capsule: Capsule, feet: Vec3, move: Vec3) -> tuple[Vec3, list[Vec3]]:
    """Move with no notion of up. Returns the end, and the normals of what was met."""
    normals: list[Vec3] = []
    allowed = move
    for _ in range(MOST_BOUNCES):
        feet, contact = capsule.sweep(feet, allowed)
        if contact is None:
            break
        normals.append(contact.normal)
        move = scaled(move, 1 - contact.fraction)
        allowed = along(move, normals)
    return feet, normals


def along(vector: Vec3, normals: Sequence[Vec3]) -> Vec3:
    """The nearest vector that goes into none of these surfaces.

    That is the vector itself, its part along one surface or along the crease of two, or zero.
    """
    x, y, z = vector
    is_free = True
    for nx, ny, nz in reversed(normals):
        if (into := x * nx + y * ny + z * nz) < 0:
            a, b, c, is_free = x - into * nx, y - into * ny, z - into * nz, False
            if _clears(a, b, c, normals):
                return a, b, c
    if is_free:
        return vector
    best, longest = ZERO, 0.0
    for count, (ax, ay, az) in enumerate(normals):
        for bx, by, bz in normals[:count]:
            a, b, c = ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx
            if (ahead := x * a + y * b + z * c) and (size := hypot(a, b, c)) > _SAME_SURFACE:
                k = (length := ahead / size) / size
                if abs(length) > longest and _clears(a * k, b * k, c * k, normals):
                    best, longest = (a * k, b * k, c * k), abs(length)
    return best


def levelled(normal: Vec3) -> Vec3:
    """The horizontal unit vector under this one, or zeros."""
    x, _, z = normal
    size = hypot(x, z)
    return (x / size, 0.0, z / size) if size > 1e-12 else ZERO


def _clears(x: float, y: float, z: float, normals: Sequence[Vec3]) -> bool:
    least = -_SAME_SURFACE * hypot(x, y, z)
    for nx, ny, nz in normals:  # noqa: SIM110, as a generator would cost more than the sums
        if x * nx + y * ny + z * nz < least:
            return False
    return True
