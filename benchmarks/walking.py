"""Walker steps at 60 Hz: against Bullet's controller in Panda3D, in a crowd, and on scans."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

import eyeline
from benchmarks.timing import Comparison, UnavailableError, sample_file, timed

DT = 1 / 60
FORWARD = eyeline.Command(forward=1)
ZDM2 = "levels/zdm2/zdm2.glb"
SCANS = ("wild/scan_poly/poly.glb", "wild/sf_macross/scene.glb")
# Each second takes a new heading, and the sides take turns so that they share any noise.
SECONDS = 120
CROWD_FRAMES = 300
SPACING = 1.0  # metres between the walkers of a crowd as it starts


class Bullet:
    """Bullet's controllers with the walker's size, step and speed. Its world has +Z up."""

    def __init__(self, level: eyeline.Level, places: list[list[float]]) -> None:
        try:
            from panda3d import bullet, core
        except ImportError as error:
            raise UnavailableError("Panda3D is not installed") from error
        soup = bullet.BulletTriangleMesh()
        for triangle in level.triangles().tolist():
            soup.add_triangle(*(core.Point3(x, -z, y) for x, y, z in triangle))
        ground = bullet.BulletRigidBodyNode("level")
        ground.add_shape(bullet.BulletTriangleMeshShape(soup, dynamic=False))
        self._world, self._root = bullet.BulletWorld(), core.NodePath("root")
        self._world.attach(ground)
        self._bottom, self._walkers = level.bounds[0][1], []
        for x, y, z in places:
            shape = bullet.BulletCapsuleShape(0.3, 1.2, bullet.Z_up)
            node = bullet.BulletCharacterControllerNode(shape, 0.4, "walker")
            path = self._root.attach_new_node(node)
            path.set_pos(x, -z, y + 1)
            path.set_collide_mask(core.BitMask32.all_on())
            self._world.attach(node)
            self._walkers.append((node, path))

    def step(self, heading: Callable[[float, float], float]) -> None:
        """`heading` gives the degrees to walk at from an x and a z."""
        for node, path in self._walkers:
            angle = math.radians(heading(path.get_x(), -path.get_y()))
            node.set_linear_movement((-5 * math.sin(angle), 5 * math.cos(angle), 0), False)
        self._world.do_physics(DT)

    def check(self) -> None:
        if any(path.get_z() < self._bottom for _, path in self._walkers):
            raise UnavailableError("Bullet's character fell out of the level, and so did no work")


class Throng:
    """Walkers with bodies, who start in a square and all press towards its middle."""

    def __init__(self, count: int) -> None:
        self.level, side = eyeline.Level(), math.ceil(math.sqrt(count))
        self.level.add(eyeline.shapes.box((200, 1, 200)), (0, -0.5, 0))
        grid = np.indices((side, 1, side)).reshape(3, -1).T[:count] - ((side - 1) / 2, 0, side / 2)
        self.places = (grid * SPACING).tolist()
        self.peer = partial(Bullet, eyeline.Level.from_triangles(self.level.triangles()))
        mesh = eyeline.shapes.box((0.5, 1.8, 0.5)).transformed(
            eyeline.transform_matrix((0, 0.9, 0))
        )
        self._walkers = [
            eyeline.Walker(self.level, place, body=self.level.add(mesh)) for place in self.places
        ]

    def step(self) -> None:
        for walker in self._walkers:
            x, _, z = walker.position.tolist()
            walker.step(FORWARD, DT, _inwards(x, z))
        self.level.raycast((0, 9, 0), (0, 1, 0))  # so that the level takes in the bodies' moves


def run() -> list[Comparison]:
    level = eyeline.load_level(sample_file(ZDM2))
    walker = eyeline.Walker(level)
    peer = Bullet(level, [walker.position.tolist()])
    ours: list[float] = []
    theirs: list[float] = []
    for heading in _headings(SECONDS):
        ours += _second(walker, heading)
        theirs += [timed(partial(peer.step, partial(_always, heading))) for _ in range(60)]
    peer.check()
    slowest = [float(np.percentile(ours, 99))]
    return [
        Comparison("Walker step on zdm2", "Bullet", ours, theirs, "mean at most 2 times"),
        Comparison(
            "Walker step on zdm2, 99th percentile",
            "Bullet's mean step",
            slowest,
            [float(np.mean(theirs))],
            "at most 10 times",
        ),
    ]


def crowd() -> list[Comparison]:
    throng = Throng(100)
    peer = throng.peer(throng.places)
    frames = [
        (timed(throng.step), timed(partial(peer.step, _inwards))) for _ in range(CROWD_FRAMES)
    ]
    peer.check()
    ours, theirs = zip(*frames, strict=True)
    return [Comparison("100 walkers pressing together", "Bullet", ours, theirs, "at most 1")]


def big_crowd() -> list[Comparison]:
    small, large = Throng(100), Throng(1000)
    frames = [(timed(large.step), timed(small.step)) for _ in range(CROWD_FRAMES // 2)]
    ours, theirs = zip(*frames, strict=True)
    return [Comparison("1,000 walkers pressing together", "100 of them", ours, theirs, "about 10")]


def dense() -> list[Comparison]:
    walkers = [eyeline.Walker(eyeline.load_level(sample_file(name))) for name in (ZDM2, *SCANS)]
    times: list[list[float]] = [[] for _ in walkers]
    for heading in _headings(SECONDS // 2):
        for walker, taken in zip(walkers, times, strict=True):
            taken += _second(walker, heading)
    rows = []
    for name, taken in zip(SCANS, times[1:], strict=True):
        work = f"Walker step on {name.split('/')[1]}"
        rows += [
            Comparison(work, "on zdm2", taken, times[0], "mean at most 4 times"),
            Comparison(f"{work}, the slowest", "a frame at 60 Hz", [max(taken)], [DT], "under 1"),
        ]
    return rows


def _headings(count: int) -> list[float]:
    headings: list[float] = np.random.default_rng(0).uniform(0, 360, count).tolist()
    return headings


def _second(walker: eyeline.Walker, heading: float) -> list[float]:
    return [timed(partial(walker.step, FORWARD, DT, heading)) for _ in range(60)]


def _always(heading: float, x: float, z: float) -> float:
    return heading


def _inwards(x: float, z: float) -> float:
    return math.degrees(math.atan2(x, z))
