"""Softening stairs, crouching and landings, which the body takes all at once."""

from eyeline.movement.view.effects.spring import Spring

_STAIR_TIME, _CROUCH_TIME, _LANDING_TIME = 0.05, 0.055, 0.065  # seconds
_MOST_LAG = 0.3  # body heights
_KNEES = 0.45  # the part of a landing's speed that the head keeps
_HARDEST_LANDING = 18.0  # metres a second


class Easing:
    """How far the eye is above where the body would have it, in metres."""

    def __init__(self) -> None:
        self._stairs, self._crouch = Spring(_STAIR_TIME), Spring(_CROUCH_TIME)
        self._landing = Spring(_LANDING_TIME)

    def land(self, speed: float, height: float) -> None:
        self._landing.velocity -= _KNEES * min(speed, _HARDEST_LANDING) * min(1.0, height / 1.8)

    def advance(self, stepped: float, grew: float, height: float, dt: float) -> float:
        """Hide a sudden rise of the feet, and one of the eye above the feet."""
        self._stairs.offset -= stepped
        self._crouch.offset -= grew
        for spring in (self._stairs, self._crouch, self._landing):
            spring.advance(dt)
        most = _MOST_LAG * height
        self._stairs.offset = max(-most, min(most, self._stairs.offset))
        return self._stairs.offset + self._crouch.offset + self._landing.offset
