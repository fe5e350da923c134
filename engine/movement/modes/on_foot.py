"""A walker stepped at a fixed rate, and an eye that moves smoothly between its steps."""

from math import asin, degrees, dist, hypot

from eyeline.camera.pose import Pose, rows_of
from eyeline.maths.arrays import Vec3
from eyeline.movement.events import WalkEvent
from eyeline.movement.frame import STEP
from eyeline.movement.vectors import ZERO, minus, plus, raised, scaled
from eyeline.movement.view.effects.effect import Effect, Moment
from eyeline.movement.walker import Walker


class OnFoot:
    """The view runs one step behind the body, and is kept relative to it.

    So whatever carries the body between steps, such as a lift, carries the view with it exactly.
    """

    def __init__(self, walker: Walker) -> None:
        self._walker, self._placements = walker, walker._placements
        self._owed = 0.0  # seconds that have passed and are not yet simulated
        self._last_move = ZERO

    @property
    def eye(self) -> Vec3:
        return raised(self.feet, self._walker.eye_height)

    @property
    def feet(self) -> Vec3:
        lag = 1 - self._owed / STEP if self._placements == self._walker._placements else 0.0
        return minus(self._walker._mover.state.feet, scaled(self._last_move, lag))

    def put(self, feet: Vec3) -> None:
        # `player.position += wind` must not throw away the step by which the view is behind.
        if self._last_move != ZERO and dist(feet, self.feet) < self._walker.radius:
            self.shift(minus(feet, self.feet))
        else:
            self._walker.position = feet

    def shift(self, move: Vec3) -> None:
        walker, in_step = self._walker, self._placements == self._walker._placements
        walker.position = plus(walker._mover.state.feet, move)
        if in_step and hypot(*move) < walker.radius:
            self._placements = walker._placements

    def advance(self, moment: Moment, aim: Pose, effects: list[Effect]) -> tuple[WalkEvent, ...]:
        walker, command = self._walker, moment.command
        pitch = -degrees(asin(max(-1.0, min(1.0, rows_of(aim)[2][1]))))
        if turned := walker._begin_frame(command, moment.dt, aim.heading, pitch):
            aim.look(turned, 0)
        self._owed += moment.dt
        while self._owed >= STEP - 1e-9:
            self._owed -= STEP
            self._catch_up(effects)
            mover = walker._mover
            feet, stepped, reported = mover.state.feet, mover.state.stepped, len(mover.events)
            walker._take_step(command, STEP)
            if self._placements == walker._placements:
                self._last_move = minus(mover.state.feet, feet)
                self.describe(moment)
                for effect in effects:
                    effect.step(moment, mover.state.stepped - stepped, mover.events[reported:])
        self._catch_up(effects)
        return walker.events

    def describe(self, moment: Moment) -> None:
        walker, (x, _, z) = self._walker, self._last_move
        moment.on_foot, moment.feet = True, self.feet
        moment.placed = self._placements != walker._placements
        moment.lag, moment.pace = 1 - self._owed / STEP, hypot(x, z) / STEP / (walker.speed or 1)

    def _catch_up(self, effects: list[Effect]) -> None:
        """Smooth over nothing, if the walker has been put somewhere else."""
        if self._placements != self._walker._placements:
            self._placements, self._last_move = self._walker._placements, ZERO
            for effect in effects:
                effect.cut()
