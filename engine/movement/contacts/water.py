"""How deep a walker is in water."""

from eyeline.collision.volumes import surface_over
from eyeline.level.rows.roles import WATER
from eyeline.movement.contacts.bodies import volumes_met
from eyeline.movement.vectors import raised
from eyeline.movement.walking.mover import Mover

_LOWEST = 0.01  # metres above the feet, since water often ends exactly at its bed


def sound_water(mover: Mover, falling: float | None) -> None:
    """Bring `state.depth` up to date. Given a downward speed, report a splash on going in."""
    state, height = mover.state, mover.footing.capsule.height
    (x, y, z), was_dry = state.feet, not state.depth
    state.depth, mover.water = 0.0, None
    if not mover.nearby.store.water_count:
        return
    waters = volumes_met(mover, (x, y, z, x, y + height, z), WATER)
    # The middle is tried too, for water that stops short of its bed.
    for rise in (_LOWEST, height / 2) if waters else ():
        if found := surface_over(waters, raised(state.feet, rise)):
            state.depth, mover.water = found[0] - y, found[1].row
            if was_dry and falling is not None:
                mover.report("splash", max(0.0, falling), found[1].object)
            return
