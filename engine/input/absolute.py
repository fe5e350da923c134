"""Noticing a mouse that reports its position as its motion, as in some virtual machines.

Positions look like one endless stroke down and to the right. A real stroke can look the same for a
moment, but it soon slows, turns or ends.
"""

import math

# A position is never negative, and seldom this near the corner. Real strokes start and end so.
_SMALL_COUNTS = 40
_REAL_MOTIONS_TO_TRUST = 3
# No player keeps up all three of these.
_DIFFERENT_REPORTS = 12
_SECONDS = 0.5
_DEGREES = 3 * 360
_LONGEST_FRAME = 0.1  # seconds; a stall says nothing about how long a stroke lasted


class AbsoluteMouseTest:
    """Give it the motion of a captured mouse only: a free one is sound on any machine."""

    def __init__(self) -> None:
        self._real_motions = 0
        self.start_again()

    def start_again(self) -> None:
        """Forget the stroke so far. A mouse that has proved itself stays trusted."""
        self._reports: set[tuple[float, float]] = set()
        self._degrees = self._seconds = 0.0
        self._moved = False

    def add_motion(self, x: float, y: float, degrees_per_count: float) -> None:
        """Note one event's counts, right and down."""
        if self._real_motions >= _REAL_MOTIONS_TO_TRUST or not (x or y):
            return
        counts = math.hypot(x, y)
        if min(x, y) <= 0 or counts < _SMALL_COUNTS:
            self._real_motions += 1
            self.start_again()
            return
        self._moved = True
        self._degrees += counts * degrees_per_count
        if len(self._reports) < _DIFFERENT_REPORTS:
            self._reports.add((x, y))

    def end_frame(self, dt: float) -> bool:
        """Whether the reports so far can only be positions."""
        if self._moved:
            self._seconds += min(dt, _LONGEST_FRAME)
            self._moved = False
        varied = len(self._reports) >= _DIFFERENT_REPORTS
        return varied and self._seconds >= _SECONDS and self._degrees >= _DEGREES
