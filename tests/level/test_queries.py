"""Boxes, thick rays, ignored objects and cut-outs, against brute force."""

import numpy as np
import pytest
from scipy.optimize import nnls

from eyeline import Level, Material, Texture, shapes
from support.scattered import scattered_level


def triangles_of(thing):
    matrix = thing.transform
    return thing.mesh.positions[thing.mesh.faces] @ matrix[:3, :3].T + matrix[:3, 3]


def clipped(polygon, low, high):
    """What is left of a polygon inside a box, cut by one side at a time."""
    for axis in range(3):
        for sign, limit in ((1, low[axis]), (-1, high[axis])):
            kept = []
            for a, b in zip(polygon, [*polygon[1:], *polygon[:1]], strict=True):
                here, there = sign * (a[axis] - limit), sign * (b[axis] - limit)
                if here >= 0:
                    kept.append(a)
                if here * there < 0:
                    kept.append(a + (b - a) * here / (here - there))
            polygon = kept
    return polygon


def winding(triangles, point):
    a, b, c = (triangles - point).transpose(1, 0, 2)
    p, q, r = (np.linalg.norm(each, axis=1) for each in (a, b, c))
    below = p * q * r + (a * b).sum(1) * r + (b * c).sum(1) * p + (c * a).sum(1) * q
    return np.arctan2((a * np.cross(b, c)).sum(1), below).sum() / (2 * np.pi)


def gap(triangles, point, within):
    """The least distance to the triangles, by SciPy's constrained least squares."""
    near = ((triangles.min(1) - within < point) & (triangles.max(1) + within > point)).all(1)
    gaps = [
        nnls(np.vstack([(each - point).T, np.full(3, 1e5)]), (0, 0, 0, 1e5))[1]
        for each in triangles[near]
    ]
    return min(gaps, default=np.inf)


@pytest.mark.parametrize("seed", range(3))
def test_overlapping_matches_clipping(seed):
    level, random, found = scattered_level(seed, 30), np.random.default_rng(seed), 0
    shapes_of = {thing: triangles_of(thing) for thing in level.objects}
    for _ in range(60):
        centre = random.choice(level.objects).position + random.normal(0, 0.8, 3)
        half = random.uniform(0.02, 1, 3) ** 2
        low, high, expected = centre - half, centre + half, []
        for thing, triangles in shapes_of.items():
            near = ((triangles.min(1) <= high) & (triangles.max(1) >= low)).all(1)
            touched = any(clipped(list(each), low, high) for each in triangles[near])
            if touched or abs(winding(triangles, centre)) > 0.99:
                expected.append(thing)
        assert level.overlapping(low, high) == expected
        found += len(expected)
    assert found > 20


def test_a_box_inside_a_solid_overlaps_it_but_one_in_a_room_does_not():
    level, walls = Level(), shapes.box((9, 9, 9))
    room = level.add(type(walls)(walls.positions, walls.faces[:, ::-1]))
    crate = level.add(shapes.box((2, 2, 2)), (2, 0, 0), volume="trigger")
    assert level.overlapping((2, 0, 0), (2, 0, 0)) == [crate]
    assert level.overlapping((0, 0, 0), (1, 0, 0)) == [crate]
    assert level.overlapping((0, 0, 0), (0.999, 0, 0)) == []
    assert level.overlapping((-1e300,) * 3, (1e300,) * 3) == [room, crate]


@pytest.mark.parametrize("seed", range(3))
def test_a_ball_stops_at_its_first_touch(seed):
    level, random, hits = scattered_level(seed, 25), np.random.default_rng(seed), 0
    triangles = level.triangles()
    for _ in range(12):
        origin, radius = random.uniform(-12, 12, 3), random.uniform(0.05, 0.6)
        way = random.choice(level.objects).position + random.normal(0, 0.8, 3) - origin
        way /= np.linalg.norm(way)
        hit = level.raycast(origin, way, 30, radius=radius)
        travelled = 0.0
        while travelled < 30:  # each step is as long as the way is known to be clear
            clear = min(gap(triangles, origin + way * travelled, radius + 0.5) - radius, 0.5)
            if clear < 1e-6:
                break
            travelled += clear
        assert (hit is None) == (travelled >= 30)
        if hit:
            hits += 1
            assert hit.distance == pytest.approx(travelled, abs=1e-4)
            assert gap(triangles_of(hit.object), hit.point, 0.1) < 1e-6
        if hit and hit.distance:
            assert hit.point + hit.normal * radius == pytest.approx(origin + way * hit.distance)
    assert hits > 5


