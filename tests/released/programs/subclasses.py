"""A game builds its own classes on Level, Player and Walker, with names of its own."""

import weakref

import eyeline
from eyeline import Command, shapes


class Arena(eyeline.Level):
    def __init__(self, side=40):
        super().__init__()
        self.side, self.placed = side, []
        self.floor = self.add(shapes.box((side, 1, side)), (0, -0.5, 0))

    def add(self, mesh, *where, **options):
        self.placed.append(super().add(mesh, *where, **options))
        return self.placed[-1]


class Hero(eyeline.Player):
    def __init__(self, level):
        self.health = 100
        super().__init__(level, (0, 0, 0))
        self.frames = 0

    def update(self, command, dt):
        super().update(command, dt)
        self.frames += 1
        self.health -= sum(10 for event in self.events if event.kind == "land")


class Guard(eyeline.Walker):
    def __init__(self, level, post):
        super().__init__(level, post, speed=2)
        # Names that a game is likely to have taken already.
        self.state, self.target, self.name = "patrol", None, "Otto"
        self.body = level.add(shapes.cylinder(0.3, 1.8), post, solid=False)

    def patrol(self, dt):
        self.step(Command(forward=1), dt, heading=-90)
        self.body.position = self.position + (0, 0.9, 0)


arena = Arena()
arena.score = 0
hero, guard = Hero(arena), Guard(arena, (0, 0, -5))
for frame in range(120):
    guard.patrol(1 / 60)
    hero.update(Command(jump=frame == 10), 1 / 60)

assert (hero.health, hero.frames, hero.level) == (90, 120, arena)
assert (guard.state, guard.name, guard.ground) == ("patrol", "Otto", arena.floor)
assert abs(guard.position[0] - 4) < 0.1
assert abs(guard.body.position[1] - 0.9) < 0.01
assert not guard.body.solid
assert arena.placed == list(arena.objects) == [arena.floor, guard.body]
assert type(Arena.from_triangles([[(0, 0, 0), (1, 0, 0), (0, 1, 0)]])) is Arena
assert weakref.WeakKeyDictionary({arena.floor: 1, hero: 2})[arena.floor] == 1

try:
    eyeline.Player(arena, (0, 0, 0)).speed = 9
except AttributeError:
    print("done")
