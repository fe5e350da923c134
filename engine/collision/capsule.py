"""The two questions that movement asks of a level: how far can this go, and what is it in?"""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf

from eyeline.collision.crowd import Neighbours
from eyeline.collision.nearby import LONGEST_LIST, Nearby
from eyeline.collision.sweep import Contact, sweep, within
from eyeline.maths.arrays import Vec3

# The gap, in metres, that a capsule keeps from everything, so that round-off never puts it inside.
SKIN = 1e-3
# A move towards many triangles is halved, since it may well end before most of them.
_SHORTEST_HALVED = 0.012  # metres


@dataclass(slots=True)
class Capsule:
    """An upright capsule, placed by its lowest point: the feet. It does not keep a position."""

    nearby: Nearby
    radius: float
    height: float
    meets: Callable[[int], bool] | None = None  # picks the rows of the objects that count
    others: Neighbours | None = None  # the walkers that stop its sweeps

    def sweep(self, feet: Vec3, move: Vec3) -> tuple[Vec3, Contact | None]:
        """Where a straight move ends, and what stopped it."""
        others = self.others
        if others and (bump := others.sweep(feet, self.radius + SKIN, self.height + SKIN, move)):
            if not (t := bump.fraction):
                return feet, bump
            end, contact = self._sweep_level(feet, (t * move[0], t * move[1], t * move[2]))
            return end, contact._replace(fraction=contact.fraction * t) if contact else bump
        return self._sweep_level(feet, move)

    def gaps(self, feet: Vec3, most: float) -> list[tuple[float, Vec3]]:
        """The gap to each triangle nearer than `most`, negative if inside, and the way out.

        A triangle that cuts the capsule's axis has no one way out, and gets a zero vector.
        """
        x, y, z = feet
        length, reach = self.height - 2 * self.radius, self.radius + most
        y += self.radius
        triangles = self.nearby.triangles((x, y, z, x, y + length, z), reach) or []
        if self.meets:
            triangles = [each for each in triangles if self.meets(each.row)]
        found = within(triangles, (x, y, z), length, reach)
        return [(distance - self.radius, normal) for distance, normal in found]

    def fits(self, feet: Vec3) -> bool:
        """Whether it is clear of the level here. Other walkers are not asked."""
        return not self.gaps(feet, SKIN / 2)

    def _sweep_level(self, feet: Vec3, move: Vec3) -> tuple[Vec3, Contact | None]:
        (x, y, z), (dx, dy, dz) = feet, move
        length, reach = self.height - 2 * self.radius, self.radius + SKIN
        low = y + self.radius
        x0, x1 = (x + dx, x) if dx < 0 else (x, x + dx)
        y0, y1 = (low + dy, low) if dy < 0 else (low, low + dy)
        z0, z1 = (z + dz, z) if dz < 0 else (z, z + dz)
        most = LONGEST_LIST if dx * dx + dy * dy + dz * dz > _SHORTEST_HALVED**2 else inf
        triangles = self.nearby.triangles((x0, y0, z0, x1, y1 + length, z1), reach, most)
        if triangles is None:
            return self._sweep_by_halves(feet, (dx / 2, dy / 2, dz / 2))
        if self.meets:
            triangles = [each for each in triangles if self.meets(each.row)]
        contact = sweep(triangles, (x, low, z), length, reach, move)
        t = contact.fraction if contact else 1.0
        return (x + t * dx, y + t * dy, z + t * dz), contact

    def _sweep_by_halves(self, feet: Vec3, half: Vec3) -> tuple[Vec3, Contact | None]:
        for done in (0, 1):
            feet, contact = self._sweep_level(feet, half)
            if contact:
                return feet, contact._replace(fraction=(done + contact.fraction) / 2)
        return feet, None
