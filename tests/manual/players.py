"""Scripted players for `tutorial.play`. Each is given the game's variables, and yields frames."""

import math

from support.events import button, down, tap, up

DT = 0.1


def wait(until, seconds=15):
    for _ in range(round(seconds / DT)):
        if until():
            return
        yield DT, []
    raise AssertionError("it never happened")


def walk_to(player, x, z, *, jump=False):
    def way_left():
        player.camera.look_at((x, player.camera.position[1], z - 1e-6))
        return math.dist(player.position[::2], (x, z))

    way_left()
    yield DT, [down("W"), *(tap("SPACE") if jump else [])]
    yield from wait(lambda: way_left() < 0.5)
    yield 0.6, [up("W")]


def win(game):
    player, gems, lift = game["player"], game["gems"], game["lift"]
    game["robots"].clear()
    game["renderer"].shadows = False
    yield from walk_to(player, -1, 3)
    assert len(gems) == 3
    yield from walk_to(player, 0.8, 2)
    yield from walk_to(player, 2, 2, jump=True)
    yield from walk_to(player, 3, 2, jump=True)
    assert len(gems) == 2
    yield from walk_to(player, -3, 0)
    yield from walk_to(player, -3, -6.5)
    assert len(gems) == 1
    yield from walk_to(player, 2, -5.5)
    yield from wait(lambda: lift.position[1] < 0.2)
    yield from walk_to(player, 2, -7.5)
    yield from wait(lambda: lift.position[1] > 4.8)
    yield from walk_to(player, 5, -8)
    assert gems == []
    assert [thing for thing in game["level"].objects if hasattr(thing, "reach")] == [game["torch"]]


def shoot_and_get_caught(game):
    player, robot = game["player"], game["robots"][1]
    game["renderer"].shadows = False
    yield 2, tap("F")
    assert not game["torch"].visible
    assert robot.position[2] > -10
    yield 0, [button(1), button(1, False)]
    assert math.dist(robot.position, robot.body.home) < 0.01
    yield DT, [down("W")]
    yield from wait(lambda: player.position[2] < 0)
    yield DT, [up("W")]
    yield from wait(lambda: math.dist(player.position, (0, 0, 8)) < 0.01)


def reach_the_balcony(game):
    player, lift = game["player"], game["level"].find("Lift")
    game["renderer"].shadows = False
    assert math.dist(player.position, (0, 0, 10)) < 0.01
    yield 0, [down("W")]
    yield 2, []
    assert player.position[2] > 4, "the shut door stops the player"
    yield 0, [up("W"), *tap("E")]
    yield 1.5, []
    yield from walk_to(player, 0, 1)
    yield from wait(lambda: lift.position[1] < 0.11)
    yield from walk_to(player, 0, -1)
    yield from wait(lambda: lift.position[1] > 2.89)
    yield from walk_to(player, 0, -3)
    assert player.walker.ground.name == "Balcony"
