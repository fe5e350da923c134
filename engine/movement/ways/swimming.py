"""In water that is too deep to wade."""

from math import cos, exp, hypot, inf, radians, sin

from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.platforms.riding import board
from eyeline.movement.state import WalkerState
from eyeline.movement.vectors import dot, minus, plus, scaled, turned
from eyeline.movement.walking import steering
from eyeline.movement.walking.mover import Mover
from eyeline.movement.walking.sliding import levelled
from eyeline.movement.ways.mantling import climb_out
from eyeline.movement.ways.way import floating_depth

# Water brings the velocity to the swimmer's own at this rate a second, and at one more for each
# metre a second of difference. The second part is what breaks a fall.
_DRAG, _DRAG_FOR_SPEED = 5.0, 1.0
_BUOYANCY = 0.6  # body heights a second, upwards, for one who does nothing
_SETTLING = 6.0  # the rate a second at which the last of the way to the surface is closed
_SHALLOWS = 0.05  # body heights by which a swimmer may rise before it is wading again
_SURFACE = 0.2  # body heights below floating, within which one still keeps to the surface
_DIVE = -20.0  # degrees: at the surface, a gentler look down than this does not dive
_PLUNGE = 1.0  # metres a second downwards, on entering


class Swimming:
    name = "swimming"

    def claims(self, mover: Mover, command: Command, dt: float) -> bool:
        state = mover.state
        if not state.depth:
            return False
        leeway = _SHALLOWS * mover.settings.height if state.way == self.name else 1e-6
        return state.depth > floating_depth(mover) - leeway

    def advance(self, mover: Mover, command: Command, dt: float) -> None:
        state, height = mover.state, mover.settings.height
        state.ground, state.slopes, state.since_press, state.since_ground = None, (), inf, inf
        if mover.water is not None:
            board(mover, mover.water)
        below = state.depth - floating_depth(mover)
        if state.way != self.name:
            state.plunged = state.velocity[1] < -_PLUNGE
        state.plunged &= not _dives(state, command)
        gap = minus(state.velocity, goal := self._goal(mover, command, below))
        rate = _DRAG + _DRAG_FOR_SPEED * hypot(*gap)
        kept = exp(-rate * dt)
        x, y, z = plus(scaled(goal, dt), scaled(gap, (1 - kept) / rate))
        state.velocity = plus(goal, scaled(gap, kept))
        if y > 0 and y > below and state.velocity[1] < 2 * mover.settings.swim_speed:
            y = max(0.0, below)  # no stroke leaves the water, though a blast may
            state.velocity = state.velocity[0], 0.0, state.velocity[2]
        mover.bumped = False
        mover.move_in_air((x, y, z), 0.0)
        state.ground = None

        wish_x, wish_z = steering.wish(command, state.heading)
        way = levelled((wish_x, 0.0, wish_z))
        pressed = mover.bumped and dot(state.velocity, way) < 0.8 * dot(goal, way)
        if pressed and below < _SURFACE * height and goal[1] >= min(0.0, below * _SETTLING):
            climb_out(mover, way, state.feet[1])

    def _goal(self, mover: Mover, command: Command, below: float) -> Vec3:
        """The velocity asked for, by one who is `below` metres deeper than floating."""
        state, settings = mover.state, mover.settings
        forward, right = float(command.forward), float(command.right)
        rise = bool(command.jump) - bool(command.crouch)
        afloat = below < _SURFACE * settings.height and not _dives(state, command)
        # One who has fallen in comes back up, even while swimming on.
        rises = afloat or (state.plunged and state.pitch * forward <= -_DIVE * abs(forward))
        pitch = 0.0 if rises else radians(state.pitch)
        wish = right, forward * sin(pitch) + rise * (not rises), -forward * cos(pitch)
        speed = settings.swim_speed * (settings.sprint_factor if command.sprint else 1)
        x, y, z = turned(scaled(wish, speed / max(1.0, hypot(*wish))), state.heading)
        lift = min(max(_BUOYANCY * settings.height, speed * rise), below * _SETTLING)
        return x, y + lift * (1 if rises else max(0.0, 1 - hypot(*wish))), z


def _dives(state: WalkerState, command: Command) -> bool:
    forward = float(command.forward)
    return bool(command.crouch and not command.jump) or state.pitch * forward < _DIVE * abs(forward)
