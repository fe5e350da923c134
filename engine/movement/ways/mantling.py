"""Pulling up and over an edge: out of water onto a bank, or off the top of a ladder."""

from math import hypot, inf

from eyeline.collision.capsule import SKIN
from eyeline.collision.crowd import Member
from eyeline.level.queries.rays import Ray
from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.platforms.riding import board
from eyeline.movement.vectors import DOWN, ZERO, minus, plus, raised, scaled
from eyeline.movement.walking.mover import Mover

_SPEED = 2.0  # body heights a second
_BANK = 0.4  # body heights above the water's surface that can be climbed onto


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


def climb_out(mover: Mover, way: Vec3, lowest: float) -> None:
    """Begin to leave the water, if there is a low bank this way whose top is above `lowest`."""
    state, settings = mover.state, mover.settings
    highest = state.feet[1] + state.depth + _BANK * settings.height
    take_ledge(mover, way, 2 * settings.radius, lowest, highest)


def take_ledge(mover: Mover, way: Vec3, reach: float, lowest: float, highest: float) -> bool:
    """Begin the move onto any floor that is `reach` metres along `way`, between two heights."""
    state, footing, feet = mover.state, mover.footing, mover.state.feet
    capsule = footing.capsule
    above = capsule.sweep(feet, (0.0, highest + 2 * SKIN - feet[1], 0.0))[0]
    over, wall = capsule.sweep(above, scaled(way, reach))
    if wall and wall.fraction * reach < capsule.radius:
        # The head may have met the top of a doorway, which lets it in at the height of its sill.
        x, _, z = plus(feet, scaled(way, reach))
        sill = Ray((x, highest, z), DOWN, highest - lowest).first(mover.nearby.store)
        if sill is None or sill.distance < 2 * SKIN:
            return False
        return take_ledge(mover, way, reach, lowest, highest - sill.distance + SKIN)
    end, ground, _ = footing.descend(over, above[1] - lowest)
    if ground is None or ground.wedged or not lowest <= ground.height <= highest + SKIN:
        return False
    if isinstance(surface := ground.contact.surface, Member):
        return False
    # No higher than it takes to clear the floor, unless there is a rim before that.
    low = raised(feet, max(0.0, max(end[1], ground.height) + 2 * SKIN - feet[1]))
    across = over[0] - feet[0], 0.0, over[2] - feet[2]
    rise = (above if capsule.sweep(low, across)[1] else low)[1] - feet[1]
    state.ledge, state.ladder, state.ground = (across[0], rise, across[2]), None, None
    state.since_ground = inf
    board(mover, surface.row)  # or a current would carry it away from the bank that it holds
    return True
