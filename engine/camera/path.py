"""A smooth path through points, cut into legs that are travelled by distance."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from eyeline.maths.arrays import Floats

_SAMPLES_PER_LEG = 512
# A bend sharper than this is not rounded: the traveller stops and sets off again.
_HAIRPIN = math.cos(math.radians(135))


def hermite(start: Floats, leaving: Floats, arriving: Floats, end: Floats, at: Any) -> Floats:
    """The cubic with these ends and these slopes there, `at` 0 to 1 of the way along."""
    ease = at * at * (3 - 2 * at)
    lean = at * (1 - at) * ((1 - at) * leaving - at * arriving)
    return start + ease * (end - start) + lean  # type: ignore[no-any-return]


@dataclass(frozen=True)
class Leg:
    """The curve from one point to the next."""

    controls: tuple[Floats, Floats, Floats, Floats]  # as `hermite` takes them
    distances: Floats  # from the start, at even steps of the cubic's parameter
    ends_in_a_stop: bool

    @property
    def length(self) -> float:
        """In metres, along the curve."""
        return float(self.distances[-1])

    def point(self, fraction: float) -> Floats:
        """The point at this fraction of the leg's length."""
        steps = np.interp(fraction * self.length, self.distances, np.arange(_SAMPLES_PER_LEG + 1))
        return hermite(*self.controls, steps / _SAMPLES_PER_LEG)


def legs_through(points: Floats, closed: bool) -> list[Leg]:
    """The legs between (n, 3) points. If `closed`, the last point is the first again."""
    chords = np.diff(points, axis=0)
    spans = np.linalg.norm(chords, axis=1)
    ways = chords / np.where(spans > 0, spans, 1)[:, None]
    before, after = np.roll(ways, 1, axis=0), np.roll(ways, -1, axis=0)
    if not closed:
        before[:1], after[-1:] = ways[:1], ways[-1:]

    legs = []
    at = np.linspace(0, 1, _SAMPLES_PER_LEG + 1)[:, None]
    for index, (way, span) in enumerate(zip(ways, spans, strict=True)):
        # Neighbours share a direction and each scales it to its own span, so a short leg beside
        # a long one makes no loop.
        leaving, arriving = _between(way, before[index]) * span, _between(way, after[index]) * span
        steps = np.diff(hermite(np.zeros(3), leaving, arriving, chords[index], at), axis=0)
        distances = np.concatenate([[0], np.linalg.norm(steps, axis=1).cumsum()])
        controls = points[index], leaving, arriving, points[index + 1]
        legs.append(Leg(controls, distances, bool(way @ after[index] < _HAIRPIN)))
    return legs


def _between(way: Floats, neighbour: Floats) -> Floats:
    """The direction in which a leg meets its neighbour."""
    if way @ neighbour < _HAIRPIN or not way.any():
        return way
    return (way + neighbour) / math.hypot(*(way + neighbour))
