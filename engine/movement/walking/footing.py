"""What counts as ground, and how a capsule gets down onto it.

A round foot touches the edge of a stair at a steep angle, just as it touches a cliff. To tell
them apart, a small ball, the toe, is tried on top of the place that was touched.
"""

from math import cos, hypot, radians, tan
from typing import NamedTuple

from eyeline.collision.capsule import SKIN, Capsule
from eyeline.collision.sweep import Contact
from eyeline.maths.arrays import Vec3
from eyeline.movement.vectors import DOWN, UP, raised, scaled
from eyeline.movement.walking.sliding import MOST_BOUNCES, along

# The toe's radius as a part of the body's. A ledge narrower than the toe is only trim on a wall.
_TOE = 0.2
# The ground is nearly always this close, and a short sweep meets far fewer triangles.
_SHORT_DROPS = 0.02, 0.06
_UPRIGHT = 1e-3


class Ground(NamedTuple):
    """What a capsule stands on."""

    height: float  # of the last true floor, which the next step up or down is measured from
    normal: Vec3  # of the floor or crease to walk along; straight up when perched on an edge
    contact: Contact
    wedged: bool = False  # held between steep faces, with no floor

    @property
    def face(self) -> Vec3 | None:
        """The normal, up or down, of the face stood on. None if it is only the edge that is."""
        (nx, ny, nz), (fx, fy, fz, _) = self.contact.normal, self.contact.surface.plane
        on_floor = self.normal is self.contact.normal
        gentle = abs(nx * fx + ny * fy + nz * fz) > 0.96 and abs(fy) > _UPRIGHT
        return (fx, fy, fz) if on_floor and gentle else None


class Descent(NamedTuple):
    """How a move down ended, and the normals of the steep things that it slid along."""

    feet: Vec3
    ground: Ground | None
    slopes: list[Vec3]


class Footing:
    """A capsule with its limits: the highest step and the steepest floor."""

    def __init__(self, capsule: Capsule, step_height: float, max_slope: float) -> None:
        self.capsule, self.step_height = capsule, step_height
        self.flat_enough = cos(radians(max_slope)) - 1e-9  # the least y of a floor's normal
        self.steepest = tan(radians(max_slope))
        toe = _TOE * capsule.radius
        self._toe = Capsule(capsule.nearby, toe, 2 * toe)
        # From this height the toe just clears any floor that passes through the point below it.
        self._toe_lift = (toe + SKIN) / self.flat_enough - toe

    def descend(self, feet: Vec3, distance: float, floor: float | None = None) -> Descent:
        """Sink until there is ground, sliding off anything else.

        `floor` is the height of the floor just left, for a capsule that is walking.
        """
        slopes: list[Vec3] = []
        direction = DOWN
        for drop in _SHORT_DROPS:
            if distance <= 2 * drop:
                break
            feet, contact = self.capsule.sweep(feet, (0.0, -drop, 0.0))
            if contact and contact.normal[1] >= self.flat_enough:
                return Descent(feet, Ground(contact.point[1], contact.normal, contact), slopes)
            distance -= drop * (contact.fraction if contact else 1)
            if contact:
                break
        lowest = None
        for _ in range(MOST_BOUNCES):
            feet, contact = self.capsule.sweep(feet, scaled(direction, distance))
            if contact is None:
                break
            if ground := self._ground_at(contact, floor):
                return Descent(feet, ground, slopes)
            slopes.append(contact.normal)
            if lowest is None or contact.point[1] < lowest.point[1]:
                lowest = contact
            distance *= 1 - contact.fraction
            x, y, z = direction = along(DOWN, slopes)
            if -y <= self.steepest * hypot(x, z) + 1e-12:
                # Held in a crease between steep slopes, which would otherwise be a trap.
                # What is left of gravity after its part along the crease is square to the crease.
                normal = scaled((x, 1 + y, z), 1 / hypot(x, 1 + y, z))
                return Descent(feet, Ground(lowest.point[1], normal, lowest, wedged=True), slopes)
        return Descent(feet, None, slopes)

    def _ground_at(self, contact: Contact, floor: float | None) -> Ground | None:
        normal, point = contact.normal, contact.point
        if normal[1] >= self.flat_enough:
            return Ground(point[1], normal, contact)
        if normal[1] < _UPRIGHT:
            return None
        if self._toe.fits(raised(point, self._toe_lift)):
            return Ground(point[1], UP, contact)
        if floor is not None and self._is_bevel(contact, floor):
            return Ground(floor, UP, contact)
        return None

    def _is_bevel(self, contact: Contact, floor: float) -> bool:
        """Whether a steep face ends within a step of the floor, as a kerb or a stone does."""
        (nx, ny, nz), point = contact.normal, contact.point
        rise = floor + self.step_height - point[1]
        if not 0 < rise < 2 * self.step_height:
            return False
        run = rise * ny / (nx * nx + nz * nz)
        above = raised(point, rise + self._toe_lift)
        beyond, blocked = self._toe.sweep(above, (-nx * run, 0.0, -nz * run))
        return not blocked and self._toe.fits(beyond)
