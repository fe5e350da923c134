"""Telling which way is up, from the marks that gravity leaves on a place."""

import numpy as np

from eyeline.formats.sizing.measures import ceilings, steps
from eyeline.formats.sizing.surfaces import Surfaces, quantile
from eyeline.maths.arrays import Floats

_LEVELS = 100  # heights within this part of the content count as one


def _spreads(surfaces: Surfaces) -> float:
    """Places are wider than they are tall, in both directions."""
    low, high = surfaces.content
    x, y, z = np.maximum(high - low, 1e-3 * (high - low).max())
    return float(np.clip(np.log(min(x, z) / y) / 1.5, -0.3, 1))


def _faces_the_sky(surfaces: Surfaces) -> float:
    """Ground and floors often have no underside, while walls face all ways alike."""
    return float(np.tanh(4 * surfaces.weights @ surfaces.normals[:, 1] / surfaces.weights.sum()))


def _has_floors(surfaces: Surfaces) -> float:
    """Much of the surface faces up at just a few heights."""
    floors = surfaces.flat & (surfaces.normals[:, 1] > 0)
    shares = _by_height(surfaces, surfaces.middles[floors, 1], surfaces.weights[floors])
    return float(np.tanh(4 * np.linalg.norm(shares) / surfaces.weights.sum()))


def _stands(surfaces: Surfaces) -> float:
    """Walls and things start from the same few heights."""
    upright, detail = surfaces.upright, np.sqrt(surfaces.weights * surfaces.counts)
    shares = _by_height(surfaces, surfaces.lows[upright, 1], detail[upright])
    return float(np.tanh(3 * np.linalg.norm(shares) / detail.sum()))


def _is_bottom_heavy(surfaces: Surfaces) -> float:
    """Floors lie low, and most things are nearer the floor than the top."""
    low, high = surfaces.content
    floors = surfaces.weights * np.maximum(surfaces.normals[:, 1], 0) ** 2
    detail = np.sqrt(surfaces.weights * surfaces.counts)
    usual = sum(quantile(surfaces.middles[:, 1], each, 0.5) for each in (floors, detail)) / 2
    return float(np.clip(1 - 2 * (usual - low[1]) / max(high[1] - low[1], 1e-300), -1, 1))


def _turns_about_it(surfaces: Surfaces) -> float:
    """Things are turned about the upward axis, and seldom tipped over."""
    sizes = np.abs(surfaces.normals)
    askew = (sizes[:, 1] < 0.03) & (sizes.max(axis=1) < 0.995)
    return float(np.tanh(6 * surfaces.weights[askew].sum() / surfaces.weights.sum()))


def _rests_on_zero(surfaces: Surfaces) -> float:
    """Modellers build up from the origin."""
    low, high = surfaces.content
    return float(abs(low[1]) <= 0.08 * (high[1] - low[1]))


def _has_stairs(surfaces: Surfaces) -> float:
    """A stair on its back is steeper than any that is built."""
    rise, slope = steps(surfaces)
    return rise.trust * (slope < 0.9)


# Each sign gives at most 1, and is worth this many marks.
_SIGNS = {
    _spreads: 1.0,
    _faces_the_sky: 1.0,
    _has_floors: 1.4,
    _stands: 1.4,
    _is_bottom_heavy: 0.7,
    _turns_about_it: 0.7,
    _rests_on_zero: 0.6,
    _has_stairs: 1.2,
}


def uprightness(surfaces: Surfaces) -> float:
    """Marks for how much this looks as if +Y is up. Only a difference means anything."""
    return sum(worth * sign(surfaces) for sign, worth in _SIGNS.items())


def is_like_a_place(surfaces: Surfaces) -> bool:
    """Whether it has ground to walk on, and is not a figure, a crate or a picture."""
    low, high = surfaces.content
    x, y, z = high - low
    ground = surfaces.weights[surfaces.normals[:, 1] > 0.9].sum() / surfaces.weights.sum()
    if y <= 1e-6 * max(x, z) or ground < 0.04:
        return False
    return bool(max(x, z) > 1.5 * y or has_rooms_or_stairs(surfaces))


def has_rooms_or_stairs(surfaces: Surfaces) -> bool:
    """Whether it was plainly built for people, which is worth more than any other sign."""
    return bool(steps(surfaces)[0].trust or ceilings(surfaces).trust > 0.4)


def _by_height(surfaces: Surfaces, heights: Floats, weights: Floats) -> Floats:
    low, high = surfaces.content
    levels = np.clip(
        (heights - low[1]) / (high - low).max() * _LEVELS + 0.37, -_LEVELS, 2 * _LEVELS
    )
    return np.bincount((levels + _LEVELS).astype(np.intp), weights).astype(float)
