"""Flying through walls, with the horizon kept or with six degrees of freedom."""

from math import expm1, hypot

from eyeline.camera.pose import Pose
from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.vectors import ZERO, minus, plus, scaled

SLOWEST, FASTEST = 1e-6, 1e9  # metres a second
_SPRINT_FACTOR = 3.0
_WHEEL_FACTOR = 1.25  # for each notch
_RESPONSE_TIME = 0.08  # seconds to close about two thirds of the gap to a new velocity


class Flight:
    """An eye with a velocity. It is integrated exactly, so it needs no fixed step."""

    def __init__(self, eye: Vec3) -> None:
        self.eye, self._velocity = eye, ZERO

    def advance(self, command: Command, dt: float, pose: Pose, up: Vec3, speed: float) -> None:
        """Move along the line of sight, the pose's right, and `up`."""
        forward, right, rise = float(command.forward), float(command.right), float(command.up)
        wish = minus(
            plus(scaled(pose._right, right), scaled(up, rise)), scaled(pose._back, forward)
        )
        speed *= _SPRINT_FACTOR if command.sprint else 1
        goal = scaled(wish, speed / max(1.0, hypot(*wish)))
        gained = scaled(minus(goal, self._velocity), -expm1(-dt / _RESPONSE_TIME))
        self.eye = plus(self.eye, minus(scaled(goal, dt), scaled(gained, _RESPONSE_TIME)))
        self._velocity = plus(self._velocity, gained)


def after_wheel(speed: float, notches: float) -> float:
    """The flying speed after the wheel has turned."""
    factor: float = _WHEEL_FACTOR ** max(-200.0, min(200.0, float(notches)))
    return max(SLOWEST, min(FASTEST, speed * factor))
