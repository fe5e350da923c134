"""Deciding whether occlusion culling is worth its cost.

The decision rests on counts and not on a clock, so the same frames always give the same counts.
"""

from typing import NamedTuple


class Costs(NamedTuple):
    """Rough microseconds for each kind of work."""

    triangle: float
    piece: float  # sorting and placing it on the CPU
    sample: float  # drawing and reducing the occluders' depth
    read_back: float  # the stall, and the fixed part of testing boxes
    test: float = 1.0  # one piece's box, which is wasted if the piece is then drawn

    def of_drawing(self, pieces: float, triangles: float) -> float:
        return pieces * self.piece + triangles * self.triangle


SOFTWARE = Costs(triangle=0.18, piece=0.6, sample=0.0025, read_back=1000)
# An estimate for a modest GPU, not measured on one. A read-back waits for the whole of the last
# frame, so that the CPU and the GPU no longer work at the same time.
HARDWARE = Costs(triangle=0.002, piece=0.3, sample=0.00005, read_back=4000)

_FRAMES_BETWEEN_REVIEWS = 8
_FIRST_TRIAL = 4
# While it is off, trials may take this share of the drawing time.
_TRIAL_SHARE = 0.02


class OcclusionSwitch:
    """On while it saves more than it costs; otherwise off, but for an occasional trial."""

    def __init__(self, *, on: bool) -> None:
        self.on = on
        self._frames_to_review = _FIRST_TRIAL
        self._cost = 0.0
        self._credit = 0.0

    def review_is_due(self) -> bool:
        """Call once in each frame that used occlusion."""
        self._frames_to_review -= 1
        return self._frames_to_review <= 0

    def review(self, saved: float, cost: float) -> None:
        self.on = saved > cost
        self._frames_to_review = _FRAMES_BETWEEN_REVIEWS
        self._cost, self._credit = cost, 0.0

    def note_plain_frame(self, drawing: float, least_cost: float) -> None:
        """Call in each frame without occlusion, with the most that it could have saved."""
        self._credit += drawing * _TRIAL_SHARE
        if drawing > least_cost and self._credit >= self._cost:
            self.on, self._frames_to_review = True, 1
