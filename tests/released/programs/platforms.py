"""A lift carries the player, a turntable turns the view, and a moving wall pushes."""

from numpy.testing import assert_allclose

import eyeline
from eyeline import Command, shapes

level = eyeline.Level()
deck = level.add(shapes.box((20, 1, 20)), (0, -0.5, 0))
player = eyeline.Player(level, position=(2, 0, 0))

for _ in range(60):
    deck.position += (0, 2 / 60, 0)
    player.update(Command(), 1 / 60)
assert_allclose(player.position, (2, 2, 0), atol=0.05)
assert player.walker.ground is deck

for _ in range(180):
    deck.turn((0, 1, 0), 0.5)
    player.update(Command(), 1 / 60)
assert_allclose(player.position, (0, 2, -2), atol=0.02)
assert abs(player.camera.heading - 90) < 0.01

wall = level.add(shapes.box((1, 3, 8)), (-2, 3.5, -2))
for _ in range(240):
    wall.position += (1 / 60, 0, 0)
    player.update(Command(), 1 / 60)
assert_allclose(player.position, (2.8, 2, -2), atol=0.05)

deck.solid = False
for _ in range(30):
    player.update(Command(), 1 / 60)
assert not player.walker.grounded
assert player.position[1] < 0
print("done")
