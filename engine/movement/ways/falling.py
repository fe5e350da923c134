"""In the air, on the way up or down."""

from eyeline.movement.command import Command
from eyeline.movement.platforms.riding import stop_at_still_things
from eyeline.movement.walking import steering
from eyeline.movement.walking.mover import Mover
from eyeline.movement.walking.sliding import along
from eyeline.movement.ways.way import wished_velocity


class Falling:
    name = "falling"

    def claims(self, mover: Mover, command: Command, dt: float) -> bool:
        return True

    def advance(self, mover: Mover, command: Command, dt: float) -> None:
        state, settings = mover.state, mover.settings
        goal_x, goal_z = wished_velocity(mover, command)
        state.blocked_for, mover.bumped = 0.0, False
        if state.slopes:  # steering into a slope would hold the walker up on it
            goal_x, _, goal_z = along((goal_x, 0.0, goal_z), state.slopes)
        old_x, old_y, old_z = state.velocity
        vx, vz = steering.in_air(old_x, old_z, goal_x, goal_z, settings.air_acceleration * dt)
        vy, dy = steering.falling(old_y, settings.gravity, settings.max_fall_speed, dt)
        state.velocity = vx, vy, vz
        move = (old_x + vx) / 2 * dt, dy, (old_z + vz) / 2 * dt
        mover.move_in_air(move, settings.gravity if vy != old_y else 0.0)
        if mover.bumped and not state.ground:
            stop_at_still_things(mover)
