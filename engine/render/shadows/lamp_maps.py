"""Shadows of the few lamps nearest the eye. A map is drawn again only if what it shows changed."""

import math
from dataclasses import dataclass

import numpy as np

from eyeline.level.lamps import CONE, REACH
from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.render.drawing.arranging import ShadowPass
from eyeline.render.drawing.painter import Painter
from eyeline.render.geometry.selection import Selection, numbered
from eyeline.render.light.lamps import LitLamps
from eyeline.render.own_body import body_rows, without
from eyeline.render.shadows.atlas import LAMP_MAPS_ACROSS, Atlas
from eyeline.spatial.boxes import BoxTest, ConvexRegion, overlapping

MOST_LAMPS = 5
NEAR = 0.05  # metres
_WIDEST_SPOT = 120  # degrees; a wider one needs all six maps
_FADE = 0.1  # of the distance to the first lamp that has no map
# For each face of a cube, rows across it and a row that points at it, as shaders/lamps.glsl has.
_FACES = np.array(
    [
        np.roll(np.eye(3), -axis - 1, axis=0) * [[1], [1], [way]]
        for axis in range(3)
        for way in (1, -1)
    ]
)
_SPOT_FACE = 5
_SIDES = np.array([(1.0, 0, 1), (-1, 0, 1), (0, 1, 1), (0, -1, 1), (0, 0, -1)])


@dataclass
class _Cube:
    """The maps of one lamp."""

    key: tuple[object, ...]
    position: Floats
    axes: Floats  # from the world's directions to the cube's
    reach: float
    spread: float  # the tangent of half a face's angle
    regions: dict[int, ConvexRegion]  # what each face sees
    stale: set[int]


class LampMaps:
    def __init__(self, painter: Painter, atlas: Atlas) -> None:
        self._painter, self._atlas = painter, atlas
        self._slots: dict[int, int] = {}  # by row
        self._cubes: dict[int, _Cube] = {}  # by slot

    def update(
        self, lamps: LitLamps, changed: Floats, *, simplified: bool
    ) -> dict[int, tuple[int, Floats]]:
        """For each lamp in sight that has maps, by its number in `lamps`: its slot and its view.

        The lamps are chosen by distance alone, so that turning changes nothing.
        """
        chosen, strengths = _nearest(lamps)
        rows = lamps.rows[chosen].tolist()
        self._slots = {row: slot for row, slot in self._slots.items() if row in rows}
        self._cubes = {slot: self._cubes[slot] for slot in self._slots.values()}
        store, jobs, views = self._painter.store, [], {}
        for number, row, strength in zip(chosen.tolist(), rows, strengths, strict=True):
            if row not in self._slots:
                self._slots[row] = min({*range(MOST_LAMPS)} - {*self._slots.values()})
            slot = self._slots[row]
            body = body_rows(store, lamps.holders[number]) if number in lamps.holders else []
            cube = self._cube(lamps, number, self._cubes.get(slot), changed, (body, simplified))
            self._cubes[slot] = cube
            if lamps.in_sight[number]:
                jobs += self._take_stale(cube, slot, without(store.casting, body))
                texel = 2 * cube.spread / self._atlas.lamp_size
                numbers = strength, texel, cube.reach / (cube.reach - NEAR)
                views[number] = slot, np.column_stack([cube.axes, numbers])
        if jobs:
            passes, casters = [each for each, _ in jobs], numbered([each for _, each in jobs])
            with self._atlas.drawing(self._atlas.maps, [each.scissor for each in passes]):
                self._painter.draw_shadows(*casters, passes, simplified=simplified)
        return views

    def _cube(
        self, lamps: LitLamps, number: int, old: _Cube | None, changed: Floats, casters: object
    ) -> _Cube:
        """The old one if it still serves. `casters` is whatever decides what is drawn into it."""
        transform, (reach, cone) = lamps.transforms[number], lamps.values[number, [REACH, CONE]]
        spot = cone <= _WIDEST_SPOT
        key = (transform if spot else transform[:, 3]).tobytes(), reach, spot and cone, casters
        if old is not None and old.key == key:
            if len(near := changed[_around(old.position, old.reach)(changed)]):
                old.stale |= {
                    face for face, sees in old.regions.items() if sees.touches(near).any()
                }
            return old
        position, axes, spread, reach = transform[:, 3], np.eye(3), 1.0, max(float(reach), 2 * NEAR)
        if spot:
            spread = 1.05 * math.tan(math.radians(cone) / 2)
            axes = _square(transform[:, :3]) / np.array([[spread], [spread], [1]])
        regions = {}
        for face in [_SPOT_FACE] if spot else range(6):
            planes = np.empty((len(_SIDES), 4))
            planes[:, :3] = _SIDES @ _FACES[face] @ axes
            planes[:, 3] = -planes[:, :3] @ position + (0, 0, 0, 0, reach)
            regions[face] = ConvexRegion(planes)
        return _Cube(key, position, axes, reach, spread, regions, set(regions))

    def _take_stale(
        self, cube: _Cube, slot: int, wanted: Bools
    ) -> list[tuple[ShadowPass, Selection]]:
        if not cube.stale:
            return []
        size, far, passes = self._atlas.lamp_size, cube.reach, []
        whole = len(cube.regions) > 1
        test = _around(cube.position, far) if whole else cube.regions[_SPOT_FACE].touches
        near = self._painter.select(test, wanted)
        while cube.stale:
            face = cube.stale.pop()
            row, column = divmod(6 * slot + face, LAMP_MAPS_ACROSS)
            area = column * size, self._atlas.size + row * size, size, size
            matrix = np.zeros((4, 4))
            matrix[:3, :3] = _FACES[face] @ cube.axes
            matrix[3] = matrix[2]
            matrix[2] *= (far + NEAR) / (far - NEAR)
            matrix[2, 3] = -2 * far * NEAR / (far - NEAR)
            casters = near.only(cube.regions[face].touches(near.boxes)) if whole else near
            texel = 2 * cube.spread / size  # one metre out
            passes.append((ShadowPass(cube.position, matrix, area, area, texel, None), casters))
        return passes


def _nearest(lamps: LitLamps) -> tuple[Ints, list[float]]:
    """Which lamps get maps, and how dark their shadows are: one fades before it gives way."""
    casting = lamps.casting.nonzero()[0]
    if len(casting) <= MOST_LAMPS:
        return casting, [1.0] * len(casting)
    distances = np.linalg.norm(lamps.offsets[casting], axis=1)
    order = distances.argsort(kind="stable")[: MOST_LAMPS + 1]
    *near, beyond = distances[order].tolist()
    return casting[order[:-1]], [min(1.0, (1 - each / (beyond + 1e-9)) / _FADE) for each in near]


def _around(centre: Floats, reach: float) -> BoxTest:
    (x, y, z), r = centre.tolist(), reach
    return overlapping((x - r, y - r, z - r), (x + r, y + r, z + r))


def _square(linear: Floats) -> Floats:
    """Unit rows at right angles with the same Z, whatever a parent's scale did to the columns."""
    x, _, z = linear.T
    z = z / (math.hypot(*z) or 1)
    x = x - z * (x @ z)
    x = x / (math.hypot(*x) or 1)
    (a, b, c), (d, e, f) = z.tolist(), x.tolist()
    return np.array([x, (b * f - c * e, c * d - a * f, a * e - b * d), z])
