"""Measuring a level with rays, as a body of some height would find it."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain
from math import inf
from typing import Literal, NamedTuple

import numpy as np

from eyeline.collision.capsule import SKIN
from eyeline.level.level import Level, store_of
from eyeline.level.material import Material
from eyeline.level.mesh import Mesh
from eyeline.level.queries.rays import Crossing, Ray
from eyeline.level.store import ObjectStore
from eyeline.maths.arrays import Floats, Ints, Vec3
from eyeline.movement.vectors import DOWN, plus, raised, scaled

_PLUMB_LINES, _CONTENT_POINTS, _SIGHT_LINES = 96, 300, 16
_BESIDE = 10.0  # metres
_LARGEST_ROOM = 400.0  # square metres; a vaster face is no more interesting
_FLAT = 0.995  # the upward part of a normal
_MOST_OVERLAPS, _MOST_TRIANGLES_MERGED = 4, 400_000
# In body heights.
_KNEE, _CHEST, _LEDGE = 0.35, 0.75, 0.3
_PACES = (0.4, 0.9, 1.7, 2.6, 3.6, 6.0)
FURTHEST_WALK = _PACES[-1]


class FoundFloor(NamedTuple):
    """A surface on a plumb line that is flat enough to stand on, with room above it."""

    point: Vec3
    surface: Crossing
    headroom: float
    underside: bool  # only the backs of faces are underfoot
    lid: Crossing | None  # what is overhead, if that is the inside of something and no ceiling
    under_a_flat_ceiling: bool
    like_a_roof: float  # 1 with a floor far beneath it, and half if that may be its own underside


class Walk(NamedTuple):
    """How far the floor carries on in a straight line, in body heights, and what ends it."""

    length: float
    end: Literal["nothing", "wall", "ledge", "void"]

    @property
    def falls(self) -> bool:
        return self.end in ("ledge", "void")


class Survey:
    """Its answers are the same every time, and its work does not grow with the level."""

    def __init__(self, store: ObjectStore, height: float, flat_enough: float) -> None:
        store.refresh()
        self.store, self.height, self._flat_enough = store, height, flat_enough
        self._solids = store

    def prepare_for_many_rays(self) -> None:
        """A level with one object for each material has them all in the way of every ray.
        Then it is quicker to put their triangles together first."""
        store, rows = self.store, np.flatnonzero(self.store.solid)
        if not _MOST_OVERLAPS < len(rows) < 2000:
            return
        lows, highs = store.boxes[rows, :3:2], store.boxes[rows, 3::2]
        overlaps = (highs - lows).prod(axis=1).sum() / max(
            (highs.max(0) - lows.min(0)).prod(), 1e-9
        )
        meshes = [store.mesh_of(row) for row in rows.tolist()]
        if overlaps < _MOST_OVERLAPS or sum(len(m.faces) for m in meshes) > _MOST_TRIANGLES_MERGED:
            return
        sides: dict[bool, list[Floats]] = {False: [], True: []}
        for row, mesh in zip(rows.tolist(), meshes, strict=True):
            corners = self._corners(row, mesh.faces[:, :: -1 if store.mirrored[row] else 1])
            both = np.array([each.double_sided for each in mesh.materials])[mesh.face_materials]
            sides[True].append(corners[both])
            sides[False].append(corners[~both])
        merged = Level()
        for two_sided, parts in sides.items():
            if len(points := np.concatenate(parts).reshape(-1, 3)):
                merged.add(Mesh(points, material=Material(double_sided=two_sided)))
        self._solids = store_of(merged)

    @cached_property
    def content(self) -> Floats:
        """Points on what is drawn, which crowd where its author put the most work."""
        store, random = self.store, np.random.default_rng(0)
        rows = np.flatnonzero(store.drawn if store.drawn.any() else store.solid)
        if not len(rows):
            return np.zeros((1, 3))
        if len(rows) > _CONTENT_POINTS:
            rows = random.choice(rows, _CONTENT_POINTS, replace=False)
        work = np.sqrt([len(store.mesh_of(row).faces) for row in rows.tolist()])
        points = []
        for row, count in zip(
            rows.tolist(), random.multinomial(_CONTENT_POINTS, work / work.sum()), strict=True
        ):
            faces = store.mesh_of(row).faces
            points.append(self._corners(row, faces[random.integers(len(faces), size=count)]))
        return np.asarray(np.concatenate(points).mean(axis=1))

    def floors(self) -> list[FoundFloor]:
        """Floors from all over the level, the first of them under its middle."""
        return [floor for top in self._plumb_points() for floor in self.floors_below(top)]

    def floors_below(self, top: Vec3) -> list[FoundFloor]:
        """Every floor under a point, from the top down."""
        # Where faces coincide, as under a box on the ground, they count as one surface.
        layers: list[list[Crossing]] = []
        for crossing in self.look_through(top, DOWN):
            if layers and crossing.distance - layers[-1][-1].distance < SKIN:
                layers[-1].append(crossing)
            else:
                layers.append([crossing])
        fronts = [each.distance for each in chain(*layers) if not each.from_behind]
        depths = max(fronts, default=0), layers[-1][0].distance if layers else 0
        floors = []
        for index, layer in enumerate(layers):
            surface, above = layer[0], layers[index - 1] if index else []
            headroom = surface.distance - above[-1].distance if above else inf
            if surface.normal[1] < self._flat_enough or headroom < self.height + 2 * SKIN:
                continue
            # A true ceiling faces down, so the line meets it from behind. Where rocks overlap,
            # that can happen inside one of them: so count the solids entered and left.
            inside = exits(chain(*layers[:index])) < 0 or not any(c.from_behind for c in above)
            floors.append(
                FoundFloor(
                    raised(top, -surface.distance),
                    surface,
                    headroom,
                    underside=all(each.from_behind for each in layer),
                    lid=above[-1] if above and inside else None,
                    under_a_flat_ceiling=bool(above) and above[-1].normal[1] > _FLAT,
                    like_a_roof=sum(depth - surface.distance > self.height for depth in depths) / 2,
                )
            )
        return floors

    def look(self, point: Vec3, way: Vec3, heights: float = inf) -> Crossing | None:
        """The first solid thing this way, within so many body heights."""
        return Ray(point, way, heights * self.height).first(self._solids)

    def look_through(self, point: Vec3, way: Vec3) -> list[Crossing]:
        """Every solid face this way, nearest first."""
        return Ray(point, way).all(self._solids)

    def share_under_a_roof(self) -> float:
        """How much of the ground among the content has something over it, from 0 to 1."""
        top = float(self.store.boxes[self.store.solid, 4].max()) + 1
        low, high = self.content.min(axis=0), self.content.max(axis=0)
        points = np.random.default_rng(0).uniform(low, high, (2 * _SIGHT_LINES, 3)).tolist()
        lines = [floors for x, _, z in points if (floors := self.floors_below((x, top, z)))]
        roofed = sum(any(each.headroom < inf and not each.lid for each in line) for line in lines)
        return roofed / len(lines) if lines else 1

    def share_in_sight(self, eye: Vec3) -> float:
        """How much of the content lies in the open from here, from 0 to 1."""
        lines = self.content[:: max(1, len(self.content) // _SIGHT_LINES)] - eye
        lengths = np.linalg.norm(lines, axis=1) + 1e-12
        # A line may end in the thing that it is aimed at, so it stops a little short.
        hidden = sum(
            self.look(eye, (x, y, z), 0.8 * length / self.height) is not None
            for (x, y, z), length in zip(
                (lines.T / lengths).T.tolist(), lengths.tolist(), strict=True
            )
        )
        return 1 - hidden / len(lines)

    def walk(self, feet: Vec3, way: Vec3, paces: Sequence[float] = _PACES) -> Walk:
        """What walking this way would come to, with the floor tried at each of `paces`."""
        height, knee = self.height, raised(feet, _KNEE * self.height)
        wall = self.look(knee, way, FURTHEST_WALK)
        clear = wall.distance / height if wall else inf
        done, level, tilted, chest = 0.0, feet[1], False, raised(feet, _CHEST * height)
        for pace in (pace for pace in paces if pace < clear):
            under = self.look(plus(chest, scaled(way, pace * height)), DOWN)
            if under is None:
                return Walk(done, "void")
            below, tilted = chest[1] - under.distance, tilted or under.normal[1] < _FLAT
            if below > knee[1]:  # a table, which the first ray passed under
                return Walk(done, "wall")
            if level - below > (_LEDGE + tilted * (pace - done) / 2) * height:
                return Walk(done, "ledge")
            done, level = pace, below
        if wall is None or wall.normal[1] >= self._flat_enough:  # a hill is no wall
            return Walk(FURTHEST_WALK if wall is None else (clear + FURTHEST_WALK) / 2, "nothing")
        return Walk(clear, "wall")

    def shows_its_back(self, crossing: Crossing) -> bool:
        """Whether this face is drawn from behind too."""
        mesh = self._solids.mesh_of(crossing.row)
        return bool(mesh.materials[mesh.face_materials[crossing.face]].double_sided)

    def _plumb_points(self) -> list[Vec3]:
        """Points above the level: its middle, and over its floors and roofs."""
        rows, random = np.flatnonzero(self.store.solid), np.random.default_rng(0)
        if not len(rows):
            return []
        boxes = self.store.boxes[rows]
        low, high = boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)
        # Half of the lines favour wide objects, so that props do not hide the ground.
        widths = np.sqrt((boxes[:, 3] - boxes[:, 0]) * (boxes[:, 5] - boxes[:, 2])) + 1e-12
        chances = (widths / widths.sum() + 1 / len(rows)) / 2
        chosen, counts = np.unique(random.choice(rows, _PLUMB_LINES, p=chances), return_counts=True)
        points = [np.array([(low + high) / 2, np.median(self.content, axis=0)])]
        for row, count in zip(chosen.tolist(), counts.tolist(), strict=True):
            points.append(self._points_on(row, count, random))
        # Some go beside the content, to find the one street among thousands of buildings.
        beside = random.permutation(self.content)[: _PLUMB_LINES // 3]
        points.append(beside + random.uniform(-1, 1, beside.shape) ** 3 * _BESIDE)
        return [(x, float(high[1]) + 1, z) for x, _, z in np.concatenate(points).tolist()]

    def _points_on(self, row: int, count: int, random: np.random.Generator) -> Floats:
        faces = self.store.mesh_of(row).faces
        if len(faces) > 64 * count:
            faces = faces[random.integers(len(faces), size=64 * count)]
        corners = self._corners(row, faces)
        (ex, _, ez), (fx, _, fz) = (corners[:, 1:] - corners[:, :1]).transpose(1, 2, 0)
        weights = np.minimum(np.abs(ex * fz - ez * fx), _LARGEST_ROOM) + 1e-12
        picked = corners[random.choice(len(corners), count, p=weights / weights.sum())]
        return np.asarray(np.einsum("nc,ncx->nx", random.dirichlet((2, 2, 2), count), picked))

    def _corners(self, row: int, faces: Ints) -> Floats:
        transform = self.store.transforms[row]
        positions = self.store.mesh_of(row).positions
        return np.asarray(positions[faces] @ transform[:, :3].T + transform[:, 3])


def exits(crossings: Iterable[Crossing]) -> int:
    """How many more solids a ray leaves than it enters."""
    return sum(1 if each.from_behind else -1 for each in crossings)
