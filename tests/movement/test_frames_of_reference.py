"""Play in a room that moves steadily comes out as it does in the same room at rest."""

import math
import random

import numpy as np
import pytest

import eyeline
from benchmarks.playground import PLACES, Playground
from benchmarks.soak import random_moves
from eyeline import Command, Player, Walker, shapes
from support.scenery import IDLE, add, box, floor, level_of, stairs, wall


def random_play(velocity, seed, frames):
    """All that can be seen in each frame, relative to the room: the numbers, and the events."""
    chance, ground = random.Random(seed), Playground(velocity)
    player, moves = Player(ground.level, chance.choice(PLACES)), random_moves(chance)
    others = [(ground.add_walker(n), random_moves(chance)) for n in range(seed % 3)]
    player.camera_distance = 2 * (seed % 2)
    rate = chance.choice((30, 60, 144))
    for frame in range(frames):
        dt = chance.uniform(0.7, 1.3) / rate
        ground.advance(dt)
        offset = ground.room.position
        if frame % 100 == 99:
            place = offset + chance.choice(PLACES) + (0, chance.choice((0, 0.7)), 0)
            if chance.random() < 0.5:
                player.position = place
            else:
                player.teleport(place + np.array((0, 1.63, 0)))
        for walker, its_moves in others:
            command, heading, pitch = next(its_moves)
            walker.step(command, dt, heading, pitch)
        command, heading, pitch = next(moves)
        command.yaw = heading - player.camera.heading
        command.pitch = pitch - math.degrees(math.asin(player.camera.forward[1]))
        player.update(command, dt)
        places = [player.position, player.camera.position, *(each.position for each, _ in others)]
        places += [each.position for each in player.events]
        numbers = [*(np.array(places) - offset).ravel(), *(player.walker.velocity - velocity)]
        numbers += [*player.camera.forward, player.camera.fov, *(e.speed for e in player.events)]
        yield numbers, [(each.kind, each.object and each.object.name) for each in player.events]


@pytest.mark.parametrize("seed", [0, 1, 5])
def test_random_play_in_a_moving_room_is_as_in_a_still_one(seed):
    way = np.random.default_rng(seed).normal(size=3)
    velocity = [(0, -20, 0), (0, 20, 0), (20, 0, 0), *[20 * way / np.linalg.norm(way)] * 3][
        seed % 6
    ]
    runs = (random_play(each, seed, 320) for each in ((0, 0, 0), velocity))
    for frame, (still, moving) in enumerate(zip(*runs, strict=True)):
        assert moving[1] == still[1], frame
        assert moving[0] == pytest.approx(still[0], abs=1e-5), frame


@pytest.mark.parametrize("model", [np.eye(3), eyeline.rotation_x(90), eyeline.rotation_z(180)])
def test_a_deck_that_rolls_and_pitches_turns_nobody(model):
    level = eyeline.Level()
    deck = add(level, box((-5, -0.2, -15), (5, 0, 15)) @ model, rotation=model)
    player, headings = Player(level, (0, 0, 0)), []
    for frame in range(1, 301):
        roll, pitch = 8 * math.sin(frame / 60 * math.tau), 5 * math.cos(frame / 60 * math.tau)
        deck.rotation = eyeline.rotation_z(roll) @ eyeline.rotation_x(pitch) @ model
        player.update(IDLE, 1 / 12)
        headings.append(player.camera.heading)
    assert headings[-1] == pytest.approx(headings[59], abs=1e-9)
    assert np.abs(headings).max() < 0.2


def ride(velocity, *still, command=IDLE, at=(0, 0, 0)):
    """Stand on a moving slab, jump, and give the walker and its events."""
    level = level_of(floor(-90), *still)
    slab, events = level.add(shapes.box((2, 0.2, 2)), (0, -0.1, 0)), []
    walker = Walker(level, at)
    for frame in range(70):
        slab.position += np.multiply(velocity, 1 / 60)
        command.jump = frame == 10
        walker.step(command, 1 / 60)
        events += walker.events
    return walker, events


def test_a_landing_on_still_ground_is_at_the_true_speed():
    # It leaves at -8/6 m, sinking at 8 m/s less the jump's own speed, and falls to -5.
    _, events = ride((0, -8, 0), floor(-5), command=Command())
    leaving = math.sqrt(44) - 8
    assert events[-1].speed == pytest.approx(math.sqrt(leaving**2 + 40 * (5 - 8 / 6)), abs=0.4)


def test_a_still_wall_takes_only_the_velocity_that_goes_into_it():
    level = level_of(floor(-90), wall(-3, y=0.5))
    slab, walker = level.add(shapes.box((2, 0.2, 2)), (0, -0.1, 0)), Walker(level, (0, 0, 0))
    for frame in range(30):
        slab.position += (4 / 60, 0, -10 / 60)
        walker.step(Command(jump=frame == 10), 1 / 60)
    assert walker.velocity[::2] == pytest.approx((4, 0))


def test_a_jump_backwards_off_a_platform_does_not_bounce_off_a_still_wall():
    level = level_of(floor(-90), wall(-2, y=2.2))
    slab, walker = level.add(shapes.box((2, 0.2, 40)), (0, -0.1, 0)), Walker(level, (0, 0, 0))
    for frame in range(60):
        slab.position += (0, 0, 2 / 60)
        walker.step(Command(forward=frame < 50, jump=frame == 30), 1 / 60)
    assert (walker.position[2], walker.velocity[2]) == pytest.approx((-1.7, 0), abs=2e-3)


def test_one_who_falls_off_a_vehicle_is_put_back_on_it():
    level = eyeline.Level()
    deck, walker = add(level, floor(half=4)), Walker(level, (0, 0, 0))
    while "respawn" not in [each.kind for each in walker.events]:
        deck.position += (15 / 60, 10 / 60, 0)
        walker.step(Command(forward=1), 1 / 60)
    assert walker.ground is deck
    assert walker.position - deck.position == pytest.approx((0, 0, -2.5), abs=0.6)


@pytest.mark.parametrize("hill", [wall(-1, 35), stairs(0.18, 0.28, 80)], ids=["ramp", "stairs"])
@pytest.mark.parametrize("sprint", [False, True])
def test_a_jump_uphill_clears_the_hill_as_a_jump_clears_the_flat(hill, sprint):
    def path(jump):
        walker = Walker(level_of(floor(), hill), (0, 0, 0))
        for frame in range(110):
            walker.step(Command(forward=1, sprint=sprint, jump=jump and frame == 60), 1 / 60)
            yield walker.position[1]

    assert np.subtract([*path(True)], [*path(False)]).max() == pytest.approx(1.1, abs=0.2)


def test_the_top_of_a_ramp_is_no_catapult():
    walker = Walker(
        level_of(floor(), wall(-1, 40, height=3), box((-9, 0, -60), (9, 3, -4.58))), (0, 0, 0)
    )
    while walker.position[1] < 2.8:
        walker.step(Command(forward=1, sprint=True), 1 / 60)
    heights = [
        walker.step(Command(forward=1, jump=True), 1 / 60) or walker.position[1] for _ in range(40)
    ]
    assert max(heights) == pytest.approx(4.1, abs=0.1)
