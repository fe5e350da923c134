"""A capsule with a position and a velocity, which walks and falls. It knows nothing of keys."""

from math import ceil, dist, hypot

from eyeline.collision.capsule import SKIN
from eyeline.maths.arrays import Vec3
from eyeline.movement.vectors import UP, ZERO, plus, scaled
from eyeline.movement.walking.footing import Footing, Ground
from eyeline.movement.walking.sliding import MOST_BOUNCES, Move, along, levelled
from eyeline.movement.walking.stepping import drift, is_over_a_drop, walk

# A move is cut into strides no longer than the radius, so that it misses no stair. Beyond this
# many they grow instead, which is still safe, since every one is swept.
_MOST_STRIDES = 8
# An overhang within 10 degrees of upright is a wall, which turns a jump aside and does not end it.
_CEILING = -0.17


class Body:
    """The state that collisions change."""

    def __init__(self, footing: Footing, feet: Vec3) -> None:
        self.footing, self.feet = footing, feet
        self.ground: Ground | None = None
        self.velocity = ZERO  # its own, apart from `carried`
        self.carried = ZERO  # the velocity of the platform that it stands on or jumped from
        self.slopes: list[Vec3] = []  # level normals of the steep faces that it is sliding down
        self.walls: list[Vec3] = []  # and of the walls that it last walked into
        self.stepped = 0.0  # a running total of sudden changes in height, for the view to ease
        self.impact = 0.0  # the downward speed of the latest landing
        self._slid_at = feet

    def settle(self) -> None:
        """Stand on ground that is already under the feet."""
        feet, ground, _ = self.footing.descend(self.feet, 10 * SKIN)
        if ground and self.velocity[1] <= 0:
            self.feet, self.ground = feet, ground
            self.velocity = self.velocity[0], 0.0, self.velocity[2]

    def leave_ground(self, upward_speed: float = 0.0) -> None:
        (x, _, z), (carried_x, carried_y, carried_z) = self.velocity, self.carried
        self.velocity, self.carried = (x, upward_speed + carried_y, z), (carried_x, 0.0, carried_z)
        self.ground = None

    def walk(self, move: Move, gravity: float) -> None:
        """Cover this much ground, or as much as walls allow."""
        strides, stride = self._cut_up(move)
        for _ in range(strides):
            if self.ground:
                self._stride(self.ground, stride, gravity)
            else:
                self._drift(stride)

    def fly(self, move: Vec3, gravity: float) -> None:
        """Move through the air. Up and across are kept apart, so that walls never alter a jump."""
        dx, dy, dz = move
        strides, stride = self._cut_up(Move(dx, dz))
        dy, self.walls = dy / strides, []
        if dist(self.feet, self._slid_at) > self.footing.capsule.radius:
            self.slopes = []
        for _ in range(strides):
            if self.ground:
                self._stride(self.ground, stride, gravity)
                continue
            if dy > 0 and not self._rise(dy):
                dy = 0.0
            ledge = self._drift(stride)
            if ledge and self.velocity[1] <= 0:
                self._land(ledge, -self.velocity[1])
            elif dy < 0:
                self._fall(-dy, gravity)

    def _cut_up(self, move: Move) -> tuple[int, Move]:
        length = hypot(move.x, move.z)
        if length <= self.footing.capsule.radius:
            return 1, move if length > 1e-12 else Move(0.0, 0.0)
        count = min(_MOST_STRIDES, ceil(length / self.footing.capsule.radius))
        return count, move._replace(x=move.x / count, z=move.z / count)

    def _stride(self, old: Ground, move: Move, gravity: float) -> None:
        x, y, z = self.feet
        feet, ground, walls = walk(self.footing, self.feet, old, move)
        self.walls = walls
        self._meet(walls)
        if walls and move.rebounds(self.velocity[0], self.velocity[2], walls):
            self.velocity = ZERO
        if ground and feet[1] < y and self._runs_off(ground, gravity):
            feet, ground = self.footing.capsule.sweep(feet, (0.0, y - feet[1], 0.0))[0], None
        self.feet = feet
        if ground is None:
            self.leave_ground()
            return
        nx, ny, nz = old.normal if old.wedged else old.face or UP
        self.stepped += feet[1] - y + (nx * (feet[0] - x) + nz * (feet[2] - z)) / ny
        self.ground = ground

    def _runs_off(self, ground: Ground, gravity: float) -> bool:
        """Whether to sail off a brink, where rolling round it would be faster than falling."""
        (nx, ny, nz), (fx, fy, fz, _) = ground.contact.normal, ground.contact.triangle.plane
        if abs(nx * fx + ny * fy + nz * fz) > 1 - 1e-9:
            return False
        (out_x, _, out_z), (vx, _, vz) = levelled(ground.contact.normal), self.velocity
        outward = vx * out_x + vz * out_z
        if outward <= 0 or outward * outward < gravity * self.footing.capsule.radius:
            return False
        return is_over_a_drop(self.footing, ground)

    def _drift(self, move: Move) -> Ground | None:
        if not (move.x or move.z):
            return None
        height = self.feet[1]
        self.feet, ledge, walls = drift(self.footing, self.feet, move)
        if ledge:
            self.stepped += self.feet[1] - height
        if walls:
            self._own_all_velocity()
            self._meet(walls)
        return ledge

    def _rise(self, height: float) -> bool:
        """Go up, and say whether the way was clear of ceilings."""
        direction, walls = UP, []
        for _ in range(MOST_BOUNCES):
            self.feet, contact = self.footing.capsule.sweep(self.feet, scaled(direction, height))
            if contact is None:
                return True
            walls.append(contact.normal)
            direction, height = along(UP, walls), height * (1 - contact.fraction)
            if contact.normal[1] < _CEILING or direction[1] < 0.5:
                break
        self.velocity = self.velocity[0], min(0.0, self.velocity[1]), self.velocity[2]
        return False

    def _fall(self, depth: float, gravity: float) -> None:
        goal = self.feet[1] - depth
        self.feet, ground, slopes = self.footing.descend(self.feet, depth)
        if ground:
            # The velocity is that of the whole step, but the ground came part of the way down.
            squared = self.velocity[1] ** 2 - 2 * gravity * (self.feet[1] - goal)
            self._land(ground, max(0.0, squared) ** 0.5)
        elif slopes:
            # Speed into a slope is lost first, or it would turn into speed up the slope.
            self._own_all_velocity()
            self.slopes, self._slid_at = [levelled(each) for each in slopes], self.feet
            self._meet(self.slopes)
            x, y, z = along(self.velocity, slopes)
            self.velocity = x, min(y, 0.0), z

    def _land(self, ground: Ground, speed: float) -> None:
        self.ground, self.impact, self.slopes = ground, speed, []
        self.velocity, self.carried = (self.velocity[0], 0.0, self.velocity[2]), ZERO

    def _meet(self, walls: list[Vec3]) -> None:
        if walls:
            vx, vy, vz = self.velocity
            vx, _, vz = along((vx, 0.0, vz), walls)
            self.velocity = vx, vy, vz

    def _own_all_velocity(self) -> None:
        self.velocity, self.carried = plus(self.velocity, self.carried), ZERO
