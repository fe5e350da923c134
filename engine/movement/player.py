"""A camera that walks or flies."""

from math import hypot, inf
from typing import Literal, TypeAlias, get_args

from numpy.typing import ArrayLike

from eyeline.camera.camera import Camera
from eyeline.camera.pose import Pose
from eyeline.level.level import Level
from eyeline.maths import checks
from eyeline.maths.arrays import Floats, Vec3, VectorLike, read_only, snapshot
from eyeline.movement.command import Command
from eyeline.movement.events import WalkEvent
from eyeline.movement.modes import flight
from eyeline.movement.modes.on_foot import Stroll
from eyeline.movement.placement.escape import has_floor
from eyeline.movement.placement.overview import frame_whole_model, is_a_place, rough_size
from eyeline.movement.vectors import UP, ZERO, plus, raised
from eyeline.movement.view.effects.kick import SprintKick
from eyeline.movement.view.effects.shake import Shake
from eyeline.movement.view.effects.zoom import Zoom
from eyeline.movement.view.shared_camera import View
from eyeline.movement.walker import Walker
from eyeline.movement.walking.steering import checked_frame

Mode: TypeAlias = Literal["walk", "fly", "6dof"]
_MODES: tuple[Mode, ...] = get_args(Mode)
_NEAR = 0.08  # metres; the near plane's corners then stay inside the walker's head


