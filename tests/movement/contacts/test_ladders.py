"""Ladders of several builds, against a wall at z = -2 whose top is at 4."""

import numpy as np
import pytest

from eyeline import Command, Player, Walker
from support.scenery import FORWARD, IDLE, add, box, floor, level_of, quad, turned

RUNGS = [box((-0.25, y, -1.93), (0.25, y + 0.03, -1.9)) for y in np.arange(0.3, 4, 0.3)]
LADDERS = {
    "thin box": [box((-0.4, 0, -2), (0.4, 4, -1.9))],
    "thick box": [box((-0.5, 0, -2), (0.5, 4, -1))],
    "sunk in the wall": [box((-0.5, -0.2, -2.25), (0.5, 4.1, -1.75))],
    "with handrails": [box((-0.4, 0, -2), (0.4, 5, -1.9))],
    "a little short": [box((-0.4, 0.4, -2), (0.4, 3.85, -1.9))],
    "sheet": [quad((-0.4, 0, -1.95), (0.4, 0, -1.95), (0.4, 4, -1.95), (-0.4, 4, -1.95))],
    "leaning": [quad((-0.4, 0, -1), (0.4, 0, -1), (0.4, 4, -2), (-0.4, 4, -2))],
    "rails and rungs": [
        np.concatenate([*RUNGS, *(box((x, 0, -1.95), (x + 0.05, 4, -1.88)) for x in (-0.3, 0.25))])
    ],
    "stacked": [box((-0.5, y, -2), (0.5, y + 1, -1.9)) for y in range(4)],
}
WALL, SHELF = box((-30, 0, -60), (30, 4, -2)), box((-30, 3.8, -60), (30, 4, -2))


def climber(ladder="thin box", at=(0, 0, 0), yaw=0, pitch=0, support=WALL, turn=0):
    level = level_of(floor(), turned(support, turn))
    for part in LADDERS[ladder]:
        add(level, turned(part, turn), volume="ladder")
    player = Player(level, turned(np.array(at), turn))
    player.update(Command(yaw=yaw + turn, pitch=pitch), 0)
    return player


def play(player, seconds, command=FORWARD, rate=60):
    path, kinds = [], set()
    for _ in range(round(seconds * rate)):
        player.update(command, 1 / rate)
        path.append(player.position)
        kinds |= {each.kind for each in player.events} - {"footstep"}
    return np.array(path), kinds


@pytest.mark.parametrize(("support", "turn"), [(WALL, 0), (SHELF, 37)], ids=["wall", "shelf"])
@pytest.mark.parametrize("ladder", LADDERS)
def test_walking_into_a_ladder_climbs_it_and_gets_off_with_no_snag(ladder, support, turn):
    path, kinds = play(climber(ladder, support=support, turn=turn), 2.5)
    assert path[-1, 1] == pytest.approx(4, abs=2e-3)
    assert turned(path[-1], -turn)[2] < -3
    assert path[:, 1].max() < 4.02
    assert np.linalg.norm(np.diff(path[5:], axis=0), axis=1).min() > 1.5 / 60
    assert not kinds


@pytest.mark.parametrize(
    ("yaw", "pitch", "forward", "sprint"),
    [(180, -60, 1, False), (180, 0, 1, True), (0, 0, -1, False)],
)
@pytest.mark.parametrize("ladder", LADDERS)
def test_walking_over_the_top_of_a_ladder_climbs_down_it(ladder, yaw, pitch, forward, sprint):
    player = climber(ladder, (0, 4, -4), yaw, pitch)
    path, kinds = play(player, 3, Command(forward=forward, sprint=sprint))
    assert path[-1, 1] == pytest.approx(0, abs=2e-3)
    assert path[-1, 2] > 0
    assert np.diff(path[:, 1]).min() > -3.01 / 60
    assert np.linalg.norm(path[8:] - path[5:-3], axis=1).min() > 0.01  # never 3 frames at rest
    assert not kinds


@pytest.mark.parametrize("rate", [20, 144])
def test_a_climber_holds_still_and_descends_by_looking_down(rate):
    player = climber()
    assert play(player, 1, rate=rate)[0][-1, 1] == pytest.approx(2, abs=0.15)
    assert player.walker.velocity[1] == pytest.approx(3)
    assert np.ptp(play(player, 1, IDLE, rate)[0][3:], axis=0).max() < 1e-9
    assert (player.walker.climbing, player.walker.grounded) == (True, False)
    player.update(Command(pitch=-45), 0)
    assert play(player, 1.5, rate=rate)[1] == set()
    assert (player.walker.climbing, player.walker.grounded) == (False, True)


