"""A camera that walks or flies."""

from __future__ import annotations

from math import dist, hypot, inf
from typing import Literal, TypeAlias, get_args

from numpy.typing import ArrayLike

from eyeline.camera.camera import Camera, limit_near, near_limits_of, set_unseen
from eyeline.camera.pose import Pose, position_of, rows_of
from eyeline.collision.crowd import Member
from eyeline.level.level import Level, store_of
from eyeline.level.objects import LevelObject
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, Vec3, VectorLike, read_only, snapshot
from eyeline.movement.attributes import FixedAttributes
from eyeline.movement.command import Command
from eyeline.movement.contacts import bodies
from eyeline.movement.events import WalkEvent
from eyeline.movement.modes import flight
from eyeline.movement.modes.on_foot import OnFoot
from eyeline.movement.modes.travel import Travel
from eyeline.movement.placement.escape import has_floor
from eyeline.movement.placement.overview import frame_whole_model, is_a_place, rough_size
from eyeline.movement.vectors import UP, ZERO, plus, raised
from eyeline.movement.view.effects import all_effects
from eyeline.movement.view.effects.effect import EYE_ROOM, Moment, Shot
from eyeline.movement.view.effects.shake import Shake
from eyeline.movement.view.shared_camera import SharedCamera
from eyeline.movement.walker import Walker
from eyeline.movement.walking.steering import checked_frame

Mode: TypeAlias = Literal["walk", "fly", "6dof"]
_MODES: tuple[Mode, ...] = get_args(Mode)
_NEAR = 0.08  # metres, unless a wide view or a slim body needs less
FURTHEST_CAMERA = 1000.0  # metres
_INSIDE = 1.5  # radii from the body's axis within which the camera does not draw the body
_NO_COMMAND = Command()


