"""What a reader finds, in the file's own units and axes, and the level that it becomes."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from eyeline.formats import limits
from eyeline.formats.errors import LevelError
from eyeline.formats.job import POINTS_AND_LINES, Job
from eyeline.formats.sizing.choose import Stated
from eyeline.formats.tree import NodeTree
from eyeline.level.level import Level, store_of
from eyeline.level.markers import Marker, Start
from eyeline.level.material import Material
from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats, Ints, read_only

# OBJ, PLY and STL do not say which side of a face shows, and a level is seen from inside.
BARE = Material(double_sided=True)
PAINTED = Material((1, 1, 1), double_sided=True)

_SPAWN = re.compile(r"spawn(\.\d+)?", re.IGNORECASE)  # Blender numbers its copies
_TALLEST_SPAWN_PAD = 2.5  # metres
_OBJECTS_AT_ONCE = 20_000
AXES = {"y": ((1, 0, 0), (0, 1, 0), (0, 0, 1)), "z": ((1, 0, 0), (0, 0, 1), (0, -1, 0))}


@dataclass
class Placement:
    """One mesh at (n, 4, 4) transforms. `extras` and `hidden` go by an object's place in these.

    Each object is one of `nodes`, or with `within` is a child of it, at that 4x4 transform.
    """

    mesh: Mesh
    transforms: Floats
    names: Sequence[str]
    extras: dict[int, dict[str, Any]] = field(default_factory=dict)
    hidden: set[int] = field(default_factory=set)
    tints: Floats | None = None
    nodes: list[int] = field(default_factory=list)
    within: Floats | None = None
    follows_node: bool = True  # False for a skin, which its joints have put in the world

    def subset(self, rows: list[int]) -> "Placement":
        """Only these of its objects, in order."""
        if len(rows) == len(self.names):
            return self
        return replace(
            self,
            transforms=self.transforms[rows],
            names=[self.names[row] for row in rows],
            extras={new: self.extras[old] for new, old in enumerate(rows) if old in self.extras},
            hidden={new for new, old in enumerate(rows) if old in self.hidden},
            tints=None if self.tints is None else self.tints[rows],
            nodes=[self.nodes[row] for row in rows],
            within=None if self.within is None else self.within[rows],
        )

    def as_children(self, name: str) -> "Placement":
        """The same objects, each beneath its node."""
        within = np.tile(np.eye(4), (len(self.names), 1, 1)) if self.within is None else self.within
        return replace(self, names=[name] * len(self.names), extras={}, within=within)


@dataclass
class Contents:
    placements: list[Placement] = field(default_factory=list)
    markers: list[Marker] = field(default_factory=list)
    extras: dict[str, Any] = field(default_factory=dict)
    spawn: Floats | None = None  # a 4x4 transform
    spawn_shape: Floats | None = None  # (n, 3) points, in formats that have no transforms
    camera: Floats | None = None
    stated: Stated = field(default_factory=Stated)
    tree: NodeTree | None = None  # read only for `auto`
    data_extras: dict[Mesh, dict[str, Any]] = field(default_factory=dict)  # a mesh's own

    def add(self, mesh: Mesh) -> None:
        """Place a mesh once, where it stands."""
        self.placements.append(Placement(mesh, np.eye(4)[None], [mesh.name]))


def is_spawn(name: str) -> bool:
    return _SPAWN.fullmatch(name) is not None


def conversion_of(scale: float, up: str) -> Floats:
    """The 4x4 transform from a file's units and axes to metres with +Y up."""
    conversion = np.eye(4)
    conversion[:3, :3] = np.multiply(AXES[up], scale)
    return conversion


def require_triangles(scene: Contents, job: Job) -> None:
    if not scene.placements:
        only = ", only points or lines" if job.has_warned(POINTS_AND_LINES) else ""
        raise LevelError(f"it holds no triangles{only}, so there is nothing to walk on")


