"""A player runs, jumps, climbs, crouches and flies, as the manual says."""

import numpy as np
from numpy.testing import assert_allclose

import eyeline
from eyeline import Command, shapes

level = eyeline.Level()
floor = level.add(shapes.box((60, 1, 60)), (0, -0.5, 0), name="floor")
wall = level.add(shapes.box((4, 3, 1)), (0, 1.5, -20.5))
level.add(shapes.stairs((2, 2, 4)), (10, 1, -4))
landing = level.add(shapes.box((2, 2, 20)), (10, 1, -16))
level.add(shapes.box((2, 1, 6)), (-10, 1.7, -5))  # leaves 1.2 m beneath it


def play(player, seconds, **command):
    events = []
    for _ in range(round(seconds * 60)):
        player.update(Command(**command), 1 / 60)
        events += player.events
    return events


player = eyeline.Player(level, (0, 0, 0))
assert player.mode == "walk"
assert player.level is level
assert_allclose(player.camera.position, (0, 1.62, 0), atol=0.005)
events = play(player, 1, forward=1)
assert_allclose(player.walker.velocity, (0, 0, -5), atol=1e-3)
assert {(event.kind, event.object) for event in events} == {("footstep", floor)}
play(player, 1, forward=1, sprint=True)
assert_allclose(player.walker.velocity, (0, 0, -8), atol=1e-3)
play(player, 3, forward=1)
assert_allclose(player.position, (0, 0, -19.7), atol=0.005)
assert level.raycast(player.camera.position, player.camera.forward).object is wall

walker, heights, kinds = eyeline.Walker(level, (5, 0, 5), jump_height=2), [], []
for frame in range(90):
    walker.step(Command(jump=frame == 5), 1 / 60)
    heights.append(walker.position[1])
    kinds += [event.kind for event in walker.events]
assert abs(max(heights) - 2) < 0.02
assert kinds == ["jump", "land"]
walker.speed = 2
walker.step(Command(forward=1), 1, heading=90)
assert_allclose(walker.velocity, (-2, 0, 0), atol=1e-3)
walker.velocity = (0, 10, 0)
walker.step(Command(), 0.5)
assert abs(walker.position[1] - 2.5) < 0.02
assert not walker.grounded

player.position = (10, 0, 0)
play(player, 2.5, forward=1)
assert player.walker.ground is landing

player.position = (-10, 0, 0)
play(player, 1.5, forward=1, crouch=True)
play(player, 0.5)
assert player.walker.crouching
play(player, 3, forward=1)
assert not player.walker.crouching

player.teleport((0, 5, 0), np.eye(3), "fly")
player.update(Command(yaw=90), 1 / 60)
play(player, 1, forward=1)
assert_allclose(player.viewpoint[0][1:], (5, 0), atol=1e-6)
assert player.viewpoint[0][0] < -5
for mode in ("6dof", "walk", "fly"):
    player.update(Command(next_mode=True), 1 / 60)
    assert player.mode == mode

level.start = eyeline.Start((3, 0, 4), heading=90)
player = eyeline.Player(level)
assert_allclose([*player.position, player.camera.heading], (3, 0, 4, 90), atol=0.005)
player.position = (100, 0, 0)
assert "respawn" in [event.kind for event in play(player, 3)]
print("done")
