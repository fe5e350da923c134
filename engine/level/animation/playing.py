"""An animation from a level file, and its clock."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from eyeline.level.animation.curves import Curve
from eyeline.level.animation.poses import AnimatedPose
from eyeline.level.objects import LevelObject
from eyeline.maths import checks

Loop: TypeAlias = bool | Literal["bounce"]
Playing: TypeAlias = dict["Animation", None]  # a level's running animations, oldest first


class Track(NamedTuple):
    pose: AnimatedPose
    part: str
    curve: Curve


class Animation:
    """Keyframes that move objects, found in `level.animations`. `level.update(dt)` runs them.

    What it moves carries walkers, as any moving object does.
    """

    def __init__(
        self, name: str, tracks: Sequence[Track], playing: Playing, end: float | None = None
    ) -> None:
        self._name, self._tracks, self._playing = name, tracks, playing
        self._poses = list(dict.fromkeys(track.pose for track in tracks))
        last_keys = [float(track.curve.times[-1]) for track in tracks]
        self._duration = max([0.0, *last_keys]) if end is None else end
        self._time, self._speed = 0.0, 1.0
        self._loop: Loop = False

    def __repr__(self) -> str:
        return f"<Animation {self._name!r} at {self._time:.3g} of {self._duration:.3g} s>"

    @property
    def name(self) -> str:
        """Its name in the file."""
        return self._name

    @property
    def duration(self) -> float:
        """The seconds from its start to its last keyframe."""
        return self._duration

    @property
    def objects(self) -> tuple[LevelObject, ...]:
        """The objects that it moves. Their children go with them."""
        return tuple(pose.target for pose in self._poses)

    @property
    def playing(self) -> bool:
        """True from `play` until it ends or is stopped."""
        return self in self._playing

    @property
    def time(self) -> float:
        """The seconds from its start. Setting it moves the objects there at once."""
        return self._time

    @time.setter
    def time(self, seconds: float) -> None:
        self._show(min(max(checks.number(seconds, "time"), 0.0), self._duration))

    def play(self, *, loop: Loop = False, speed: float = 1) -> None:
        """Run on from `time`, or from the beginning if it has ended.

        loop   False stops at the end, True starts again, and "bounce" goes back and forth
        speed  times the usual speed: 2 is twice as fast, and -1 runs backwards, as to shut a door
        """
        if not (isinstance(loop, bool | np.bool_) or (isinstance(loop, str) and loop == "bounce")):
            raise ValueError(f'loop must be True, False or "bounce", not {loop!r}')
        self._speed, self._loop = checks.number(speed, "speed"), loop
        if self._has_ended():
            self._time = self._duration - self._time
        self.stop()
        self._playing[self] = None  # last, so that it wins over others that move the same thing

    def stop(self) -> None:
        """Leave the objects where they are. `play` goes on from there."""
        self._playing.pop(self, None)

    def _advance(self, dt: float) -> None:
        time, length = self._time + self._speed * dt, self._duration
        if self._loop and length:
            laps, time = divmod(time, length)
            if self._loop == "bounce" and laps % 2:
                time, self._speed = length - time, -self._speed
            self._show(time)
        else:
            self._show(min(max(time, 0.0), length))
            if self._has_ended():
                self.stop()

    def _has_ended(self) -> bool:
        return self._time >= self._duration if self._speed >= 0 else self._time <= 0

    def _show(self, time: float) -> None:
        self._time = time
        for pose, part, curve in self._tracks:
            pose.parts[part] = curve.at(time)
        for pose in self._poses:
            pose.apply()
