"""Widening the view a little during a sprint."""

from eyeline.movement.view.effects.spring import Follower

_WIDENING = 0.12  # about 6 degrees on a view of 70
_TIME = 0.09  # seconds


class SprintKick:
    def __init__(self) -> None:
        self.magnification = 1.0
        self._amount = Follower(_TIME)

    def advance(self, sprinting: bool, dt: float) -> None:
        self.magnification = 1 / (1 + _WIDENING * self._amount.advance(float(sprinting), dt))
