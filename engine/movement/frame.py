"""What happens in a walker's frame, and in each of its steps, in order."""

from eyeline.collision.crowd import Member
from eyeline.collision.sweep import Surface
from eyeline.movement.command import Command
from eyeline.movement.contacts import bodies
from eyeline.movement.contacts.triggers import pass_triggers
from eyeline.movement.contacts.water import sound_water
from eyeline.movement.placement.arriving import arrive, make_room
from eyeline.movement.placement.safety import refuge_if_lost
from eyeline.movement.platforms.riding import board, ride
from eyeline.movement.vectors import ZERO
from eyeline.movement.walking import jumping
from eyeline.movement.walking.mover import Mover
from eyeline.movement.ways import WAYS
from eyeline.movement.ways.way import floating_depth

STEP = 1 / 60  # seconds: the longest that is simulated in one piece
_SOFTEST_LANDING = 1.0  # metres a second; anything gentler is only uneven ground


def begin_frame(mover: Mover, command: Command, dt: float) -> float:
    """Take in the jump key and the level's changes. Returns how far the floor turned."""
    state, start = mover.state, mover.state.feet
    mover.events = []
    jumping.read_key(state, bool(command.jump))
    turned = ride(mover, dt)
    mover.others.forget(mover.ridden)
    if state.intruders:
        make_room(mover)
    if mover.changes or state.unsure or state.triggers or state.feet is not start:
        pass_triggers(mover, start, state.feet, as_they_move=True)
        sound_water(mover, -state.velocity[1])
    if state.feet is not start:
        bodies.show_to_others(mover)
    return turned


def take_step(mover: Mover, command: Command, dt: float) -> bool:
    """Move for at most `STEP`. Returns False if the walker had to be put somewhere else."""
    state = mover.state
    start, falling = state.feet, -state.velocity[1]
    mover.path, mover.impact = [], 0.0
    bodies.part_from_others(mover)
    crouch = bool(command.crouch)
    if crouch != state.crouching and state.ledge is None:  # the ledge was chosen for this size
        mover.crouch(crouch or not bodies.has_room_to_stand(mover))

    for way in WAYS:
        if way.claims(mover, command, dt):
            way.advance(mover, command, dt)
            state.way = way.name
            break

    if mover.nearby.store.volume_rows or state.depth:
        for end in mover.path:
            pass_triggers(mover, start, end)
            start = end
        sound_water(mover, falling)
    if state.ground:
        _stand(mover, state.ground.contact.surface)
    if refuge := refuge_if_lost(mover):
        mover.report("respawn", -state.velocity[1])
        arrive(mover, refuge, ZERO)
        return False
    bodies.show_to_others(mover)
    return True


def _stand(mover: Mover, surface: Surface) -> None:
    """Take what is underfoot as the floor, and report a landing on it."""
    state = mover.state
    landed, speed = state.way == "falling", mover.impact
    if not isinstance(surface, Member) and (landed or surface.birth != state.floor.birth):
        speed += board(mover, surface.row)[1]
    if landed:
        speed *= max(0.0, 1 - state.depth / floating_depth(mover))
        if speed >= _SOFTEST_LANDING:
            mover.report("land", speed)
