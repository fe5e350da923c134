"""A smooth flight through a list of views, at an even speed."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from eyeline.camera.path import Leg, hermite, legs_through
from eyeline.maths import checks
from eyeline.maths.arrays import Floats
from eyeline.maths.conversions import from_quaternion, from_yaw_pitch_roll, to_quaternion
from eyeline.maths.rotations import checked_rotation

_RAMP_SECONDS = 0.75  # to change speed, where it must change
_SAME = 1e-6  # views that differ by less than this are one view
_LEVEL = 1e-7  # the sine of the most roll that a level view has


class Tour:
    """Passes through each view in turn, at `speed` metres a second.

    `views` are Bookmarks, cameras or (position, rotation) pairs. The tour slows only on a leg
    that would turn faster than `turn_speed` degrees a second on average, and to double back.
    It keeps no time of its own, so it can be paused, scrubbed or run backwards.
    With `loop`, it goes on from the last view back to the first.
    """

    def __init__(
        self,
        views: Iterable[Any],
        speed: float = 4,
        *,
        turn_speed: float = 90,
        loop: bool = False,
    ) -> None:
        speed = checks.positive(speed, "speed")
        turn_speed = checks.positive(turn_speed, "turn_speed")
        positions, rotations = _distinct_views(views, loop)
        self._loop = loop
        self._last = positions[-1], rotations[-1]
        self._legs = legs_through(positions, loop)

        # The shortest turn between two level views tips the horizon, unless they share a heading.
        # Blending heading and pitch does not, but is no good once there is roll.
        rolled = (np.abs(rotations[:, 0, 1]) > _LEVEL) | (rotations[:, 1, 1] < -_LEVEL)
        self._level = not rolled.any()
        self._facings, turns = (_as_angles if self._level else _as_quaternions)(rotations)

        seconds = [
            max(leg.length / speed, turn / turn_speed)
            for leg, turn in zip(self._legs, turns.tolist(), strict=True)
        ]
        self._paces = _paces(self._legs, seconds, loop)
        self._times = list(accumulate((pace.duration for pace in self._paces), initial=0.0))
        self._rates = _rates(self._facings, np.array([p.duration for p in self._paces]), loop)

    @property
    def duration(self) -> float:
        """The seconds from the first view to the last, or once round a loop."""
        return self._times[-1]

    def view_at(self, seconds: float) -> tuple[Floats, Floats]:
        """The camera's position and rotation. Outside the duration it waits, or loops."""
        seconds = checks.number(seconds, "seconds")
        seconds = seconds % self.duration if self._loop and self._legs else max(seconds, 0.0)
        if seconds >= self.duration:
            return self._last[0].copy(), self._last[1].copy()

        index = bisect_right(self._times, seconds) - 1
        pace, elapsed = self._paces[index], seconds - self._times[index]
        start, end = self._facings[index : index + 2]
        leaving, arriving = self._rates[index : index + 2] * pace.duration
        facing = hermite(start, leaving, arriving, end, elapsed / pace.duration)
        body = from_yaw_pitch_roll(*facing) if self._level else from_quaternion(facing)
        return self._legs[index].point(pace.progress(elapsed)), body.T


class _Pace(NamedTuple):
    """How one leg is travelled: speed up, cruise, slow down."""

    cruise_seconds: float  # what the whole leg would take at its cruising speed
    entry: float  # the speeds at the two ends, as fractions of that
    exit: float

    @property
    def ramp(self) -> float:
        return min(_RAMP_SECONDS, self.cruise_seconds / 2)

    @property
    def duration(self) -> float:
        return self.cruise_seconds + self.ramp * (2 - self.entry - self.exit) / 2

    def progress(self, seconds: float) -> float:
        """The fraction of the leg's length that is done."""
        ramp = self.ramp
        rising, falling = min(seconds, ramp), max(seconds - (self.duration - ramp), 0)
        lost = (1 - self.entry) * (rising - rising * rising / (2 * ramp))
        lost += (1 - self.exit) * falling * falling / (2 * ramp)
        return (seconds - lost) / self.cruise_seconds


