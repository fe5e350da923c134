"""Moving a walker's state through its level, on the ground and off it. It knows nothing of keys."""

from math import ceil, dist, hypot

from eyeline.collision.capsule import SKIN, Capsule
from eyeline.collision.changes import ObjectChange
from eyeline.collision.crowd import Member, Neighbours
from eyeline.collision.nearby import Nearby
from eyeline.level.objects import LevelObject
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Vec3, read_only
from eyeline.movement.events import EventKind, WalkEvent
from eyeline.movement.settings import SettingValues
from eyeline.movement.state import WalkerState
from eyeline.movement.vectors import UP, ZERO, scaled
from eyeline.movement.walking.footing import Footing, Ground
from eyeline.movement.walking.sliding import MOST_BOUNCES, Move, along, levelled, slide_freely
from eyeline.movement.walking.stepping import Stride, drift, is_over_a_drop, walk

# A move is cut into strides no longer than the radius, so that it misses no stair. Beyond this
# many they grow instead, which is still safe, since every one is swept.
_MOST_STRIDES = 8
# An overhang within 10 degrees of upright is a wall, which turns a jump aside and does not end it.
_CEILING = -0.17


class Mover:
    """A state, with the settings and the view of the level that it takes to move it.

    All but `state` and the settings is a cache, or lasts for one frame.
    """

    def __init__(
        self,
        store: ObjectStore,
        state: WalkerState,
        settings: SettingValues,
        me: Member | None,
        *,
        exact: bool = False,
    ) -> None:
        self.state, self.nearby, self.others = (
            state,
            Nearby(store, exact=exact),
            Neighbours(store, me),
        )
        self.nearby.restless = state.restless
        self.refit(settings)
        self._last_stride: tuple[object, Stride] | None = None
        self.events: list[WalkEvent] = []
        self.changes: list[ObjectChange] = []  # what happened close by at the start of this frame
        self.frame_time = self.ridden = 0.0  # seconds, and the metres that it was then carried
        self.path: list[Vec3] = []  # the feet after each straight part of this step
        self.impact = 0.0  # the downward speed of a landing in this step
        self.bumped = False  # whether a wall, slope or ceiling took some of its velocity
        self.water: int | None = None  # the row of the water that it is in

    def refit(self, settings: SettingValues) -> bool:
        """Take on these settings, and say whether the capsule changed its size."""
        old = getattr(self, "footing", None)
        self.settings, radius, height = settings, settings.radius, settings.height
        self.standing, self.crouched = (
            Footing(
                Capsule(self.nearby, radius, each, others=self.others),
                settings.step_height,
                settings.max_slope,
            )
            for each in (height, settings.height_when(crouching=True))
        )
        self.crouch(self.state.crouching)
        return old is None or old.capsule != self.footing.capsule

    def crouch(self, crouching: bool) -> None:
        self.state.crouching = crouching
        self.footing = self.crouched if crouching else self.standing

    def underfoot(self) -> LevelObject | None:
        """The object stood on, unless its row has since gone to another."""
        if self.state.ground is None:
            return None
        surface, store = self.state.ground.contact.surface, self.nearby.store
        if isinstance(surface, Member):
            return surface.body
        same = store.births[surface.row] == surface.birth
        return store.objects.get(surface.row) if same else None

    def report(
        self,
        kind: EventKind,
        speed: float,
        about: LevelObject | None = None,
        feet: Vec3 | None = None,
    ) -> None:
        """Add an event, about what is underfoot and at the feet unless told otherwise."""
        place = read_only(feet or self.state.feet)
        self.events.append(WalkEvent(kind, speed, place, about or self.underfoot()))

    def settle(self) -> None:
        """Stand on ground that is already under the feet."""
        state = self.state
        feet, ground, _ = self.footing.descend(state.feet, 10 * SKIN)
        if ground and state.velocity[1] < 1e-9:
            state.feet, state.ground = feet, ground
            state.velocity = state.velocity[0], 0.0, state.velocity[2]

    def leave_ground(self, upward_speed: float = 0.0) -> None:
        state = self.state
        x, _, z = state.velocity
        state.velocity, state.ground = (x, upward_speed, z), None

    def walk(self, move: Move, gravity: float) -> None:
        """Cover this much ground, or as much as walls allow."""
        state = self.state
        strides, stride = self._cut_up(move)
        for _ in range(strides):
            if state.ground:
                self._stride(state.ground, stride, gravity)
            else:
                self._drift(stride)
            self.path.append(state.feet)

    def move_in_air(self, move: Vec3, gravity: float) -> None:
        """Move through the air. Up and across are kept apart, so that walls never alter a jump."""
        state = self.state
        dx, dy, dz = move
        strides, stride = self._cut_up(Move(dx, dz))
        dy, state.walls = dy / strides, []
        if dist(state.feet, state.slid_at) > self.footing.capsule.radius:
            state.slopes = []
        for _ in range(strides):
            if state.ground:
                self._stride(state.ground, stride, gravity)
            else:
                if dy > 0 and not self._rise(dy):
                    dy = 0.0
                ledge = self._drift(stride)
                if ledge and state.velocity[1] <= 0:
                    self._land(ledge, -state.velocity[1])
                elif dy < 0:
                    self._fall(-dy, gravity)
            self.path.append(state.feet)

    def slide(self, move: Vec3) -> list[Vec3]:
        """Move with no notion of up or of ground. Returns the normals of what was met."""
        state = self.state
        state.feet, normals = slide_freely(self.footing.capsule, state.feet, move)
        self.path.append(state.feet)
        return normals

    def _cut_up(self, move: Move) -> tuple[int, Move]:
        length = hypot(move.x, move.z)
        if length <= self.footing.capsule.radius:
            return 1, move if length > 1e-12 else Move(0.0, 0.0)
        count = min(_MOST_STRIDES, ceil(length / self.footing.capsule.radius))
        return count, move._replace(x=move.x / count, z=move.z / count)

    def _stride(self, old: Ground, move: Move, gravity: float) -> None:
        state = self.state
        x, y, z = state.feet
        # Pushing into a rough corner is the dearest kind of step, and the same one over and over.
        asked = state.feet, move, old, self.footing, self.nearby.era, self.others.crowding()
        if self._last_stride is None or self._last_stride[0] != asked:
            self._last_stride = asked, walk(self.footing, state.feet, old, move)
        feet, ground, walls = self._last_stride[1]
        state.walls = walls
        self._meet(walls)
        if walls and move.rebounds(state.velocity[0], state.velocity[2], walls):
            state.velocity = ZERO
        if ground and feet[1] < y and self._runs_off(ground, gravity):
            feet, ground = self.footing.capsule.sweep(feet, (0.0, y - feet[1], 0.0))[0], None
        state.feet = feet
        if ground is None:
            self.leave_ground()
            return
        nx, ny, nz = old.normal if old.wedged else old.face or UP
        state.stepped += feet[1] - y + (nx * (feet[0] - x) + nz * (feet[2] - z)) / ny
        state.ground = ground

    def _runs_off(self, ground: Ground, gravity: float) -> bool:
        """Whether to sail off a brink, where rolling round it would be faster than falling."""
        state = self.state
        (nx, ny, nz), (fx, fy, fz, _) = ground.contact.normal, ground.contact.surface.plane
        if abs(nx * fx + ny * fy + nz * fz) > 1 - 1e-9:
            return False
        (out_x, _, out_z), (vx, _, vz) = levelled(ground.contact.normal), state.velocity
        outward = vx * out_x + vz * out_z
        if outward <= 0 or outward * outward < gravity * self.footing.capsule.radius:
            return False
        return is_over_a_drop(self.footing, ground)

    def _drift(self, move: Move) -> Ground | None:
        state = self.state
        if not (move.x or move.z):
            return None
        height = state.feet[1]
        state.feet, ledge, walls = drift(self.footing, state.feet, move)
        if ledge:
            state.stepped += state.feet[1] - height
        self._meet(walls)
        return ledge

    def _rise(self, height: float) -> bool:
        """Go up, and say whether the way was clear of ceilings."""
        state = self.state
        direction, walls = UP, []
        for _ in range(MOST_BOUNCES):
            state.feet, contact = self.footing.capsule.sweep(state.feet, scaled(direction, height))
            if contact is None:
                return True
            walls.append(contact.normal)
            direction, height = along(UP, walls), height * (1 - contact.fraction)
            if contact.normal[1] < _CEILING or direction[1] < 0.5:
                break
        self.bumped = True
        state.velocity = state.velocity[0], min(0.0, state.velocity[1]), state.velocity[2]
        return False

    def _fall(self, depth: float, gravity: float) -> None:
        state = self.state
        goal = state.feet[1] - depth
        state.feet, ground, slopes = self.footing.descend(state.feet, depth)
        if ground:
            # The velocity is that of the whole step, but the ground came part of the way down.
            squared = state.velocity[1] ** 2 - 2 * gravity * (state.feet[1] - goal)
            self._land(ground, max(0.0, squared) ** 0.5)
        elif slopes:
            # Speed into a slope is lost first, or it would turn into speed up the slope.
            state.slopes, state.slid_at = [levelled(each) for each in slopes], state.feet
            self._meet(state.slopes)
            x, y, z = along(state.velocity, slopes)
            state.velocity = x, min(y, 0.0), z

    def _land(self, ground: Ground, speed: float) -> None:
        state = self.state
        state.ground, self.impact, state.slopes = ground, speed, []
        state.velocity = state.velocity[0], 0.0, state.velocity[2]

    def _meet(self, walls: list[Vec3]) -> None:
        state = self.state
        if walls:
            self.bumped = True
            vx, vy, vz = state.velocity
            vx, _, vz = along((vx, 0.0, vz), walls)
            state.velocity = vx, vy, vz
