"""A room with one of everything, for the random player: at rest, or as a vehicle."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

import eyeline
from eyeline import shapes

SIDE = 16.0  # metres between its walls
PLACES = [(0, 0, 0), (-5, 0, -2), (5, 3, -6), (5, 0, -3), (-5, 0, 1), (0, 0, 6), (3, 0, 3)]


class Playground:
    """A floor with a pool in it, walls, a roof, stairs, a ramp, a ladder and triggers.

    Each is an object of its own under one group, which moves at `velocity`.
    """

    def __init__(self, velocity: tuple[float, float, float] = (0, 0, 0)) -> None:
        self.level, self.velocity = eyeline.Level(), np.array(velocity, dtype=float)
        self.room, self._time, half = self.level.add(None), 0.0, SIDE / 2
        self._box("floor", (-half, -4, -half), (half, 0, 2))
        self._box("poolside", (-2, -4, 2), (half, 0, half))
        self._box("pool's bed", (-half, -4, 2), (-2, -3, half))
        self._box("roof", (-half, 6, -half), (half, 6.2, half))
        for side in (-half - 0.2, half):
            self._box("wall", (side, -4, -half), (side + 0.2, 6, half))
            self._box("wall", (-half, -4, side), (half, 6, side + 0.2))
        self._box("tower", (3, 0, -half), (half, 3, -4))
        self._box("lintel", (4, 1.3, 4), (half, 1.5, half))
        self._add("stairs", shapes.stairs((2.5, 2.1, 4)), (-5.5, 1.05, -6))
        self._add("ramp", shapes.ramp((2.5, 2.2, 4)), (-1.5, 1.1, -6))
        self._add("pillar", shapes.cylinder(0.5, 6), (2, 3, 1))
        self._box("water", (-half, -3, 2), (-2, -0.3, half), volume="water")
        self._box("ladder", (3.5, 0, -4), (6.5, 3, -3.9), volume="ladder")
        self.triggers = [
            self._box("tripwire", (-half, 0.5, -1.01), (half, 0.52, -1), volume="trigger"),
            self._box("zone", (-3, -1, 1), (1.1, 2, 5), volume="trigger"),
        ]

    def advance(self, dt: float) -> None:
        self._time += dt
        if self.velocity.any():
            self.room.position = self.velocity * self._time

    def solid_triangles(self) -> np.ndarray:
        """In the room's own space, which is the world's only until it moves."""
        solids = [each for each in self.room.children if not each.volume]
        return np.concatenate([e.mesh.positions[e.mesh.faces] + e.local_position for e in solids])

    def add_walker(self, number: int) -> eyeline.Walker:
        """One with a body, somewhere on a ring round the middle."""
        place = self.room.position + np.array((math.cos(number), 0, math.sin(number) - 1)) * 1.5
        return eyeline.Walker(self.level, place, body=self.level.add(shapes.box((0.3, 0.3, 0.3))))

    def _box(
        self, name: str, low: tuple[float, ...], high: tuple[float, ...], volume: Any = None
    ) -> eyeline.LevelObject:
        return self._add(name, shapes.box(np.subtract(high, low)), np.add(low, high) / 2, volume)

    def _add(
        self, name: str, mesh: eyeline.Mesh, place: Iterable[float], volume: Any = None
    ) -> eyeline.LevelObject:
        return self.level.add(mesh, place, name=name, parent=self.room, volume=volume)