def test_a_ball_that_starts_in_touch_has_hit():
    level = Level()
    level.add(shapes.box((9, 1, 9)), (0, -0.5, 0))
    hit = level.raycast((0, 0.1, 0), (0, 1, 0), radius=0.2)
    assert (hit.distance, hit.point.tolist(), hit.normal.tolist()) == (0, [0, 0, 0], [0, 1, 0])
    assert level.raycast((0, 0.21, 0), (1, 0, 0), radius=0.2) is None


@pytest.mark.parametrize("radius", [0, 0.3])
def test_ignoring_is_the_same_as_hiding(radius):
    level, random = scattered_level(5, 60), np.random.default_rng(5)
    for child, parent in zip(level.objects[::5], level.objects[1::5], strict=True):
        child.parent = parent
    for _ in range(30):
        ray = random.uniform(-12, 12, 3), random.normal(size=3)
        ignored = [each for each in level.objects if random.random() < 0.4]
        hit = level.raycast(*ray, radius=radius, ignore=ignored)
        for each in ignored:
            each.visible = False
        expected = level.raycast(*ray, radius=radius)
        for each in ignored:
            each.visible = True
        assert (hit and (hit.object, hit.distance)) == (
            expected and (expected.object, expected.distance)
        )


@pytest.mark.parametrize("frame", [0, 3])
def test_a_ray_passes_through_the_clear_texels_of_a_cutout_when_asked(frame):
    pixels = np.random.default_rng(0).integers(0, 256, (8, 12, 4), dtype=np.uint8)
    paint = Material("white", Texture(pixels, frames=(2, 2)), alpha="mask")
    level = Level()
    fence, wall = level.add(shapes.quad((6, 4), paint)), level.add(shapes.quad((9, 9)), (0, 0, -1))
    fence.frame = frame
    for (y, x), alpha in np.ndenumerate((pixels[4:, 6:] if frame else pixels[:4, :6])[..., 3]):
        ray = (x - 2.5, 1.5 - y, 3), (0, 0, -1)
        assert level.raycast(*ray).object is fence
        assert level.raycast(*ray, through_cutouts=True).object is (wall if alpha < 128 else fence)


def test_a_sprite_faces_whoever_shoots_at_it():
    level = Level()
    imp = level.add(shapes.quad((1, 2)), (0, 1, 0))
    assert level.raycast((9, 1, 0.4), (-1, 0, 0)) is None
    imp.faces_camera = True
    assert level.raycast((9, 1, 0), (-9, 0, 0.45)).point == pytest.approx((0, 1, 0.45))
    assert level.raycast((9, 1, 0), (-9, 0, 0.55)) is None
    assert level.raycast((0, 9, 0), (0.01, -1, 0)) is None
    imp.faces_camera = "fully"
    assert level.raycast((0, 9, 0), (0.01, -1, 0)).point == pytest.approx((0.08, 1, 0))


@pytest.mark.parametrize(
    "bad", [{"radius": -1}, {"ignore": 3}, {"ignore": ["gun"]}, {"through_cutouts": 1, "radius": 1}]
)
def test_a_bad_option_is_named(bad):
    with pytest.raises(ValueError, match=next(iter(bad))):
        Level().raycast((0, 0, 0), (1, 0, 0), **bad)


def test_a_ray_sees_every_change_that_matters_among_things_that_are_not_solid():
    level = Level()
    level.add(shapes.box(), (0, 0, -9))
    spark = level.add(shapes.box(), (5, 0, -5), solid=False)

    def distance(**options):
        return level.raycast((0, 0, 0), (0, 0, -1), **options).distance

    assert distance() == 8.5
    spark.position = 0, 0, -5
    assert (distance(), distance(solid_only=False)) == (8.5, 4.5)
    spark.solid = True
    assert distance() == 4.5
    spark.solid = False
    assert distance() == 8.5
    level.add(shapes.box(), (0, 0, 1), parent=spark)
    assert distance() == 3.5
    spark.position = 0, 0, -7
    assert distance() == 5.5
    level.remove(spark)
    assert distance() == 8.5
