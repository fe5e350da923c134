"""A value that changes with time, between keyframes, in glTF's three ways."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np

from eyeline.maths.arrays import Floats

Interpolation: TypeAlias = Literal["step", "linear", "cubic"]


@dataclass(frozen=True, eq=False)
class Curve:
    """Positions or scales of three numbers, or quaternions of four, at (n,) rising seconds.

    `values` is (n, width). A cubic curve also has (n, 2, width) slopes, into and out of each key.
    """

    times: Floats
    values: Floats
    interpolation: Interpolation = "linear"
    slopes: Floats | None = None

    def at(self, time: float) -> Floats:
        """The value at a time. Before the first key and after the last, it holds still."""
        after = int(self.times.searchsorted(time, side="right"))
        start: Floats = self.values[max(after - 1, 0)]
        if after in (0, len(self.times)) or self.interpolation == "step":
            return start
        end: Floats = self.values[after]
        span = float(self.times[after] - self.times[after - 1])
        t = (time - float(self.times[after - 1])) / span
        if self.slopes is not None:  # Hermite's cubic
            leaving, arriving = self.slopes[after - 1, 1], self.slopes[after, 0]
            bend: Floats = span * t * (1 - t) * ((1 - t) * leaving - t * arriving)
            return start + (end - start) * (t * t * (3 - 2 * t)) + bend
        return _along_arc(start, end, t) if len(start) == 4 else start + (end - start) * t


def _along_arc(start: Floats, end: Floats, t: float) -> Floats:
    """Between two unit quaternions at a steady rate, the shorter way. Not of unit length."""
    cosine = float(np.dot(start, end))
    angle = math.acos(min(abs(cosine), 1))
    if angle < 1e-6:
        return start
    return start * math.sin((1 - t) * angle) + end * math.copysign(math.sin(t * angle), cosine)
