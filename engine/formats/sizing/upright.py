"""Telling which way is up, from the marks that gravity leaves on a place."""

import numpy as np

from eyeline.formats.sizing.measures import ceilings, steps
from eyeline.formats.sizing.surfaces import Parts, Surfaces, boxes_of, quantile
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


def _has_broad_ground(surfaces: Surfaces) -> float:
    """The ground is the largest thing that there is, so here no face is made to count for less."""
    floors = surfaces.flat & (surfaces.normals[:, 1] > 0)
    return float(np.tanh(3 * surfaces.areas[floors].sum() / surfaces.areas.sum()))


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
    _has_broad_ground: 0.5,
    _stands: 1.4,
    _is_bottom_heavy: 0.7,
    _turns_about_it: 0.7,
    _rests_on_zero: 0.6,
    _has_stairs: 1.2,
}
_UPRIGHT_DOORS = 2.0


def uprightness(surfaces: Surfaces) -> float:
    """Marks for how much this looks as if +Y is up. Only a difference means anything."""
    return sum(worth * sign(surfaces) for sign, worth in _SIGNS.items())


def doors_stand(doors: Parts, axis: int) -> float:
    """Marks for the named doors that are slabs, and longest along this axis."""
    if not any(len(transforms) for _, transforms in doors):
        return 0
    lows, highs = boxes_of(doors)
    sizes = highs - lows
    thick, wide, long = np.sort(sizes, axis=1).T
    # A square one might be a hatch, and a few might be garage doors.
    slabs = (thick < wide / 2) & (long > 1.3 * wide) & (long < 4 * wide)
    return float(_UPRIGHT_DOORS * (sizes[slabs].argmax(axis=1) == axis).sum() / max(slabs.sum(), 3))


def is_seen_from_the_side(surfaces: Surfaces) -> bool:
    """Whether it is a row of ledges, as in a platform game. On its back that looks like a maze,
    but one whose walls nearly all run the same way."""
    low, high = surfaces.content
    long, tall, deep = high - low
    ends, ledges, _ = surfaces.weights @ (np.abs(surfaces.normals) > 0.97)
    return bool(deep < tall < long and ledges > 2.5 * ends)


def is_like_a_place(surfaces: Surfaces) -> bool:
    """Whether it has ground to walk on, and is not a figure, a crate, a table or a picture."""
    low, high = surfaces.content
    x, y, z = high - low
    ground = surfaces.normals[:, 1] > 0.9
    if y <= 1e-6 * max(x, z) or surfaces.weights[ground].sum() < 0.04 * surfaces.weights.sum():
        return False
    # Things rise from the ground. What is nearly all at the top is a lid, or a fallen wall.
    is_a_lid = quantile(surfaces.middles[ground, 1], surfaces.areas[ground], 0.25) > high[1] - y / 4
    return bool((max(x, z) > 1.5 * y and not is_a_lid) or has_rooms_or_stairs(surfaces))


def has_rooms_or_stairs(surfaces: Surfaces) -> bool:
    """Whether it was plainly built for people, which is worth more than any other sign."""
    return bool(steps(surfaces)[0].trust or ceilings(surfaces).trust > 0.4)


def _by_height(surfaces: Surfaces, heights: Floats, weights: Floats) -> Floats:
    low, high = surfaces.content
    levels = np.clip(
        (heights - low[1]) / (high - low).max() * _LEVELS + 0.37, -_LEVELS, 2 * _LEVELS
    )
    return np.bincount((levels + _LEVELS).astype(np.intp), weights).astype(float)