def _paces(legs: list[Leg], seconds: list[float], loop: bool) -> list[_Pace]:
    """Two legs meet at the slower one's speed, so the speed never jumps."""
    speeds = [leg.length / time for leg, time in zip(legs, seconds, strict=True)]
    joins = [
        0.0 if legs[index - 1].ends_in_a_stop else min(speeds[index - 1], speed)
        for index, speed in enumerate(speeds)
    ]
    joins = joins + joins[:1] if loop else speeds[:1] + joins[1:] + speeds[-1:]
    return [
        _Pace(time, joins[index] / speed, joins[index + 1] / speed) if speed else _Pace(time, 1, 1)
        for index, (time, speed) in enumerate(zip(seconds, speeds, strict=True))
    ]


def _rates(values: Floats, durations: Floats, loop: bool) -> Floats:
    """How fast each value changes at each view, such that none overshoots between views."""
    slopes = np.diff(values, axis=0) / durations[:, None]
    if loop:
        # A quaternion may come round to minus itself, which is the same rotation.
        sign = -1 if values.shape[1] == 4 and values[0] @ values[-1] < 0 else 1
        slopes = np.concatenate([sign * slopes[-1:], slopes, sign * slopes[:1]])
    else:
        slopes = np.concatenate([np.zeros_like(values[:1]), slopes, np.zeros_like(values[:1])])
    before, after = slopes[:-1], slopes[1:]
    # The harmonic mean, or zero where the value turns back.
    onward = before * after > 0
    return np.divide(2 * before * after, before + after, out=np.zeros_like(before), where=onward)


def _as_angles(rotations: Floats) -> tuple[Floats, Floats]:
    """(n, 2) headings and pitches that go the short way round, and each leg's turn in degrees."""
    headings = np.unwrap(np.arctan2(-rotations[:, 0, 2], rotations[:, 0, 0]))
    pitches = np.arctan2(-rotations[:, 2, 1], rotations[:, 1, 1])
    angles = np.degrees(np.stack([headings, pitches], axis=1))
    return angles, np.linalg.norm(np.diff(angles, axis=0), axis=1)


def _as_quaternions(rotations: Floats) -> tuple[Floats, Floats]:
    """(n, 4) quaternions that go the short way round, and each leg's turn in degrees."""
    quaternions = np.array([to_quaternion(rotation.T) for rotation in rotations])
    for index in range(1, len(quaternions)):
        quaternions[index] *= math.copysign(1, quaternions[index] @ quaternions[index - 1])
    chords = np.linalg.norm(np.diff(quaternions, axis=0), axis=1)
    return quaternions, np.degrees(4 * np.arcsin(chords / 2))


def _distinct_views(views: Iterable[Any], loop: bool) -> tuple[Floats, Floats]:
    """(n, 3) positions and (n, 3, 3) rotations, with no view the same as the one before."""
    if not isinstance(views, Iterable):
        raise ValueError(f"views must be a list of views, not {views!r}")
    given = [_view(view) for view in (views.values() if isinstance(views, Mapping) else views)]
    if not given:
        raise ValueError("views must hold at least one view")
    kept = given[:1]
    for view in given[1:] + (given[:1] if loop else []):
        moved = np.abs(view[0] - kept[-1][0]).max() > _SAME
        if moved or np.abs(view[1] - kept[-1][1]).max() > _SAME:
            kept.append(view)
    return np.array([view[0] for view in kept]), np.array([view[1] for view in kept])


def _view(view: Any) -> tuple[Floats, Floats]:
    try:
        position, rotation = (view.position, view.rotation) if hasattr(view, "rotation") else view
    except (TypeError, ValueError):
        raise ValueError(f"views must be cameras or (position, rotation), not {view!r}") from None
    position = np.array(checks.vector(position, "each position in views"))
    return position, checked_rotation(rotation, "each rotation in views").copy()
