"""Noticing that a level is probably not in metres.

Size alone cannot tell, since honest terrain is kilometres wide and hundreds of metres high.
Buildings can: their walls and ceilings are a few metres high.
"""

import math

import numpy as np

from eyeline.level.level import Level, store_of
from eyeline.maths.arrays import Floats

_SMALLEST_LEVEL = 0.25
_TALLEST_TERRAIN = 5000
_TALLEST_WALLS = 80
_TALLEST_ROOMS = 12
_USUAL_WALL = 3
_USUAL_SCALES = (0.1, 0.05, 0.0254, 0.01, 0.001)
_OBJECTS_SAMPLED, _TRIANGLES_SAMPLED = 500, 50_000


def scale_hint(level: Level) -> str | None:
    """Advice to show if the level's size is not believable."""
    store = store_of(level)
    boxes = store.boxes[store.present]
    if not len(boxes):
        return None
    size = boxes[:, 3:].max(axis=0) - boxes[:, :3].min(axis=0)
    scale = _better_scale(level, size)
    if scale is None:
        return None
    shown = " x ".join(f"{side:.4g}" if side < 1000 else f"{side:.0f}" for side in size)
    return (
        f"it measures {shown}, which suggests that it is not in metres;"
        f" try --scale {scale:g} (scale={scale:g} in load_level)"
    )


def _better_scale(level: Level, size: Floats) -> float | None:
    if 1e-12 < size.max() < _SMALLEST_LEVEL:
        return 10.0 ** math.ceil(math.log10(_USUAL_WALL / size.max()))
    if size[1] <= _TALLEST_WALLS or not size.all():
        return None
    wall, roofed = _architecture(level)
    if wall > (_TALLEST_ROOMS if roofed else _TALLEST_WALLS):
        return min(_USUAL_SCALES, key=lambda scale: abs(math.log(wall * scale / _USUAL_WALL)))
    return 0.001 if size[1] > _TALLEST_TERRAIN else None


def _architecture(level: Level) -> tuple[float, bool]:
    """The typical height of a wall, or 0 if there are few, and whether there are ceilings."""
    corners, weights = _sample(level)
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    upwards, weights = normals[:, 1] / np.maximum(areas, 1e-300), weights * areas
    lows, highs = corners[:, :, 1].min(axis=1), corners[:, :, 1].max(axis=1)
    walls = np.abs(upwards) < 0.01
    if weights[walls].sum() <= 0.2 * weights.sum():
        return 0, False
    wall = np.quantile((highs - lows)[walls], 0.5, weights=weights[walls], method="inverted_cdf")
    ceilings = (upwards < -0.99) & (lows > lows.min() + wall / 2)
    return float(wall), bool(weights[ceilings].sum() > 0.1 * weights.sum())


def _sample(level: Level) -> tuple[Floats, Floats]:
    """Some world-space triangles, and how many each stands for."""
    store, random = store_of(level), np.random.default_rng(0)
    rows = np.flatnonzero(store.present)
    # Large objects are picked more often, or one ground plane among many props would be missed.
    shares = np.square(store.boxes[rows, 3:] - store.boxes[rows, :3]).sum(axis=1) + 1e-30
    chances = np.minimum(1, _OBJECTS_SAMPLED * shares / shares.sum())
    picked = random.random(len(rows)) < chances
    corners, weights = [], []
    for row, chance in zip(rows[picked], chances[picked], strict=True):
        mesh, transform = store.mesh_of(row), store.transforms[row]
        count = min(len(mesh.faces), _TRIANGLES_SAMPLED // int(picked.sum()))
        faces = mesh.faces[random.choice(len(mesh.faces), count, replace=False)]
        points = mesh.positions[faces[:, ::-1] if store.mirrored[row] else faces]
        corners.append(points @ transform[:, :3].T + transform[:, 3])
        weights.append(np.full(count, len(mesh.faces) / count / chance))
    return np.concatenate(corners), np.concatenate(weights)
