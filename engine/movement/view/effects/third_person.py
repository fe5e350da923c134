"""Drawing the camera back from the eye, as far as walls allow."""

from math import exp, hypot

from eyeline.level.queries.ball import Ball
from eyeline.movement.vectors import plus, scaled
from eyeline.movement.view.effects.effect import EYE_ROOM, Effect, Moment, Shot

_EASING_TIME = 0.25  # seconds to regain about two thirds of what a wall took
_STEEPEST_SHOULDER = 0.5  # of the distance, so that it fades as the camera nears the eye


class ThirdPerson(Effect):
    """A ball that holds the near plane is sent from the eye, so no wall can come between."""

    def __init__(self) -> None:
        self.cut()

    def cut(self) -> None:
        self._part = 1.0  # of the wanted distance

    def show(self, moment: Moment, shot: Shot) -> None:
        if not (moment.on_foot and moment.distance):
            self._part = 1.0
            return
        (right, _, back), most = shot.aim, _STEEPEST_SHOULDER * moment.distance
        shoulder = max(-most, min(most, moment.shoulder))
        boom = plus(scaled(back, moment.distance), scaled(right, shoulder))
        length, mover = hypot(*boom), moment.mover
        ball = Ball(shot.eye, scaled(boom, 1 / length), length, EYE_ROOM * mover.settings.radius)
        wall = ball.first(mover.nearby.store)
        eased = 1 - (1 - self._part) * exp(-moment.dt / _EASING_TIME)
        self._part = min(eased, wall.distance / length if wall else 1.0)
        shot.boom = scaled(boom, self._part)
        shot.eye = plus(shot.eye, shot.boom)
