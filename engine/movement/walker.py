"""A body that walks, jumps and crouches through a level."""

from math import ceil, cos, hypot, radians, remainder, sin, sqrt

from eyeline.collision.capsule import Capsule
from eyeline.collision.nearby import Nearby
from eyeline.level.level import Level
from eyeline.level.objects import LevelObject
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, Vec3, VectorLike, read_only, snapshot
from eyeline.movement.command import Command
from eyeline.movement.events import EventKind, WalkEvent
from eyeline.movement.placement.escape import nudged
from eyeline.movement.placement.placing import feet_under, place, squeeze_out
from eyeline.movement.placement.safety import SafetyNet
from eyeline.movement.placement.start import Spot, find_start
from eyeline.movement.platforms.floor_velocity import FloorVelocity
from eyeline.movement.platforms.riding import ride
from eyeline.movement.settings import WalkSettings
from eyeline.movement.vectors import ZERO, minus, plus
from eyeline.movement.walking import steering
from eyeline.movement.walking.body import Body
from eyeline.movement.walking.footing import Footing
from eyeline.movement.walking.jumping import JumpTimer
from eyeline.movement.walking.scrambling import Scramble
from eyeline.movement.walking.sliding import Move, along

STEP = 1 / 60  # seconds: the longest that is simulated in one piece
_EYE_BELOW_TOP = 0.6  # in radii, which keeps the near plane out of ceilings
_STRIDE = 1.1  # body heights between footsteps
_SOFTEST_LANDING = 1.0  # metres a second; anything gentler is only uneven ground
_FASTEST = 1e4  # metres a second


