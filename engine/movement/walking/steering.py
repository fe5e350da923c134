"""From keys to velocity, on the ground and in the air."""

from collections.abc import Sequence
from math import cos, hypot, isfinite, radians, sin

from eyeline.maths import checks
from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.walking.sliding import along

_NUMBERS = ("forward", "right", "up", "yaw", "pitch", "roll", "speed_steps")
# Seconds. What a frame lasts beyond this is dropped, which bounds the work that it can cause.
LONGEST_FRAME = 2.0


def checked_frame(command: Command, dt: float) -> float:
    """The time to simulate, once the command and `dt` are known to be sound."""
    try:
        c = command
        sound = isfinite(c.forward + c.right + c.up + c.yaw + c.pitch + c.roll + c.speed_steps)
    except AttributeError:
        raise ValueError(f"command must be a Command, not {type(command).__name__}") from None
    except (TypeError, OverflowError):
        sound = False
    if not sound:
        for name in _NUMBERS:
            checks.number(getattr(command, name), f"command.{name}")
    if (seconds := checks.number(dt, "dt")) < 0:
        raise ValueError(f"dt must not be negative, not {seconds:g}")
    return min(seconds, LONGEST_FRAME)


def wish(command: Command, heading: float) -> tuple[float, float]:
    """The x and z that the command asks for, no longer than 1."""
    forward, right = float(command.forward), float(command.right)
    if (size := hypot(forward, right)) > 1:
        forward, right = forward / size, right / size
    c, s = cos(radians(heading)), sin(radians(heading))
    return right * c - forward * s, -right * s - forward * c


def on_ground(
    vx: float,
    vz: float,
    goal_x: float,
    goal_z: float,
    rate: float,
    dt: float,
    walls: Sequence[Vec3],
) -> tuple[float, float, float, float]:
    """Approach a velocity at a steady rate. Returns the new velocity and the exact move."""
    if not walls:
        return _approach(vx, vz, goal_x, goal_z, rate, dt)
    # Pushing on a wall is counted apart, or it would use up the grip for moving along it.
    free_x, _, free_z = along((goal_x, 0.0, goal_z), walls)
    vx, vz, dx, dz = _approach(vx, vz, free_x, free_z, rate, dt)
    push = _approach(0.0, 0.0, goal_x - free_x, goal_z - free_z, rate, dt)
    return vx + push[0], vz + push[1], dx + push[2], dz + push[3]


def _approach(
    vx: float, vz: float, goal_x: float, goal_z: float, rate: float, dt: float
) -> tuple[float, float, float, float]:
    gap_x, gap_z = goal_x - vx, goal_z - vz
    gap = hypot(gap_x, gap_z)
    if gap <= rate * dt:
        lag = gap / rate / 2 if gap else 0.0
        return goal_x, goal_z, goal_x * dt - gap_x * lag, goal_z * dt - gap_z * lag
    new_x, new_z = vx + gap_x * rate * dt / gap, vz + gap_z * rate * dt / gap
    return new_x, new_z, (vx + new_x) * dt / 2, (vz + new_z) * dt / 2


def in_air(vx: float, vz: float, goal_x: float, goal_z: float, gain: float) -> tuple[float, float]:
    """Steer by up to `gain`. Momentum is kept, but a speed above the goal's never grows."""
    goal = hypot(goal_x, goal_z)
    if goal < 1e-9:
        return vx, vz
    fastest = max(goal, hypot(vx, vz))
    gap_x, gap_z = goal_x * fastest / goal - vx, goal_z * fastest / goal - vz
    part = gain / max(hypot(gap_x, gap_z), gain, 1e-12)
    return vx + gap_x * part, vz + gap_z * part


def falling(vy: float, gravity: float, fastest: float, dt: float) -> tuple[float, float]:
    """The new upward velocity and the exact rise. Gravity adds nothing beyond `fastest`."""
    pulled = min(dt, max(0.0, vy + fastest) / gravity) if gravity else 0.0
    new = vy - gravity * pulled
    return new, (vy + new) / 2 * pulled + new * (dt - pulled)
