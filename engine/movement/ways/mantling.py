"""Pulling up and over an edge: out of water onto a bank, or off the top of a ladder."""

from math import hypot

from eyeline.collision.capsule import SKIN
from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.vectors import ZERO, minus, raised, scaled
from eyeline.movement.walking.mover import Mover

_SPEED = 2.0  # body heights a second


class Mantling:
    """`state.ledge` is the move that is left: first up, and then across."""

    name = "mantling"

    def claims(self, mover: Mover, command: Command, dt: float) -> bool:
        return mover.state.ledge is not None

    def advance(self, mover: Mover, command: Command, dt: float) -> None:
        state, speed = mover.state, _SPEED * mover.settings.height
        x, y, z = state.ledge or ZERO
        up = min(y, speed * dt)
        part = (speed * dt - up) / (hypot(x, z) or 1e-9)
        start, move = state.feet, (x * part, up, z * part)
        blocked = mover.slide(move) and hypot(*minus(state.feet, start)) < hypot(*move) / 2
        state.ledge = x - move[0], y - up, z - move[2]
        state.velocity = scaled(minus(state.feet, start), 1 / dt)
        if blocked or part >= 1:
            across = speed / (hypot(x, z) or 1) * (not blocked)
            state.ledge, state.velocity = None, (x * across, 0.0, z * across)
            state.feet, state.ground, _ = mover.footing.descend(state.feet, mover.settings.radius)


def find_ledge(mover: Mover, way: Vec3, reach: float, lowest: float, highest: float) -> Vec3 | None:
    """The move onto a floor that is `reach` metres along `way`, between two heights, or None."""
    footing, feet = mover.footing, mover.state.feet
    capsule = footing.capsule
    above = capsule.sweep(feet, (0.0, highest + 2 * SKIN - feet[1], 0.0))[0]
    over, wall = capsule.sweep(above, scaled(way, reach))
    if wall and wall.fraction * reach < capsule.radius:
        return None
    end, ground, _ = footing.descend(over, above[1] - lowest)
    if ground is None or ground.wedged or not lowest <= ground.height <= highest + SKIN:
        return None
    # No higher than it takes to clear the floor, unless there is a rim before that.
    low = raised(feet, max(0.0, max(end[1], ground.height) + 2 * SKIN - feet[1]))
    across = over[0] - feet[0], 0.0, over[2] - feet[2]
    rise = (above if capsule.sweep(low, across)[1] else low)[1] - feet[1]
    return across[0], rise, across[2]
