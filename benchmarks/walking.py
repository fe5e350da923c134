"""A 60 Hz walker step on zdm2, against Bullet's character controller in Panda3D."""

import math
from functools import partial

import numpy as np

import eyeline
from benchmarks.timing import Comparison, UnavailableError, sample_file, timed
from eyeline.movement.walker import Walker

DT = 1 / 60
# Each second takes a new heading, and the two sides take turns so that they share any noise.
SECONDS = 120


class Bullet:
    """Bullet's controller with the walker's size, step and speed. Its world has +Z up."""

    def __init__(self, level: eyeline.Level, feet: list[float]) -> None:
        try:
            from panda3d import bullet, core
        except ImportError as error:
            raise UnavailableError("Panda3D is not installed") from error
        soup = bullet.BulletTriangleMesh()
        for triangle in level.triangles().tolist():
            soup.add_triangle(*(core.Point3(x, -z, y) for x, y, z in triangle))
        ground = bullet.BulletRigidBodyNode("level")
        ground.add_shape(bullet.BulletTriangleMeshShape(soup, dynamic=False))
        shape = bullet.BulletCapsuleShape(0.3, 1.2, bullet.Z_up)
        self._node = bullet.BulletCharacterControllerNode(shape, 0.4, "walker")
        self._root = core.NodePath("root")
        self.path = self._root.attach_new_node(self._node)
        self.path.set_pos(feet[0], -feet[2], feet[1] + 1)
        self._world = bullet.BulletWorld()
        self._world.attach(ground)
        self._world.attach(self._node)

    def step(self, heading: float) -> None:
        angle = math.radians(heading)
        self._node.set_linear_movement((-5 * math.sin(angle), 5 * math.cos(angle), 0), False)
        self._world.do_physics(DT)


def run() -> list[Comparison]:
    level = eyeline.load_level(sample_file("levels/zdm2/zdm2.glb"))
    walker, forward = Walker(level), eyeline.Command(forward=1)
    peer = Bullet(level, walker.position.tolist())
    ours: list[float] = []
    theirs: list[float] = []
    for heading in np.random.default_rng(0).uniform(0, 360, SECONDS).tolist():
        ours += [timed(partial(walker.step, forward, DT, heading)) for _ in range(60)]
        theirs += [timed(partial(peer.step, heading)) for _ in range(60)]
    if peer.path.get_z() < level.bounds[0][1]:
        raise UnavailableError("Bullet's character fell out of the level, and so did no work")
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
