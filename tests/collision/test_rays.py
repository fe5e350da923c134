"""`Level.raycast`, against brute force."""

import math

import numpy as np
import pytest

from eyeline import Level
from support.scattered import scattered_level
from support.scenery import add, box, floor, level_of, tiles, turned, wall


def by_brute_force(triangles, origin, direction):
    """The distance and triangle of the first hit, by solving for every triangle."""
    a, b, c = triangles.transpose(1, 0, 2)
    systems = np.stack([b - a, c - a, np.broadcast_to(-direction, a.shape)], axis=2)
    u, v, t = np.linalg.solve(systems, (origin - a)[..., None])[..., 0].T
    t[(u < 0) | (v < 0) | (u + v > 1) | (t < 0)] = math.inf
    return t.min(), triangles[t.argmin()]


@pytest.mark.parametrize(("seed", "count"), [(0, 40), (1, 40), (2, 4), (3, 600)])
def test_rays_match_brute_force(seed, count):
    level, random = scattered_level(seed, count), np.random.default_rng(seed)
    for moved in level.objects[::3]:
        moved.position += random.normal(size=3)
    triangles, hits, rays = level.triangles(), 0, 120 if count < 100 else 15
    for _ in range(rays):
        origin = random.uniform(-12, 12, 3)
        direction = random.choice(level.objects).position + random.normal(0, 0.5, 3) - origin
        if random.random() < 0.3:
            origin, direction = origin + direction - (0, 9, 0), np.array((0.0, 2.0, 0.0))
        unit = direction / np.linalg.norm(direction)
        distance, (a, b, c) = by_brute_force(triangles, origin, unit)
        hit = level.raycast(origin, direction)
        assert (hit is None) == (distance == math.inf)
        if hit:
            hits += 1
            normal = np.cross(b - a, c - a)
            normal /= -np.linalg.norm(normal) * np.sign(normal @ unit)
            assert hit.distance == pytest.approx(distance, abs=1e-9)
            assert hit.point == pytest.approx(origin + distance * unit, abs=1e-9)
            assert hit.normal == pytest.approx(normal, abs=1e-7)
            low, high = hit.object.bounds
            assert hit.point == pytest.approx(hit.point.clip(low, high))
            assert level.raycast(origin, direction, distance * 0.999) is None
            assert level.raycast(origin, direction, distance * 1.001).object is hit.object
    assert hits > rays / 3


@pytest.mark.parametrize("offset", [0, 100_000.1])
def test_no_ray_slips_through_a_seam(offset):
    grid = turned(tiles((-2, 0, -2), (0, 0, 0.3), (0.3, 0, 0), 14), 33) + offset
    level, random = level_of(grid), np.random.default_rng(0)
    inner = grid[np.abs(grid - offset).max(axis=(1, 2)) < 1.3]
    for target in (*inner[:, 0], *(inner[:, 0] + inner[:, 2]) / 2):
        origin = target + random.uniform((-9, 1, -9), (9, 9, 9))
        assert level.raycast(origin, target - origin).point == pytest.approx(target, abs=1e-8)


def test_rays_follow_changes_at_once():
    level = level_of(wall(-9))
    crate = add(level, box((-1, 0, -1), (1, 2, 1)), position=(0, 0, -5))

    def distance(**options):
        return level.raycast((0, 1, 0), (0, 0, -1), **options).distance

    assert distance() == pytest.approx(4)
    crate.turn((0, 1, 0), 45)
    assert distance() == pytest.approx(5 - math.sqrt(2))
    crate.solid = False
    assert (distance(), distance(solid_only=False)) == pytest.approx((9, 5 - math.sqrt(2)))
    crate.solid, crate.visible = True, False
    assert distance(solid_only=False) == pytest.approx(9)
    crate.visible = True
    level.remove(crate)
    assert distance() == pytest.approx(9)


def test_edge_cases():
    level = level_of(floor(), np.array([[(0, 1, 0), (1, 1, 0), (-1, 1, 0)], [(0, 1, 0)] * 3]))
    assert level.raycast((0, 2, 0), (0, -1, 0), 2).distance == 2
    assert level.raycast((0, 0, 0), (0, -1, 0), 0).distance == 0
    assert level.raycast((0, -2, 0), (0, 1e-300, 0)).normal.tolist() == [0, -1, 0]
    assert level.raycast((0, 0, 0), (1, 0, 0)) is None
    assert Level().raycast((0, 0, 0), (1, 0, 0)) is None


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (((0, 0), (0, 1, 0)), "origin"),
        (((0, 0, 0), (0, 0, 0)), "direction"),
        (((0, 0, 0), (0, 1, 0), -1), "max_distance"),
        (((0, 0, 0), (0, 1, 0), math.nan), "max_distance"),
    ],
)
def test_bad_input_is_named(arguments, named):
    with pytest.raises(ValueError, match=named):
        level_of(floor()).raycast(*arguments)