def build_level(scene: Contents, job: Job, scale: float, up: str) -> Level:
    """The scene as a flat list of objects, indexed."""
    level, conversion = Level(), conversion_of(scale, up)
    level.scale, level.up = scale, up
    place_all(level, scene.placements, conversion, job)
    finish_level(level, scene, conversion, job)
    return level


def place_all(
    level: Level, placements: list[Placement], conversion: Floats, job: Job
) -> list[Ints]:
    """Add every placement's objects to a new level, and return their rows in its store."""
    job.stage("Placing objects", 0.93)
    limits.EXTRAS.check(sum(sum(map(len, each.extras.values())) for each in placements))
    total, done = sum(len(each.transforms) for each in placements), 0
    rows: list[Ints] = []
    limits.OBJECTS.check(total)
    for placement in placements:
        rows.append(np.arange(done, done + len(placement.transforms)))  # a new store counts up
        for first in range(0, len(placement.transforms), _OBJECTS_AT_ONCE):
            job.advance(done / total)
            done += _place(level, placement, first, conversion)
    return rows


def finish_level(level: Level, scene: Contents, conversion: Floats, job: Job) -> None:
    """Give it the markers, the extras and the start, and index it."""
    if scene.markers:
        transforms = np.array([marker.transform for marker in scene.markers])
        moved = zip(scene.markers, read_only(_converted(transforms, conversion)), strict=True)
        level.markers = [Marker(old.name, transform, old.extras) for old, transform in moved]
    level.extras = scene.extras
    level.start = _start(scene, conversion)
    job.stage("Indexing", 1)
    store_of(level).refresh()
    _check_reach(store_of(level).boxes)


def _place(level: Level, placement: Placement, first: int, conversion: Floats) -> int:
    """Add one batch of a placement's objects, and say how many that was."""
    batch = slice(first, first + _OBJECTS_AT_ONCE)
    added = level.add_many(
        placement.mesh,
        _converted(placement.transforms[batch], conversion),
        names=placement.names[batch],
        tints=None if placement.tints is None else placement.tints[batch].clip(0, 1),
    )
    if placement.extras or placement.hidden:
        for index, each in enumerate(added, first):
            if index in placement.extras:
                each.extras.update(placement.extras[index])
            if index in placement.hidden:
                each.visible = False
    return len(added)


def _converted(transforms: Floats, conversion: Floats) -> Floats:
    return _check_reach(conversion @ transforms)


def _check_reach(values: Floats) -> Floats:
    if not (np.abs(values) <= limits.LARGEST_COORDINATE).all():
        raise LevelError(f"its transforms and scale reach beyond {limits.LARGEST_COORDINATE:g} m")
    return values


def _start(scene: Contents, conversion: Floats) -> Start | None:
    if scene.spawn_shape is not None:
        points = _check_reach(scene.spawn_shape @ conversion[:3, :3].T)
        low, high = points.min(axis=0), points.max(axis=0)
        x, _, z = (low + high) / 2
        # Stand on a pad or a box, and inside anything as tall as a room.
        return Start((x, high[1] if high[1] - low[1] <= _TALLEST_SPAWN_PAD else low[1], z))
    if scene.spawn is not None:
        transform = _converted(scene.spawn, conversion)
        return Start(transform[:3, 3], heading_and_pitch(transform)[0])
    if scene.camera is not None:
        transform = _converted(scene.camera, conversion)
        return Start(transform[:3, 3], *heading_and_pitch(transform), at_eye=True)
    return None


def heading_and_pitch(transform: Floats) -> tuple[float, float]:
    """The way that a node's -Z axis points, in degrees."""
    x, y, z = (-transform[:3, 2]).tolist()
    level = math.hypot(x, z)
    pitch = math.degrees(math.atan2(y, level))
    if level <= 1e-5 * abs(y):  # straight down, the top of the view is ahead
        x, _, z = (transform[:3, 1] * -math.copysign(1, y)).tolist()
    return math.degrees(math.atan2(0.0 - x, 0.0 - z)), pitch
