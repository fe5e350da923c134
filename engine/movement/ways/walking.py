"""On the ground: walking, running, crawling and wading."""

from math import hypot

from eyeline.collision.crowd import Member
from eyeline.movement.command import Command
from eyeline.movement.vectors import dot
from eyeline.movement.walking import steering
from eyeline.movement.walking.jumping import jump_if_due
from eyeline.movement.walking.mover import Mover
from eyeline.movement.walking.scrambling import scramble, scrambling_pace
from eyeline.movement.walking.sliding import Move, levelled
from eyeline.movement.ways.mantling import climb_out
from eyeline.movement.ways.way import floating_depth, wished_velocity

_STRIDE = 1.1  # body heights between footsteps
_SLIP = 8.0  # radii a second, off another walker's head
_SQUARELY = 0.5  # the cosine of the widest angle at which wading into a bank climbs it


class Walking:
    name = "walking"

    def claims(self, mover: Mover, command: Command, dt: float) -> bool:
        jump_if_due(mover, dt)
        return mover.state.ground is not None

    def advance(self, mover: Mover, command: Command, dt: float) -> None:
        state, settings = mover.state, mover.settings
        (vx, _, vz), (x, _, z) = state.velocity, state.feet
        goal_x, goal_z = wished_velocity(mover, command)
        if state.ground and isinstance(head := state.ground.contact.surface, Member):
            away_x, away_z = x - head.feet[0] or 1e-9, z - head.feet[2]
            slip = _SLIP * settings.radius / hypot(away_x, away_z)
            goal_x, goal_z = goal_x + away_x * slip, goal_z + away_z * slip
        rate = settings.acceleration if goal_x or goal_z else settings.friction
        if pace := scrambling_pace(mover, hypot(goal_x, goal_z), dt):
            goal_x, goal_z = goal_x * pace, goal_z * pace
        vx, vz, dx, dz = steering.on_ground(vx, vz, goal_x, goal_z, rate, dt, state.walls)
        state.velocity = vx, 0.0, vz
        if pace:
            scramble(mover, Move(dx, dz, goal_x, goal_z))
        else:
            mover.walk(Move(dx, dz, goal_x, goal_z), settings.gravity)
        covered, before = hypot(state.feet[0] - x, state.feet[2] - z), state.strides
        state.strides += covered / (_STRIDE * mover.footing.capsule.height)
        if state.ground and int(state.strides) > int(before):
            mover.report("footstep", covered / dt)
        if state.depth and state.walls:
            _wade_out(mover, goal_x, goal_z)


def _wade_out(mover: Mover, goal_x: float, goal_z: float) -> None:
    """From the bed of waist-deep water, a jump does not reach a bank that a swimmer could climb."""
    state = mover.state
    if state.depth > floating_depth(mover) / 2 and (goal_x or goal_z) and not state.crouching:
        way = levelled((goal_x, 0.0, goal_z))
        if any(dot(wall, way) < -_SQUARELY for wall in state.walls):
            climb_out(mover, way, state.feet[1] + mover.settings.step_height)
