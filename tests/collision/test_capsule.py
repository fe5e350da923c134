"""Distances and sweeps, against brute force."""

import numpy as np
import pytest
from scipy.optimize import nnls

from benchmarks.referee import Referee, segment_distances
from eyeline import Walker
from eyeline.collision import nearby, triangle
from eyeline.collision.capsule import SKIN, Capsule
from eyeline.collision.nearby import Nearby
from eyeline.collision.sweep import SLACK
from eyeline.collision.triangle import Triangle
from support.scattered import scattered_level
from support.scenery import FORWARD, IDLE, add, box, floor, level_of, tiles, wall


def distance_by_scipy(corners, bottom, top):
    """The nearest point to zero in the hull of the differences, as a least-squares problem."""
    differences = np.concatenate([corners - bottom, corners - top])
    weights, _ = nnls(np.vstack([differences.T, np.ones(6)]), (0, 0, 0, 1))
    return np.linalg.norm(weights @ differences / weights.sum())


@pytest.mark.parametrize("on_a_grid", [False, True], ids=["any angle", "square and touching"])
def test_the_distance_to_a_triangle_matches_two_other_methods(on_a_grid):
    random = np.random.default_rng(0)
    for _ in range(700):
        points = random.integers(-2, 3, (4, 3)) / 2 if on_a_grid else random.normal(size=(4, 3))
        corners, bottom, length = points[:3], points[3], random.choice((0, 0.5, 1.2))
        if not np.cross(corners[1] - corners[0], corners[2] - corners[0]).any():
            continue
        top = bottom + np.array((0, length, 0))
        numbers = [*corners.ravel(), *corners.min(axis=0), *corners.max(axis=0)]
        distance, *rest = Triangle(numbers, 0, 0).nearest(*bottom, length)
        assert distance == pytest.approx(distance_by_scipy(corners, bottom, top), abs=1e-7)
        by_referee = segment_distances(bottom[None], top[None], corners[None])[0]
        assert distance == pytest.approx(by_referee, abs=1e-9)
        on_axis = np.array(rest[3:]) + distance * np.array(rest[:3])
        assert on_axis == pytest.approx(on_axis.clip(bottom, top), abs=1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_a_sweep_stops_at_the_first_touch_and_no_sooner(seed):
    level, random = scattered_level(seed), np.random.default_rng(seed)
    capsule, referee = Capsule(Nearby(level._store), 0.3, 1.8), Referee(level.triangles(), 0.31)

    def gaps(places):
        return 0.01 - referee.depths(places - (0, 0.01, 0), np.full(len(places), 1.82))

    stopped = 0
    for _ in range(150):
        start, move = random.uniform(-9, 9, 3), random.normal(size=3) * random.choice((0.3, 3))
        assert capsule.fits(tuple(start)) == (gaps(start[None])[0] > SKIN / 2)
        if capsule.fits(tuple(start)):
            end, contact = capsule.sweep(tuple(start), tuple(move))
            along = gaps(np.linspace(start, end, 40))
            assert along.min() >= min(along[0], SKIN - SLACK) - 1e-9
            if contact:
                stopped += 1
                assert along[-1] < 2 * SKIN
    assert stopped > 10


@pytest.mark.parametrize("where", [0, 1, 2, 4, 16, 64, -128])
def test_triangles_on_the_boundaries_of_the_index_are_solid(where):
    grid = tiles((-16, 0, where - 16), (0, 0, 1), (1, 0, 0), 32)
    sheet = tiles((-16, 0, where), (1, 0, 0), (0, 1, 0), 32)
    walker = Walker(level_of(grid, sheet), (0, 3, where + 8))
    walker.step(FORWARD, 2)
    assert walker.position == pytest.approx((0, 0, where + 0.3), abs=2e-3)


@pytest.fixture
def calls(monkeypatch):
    """Counts of the two costly things: gathering triangles, and measuring one."""
    counts = {"gathers": 0, "measurements": 0}

    def count(owner, name, key):
        original = getattr(owner, name)

        def counted(*arguments, **options):
            counts[key] += 1
            return original(*arguments, **options)

        monkeypatch.setattr(owner, name, counted)

    count(nearby, "TriangleBatch", "gathers")
    count(triangle.Triangle, "nearest", "measurements")
    return counts


def test_far_objects_that_move_do_not_spoil_the_cache(calls):
    level = level_of(floor(), wall(-0.5))
    crowd = [add(level, box((0, 0, 0), (1, 1, 1)), position=(50 + i, 0, 50)) for i in range(300)]
    walker = Walker(level, (0, 0, 0))
    calls["gathers"] = 0
    for frame in range(30):
        level.move_many(crowd, [(50 + i, frame, 50) for i in range(300)])
        walker.step(IDLE, 1 / 60)
    assert calls["gathers"] == 0


def test_a_finely_cut_floor_is_gathered_and_measured_sparingly(calls):
    walker = Walker(level := level_of(floor(-9)), (0, 0, 0))
    add(level, tiles((-3, 0, -6), (0, 0, 0.03), (0.03, 0, 0), 220))  # too late for a simpler copy
    walker.position = (0, 0, 0)
    calls.update(gathers=0, measurements=0)
    walker.step(FORWARD, 1)
    assert walker.position == pytest.approx((0, 0, -4.75), abs=2e-3)
    assert calls["gathers"] < 12
    assert calls["measurements"] < 60 * 100  # of about 600 triangles under the body at each step
