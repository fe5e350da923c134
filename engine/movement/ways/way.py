"""What every way of moving has in common."""

from typing import Protocol

from eyeline.movement.command import Command
from eyeline.movement.walking import steering
from eyeline.movement.walking.mover import Mover

_WADING = 0.5  # the part of the speed that water takes, when it is almost deep enough to swim
_FLOATING = 0.83  # of the eye's height


class Way(Protocol):
    """A way of moving. It keeps nothing of its own: all that changes is in `mover.state`."""

    name: str

    def claims(self, mover: Mover, command: Command, dt: float) -> bool:
        """Whether it takes this step. Here it may also begin or end, as by catching a ladder."""

    def advance(self, mover: Mover, command: Command, dt: float) -> None:
        """Move for `dt` seconds."""


def wished_velocity(mover: Mover, command: Command) -> tuple[float, float]:
    """The x and z that the command asks for on foot, in metres a second."""
    state, settings = mover.state, mover.settings
    x, z = steering.wish(command, state.heading)
    speed = settings.speed
    if state.crouching:
        speed *= settings.crouch_factor
    elif command.sprint:
        speed *= settings.sprint_factor
    if state.depth:
        speed *= 1 - _WADING * min(1.0, state.depth / floating_depth(mover))
    return x * speed, z * speed


def floating_depth(mover: Mover) -> float:
    """The metres of water over the feet of one who floats, with the eyes well clear."""
    return _FLOATING * mover.settings.eye_height_when(crouching=False)