@pytest.mark.parametrize("forward", [0, 1])
def test_a_jump_lets_go(forward):
    player = climber()
    play(player, 1)
    path, kinds = play(player, 0.9, Command(forward=forward, jump=True))
    assert kinds == {"jump", "land"}
    assert path[:, 1].min() < 0.05


@pytest.mark.parametrize("ladder", ["thin box", "thick box", "rails and rungs"])
@pytest.mark.parametrize(("at", "yaw"), [((3, 0, -1.69), 90), ((0, 0, -1.69), 180)])
def test_walking_past_or_away_from_a_ladder_does_not_climb(ladder, at, yaw):
    assert play(climber(ladder, at, yaw), 1.2)[0][:, 1].max() < 2e-3


def test_a_ladder_that_leads_nowhere_ends_the_climb_and_is_left_sideways():
    level = level_of(floor())
    add(level, LADDERS["thin box"][0], volume="ladder")
    walker = Walker(level, (0, 0, 0))
    walker.step(FORWARD, 2)
    assert walker.position == pytest.approx((0, 4, -1.7), abs=0.01)
    walker.step(Command(right=1), 2)
    assert walker.grounded


def test_a_ladder_is_caught_in_mid_air_and_a_knock_breaks_the_hold():
    walker = climber(at=(0, 3.5, -1)).walker
    walker.step(FORWARD, 0.4)
    assert walker.climbing
    walker.velocity = (0, 0, 4)
    walker.step(IDLE, 1)
    assert walker.grounded


def test_a_climb_speed_of_zero_ignores_ladders():
    player = climber()
    player.walker.climb_speed = 0
    assert play(player, 1)[0][-1] == pytest.approx((0, 0, -1.7), abs=2e-3)


def among(ladder, *solids, at):
    level = level_of(floor(), *solids)
    add(level, ladder, volume="ladder")
    return Walker(level, at)


def climbs_down(walker, forward=1):
    """Whether going out along +Z ends on the floor, with no fall."""
    for _ in range(3):
        walker.step(Command(forward=forward), 1 / forward, heading=180)
        if any(each.kind == "land" for each in walker.events):
            return False
    return walker.grounded and walker.position[1] < 2e-3


@pytest.mark.parametrize("forward", [0.5, 1])
def test_handrails_are_not_climbed_by_one_who_walks_over_the_top(forward):
    assert climbs_down(among(LADDERS["with handrails"][0], WALL, at=(0, 4, -4)), forward)


@pytest.mark.parametrize("size", [0.7, 1])
def test_a_hatch_is_climbed_down_and_not_skipped_over(size):
    far_side = box((-30, 3.8, -2 + size), (30, 4, 30))
    assert climbs_down(among(LADDERS["thin box"][0], WALL, far_side, at=(0, 4, -4)))


def test_a_solid_ladder_that_stands_proud_of_the_floor_is_climbed_down():
    volume, solid = box((-0.4, 0, -2), (0.4, 4.05, -1.8)), box((-0.4, 0, -2), (0.4, 4.05, -1.98))
    assert climbs_down(among(volume, solid, WALL, at=(0, 4, -4)))


def test_a_ladder_too_short_to_climb_down_does_not_bar_the_way():
    walker = among(box((-0.4, 3.5, -2), (0.4, 4, -1.9)), WALL, floor(3.5), at=(0, 4, -3))
    walker.step(FORWARD, 1, heading=180)
    assert walker.position[1:] == pytest.approx((3.5, 1.75), abs=0.05)


@pytest.mark.parametrize("support", [WALL, SHELF], ids=["wall", "shelf"])
def test_a_box_that_is_deeper_than_it_is_wide_is_climbed_both_ways(support):
    walker = among(box((-0.3, 0, -2), (0.3, 4, -1)), support, at=(0, 0, 0))
    walker.step(FORWARD, 2)
    assert walker.position[1] == pytest.approx(4, abs=2e-3)
    assert climbs_down(walker)


def test_a_crouching_climber_gets_into_a_vent():
    walker = among(LADDERS["thin box"][0], WALL, box((-9, 5.3, -60), (9, 8, -2)), at=(0, 0, 0))
    walker.step(FORWARD, 2)
    assert walker.climbing
    walker.step(Command(forward=1, crouch=True), 1 / 30)
    walker.step(FORWARD, 1)
    assert (walker.grounded, walker.crouching) == (True, True)
    assert walker.position[1] == pytest.approx(4, abs=2e-3)