class Player(FixedAttributes):
    """Joins a `Walker` and a `Camera`. `position` is the feet, as for a walker.

    `mode` is "walk", "fly" (horizon kept) or "6dof". With None the player walks, unless the level
    has nowhere to stand or is only a small model: then it flies, with everything in view.

    body            an object that follows the feet, as for a walker. It is drawn only from outside
    can_fly         False makes the player ignore `Command.next_mode`, so no key leaves the map
    head_bob        False stills the head while walking
    reduced_motion  True turns off head bob, zoom, the sprint's wider view, shake, and the sway of
                    held things

    The last three can be set at any time. Other keywords are the walker's, such as `speed=7`.
    """

    __slots__ = (
        "__weakref__",
        "_can_fly",
        "_distance",
        "_effects",
        "_events",
        "_flight",
        "_mode",
        "_overview_near",
        "_presence",
        "_shoulder",
        "_travel",
        "_view",
        "_walker",
        "head_bob",
        "reduced_motion",
    )  # fmt: skip

    def __init__(
        self,
        level: Level,
        position: VectorLike | None = None,
        *,
        mode: Mode | None = None,
        body: LevelObject | None = None,
        can_fly: bool = True,
        **settings: float,
    ) -> None:
        wanted = (None if can_fly else "walk") if mode is None else _checked_mode(mode)
        self._can_fly, self.head_bob, self.reduced_motion = bool(can_fly), True, False
        self._distance, self._shoulder, self._overview_near = 0.0, 0.4, 0.0
        self._walker = walker = Walker._waiting(level, position, body, settings)
        mover, self._flight = walker._mover, flight.Flight(walker)
        mover.others.me = mover.others.me or bodies.join_crowd(store_of(level), None)
        self._presence = _Presence(mover.others.me)
        size, start = rough_size(level), level.start if position is None else None
        camera = Camera(near=_NEAR, far=max(3000.0, 1.5 * hypot(*size)))
        camera.position = raised(mover.state.feet, walker.eye_height)
        limit_near(camera, _NEAR, EYE_ROOM * walker.radius)
        camera.look(walker.heading, start.pitch if start else 0)

        if start:
            walkable = has_floor(mover.footing.capsule, mover.state.feet, inf)
        else:
            walkable = position is not None or is_a_place(size, walker._spot)
        mode = wanted or ("walk" if walkable else "fly")
        if mode == "walk":
            walker._start_afresh(mover.state.feet)
        else:
            # Flying passes through walls, so a given place is taken just as it is.
            if position is not None:
                camera.position = raised(checks.vector(position, "position"), walker.eye_height)
            elif start and start.at_eye:
                camera.position = start.position
            elif not (start or walkable):
                frame_whole_model(camera, level)
            if not walkable and (radius := hypot(*size) / 2) > 1e-9:
                camera.far = max(camera.far, 20 * radius)
                camera.near = self._overview_near = min(radius / 200, max(_NEAR, radius / 2000))
                self.fly_speed = min(radius, flight.FASTEST)
        self._events: tuple[WalkEvent, ...] = ()
        self._view = SharedCamera(camera)
        self._view.face(camera, level=mode != "6dof")
        self._begin(mode, position_of(camera))

    def __repr__(self) -> str:
        return f"<Player in {self._mode} mode at {self.viewpoint[0].round(3).tolist()}>"

    @property
    def camera(self) -> Camera:
        """Always the same camera. What is set on it takes over at the next update."""
        return self._view.camera

    @property
    def walker(self) -> Walker:
        """The body and its settings. It waits where it is while the player flies."""
        return self._walker

    @property
    def level(self) -> Level:
        """The level that it moves through."""
        return self._walker._level

    @property
    def position(self) -> Floats:
        """The feet in metres, in any mode, moving as smoothly as the camera does.

        Setting it moves the camera too, and keeps the velocity.
        """
        return snapshot(plus(self._travel.feet, self._view.moved_by_game))

    @position.setter
    def position(self, value: VectorLike) -> None:
        feet = checks.vector(value, "position")
        self._follow_the_game()
        self._travel.put(feet)
        self._show()

    @property
    def mode(self) -> Mode:
        """One of "walk", "fly" and "6dof". The game can set it even when `can_fly` is False."""
        return self._mode

    @mode.setter
    def mode(self, value: Mode) -> None:
        if _checked_mode(value) == self._mode:
            return
        eye, was_flying = self._eye(), self._travel is self._flight
        self._face(self._view.true_pose(), value)
        if value == "walk":
            self._stand_at(eye)
        (self._flight.look_from if was_flying else self._flight.start)(eye)
        self._take_up(value)

    @property
    def can_fly(self) -> bool:
        """False ends any flight, and makes the player ignore `Command.next_mode`."""
        return self._can_fly

    @can_fly.setter
    def can_fly(self, value: bool) -> None:
        if self._can_fly and not value:
            self.mode = "walk"
        self._can_fly = bool(value)

    @property
    def camera_distance(self) -> float:
        """Metres that the camera stays behind the eye on foot. 0 is the first person.

        The camera comes in at once for a wall, and eases back out.
        """
        return self._distance

    @camera_distance.setter
    def camera_distance(self, metres: float) -> None:
        self._distance = checks.between(metres, 0, FURTHEST_CAMERA, "camera_distance")
        self._follow_the_game()
        self._show()

    @property
    def camera_shoulder(self) -> float:
        """Metres to the right of the eye that the third person's camera is. Negative is left."""
        return self._shoulder

    @camera_shoulder.setter
    def camera_shoulder(self, metres: float) -> None:
        most = FURTHEST_CAMERA
        self._shoulder = checks.between(metres, -most, most, "camera_shoulder")
        self._follow_the_game()
        self._show()

    @property
    def fov(self) -> float:
        """The vertical field of view in degrees, before any zoom or sprint."""
        return self._view.resting_fov

    @fov.setter
    def fov(self, degrees: float) -> None:
        self._view.rest_at(degrees)

    @property
    def fly_speed(self) -> float:
        """Metres a second. The wheel changes it in flight."""
        return self._flight.speed

    @fly_speed.setter
    def fly_speed(self, speed: float) -> None:
        checks.between(checks.positive(speed, "fly_speed"), 0, flight.FASTEST, "fly_speed")
        self._flight.speed = float(speed)

    @property
    def events(self) -> tuple[WalkEvent, ...]:
        """Footsteps, jumps, landings, splashes, triggers and mishaps in the last update."""
        return self._events

    @property
    def viewpoint(self) -> tuple[Floats, Floats]:
        """The eye and its 3x3 rotation with no effects, as `teleport` takes them."""
        return read_only(self._eye()), read_only(self._view.true_pose().rotation)

    def teleport(
        self, eye: VectorLike, rotation: ArrayLike | None = None, mode: Mode | None = None
    ) -> None:
        """Put the eye at a point, in metres, and start afresh at rest.

        `rotation` is a camera's 3x3. The same commands from here always give the same path.
        """
        point, pose = checks.vector(eye, "eye"), self._view.true_pose()
        if rotation is not None:
            pose = Pose(ZERO, UP, 90)
            pose.rotation = rotation
        mode = self._mode if mode is None else _checked_mode(mode)
        self._face(pose, mode)
        if mode == "walk":
            self._stand_at(point)
        self._begin(mode, point)

    def shake(self, degrees: float = 1.5, seconds: float = 0.5) -> None:
        """Shake the view by up to this angle, dying away over this time. Shakes add up."""
        size = checks.between(degrees, 0, 180, "degrees")
        [shake] = [each for each in self._effects if isinstance(each, Shake)]
        shake.add(size, checks.positive(seconds, "seconds"))

    def update(self, command: Command, dt: float) -> None:
        """Look at once, and move for `dt` seconds, at most two."""
        dt, view = checked_frame(command, dt), self._view
        self._follow_the_game()
        if command.next_mode and self._can_fly:
            self.mode = _MODES[(_MODES.index(self._mode) + 1) % len(_MODES)]
        moment, sensitivity = self._moment(command, dt), 1.0
        for effect in self._effects:
            sensitivity *= effect.look(moment)
        view.turn(command, dt, sensitivity, level=self._mode != "6dof")
        self._events = self._travel.advance(moment, view.aim, self._effects)
        self._show(moment)

    def _advice_on(self, name: str) -> str:
        if hasattr(Walker, name):
            return f"It is the walker's: player.walker.{name}"
        return super()._advice_on(name)

    def _begin(self, mode: Mode, eye: Vec3) -> None:
        self._effects = all_effects()
        self._events = ()
        self._flight.start(eye)
        self._take_up(mode)

    def _take_up(self, mode: Mode) -> None:
        self._mode, self._flight.level = mode, mode != "6dof"
        self._travel: Travel = OnFoot(self._walker) if mode == "walk" else self._flight
        # A body waits where it is during a flight. With none, there is nothing left to bump into.
        self._presence.member.present = mode == "walk" or self._walker.body is not None
        bodies.show_to_others(self._walker._mover)
        for effect in self._effects:
            effect.cut()
        self._show()

    def _face(self, pose: Pose, mode: Mode) -> None:
        self._view.adopt_changes(level=False)
        self._view.face(pose, level=mode != "6dof")

    def _stand_at(self, eye: Vec3) -> None:
        self._walker._start_afresh(self._walker._feet_under(eye))
        if self.camera.near == self._overview_near:
            limit_near(self.camera, _NEAR, EYE_ROOM * self._walker.radius)

    def _eye(self) -> Vec3:
        """Where the eye is, counting any move that the game has made since the last update."""
        return plus(self._travel.eye, self._view.moved_by_game)

    def _follow_the_game(self) -> None:
        self._view.adopt_changes(level=self._mode != "6dof")
        if (move := self._view.moved_by_game) != ZERO:
            self._travel.shift(move)
        self._view.forget_move()

    def _moment(self, command: Command, dt: float) -> Moment:
        options = self.head_bob, self.reduced_motion, self._distance, self._shoulder
        return Moment(command, dt, self._walker._mover, *options)

    def _show(self, moment: Moment | None = None) -> None:
        moment, camera, walker = moment or self._moment(_NO_COMMAND, 0.0), self.camera, self._walker
        self._travel.describe(moment)
        shot = Shot(self._travel.eye, rows_of(self._view.aim))
        for effect in self._effects:
            effect.show(moment, shot)
        limits = _NEAR, EYE_ROOM * walker.radius
        if near_limits_of(camera) not in (None, limits):
            limit_near(camera, *limits)
        self._view.show(shot)
        if body := walker.body:
            bodies.move_body(moment.mover, moment.feet)
            rise = max(0.0, min(walker.height, shot.eye[1] - moment.feet[1]))
            inside = dist(shot.eye, raised(moment.feet, rise)) < _INSIDE * walker.radius
            set_unseen(camera, body if inside else None)


class _Presence:
    """A player's place in the crowd. One with no body leaves nothing behind when it is dropped."""

    def __init__(self, member: Member) -> None:
        self.member = member

    def __del__(self) -> None:
        self.member.present &= self.member.body is not None


def _checked_mode(mode: Mode) -> Mode:
    if not isinstance(mode, str) or mode not in _MODES:
        raise ValueError(f"mode must be 'walk', 'fly' or '6dof', not {mode!r}")
    return mode