class Player:
    """Joins a `Walker` and a `Camera`. `position` is the feet, as for a walker.

    `mode` is "walk", "fly" (horizon kept) or "6dof". With None the player walks, unless the level
    has nowhere to stand or is only a small model: then it flies, with everything in view.

    head_bob        False stills the head while walking
    reduced_motion  True turns off head bob, zoom, the sprint's wider view and shake
    """

    __slots__ = (
        "__weakref__", "_events", "_flight", "_fly_speed", "_kick", "_mode", "_overview_near",
        "_placements", "_shake", "_stroll", "_view", "_walker", "_zoom", "head_bob",
        "reduced_motion",
    )  # fmt: skip

    def __init__(
        self, level: Level, position: VectorLike | None = None, *, mode: Mode | None = None
    ) -> None:
        wanted = None if mode is None else _checked_mode(mode)
        self.head_bob, self.reduced_motion = True, False
        self._walker = walker = Walker(level, position)
        self._fly_speed, self._overview_near = 10.0, _NEAR
        size, start = rough_size(level), level.start if position is None else None
        camera = Camera(near=_NEAR, far=max(3000.0, 1.5 * hypot(*size)))
        camera.position = raised(walker._body.feet, walker.eye_height)
        camera.look(walker.heading, start.pitch if start else 0)

        if start:
            walkable = has_floor(walker._body.footing.capsule, walker._body.feet, inf)
        else:
            walkable = position is not None or is_a_place(size, walker._spot)
        self._mode: Mode = wanted or ("walk" if walkable else "fly")
        if self._mode != "walk":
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
        self._view = View(camera)
        self._view.face(camera, level=self._mode != "6dof")
        self._begin(camera._position)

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
        return self._walker._level

    @property
    def position(self) -> Floats:
        """The feet, in any mode. Setting it moves the camera too, and keeps the velocity."""
        if self._mode == "walk":
            return snapshot(plus(self._walker._body.feet, self._view.moved_by_game))
        return snapshot(raised(self._eye(), -self._walker.eye_height))

    @position.setter
    def position(self, value: VectorLike) -> None:
        feet = checks.vector(value, "position")
        self._follow_the_game()
        if self._mode == "walk":
            self._walker.position = feet
        else:
            self._flight.eye = raised(feet, self._walker.eye_height)
        self._show()

    @property
    def mode(self) -> Mode:
        return self._mode

    @mode.setter
    def mode(self, value: Mode) -> None:
        if _checked_mode(value) == self._mode:
            return
        eye, pose = self._eye(), self._view.true_pose()
        self._view.adopt_changes(level=False)
        self._view.face(pose, level=value != "6dof")
        if value == "walk":
            self._stand_at(eye)
            self._stroll = Stroll(self._walker)
        elif self._mode == "walk":
            self._flight = flight.Flight(eye)
        else:
            self._flight.eye = eye
        self._mode = value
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
        return self._fly_speed

    @fly_speed.setter
    def fly_speed(self, speed: float) -> None:
        checks.between(checks.positive(speed, "fly_speed"), 0, flight.FASTEST, "fly_speed")
        self._fly_speed = float(speed)

    @property
    def events(self) -> tuple[WalkEvent, ...]:
        """Footsteps, jumps, landings and mishaps in the last update."""
        return self._events

    @property
    def viewpoint(self) -> tuple[Floats, Floats]:
        """The eye and its 3x3 rotation with no effects, as `teleport` takes them."""
        return read_only(self._eye()), read_only(self._view.true_pose().rotation)

    def teleport(
        self, eye: VectorLike, rotation: ArrayLike | None = None, mode: Mode | None = None
    ) -> None:
        """Start afresh at rest, so that the same commands from here always give the same path."""
        point, pose = checks.vector(eye, "eye"), self._view.true_pose()
        if rotation is not None:
            pose = Pose(ZERO, UP, 90)
            pose.rotation = rotation
        self._mode = self._mode if mode is None else _checked_mode(mode)
        self._view.adopt_changes(level=False)
        self._view.face(pose, level=self._mode != "6dof")
        if self._mode == "walk":
            self._stand_at(point)
        self._begin(point)

    def shake(self, degrees: float = 1.5, seconds: float = 0.5) -> None:
        """Shake the view by up to this angle, dying away over this time. Shakes add up."""
        size = checks.between(degrees, 0, 180, "degrees")
        self._shake.add(size, checks.positive(seconds, "seconds"))

    def update(self, command: Command, dt: float) -> None:
        """Look at once, and move for `dt` seconds, at most two."""
        dt, view = checked_frame(command, dt), self._view
        self._follow_the_game()
        if command.next_mode:
            self.mode = _MODES[(_MODES.index(self._mode) + 1) % len(_MODES)]
        level = self._mode != "6dof"
        self._zoom.advance(bool(command.zoom), dt)
        view.turn(command, dt, 1 / self._zoom.magnification, level)

        sprinting = False
        if self._mode == "walk":
            bobbing = self.head_bob and not self.reduced_motion
            if turned := self._stroll.advance(command, dt, view.aim.heading, bobbing):
                view.aim.look(turned, 0)
            self._events = self._walker.events
            sprinting = bool(command.sprint) and self._stroll.pace > 1.05
        else:
            if command.speed_steps:
                self._fly_speed = flight.after_wheel(self._fly_speed, command.speed_steps)
            up = view.aim._world_up if level else view.aim._up
            self._flight.advance(command, dt, view.aim, up, self._fly_speed)
            self._events = ()
        self._kick.advance(sprinting, dt)
        self._show(self._shake.advance(dt))

    def _begin(self, eye: Vec3) -> None:
        self._stroll, self._flight = Stroll(self._walker), flight.Flight(eye)
        self._zoom, self._kick, self._shake = Zoom(), SprintKick(), Shake()
        self._events = ()
        self._show()

    def _stand_at(self, eye: Vec3) -> None:
        self._walker._reset(self._walker._feet_under(eye))
        if self.camera.near == self._overview_near:
            self.camera.near = _NEAR

    def _eye(self) -> Vec3:
        """Where the eye is, counting any move that the game has made since the last update."""
        if self._mode == "walk":
            eye = self._stroll.eye
        elif self._placements != self._walker._placements:
            eye = raised(self._walker._body.feet, self._walker.eye_height)
        else:
            eye = self._flight.eye
        return plus(eye, self._view.moved_by_game)

    def _follow_the_game(self) -> None:
        view, walker = self._view, self._walker
        view.adopt_changes(level=self._mode != "6dof")
        if self._mode != "walk":
            self._flight.eye = self._eye()
        elif view.moved_by_game != ZERO:
            walker.position = plus(walker._body.feet, view.moved_by_game)
        view.forget_move()
        self._placements = walker._placements

    def _show(self, shake: Vec3 = ZERO) -> None:
        eye = self._stroll.eased_eye() if self._mode == "walk" else self._flight.eye
        if self.reduced_motion:
            self._view.show(eye)
        else:
            self._view.show(eye, shake, self._zoom.magnification * self._kick.magnification)
        self._placements = self._walker._placements


def _checked_mode(mode: Mode) -> Mode:
    if not isinstance(mode, str) or mode not in _MODES:
        raise ValueError(f"mode must be 'walk', 'fly' or '6dof', not {mode!r}")
    return mode