class Walker(WalkSettings):
    """An upright capsule that slides along walls, climbs stairs and rides platforms.

    `position` is the feet. With None it takes the level's start, or finds a place to stand.
    The keywords are the settings of `WalkSettings`, such as `speed=7`.
    """

    __slots__ = (
        "__weakref__", "_body", "_crouching", "_events", "_fitted_for", "_floor_velocity",
        "_footings", "_heading", "_intruders", "_jumps", "_level", "_nearby", "_net",
        "_placements", "_scramble", "_spot", "_strides",
    )  # fmt: skip

    def __init__(self, level: Level, position: VectorLike | None = None, **settings: float) -> None:
        checks.instance(level, Level, "level")
        super().__init__(settings)
        self._level = level
        self._heading = 0.0
        self._spot: Spot | None = None  # the start, if it had to be found
        self._events: list[WalkEvent] = []
        self._placements = 0  # counts jumps in position, which a view must not smooth over
        self._reset(
            self._first_place() if position is None else checks.vector(position, "position")
        )

    def __repr__(self) -> str:
        return f"<Walker at {self.position.round(3).tolist()}>"

    @property
    def position(self) -> Floats:
        """The feet. Setting it keeps the velocity, and moves clear of anything in the way."""
        return snapshot(self._body.feet)

    @position.setter
    def position(self, value: VectorLike) -> None:
        self._put(checks.vector(value, "position"), self._body.velocity)

    @property
    def velocity(self) -> Floats:
        """Metres a second, a platform's included. Set it for a jump pad or a knock."""
        return snapshot(plus(self._body.velocity, self._body.carried))

    @velocity.setter
    def velocity(self, value: VectorLike) -> None:
        body, velocity = self._body, checks.vector(value, "velocity")
        checks.between(hypot(*velocity), 0, _FASTEST, "the size of velocity")
        x, y, z = minus(velocity, body.carried)
        body.velocity = x, 0.0 if body.ground else y, z
        if body.ground and y > 1e-9:
            body.leave_ground(y)
            self._jumps.spend()

    @property
    def grounded(self) -> bool:
        return self._body.ground is not None

    @property
    def ground(self) -> LevelObject | None:
        """The object underfoot."""
        row = self._floor_row()
        return None if row is None else self._level._store.objects.get(row)

    @property
    def crouching(self) -> bool:
        return self._crouching

    @property
    def eye_height(self) -> float:
        """Metres from the feet to the eye, as the walker now stands or crouches."""
        return self._capsule(self._crouching).height - _EYE_BELOW_TOP * self.radius

    @property
    def heading(self) -> float:
        """Degrees: the way to face at the start, then the last step's heading plus any turn of
        the floor. Pass it to the next step to turn with a turntable."""
        return self._heading

    @property
    def events(self) -> tuple[WalkEvent, ...]:
        """What happened in the last step."""
        return tuple(self._events)

    def step(self, command: Command, dt: float, heading: float = 0) -> None:
        """Advance `dt` seconds, at most two. A heading of 0 faces -Z, and 90 faces -X."""
        dt, self._heading = steering.checked_frame(command, dt), checks.number(heading, "heading")
        self._begin_frame(command, dt)
        pieces = ceil(dt / STEP - 1e-6) or int(dt > 0)
        for _ in range(pieces):
            self._advance(command, dt / pieces)

    def _begin_frame(self, command: Command, dt: float) -> float:
        """Take in the jump key and the level's changes. Returns how far the floor turned."""
        self._events = []
        self._jumps.read(bool(command.jump))
        body, change = self._body, self._nearby.catch_up()
        if self._fitted_for is not self._settings:
            self._refit()
        turned, carried = 0.0, ZERO
        if change:
            floor = self._floor_row()
            body.feet, carried, turned = ride(body.footing.capsule, body.feet, floor, change, dt)
            if body.ground:
                body.ground = body.ground._replace(height=body.ground.height + carried[1])
            if turned:
                (x, y, z), c, s = body.velocity, cos(radians(turned)), sin(radians(turned))
                body.velocity = x * c + z * s, y, z * c - x * s
                self._heading = remainder(self._heading + turned, 360)
            self._intruders |= change.rows
        if body.ground and dt > 0:
            body.carried = self._floor_velocity.after(
                body.ground.contact.triangle.serial, carried, dt
            )
        if self._intruders:
            self._make_room()
        return turned

    def _advance(self, command: Command, dt: float) -> None:
        body = self._body
        if bool(command.crouch) != self._crouching:
            self._crouch(bool(command.crouch) or not self._footings[False].capsule.fits(body.feet))
        x, z = steering.wish(command, self._heading)
        speed = self.speed
        if self._crouching:
            speed *= self.crouch_factor
        elif command.sprint:
            speed *= self.sprint_factor

        if self._jumps.is_due(self.grounded, dt, self.coyote_time, self.jump_buffer):
            self._jump()
        if body.ground:
            self._walk(x * speed, z * speed, dt)
        else:
            self._fly(x * speed, z * speed, dt)
        if refuge := self._net.watch(body):
            self._report("respawn", -body.velocity[1])
            self._put(refuge, ZERO)

    def _jump(self) -> None:
        if speed := sqrt(2 * self.gravity * self.jump_height):
            self._report("jump", speed)
            self._body.leave_ground(speed)

    def _walk(self, goal_x: float, goal_z: float, dt: float) -> None:
        body = self._body
        (vx, _, vz), (x, _, z) = body.velocity, body.feet
        rate = self.acceleration if goal_x or goal_z else self.friction
        if pace := self._scramble.pace(body, hypot(goal_x, goal_z), dt):
            goal_x, goal_z = goal_x * pace, goal_z * pace
        vx, vz, dx, dz = steering.on_ground(vx, vz, goal_x, goal_z, rate, dt, body.walls)
        body.velocity = vx, 0.0, vz
        if pace:
            self._scramble.climb(body, Move(dx, dz, goal_x, goal_z), self.gravity, self.height)
        else:
            body.walk(Move(dx, dz, goal_x, goal_z), self.gravity)
        covered, before = hypot(body.feet[0] - x, body.feet[2] - z), self._strides
        self._strides += covered / (_STRIDE * body.footing.capsule.height)
        if body.ground and int(self._strides) > int(before):
            self._report("footstep", covered / dt)

    def _fly(self, goal_x: float, goal_z: float, dt: float) -> None:
        body = self._body
        self._scramble.stop()
        if body.slopes:  # steering into a slope would hold the walker up on it
            goal_x, _, goal_z = along((goal_x, 0.0, goal_z), body.slopes)
        (old_x, old_y, old_z), (carried_x, _, carried_z) = body.velocity, body.carried
        vx, vz = steering.in_air(old_x, old_z, goal_x, goal_z, self.air_acceleration * dt)
        vy, dy = steering.falling(old_y, self.gravity, self.max_fall_speed, dt)
        body.velocity = vx, vy, vz
        dx, dz = ((old_x + vx) / 2 + carried_x) * dt, ((old_z + vz) / 2 + carried_z) * dt
        body.fly((dx, dy, dz), self.gravity if vy != old_y else 0.0)
        if body.ground and body.impact >= _SOFTEST_LANDING:
            self._report("land", body.impact)

    def _floor_row(self) -> int | None:
        """The row of the object underfoot, unless it has since gone to another object."""
        if self._body.ground is None:
            return None
        triangle = self._body.ground.contact.triangle
        return triangle.row if self._level._store.serials[triangle.row] == triangle.serial else None

    def _report(self, kind: EventKind, speed: float) -> None:
        self._events.append(WalkEvent(kind, speed, read_only(self._body.feet), self.ground))

    def _first_place(self) -> Vec3:
        self._nearby, self._crouching = Nearby(self._level._store), False
        if start := self._level.start:
            self._heading = start.heading
            point = checks.vector(start.position, "position")
            return self._feet_under(point) if start.at_eye else point
        if spot := find_start(self._footing(crouching=False)):
            self._heading, self._spot = spot.heading, spot
            return spot.feet
        (x0, _, z0), (x1, top, z1) = (corner.tolist() for corner in self._level.bounds)
        return (x0 + x1) / 2, top, (z0 + z1) / 2

    def _feet_under(self, eye: Vec3) -> Vec3:
        return feet_under(self._level._store, eye, self.height - _EYE_BELOW_TOP * self.radius)

    def _reset(self, feet: Vec3) -> None:
        """Start afresh here, so that nothing of the past can alter what follows."""
        self._nearby, self._crouching = Nearby(self._level._store), False
        self._jumps, self._strides = JumpTimer(), 0.5
        self._floor_velocity = FloorVelocity()
        self._events = []
        self._put(feet, ZERO)
        self._net = SafetyNet(self._body.feet)

    def _put(self, feet: Vec3, velocity: Vec3) -> None:
        self._nearby.catch_up()
        self._make_footings()
        standing, crouching = (footing.capsule for footing in self._footings)
        self._body = Body(self._footings[False], place(standing, crouching, feet))
        self._crouch(self._crouching or not standing.fits(self._body.feet))
        self._body.velocity = velocity
        self._body.settle()
        self._jumps.spend()
        self._scramble = Scramble()
        self._intruders: set[int] = set()
        self._placements += 1

    def _refit(self) -> None:
        """Take on changed settings."""
        self._make_footings()
        self._crouch(self._crouching)
        if not self._body.footing.capsule.fits(self._body.feet):
            self._put(self._body.feet, self._body.velocity)

    def _make_room(self) -> None:
        """Give way to objects that have come too close: by a nudge, by ducking, or any way out."""
        body, crouching = self._body, self._footings[True].capsule
        feet = nudged(body.footing.capsule, body.feet)
        if feet is None:
            self._crouch(True)
            feet = nudged(crouching, body.feet)
        if feet is None:
            self._report("crush", 0.0)
            feet = squeeze_out(crouching, body.feet, self._intruders)
        if feet:
            body.feet, self._intruders = feet, set()

    def _crouch(self, crouching: bool) -> None:
        self._crouching, self._body.footing = crouching, self._footings[crouching]

    def _make_footings(self) -> None:
        self._footings = self._footing(crouching=False), self._footing(crouching=True)
        self._fitted_for = self._settings

    def _footing(self, *, crouching: bool) -> Footing:
        return Footing(self._capsule(crouching), self.step_height, self.max_slope)

    def _capsule(self, crouching: bool) -> Capsule:
        low = min(self.height, max(self.crouch_height, 2 * self.radius))
        return Capsule(self._nearby, self.radius, low if crouching else self.height)
