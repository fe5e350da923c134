"""Flying through walls, with the horizon kept or with six degrees of freedom."""

from math import expm1, hypot

from eyeline.camera.pose import Pose, rows_of, world_up_of
from eyeline.maths.arrays import Vec3
from eyeline.movement.events import WalkEvent
from eyeline.movement.vectors import ZERO, minus, plus, raised, scaled
from eyeline.movement.view.effects.effect import Effect, Moment
from eyeline.movement.walker import Walker

SLOWEST, FASTEST = 1e-6, 1e9  # metres a second
_SPRINT_FACTOR = 3.0
_WHEEL_FACTOR = 1.25  # for each notch
_RESPONSE_TIME = 0.08  # seconds to close about two thirds of the gap to a new velocity


class Flight:
    """An eye with a velocity. It is integrated exactly, so it needs no fixed step."""

    def __init__(self, walker: Walker) -> None:
        self.speed, self.level = 10.0, True
        self._walker = walker
        self.start(ZERO)

    def start(self, eye: Vec3) -> None:
        """Begin here, at rest."""
        self._velocity = ZERO
        self.look_from(eye)

    @property
    def eye(self) -> Vec3:
        walker = self._walker
        if self._placements != walker._placements:  # the game has put the walker somewhere
            return raised(walker._mover.state.feet, walker.eye_height)
        return self._eye

    @property
    def feet(self) -> Vec3:
        return raised(self.eye, -self._walker.eye_height)

    def put(self, feet: Vec3) -> None:
        self.look_from(raised(feet, self._walker.eye_height))

    def look_from(self, eye: Vec3) -> None:
        self._eye, self._placements = eye, self._walker._placements

    def shift(self, move: Vec3) -> None:
        self.look_from(plus(self.eye, move))

    def advance(self, moment: Moment, aim: Pose, effects: list[Effect]) -> tuple[WalkEvent, ...]:
        command, dt, (right, up, back) = moment.command, moment.dt, rows_of(aim)
        if notches := float(command.speed_steps):
            factor = _WHEEL_FACTOR ** max(-200.0, min(200.0, notches))
            self.speed = max(SLOWEST, min(FASTEST, self.speed * factor))
        rise = scaled(world_up_of(aim) if self.level else up, float(command.up))
        wish = minus(
            plus(scaled(right, float(command.right)), rise), scaled(back, float(command.forward))
        )
        speed = self.speed * (_SPRINT_FACTOR if command.sprint else 1)
        goal = scaled(wish, speed / max(1.0, hypot(*wish)))
        gained = scaled(minus(goal, self._velocity), -expm1(-dt / _RESPONSE_TIME))
        self.shift(minus(scaled(goal, dt), scaled(gained, _RESPONSE_TIME)))
        self._velocity = plus(self._velocity, gained)
        return ()

    def describe(self, moment: Moment) -> None:
        moment.on_foot, moment.feet = False, self._walker._mover.state.feet
