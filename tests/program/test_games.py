"""A scripted player plays each of the three games, with only the moves that a person has."""

import math
import random
from pathlib import Path

import numpy as np
import pytest

from benchmarks.scenes.games import turn_towards
from eyeline import Command
from eyeline.demos import arena, blocks, night_maze

DT = 1 / 60


class Hands:
    """Turns, walks and presses buttons, a frame at a time."""

    def __init__(self, game, **buttons):
        self.game, self.player, self.buttons = game, game.player, buttons

    def frame(self, command=None, **pressed):
        self.game.update(command or Command(), DT, **self.buttons | pressed)

    def until(self, done, command=Command, seconds=10, **pressed):
        for _ in range(round(seconds / DT)):
            if done():
                return
            self.frame(command(), **pressed)
        pytest.fail(f"it never happened; the player is at {self.player.position}")

    def wait(self, seconds, **command):
        for _ in range(round(seconds / DT)):
            self.frame(Command(**command))

    def aim(self, point):
        x, y, z = np.subtract(point, self.player.camera.position)
        pitch = math.atan2(y, math.hypot(x, z)) - math.asin(self.player.camera.forward[1])
        return Command(yaw=turn_towards(self.player, point), pitch=math.degrees(pitch))

    def towards(self, place, **more):
        return lambda: Command(forward=1, yaw=turn_towards(self.player, place), **more)

    def is_at(self, place):
        return math.dist(self.player.position[::2], place[::2]) < 0.5

    def walk_to(self, place, **more):
        self.until(lambda: self.is_at(place), self.towards(place, **more))

    def seen(self):
        return self.game.level.raycast(self.player.camera.position, self.player.camera.forward)


@pytest.mark.parametrize("module", [blocks, night_maze, arena], ids=lambda each: each.__name__)
def test_a_game_is_short(module):
    assert len(Path(module.__file__).read_text(encoding="utf-8").splitlines()) <= 160


@pytest.fixture
def builder():
    hands = Hands(blocks.BlockWorld(), dig=False, place=False)
    hands.until(lambda: hands.player.walker.grounded)
    return hands


def test_blocks_are_placed_and_broken_even_on_a_chunks_edge(builder):
    # The grids of four chunks hold the blocks at x = 0 and z = 0.
    ground = builder.game.level.raycast((0, 30, 0), (0, -1, 0)).point
    builder.frame(builder.aim(ground))
    builder.frame(Command(speed_steps=-2))
    builder.frame(place=True)

    def top():
        return builder.game.level.raycast((0, 30, 0), (0, -1, 0)).point[1] - ground[1]

    assert top() == pytest.approx(1)
    y, grids = round(ground[1] + 0.5), builder.game.grids
    copies = grids[0, 0][0, y, 0], grids[-1, 0][12, y, 0], grids[-1, -1][12, y, 12]
    assert copies == (blocks.WOOD,) * 3
    builder.frame(dig=True)
    assert top() == pytest.approx(0)
    builder.frame(dig=True)
    assert top() == pytest.approx(-1)


def test_each_step_of_the_lakes_bed_differs_from_the_next():
    grid = blocks.grow(-2, 0)[:, : round(blocks.SEA)]
    heights = (grid != blocks.AIR).sum(axis=1) - 1
    kinds = np.take_along_axis(grid, heights[:, None], axis=1)[:, 0]
    steps = abs(np.diff(heights)) == 1
    assert steps.any()
    assert (np.diff(kinds)[steps] != 0).all()


def test_no_block_goes_inside_you_and_you_cannot_dig_out_of_the_world(builder):
    builder.frame(Command(pitch=-90))
    feet = builder.player.position
    builder.frame(place=True)
    assert builder.seen().point[1] == pytest.approx(feet[1], abs=0.01)
    for _ in range(blocks.HEIGHT):
        builder.frame(dig=True)
        builder.wait(0.3, crouch=True)
    assert builder.player.position[1] == pytest.approx(1.5, abs=0.01)


def test_you_swim_and_the_world_streams_in_and_keeps_what_you_built(builder):
    game, home, lake = builder.game, builder.player.position, (-22, 0, 0)
    builder.frame(Command(pitch=-40))
    hole = builder.seen().point - builder.seen().normal / 2
    builder.frame(dig=True)
    depth = game.level.raycast(np.round(hole), (0, -1, 0)).distance
    builder.until(lambda: builder.player.walker.swimming, builder.towards(lake, sprint=True))
    builder.wait(1.5, forward=1, crouch=True)
    assert builder.player.camera.position[1] < blocks.SEA
    builder.until(
        lambda: builder.player.camera.position[1] > blocks.SEA, lambda: Command(jump=True)
    )

    first = dict(game.chunks)
    builder.frame(Command(next_mode=True))
    far = builder.towards((-500, 0, 0), sprint=True, up=1)
    builder.until(lambda: builder.player.position[0] < home[0] - 110, far)
    assert (0, 0) not in game.chunks
    assert game.level.raycast(builder.player.position - (50, 0, 0), (0, -1, 0))
    assert len(game.level.objects) <= len(first) + 3
    builder.until(lambda: (0, 0) in game.chunks, builder.towards(home, sprint=True, up=1))
    assert game.level.raycast(np.round(hole), (0, -1, 0)).distance == depth


