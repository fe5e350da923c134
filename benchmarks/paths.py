"""Camera paths to time, as (eye, target) pairs that any engine can follow."""

import random
from typing import TypeAlias

import eyeline
from benchmarks import city
from eyeline import shapes

Poses: TypeAlias = list[tuple[list[float], list[float]]]


def street() -> Poses:
    return [(eye.tolist(), target.tolist()) for eye, target in city.street_poses()]


def air() -> Poses:
    """The street's path from 400 m up, looking down at 45 degrees."""
    return [([x, 400, z], [ahead[0], 399, ahead[2]]) for (x, _, z), ahead in street()]


def room() -> tuple[eyeline.Level, Poses]:
    """A closed room with 30 things in it, and a few turns on the spot."""
    level, rng, walls = eyeline.Level(), random.Random(1), shapes.box((10, 3, 10))
    level.add(eyeline.Mesh(walls.positions, walls.faces[:, ::-1]), (0, 1.5, 0))
    for mesh in [shapes.box(), shapes.sphere(), shapes.cylinder()] * 10:
        level.add(mesh, (rng.uniform(-4, 4), 0.3, rng.uniform(-4, 4)), scale=0.6)
    ahead = [eyeline.rotate((0, 1.5, -1), (0, 1, 0), 3 * frame).tolist() for frame in range(360)]
    return level, [([0, 1.7, 0], target) for target in ahead]


def walk(level: eyeline.Level, frames: int = 240) -> Poses:
    """A minute's walk from the automatic start, turning away from walls: four poses a second."""
    player, poses = eyeline.Player(level), []
    camera, rng, veer = player.camera, random.Random(1), 1.0
    for step in range(frames * 15):
        if step % 180 == 0:
            veer = rng.choice((-1, 1))
        blocked = level.raycast(camera.position, camera.forward, max_distance=2.5)
        stopped = not player.walker.velocity.round().any()
        player.update(
            eyeline.Command(forward=1, yaw=veer * (3 if blocked or stopped else 0)), 1 / 60
        )
        if step % 15 == 0:
            poses.append((camera.position.tolist(), (camera.position + camera.forward).tolist()))
    return poses
