"""The way out of a crevice.

Between rocks there are hollows with no floor, whose sides are all too steep to walk up. A walker
who is wedged in one, and keeps pushing, may climb steep faces slowly until it finds a floor or
has risen by its own height.
"""

from math import hypot

from eyeline.movement.vectors import ZERO
from eyeline.movement.walking.body import Body
from eyeline.movement.walking.footing import Footing
from eyeline.movement.walking.sliding import Move

_PATIENCE = 0.2  # seconds of getting nowhere
_STEEPEST = 85.0  # degrees
_PACE = 0.5  # of the usual speed, measured along the face


class Scramble:
    def __init__(self) -> None:
        self._blocked_for = 0.0
        self._risen = 0.0  # metres above the wedge, by its own effort and not a lift's

    def stop(self) -> None:
        self._blocked_for = 0.0

    def pace(self, body: Body, goal: float, dt: float) -> float | None:
        """The part of the speed `goal` that a scramble allows now, or None for an ordinary step."""
        ground, flat_enough = body.ground, body.footing.flat_enough
        if ground is None or not goal or ground.contact.normal[1] >= flat_enough:
            self._blocked_for = 0.0
        elif self._blocked_for < _PATIENCE:
            # A steeper crease was reached by scrambling, and is no place to start again from.
            wedged = ground.wedged and ground.normal[1] >= flat_enough
            blocked = wedged and body.walls and hypot(*body.velocity) < _PACE * goal
            self._blocked_for, self._risen = self._blocked_for + dt if blocked else 0.0, 0.0
        else:
            return _PACE * max(ground.contact.normal[1], 0.1)
        return None

    def climb(self, body: Body, move: Move, gravity: float, most: float) -> None:
        """Walk as if steep faces were floors, but hold still rather than rise `most` in all."""
        usual, feet, ground, stepped = body.footing, body.feet, body.ground, body.stepped
        body.footing = Footing(usual.capsule, usual.step_height, _STEEPEST)
        body.walk(move, gravity)
        body.footing = usual
        rise = body.feet[1] - feet[1]
        if body.ground and rise > 0 and self._risen + rise > most:
            body.feet, body.ground, body.stepped, body.velocity = feet, ground, stepped, ZERO
        else:
            self._risen += rise