def follow(hands, letter, **more):
    """Walk the corridors to a letter of the plan, and stop a cell short of it."""
    goal = night_maze.cell_at(night_maze.places(letter)[0])
    onward = night_maze.way_to(goal)
    while (cell := onward[night_maze.cell_at(hands.player.position)]) != goal:
        hands.walk_to(np.multiply((cell[0], 0, cell[1]), night_maze.CELL), **more)
    return night_maze.places(letter)[0]


def test_the_door_stays_shut_without_the_key_and_the_ghost_catches_you():
    hands = Hands(game := night_maze.NightMaze())
    game.torch.visible = False
    door, outside = follow(hands, "D", sprint=True), night_maze.places("E")[0]
    hands.until(lambda: game.ending, hands.towards(outside), seconds=30)
    assert game.ending == "It found you."
    assert hands.player.position[2] == pytest.approx(door[2] - 0.4, abs=0.05)
    hands.frame(Command(jump=True))
    assert not game.ending
    assert hands.is_at(night_maze.places("S")[0])


def test_the_torch_makes_the_ghost_hurry():
    gone = {}
    for lit in True, False:
        hands = Hands(game := night_maze.NightMaze())
        game.torch.visible = lit
        hands.wait(1)
        gone[lit] = math.dist(game.ghost.position, night_maze.places("G")[0])
    assert gone[True] > 1.5 * gone[False] > 1


def test_the_key_opens_the_door_and_you_escape():
    hands = Hands(game := night_maze.NightMaze())
    game.torch.visible = False
    hands.until(lambda: not game.key.visible, hands.towards(follow(hands, "K", sprint=True)))
    follow(hands, "D", sprint=True)
    hands.until(lambda: game.ending, hands.towards(night_maze.places("E")[0]))
    assert game.ending == "You escaped!"


@pytest.fixture
def shooter():
    state = random.getstate()
    random.seed(1)
    yield Hands(arena.Arena(), fire=False)
    random.setstate(state)


@pytest.fixture
def climber(shooter):
    """With only three imps, which is quicker."""
    for sprite in list(shooter.game.imps)[3:]:
        del shooter.game.imps[sprite]
        shooter.game.level.remove(sprite)
    return shooter


def test_imps_are_shot_and_come_back(shooter):
    game = shooter.game

    def aim_at_the_nearest():
        places = [imp.position for imp in game.imps.values() if not imp.dying]
        nearest = min(places, key=lambda place: math.dist(place, shooter.player.position))
        return shooter.aim(nearest + arena.UP)

    shooter.frame(Command(pitch=80))
    for _ in range(30):
        shooter.frame(fire=True)
    assert game.score == 0
    shooter.until(lambda: game.score == 5, aim_at_the_nearest, seconds=5, fire=True)
    shooter.until(lambda: not any(imp.dying for imp in game.imps.values()), seconds=2)
    assert len(game.imps) == 30
    assert len(game.bolts) < 8


def test_fireballs_end_the_game_and_a_jump_starts_another(shooter):
    game = shooter.game
    game.health, game.score = 10, 3
    shooter.until(lambda: game.health <= 0)
    place = shooter.player.position
    shooter.wait(0.2, forward=1)
    assert (shooter.player.position == place).all()
    shooter.frame(Command(jump=True))
    assert (game.health, game.score) == (100, 0)


def test_the_lift_goes_to_the_tower_which_heals(climber):
    game, walker = climber.game, climber.player.walker
    climber.walk_to((4.5, 0, 0), sprint=True)
    climber.until(lambda: walker.position[1] > 4.99, seconds=3)
    assert walker.ground is game.lift
    game.health = 50
    climber.walk_to((0, 0, 0))
    climber.until(lambda: game.health > 55, seconds=3)
    assert walker.ground is game.tower
    assert game.lift.position[1] < 2


def test_the_ladder_goes_to_the_tower(climber):
    walker = climber.player.walker
    climber.walk_to((0, 0, 5), sprint=True)
    climber.until(lambda: walker.climbing and walker.position[1] > 2, climber.towards((0, 0, 0)))
    climber.walk_to((0, 0, 0))
    assert walker.ground is climber.game.tower
