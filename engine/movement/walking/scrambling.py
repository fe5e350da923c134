"""The way out of a crevice.

Between rocks there are hollows with no floor, whose sides are all too steep to walk up. A walker
who is wedged in one, and keeps pushing, may climb steep faces slowly until it finds a floor or
has risen by its own height.
"""

from math import hypot

from eyeline.movement.vectors import ZERO
from eyeline.movement.walking.footing import Footing
from eyeline.movement.walking.mover import Mover
from eyeline.movement.walking.sliding import Move

_PATIENCE = 0.2  # seconds of getting nowhere
_STEEPEST = 85.0  # degrees
_PACE = 0.5  # of the usual speed, measured along the face


def scrambling_pace(mover: Mover, goal: float, dt: float) -> float | None:
    """The part of the speed `goal` that a scramble allows now, or None for an ordinary step."""
    state, flat_enough = mover.state, mover.footing.flat_enough
    ground = state.ground
    if ground is None or not goal or ground.contact.normal[1] >= flat_enough:
        state.blocked_for = 0.0
    elif state.blocked_for < _PATIENCE:
        # A steeper crease was reached by scrambling, and is no place to start again from.
        wedged = ground.wedged and ground.normal[1] >= flat_enough
        blocked = wedged and state.walls and hypot(*state.velocity) < _PACE * goal
        state.blocked_for, state.scrambled = state.blocked_for + dt if blocked else 0.0, 0.0
    else:
        return _PACE * max(ground.contact.normal[1], 0.1)
    return None


def scramble(mover: Mover, move: Move) -> None:
    """Walk as if steep faces were floors, but hold still rather than rise too far in all."""
    state, usual = mover.state, mover.footing
    feet, ground, stepped = state.feet, state.ground, state.stepped
    mover.footing = Footing(usual.capsule, usual.step_height, _STEEPEST)
    mover.walk(move, mover.settings.gravity)
    mover.footing = usual
    rise = state.feet[1] - feet[1]
    if state.ground and rise > 0 and state.scrambled + rise > mover.settings.height:
        state.feet, state.ground, state.stepped, state.velocity = feet, ground, stepped, ZERO
        mover.path.clear()
    else:
        state.scrambled += rise
