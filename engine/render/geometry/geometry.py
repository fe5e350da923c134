"""A level's meshes made ready to draw, with simpler versions that arrive over the first frames."""

import heapq
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from eyeline.level.level import Level, store_of
from eyeline.level.store import ObjectStore
from eyeline.maths import checks
from eyeline.render.geometry.layout import LaidMesh, Layout, NewMesh
from eyeline.render.geometry.simplify import SimplerMesh, simpler_versions

_FEWEST_TRIANGLES = 20
# Work is counted and not timed, so that the same frames always give the same pictures. These are
# rough microseconds: for each step in making a version, and for each triangle in that step.
_STEP, _TRIANGLE = 250, 0.9
_STEPS_IN_ALL = 15
_SMALL_LEVEL = 90_000  # a level with no more work than this has it all done before it is drawn


class _Task(NamedTuple):
    priority: float
    number: int
    laid: LaidMesh
    piece: int
    step_cost: float
    versions: Iterator[SimplerMesh | None]


class Geometry(Layout):
    """The order of the work never depends on what is seen, so culling cannot change a picture."""

    def __init__(self) -> None:
        super().__init__()
        self._jobs: list[_Task] = []
        self._numbers = count()
        self._credit = 0.0
        self._begun = False

    def follow(self, store: ObjectStore) -> list[NewMesh]:
        new = super().follow(store)
        for laid, cut, users in new:
            for number, (style, faces, box, _) in enumerate(cut.pieces, laid.slot):
                if style.alpha != "blend" and len(faces) >= _FEWEST_TRIANGLES:
                    versions = simpler_versions(cut.vertices, faces, box - np.tile(cut.origin, 2))
                    cost = _STEP + _TRIANGLE * len(faces)
                    gain = users * len(faces) / cost
                    job = _Task(-gain, next(self._numbers), laid, number, cost, versions)
                    heapq.heappush(self._jobs, job)
        if new and len(self._jobs) > 2 * self.piece_counts.sum():
            self._jobs = sorted(job for job in self._jobs if job.laid.stretches)
        return new

    @property
    def has_work(self) -> bool:
        return bool(self._jobs)

    def simplify(self, microseconds: float) -> None:
        """Do about this much of the work, with the most useful first. Call it once a frame."""
        self._credit = min(self._credit, 0) + microseconds
        if not self._begun:  # a large level's first frame is not kept waiting
            small = _STEPS_IN_ALL * sum(job.step_cost for job in self._jobs) <= _SMALL_LEVEL
            self._begun, self._credit = True, np.inf if small else 0
        while self._jobs and self._credit > 0:
            _, _, laid, piece, cost, versions = self._jobs[0]
            self._credit -= cost * bool(laid.stretches)
            if not (laid.stretches and self._take_step(laid, piece, versions)):
                heapq.heappop(self._jobs)

    def _take_step(
        self, laid: LaidMesh, piece: int, versions: Iterator[SimplerMesh | None]
    ) -> bool:
        """Returns whether there may be more to do."""
        for version in versions:
            return version is None or self.add_version(laid, piece, *version)
        return False


_prepared: WeakKeyDictionary[ObjectStore, Geometry] = WeakKeyDictionary()


def prepare(level: Level) -> None:
    """Do the slow part of drawing a level for the first time, with no OpenGL.

    Call it in a loading thread, and leave the level alone until it returns. The next `Renderer`
    that is made for the level then starts at once.
    """
    store, geometry = store_of(checks.instance(level, Level, "level")), Geometry()
    geometry.follow(store)
    _prepared[store] = geometry


def take_geometry(store: ObjectStore) -> Geometry:
    return _prepared.pop(store, None) or Geometry()
