"""The way out of a crevice.

Between rocks there are hollows with no floor, whose sides are all too steep to walk up. A walker
who is wedged in one, and keeps pushing, may climb steep faces slowly until it finds a floor.
"""

from math import hypot

from eyeline.movement.body import Body
from eyeline.movement.footing import Footing

_PATIENCE = 0.2  # seconds of getting nowhere
_STEEPEST = 85.0  # degrees
_PACE = 0.5  # of the usual speed, measured along the face


class Scramble:
    def __init__(self) -> None:
        self._blocked_for = 0.0

    def stop(self) -> None:
        self._blocked_for = 0.0

    def footing(self, body: Body, usual: Footing, goal: float, dt: float) -> tuple[Footing, float]:
        """The footing for a step on the ground at the speed `goal`, and the part of it allowed."""
        ground = body.ground
        if ground is None or not goal or ground.contact.normal[1] >= usual.flat_enough:
            self._blocked_for = 0.0
        elif self._blocked_for < _PATIENCE:
            blocked = ground.wedged and body.walls and hypot(*body.velocity) < _PACE * goal
            self._blocked_for = self._blocked_for + dt if blocked else 0.0
        else:
            pace = _PACE * max(ground.contact.normal[1], 0.1)
            return Footing(usual.capsule, usual.step_height, _STEEPEST), pace
        return usual, 1.0
