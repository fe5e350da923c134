"""Small pieces of level for walking tests, as (n, 3, 3) triangles. A heading of 0 walks to -Z."""

import math

import numpy as np

import eyeline
from eyeline import Command

FORWARD, IDLE = Command(forward=1), Command()
RATES = (20, 60, 240)


def quad(a, b, c, d):
    return np.array([(a, b, c), (a, c, d)], dtype=float)


def floor(y=0.0, half=200.0):
    return quad((-half, y, -half), (-half, y, half), (half, y, half), (half, y, -half))


def wall(z, lean=90.0, half=200.0, height=30.0, y=0.0):
    """A sheet that rises from height `y` at `z`, at `lean` degrees, away from the origin."""
    far = z - height / math.tan(math.radians(lean)) if lean != 90 else z
    return quad((-half, y, z), (half, y, z), (half, y + height, far), (-half, y + height, far))


def box(low, high):
    (a, b, c), (d, e, f) = low, high
    return np.concatenate(
        [
            quad((a, e, c), (a, e, f), (d, e, f), (d, e, c)),
            quad((a, b, c), (d, b, c), (d, b, f), (a, b, f)),
            quad((a, b, f), (d, b, f), (d, e, f), (a, e, f)),
            quad((a, b, c), (a, e, c), (d, e, c), (d, b, c)),
            quad((d, b, c), (d, e, c), (d, e, f), (d, b, f)),
            quad((a, b, c), (a, b, f), (a, e, f), (a, e, c)),
        ]
    )


def stairs(rise, tread, count, z=-1.0, half=30.0):
    """Steps that climb towards -Z and end in a long landing."""
    return np.concatenate(
        [box((-half, i * rise, -60), (half, (i + 1) * rise, z - i * tread)) for i in range(count)]
    )


def tiles(corner, across, along, count):
    """A grid of `count` by `count` quads, with these two sides."""
    corner, across, along = np.array((corner, across, along), dtype=float)
    one = quad((0, 0, 0), across, across + along, along) + corner
    i, j = np.indices((count, count)).reshape(2, -1, 1)
    return (one + (i * across + j * along)[:, None, None]).reshape(-1, 3, 3)


def turned(triangles, degrees):
    return triangles @ eyeline.rotation_y(degrees).T


def clutter(kind, seed):
    """A walled yard full of awkward things."""
    random = np.random.default_rng(seed)
    parts = [floor(half=9), *(turned(wall(-7, half=8), 90 * i) for i in range(4))]
    if kind == "crags":
        ground = tiles((-7.2, 0, -7.2), (0, 0, 0.6), (0.6, 0, 0), 24)
        i, _, j = np.rint(ground / 0.6 + 12).astype(int).transpose(2, 0, 1)
        ground[..., 1] = random.uniform(0, 1.2, (25, 25))[i, j]
        return np.concatenate([*parts, ground])
    for _ in range(80):
        size, place = random.uniform(0.05, 0.9, 3), random.uniform((-7, -0.5, -7), (7, 2.5, 7))
        axis = (0, 1, 0) if kind == "crates" else random.normal(size=3)
        shape = random.normal(0, 0.6, (2, 3, 3)) if kind == "shards" else box(-size, size)
        parts.append(shape @ eyeline.rotation_matrix(axis, random.uniform(0, 360)) + place)
    return np.concatenate(parts)


def level_of(*parts):
    return eyeline.Level.from_triangles(np.concatenate(parts))


def add(level, triangles, **placing):
    return level.add(eyeline.Mesh(triangles.reshape(-1, 3)), **placing)


class Trial:
    """A walker at one frame rate, among scenery that is moved to `origin`."""

    def __init__(self, rate, origin=(0, 0, 0)):
        self.dt, self.origin = 1 / rate, np.array(origin, dtype=float)

    def start(self, *parts, at=(0, 0, 0), **settings):
        self.level = level_of(*(part + self.origin for part in parts))
        self.walker = eyeline.Walker(self.level, self.origin + at, **settings)
        return self.walker

    @property
    def feet(self):
        return self.walker.position - self.origin

    def run(self, seconds, command=FORWARD, heading=0):
        """Returns the feet after each frame, and keeps `grounded` and `events` for the run."""
        path, self.grounded, self.events = [], [], []
        for _ in range(max(1, round(seconds / self.dt))):
            self.walker.step(command, self.dt, heading)
            path.append(self.feet)
            self.grounded.append(self.walker.grounded)
            self.events += self.walker.events
        return np.array(path)
