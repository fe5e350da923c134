"""When a press of the jump key becomes a jump, and how fast that leaves the ground.

One press makes at most one jump, and one that is a little early or late is forgiven. A press
that is still held waits for the ground.
"""

from math import ceil, hypot, inf, sqrt

from eyeline.movement.state import WalkerState
from eyeline.movement.walking.mover import Mover
from eyeline.movement.walking.sliding import Move
from eyeline.movement.walking.stepping import walk

_LOOK_BACK = 3.0  # radii, which is more than a stair's tread
_MOST_PACES = 12


def read_key(state: WalkerState, held: bool) -> None:
    if held and not state.jump_held:
        state.since_press = 0.0
    state.jump_held = held


def jump_if_due(mover: Mover, dt: float) -> None:
    """Call it at the start of a step on the ground or in the air."""
    state, settings = mover.state, mover.settings
    if state.ground:
        state.since_ground = 0.0
    if state.since_press <= settings.jump_buffer and state.since_ground <= settings.coyote_time:
        state.since_press = state.since_ground = inf
        if speed := sqrt(2 * settings.gravity * settings.jump_height):
            speed += _climb_rate(mover, speed / settings.gravity)
            mover.report("jump", speed)
            mover.leave_ground(speed)
        return
    state.since_ground += dt
    if not state.jump_held or state.since_press:
        state.since_press += dt


def _climb_rate(mover: Mover, seconds: float) -> float:
    """How fast a slope or stair is lifting the walker, which a jump must add to or be lost in.

    It counts only as far as the climb goes on for `seconds`, so a crest is no catapult.
    """
    x, _, z = mover.state.velocity
    if not (speed := hypot(x, z)):
        return 0.0
    back = _LOOK_BACK * mover.footing.capsule.radius / speed
    behind = -_rise_along(mover, -x * back, -z * back) / back
    if behind < 1e-3:
        return 0.0
    return max(0.0, min(behind, _rise_along(mover, x * seconds, z * seconds) / seconds))


def _rise_along(mover: Mover, x: float, z: float) -> float:
    """How much higher the feet would be after walking this far."""
    feet, ground = mover.state.feet, mover.state.ground
    paces = min(_MOST_PACES, ceil(hypot(x, z) / mover.footing.capsule.radius))
    for _ in range(paces):
        if ground:
            feet, ground, _walls = walk(mover.footing, feet, ground, Move(x / paces, z / paces))
    return feet[1] - mover.state.feet[1]
