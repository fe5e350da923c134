"""The head's dip at each footstep, and its sway from foot to foot."""

from math import cos, pi, sin

from eyeline.movement.view.effects.spring import Follower

_DIP, _SWAY = 0.011, 0.007  # body heights, at walking speed
_FADE_TIME = 0.08  # seconds


class Bob:
    def __init__(self) -> None:
        self._strength = Follower(_FADE_TIME)

    def advance(self, strides: float, pace: float, dt: float) -> tuple[float, float]:
        """The offset right and up in body heights. `pace` is 1 at a walk and 0 in the air."""
        strength = self._strength.advance(min(pace, 1.4), dt)
        return _SWAY * strength * sin(pi * strides), -_DIP * strength * cos(2 * pi * strides)
