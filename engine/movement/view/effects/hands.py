"""Held things trail a little behind a turn, and swing with the footsteps."""

from eyeline.camera.camera import Sway
from eyeline.movement.events import WalkEvent
from eyeline.movement.view.effects.bob import Gait
from eyeline.movement.view.effects.effect import Effect, Moment, Shot
from eyeline.movement.view.effects.spring import Follower

_TRAIL = 0.008  # seconds by which the hands are behind the view
_MOST_TRAIL = 2.5  # degrees
_TIME = 0.05  # seconds
_SWING, _DIP = 0.007, 0.004  # metres, at walking speed


class HandSway(Effect):
    def __init__(self) -> None:
        self._gait, self._yaw, self._pitch = Gait(), Follower(_TIME), Follower(_TIME)
        self._turn = 0.0, 0.0, 0.0

    def step(self, moment: Moment, stepped: float, events: list[WalkEvent]) -> None:
        self._gait.step(moment, True)

    def show(self, moment: Moment, shot: Shot) -> None:
        if dt := moment.dt:
            yaw = self._yaw.advance(float(moment.command.yaw) / dt, dt)
            pitch = self._pitch.advance(float(moment.command.pitch) / dt, dt)
            self._turn = _trail(yaw), _trail(pitch), 0.0
        if not moment.reduced_motion:
            right, up, _ = self._gait.at(moment)
            shot.sway = Sway((right * _SWING, up * _DIP, 0.0), self._turn)


def _trail(rate: float) -> float:
    """The degrees to trail a turn of this many a second, easing up to the limit."""
    return 0.0 - _TRAIL * rate / (1 + _TRAIL * abs(rate) / _MOST_TRAIL)
