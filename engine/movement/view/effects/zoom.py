"""Magnifying the view while a key is held."""

from eyeline.movement.view.effects.spring import Follower

_MAGNIFICATION = 2.5
_TIME = 0.04  # seconds


class Zoom:
    """Mouse look is divided by `magnification`, so it moves the picture as far as before."""

    def __init__(self) -> None:
        self.magnification = 1.0
        self._amount = Follower(_TIME)

    def advance(self, held: bool, dt: float) -> None:
        self.magnification = _MAGNIFICATION ** self._amount.advance(float(held), dt)
