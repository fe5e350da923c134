"""The head's dip at each footstep, and its sway from foot to foot."""

from math import cos, pi, sin

from eyeline.maths.arrays import Vec3
from eyeline.movement.events import WalkEvent
from eyeline.movement.frame import STEP
from eyeline.movement.vectors import ZERO, minus, plus, scaled, turned
from eyeline.movement.view.effects.effect import Effect, Moment, Shot
from eyeline.movement.view.effects.spring import Follower

_DIP, _SWAY = 0.011, 0.007  # body heights, at walking speed
_SLIMMEST = 6.0  # radii; a taller body bobs no more than this one, or the eye would leave it
_FADE_TIME = 0.08  # seconds


class Gait:
    """A figure of eight in time with the footsteps: 1 to each side and 1 down, at a walk."""

    def __init__(self) -> None:
        self._strength = Follower(_FADE_TIME)
        self._before = self._now = ZERO

    def step(self, moment: Moment, wanted: bool) -> None:
        state = moment.mover.state
        pace = min(moment.pace, 1.4) if wanted and state.ground else 0.0
        size, phase = self._strength.advance(pace, STEP), pi * state.strides
        self._before, self._now = self._now, (size * sin(phase), -size * cos(2 * phase), 0.0)

    def at(self, moment: Moment) -> Vec3:
        if moment.placed or not moment.on_foot:
            return ZERO
        return plus(self._now, scaled(minus(self._before, self._now), moment.lag))


class Bob(Effect):
    def __init__(self) -> None:
        self._gait = Gait()

    def step(self, moment: Moment, stepped: float, events: list[WalkEvent]) -> None:
        self._gait.step(moment, moment.head_bob and not moment.reduced_motion)

    def show(self, moment: Moment, shot: Shot) -> None:
        right, up, _ = self._gait.at(moment)
        if (right or up) and not moment.distance:
            settings, heading = moment.mover.settings, moment.mover.state.heading
            size = min(settings.height, _SLIMMEST * settings.radius)
            shot.eye = plus(shot.eye, turned((right * _SWAY * size, up * _DIP * size, 0), heading))
