"""Magnifying the view while a key is held."""

from math import pow

from eyeline.movement.view.effects.effect import Effect, Moment, Shot
from eyeline.movement.view.effects.spring import Follower

_MAGNIFICATION = 2.5
_TIME = 0.04  # seconds


class Zoom(Effect):
    """Mouse look slows to match, so it moves the picture as far as before."""

    def __init__(self) -> None:
        self._amount = Follower(_TIME)
        self._magnification: float = 1.0

    def look(self, moment: Moment) -> float:
        amount = self._amount.advance(float(bool(moment.command.zoom)), moment.dt)
        self._magnification = pow(_MAGNIFICATION, amount)
        return 1 / self._magnification

    def show(self, moment: Moment, shot: Shot) -> None:
        if not moment.reduced_motion:
            shot.magnification *= self._magnification
