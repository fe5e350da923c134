"""Widening the view a little during a sprint."""

from eyeline.movement.view.effects.effect import Effect, Moment, Shot
from eyeline.movement.view.effects.spring import Follower

_WIDENING = 0.12  # about 6 degrees on a view of 70
_SPRINTING = 1.06  # times a walk; no step of the usual run-up has just this speed, to tie with it
_TIME = 0.09  # seconds


class SprintKick(Effect):
    def __init__(self) -> None:
        self._amount = Follower(_TIME)

    def show(self, moment: Moment, shot: Shot) -> None:
        sprinting = moment.on_foot and bool(moment.command.sprint) and moment.pace > _SPRINTING
        amount = self._amount.advance(float(sprinting), moment.dt)
        if not moment.reduced_motion:
            shot.magnification /= 1 + _WIDENING * amount
