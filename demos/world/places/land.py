"""The ground: a hill by a lake, in rolling country inside a ring of mountains.

It is one grid of rings and spokes round the observatory, so cells grow with distance and look
about the same size from the tower.
"""

import numpy as np
from numpy.typing import ArrayLike

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, materials
from eyeline.demos.world.kit.palette import blend, linear, swatches
from eyeline.demos.world.plan import LAKE_HEIGHT, Floats

RADIUS = 2000.0
_SPOKES, _RINGS, _INNERMOST = 112, 76, 20.0
CENTRE = np.array([0, 0, -15.0])
_TURF_RADIUS = 260  # beyond this a texture would be too fine to see
_FIELDS = ("#8fa84a", "#d9b85c", "#a7b451", "#9a86b8", "#7b9c47", "#c9a04f", "#9db04e")
_LATTICE = np.random.default_rng(11).uniform(-1, 1, (32, 32))


def build(level: eyeline.Level) -> None:
    """Add the ground and the lake to a level."""
    radii = np.geomspace(_INNERMOST, RADIUS, _RINGS + 1)[::-1, None, None]
    grid = radii * forms.circle(1, np.linspace(0, 360, _SPOKES + 1)) + CENTRE
    grid[:, -1] = grid[:, 0]
    grid[..., 1] = height(grid[..., 0], grid[..., 2])
    # The outermost ring is a cliff too steep to climb, so nobody walks off the edge.
    grid[0] = grid[1] + (grid[0] - grid[1]) * (0.2, 0, 0.2) + (0, 45, 0)
    corners = forms.cells(grid)[:, :, [(0, 1, 2), (0, 2, 3)]]
    ring, spoke, _ = np.mgrid[:_RINGS, :_SPOKES, :2]
    # Blocks of cells make fields, laid like bricks, with their crops scrambled.
    fields = ((ring + spoke // 3 % 2) // 2 * 37 + spoke // 3 * 11) ** 2 // 7 % len(_FIELDS)

    x, y, z = np.moveaxis(corners, -1, 0)
    indoors = ((np.abs(x) < plan.EAST) & (z > plan.NORTH) & (z < plan.SOUTH)).all(axis=-1)
    dry = ~indoors & (y.max(axis=-1) > LAKE_HEIGHT)
    level.add(_ground(corners[dry], fields[dry]), name="ground")
    _lake(level, corners[y.min(axis=-1) < LAKE_HEIGHT])
    # The water hides its bed from above, and the murk does from within.
    bed = eyeline.Mesh(corners[y.max(axis=-1) <= LAKE_HEIGHT].reshape(-1, 3))
    level.add(bed, name="lake bed").drawn = False


def height(x: ArrayLike, z: ArrayLike) -> Floats:
    """The height of the ground, or of the lake's bed."""
    x, z = np.asarray(x, dtype=float), np.asarray(z, dtype=float)
    distance = np.hypot(x, z)
    rolling = 9 * noise(x, z, 190) + 3 * noise(x, z, 70)
    ground: Floats = (
        -4 + rolling.clip(-9) + _ease(distance, 250, 1000) * (55 + 45 * noise(x, z, 330))
    )
    ridges = 1 - np.abs(noise(x, z, 420)) * 1.3 + 0.3 * noise(x, z, 150)
    ground += _ease(distance, 950, 1750) * (110 + 250 * ridges)

    from_lake = np.hypot((x - 130) / 340, (z + 200) / 165) + 0.13 * noise(x, z, 110)
    ground += (LAKE_HEIGHT - 5 - ground) * _ease(from_lake, 1.3, 0.8)
    ground += (-9 - ground) * _ease(np.hypot(x - plan.TOWN[0], z - plan.TOWN[1]), 90, 25)
    ground += (plan.HILLTOP_HEIGHT - ground) * _ease(from_podium(x, z), 56, 4)
    return ground


def on_ground(x: ArrayLike, z: ArrayLike) -> Floats:
    """The points on the ground at these places."""
    return np.stack([np.asarray(x), height(x, z), np.asarray(z)], axis=-1)


def from_podium(x: Floats, z: Floats) -> Floats:
    """The distance to the observatory's walls."""
    along = np.maximum(plan.NORTH - z, z - plan.SOUTH)
    distance: Floats = np.hypot((np.abs(x) - plan.EAST).clip(0), along.clip(0))
    return distance


def woodedness(x: Floats, z: Floats) -> Floats:
    """Above 0 in the woods, and below it in the fields."""
    return noise(x + 900, z, 170) + 0.4 * noise(x, z + 500, 60)


def noise(x: Floats, z: Floats, metres: float) -> Floats:
    """Smooth bumps between -1 and 1, which are about so many metres across."""
    (i, u), (j, v) = np.divmod(x / metres + 0.37, 1), np.divmod(z / metres + 0.61, 1)
    u, v, size = _ease(u, 0, 1), _ease(v, 0, 1), len(_LATTICE)
    first = i.astype(int) * size + j.astype(int)
    a, b, c, d = (_LATTICE.take(first + step, mode="wrap") for step in (0, 1, size, size + 1))
    bumps: Floats = (a + (b - a) * v) * (1 - u) + (c + (d - c) * v) * u
    return bumps


def _ease(value: Floats, start: float, end: float) -> Floats:
    """0 at `start`, rising smoothly to 1 at `end`."""
    part = np.clip((value - start) / (end - start), 0, 1)
    eased: Floats = part * part * (3 - 2 * part)
    return eased


def _ground(corners: Floats, fields: np.ndarray) -> eyeline.Mesh:
    """Faceted triangles, each of one colour."""
    normals = forms.unit(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]))
    x, y, z = corners.mean(axis=1).T
    distance = np.hypot(x, z)
    colours = blend(linear("#7f9f45"), linear("#b3b455"), 0.4 + noise(x, z, 45))
    colours = blend(colours, swatches(*_FIELDS)[fields], (distance - 130) / 15)
    colours = blend(colours, linear("#668840"), woodedness(x, z) * 6)
    colours = blend(colours, linear("#2f6670"), (distance - 750) / 450)
    colours = blend(colours, linear("#4563ab"), (y - 110) / 110)
    colours = blend(colours, linear("#f4f0ff"), (y - 300 + 45 * noise(x, z, 120)) / 15)
    for town in (plan.TOWN, plan.HARBOUR):
        colours = blend(colours, linear("#dcc39c"), (75 - np.hypot(x - town[0], z - town[1])) / 9)
    beach = (LAKE_HEIGHT + 1.6 - corners[..., 1]) / 1.6
    colours = blend(colours[:, None], linear("#e6d2a0"), beach)

    positions = corners.reshape(-1, 3)
    return eyeline.Mesh(
        positions,
        material=(materials.grass(), eyeline.Material((0.86, 0.86, 0.86))),
        face_materials=(distance > _TURF_RADIUS).astype(int),
        normals=normals.repeat(3, axis=0),
        uvs=positions[:, ::2],
        colours=colours.reshape(-1, 3),
    )


def _lake(level: eyeline.Level, bed: Floats) -> None:
    """Water over the cells that dip below it."""
    positions = bed.reshape(-1, 3).copy()
    x, y, z = positions.T
    colours = blend(linear("#7fd6c4"), linear("#2b8fb4"), (LAKE_HEIGHT - y) / 4.5)
    colours = blend(colours, linear("#79b9d6"), np.hypot(x, z) / 900 + 0.1 * noise(x, z * 3, 60))
    positions[:, 1] = LAKE_HEIGHT
    normals = np.tile((0, 1, 0), (len(positions), 1))
    water = eyeline.Mesh(positions, None, materials.PAINT, normals=normals, colours=colours)
    level.add(water, name="lake", volume="water").casts_shadow = False
