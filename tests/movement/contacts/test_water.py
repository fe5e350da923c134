"""Wading, swimming, and getting in and out."""

import math

import numpy as np
import pytest

from eyeline import Command, Player, Walker
from eyeline.collision.volumes import water_at
from eyeline.level.level import store_of
from support.scenery import FORWARD, IDLE, add, box, floor, level_of, wall

FLOATING = 0.83 * 1.62  # metres of water over the feet


def pool(*parts, depth=20, shape=None):
    """Water whose surface is at 0."""
    level = level_of(floor(-depth), *parts)
    water = box((-50, -depth, -50), (50, 0, 50)) if shape is None else shape
    return level, add(level, water, volume="water")


def play(player, seconds, command=IDLE, rate=60):
    events = []
    for _ in range(round(seconds * rate)):
        player.update(command, 1 / rate)
        events += player.events
    return events


SHAPES = {
    "a box": None,
    "a sheet": floor(half=50),
    "a stack": np.concatenate([box((-9, y, -9), (9, y + 1, 9)) for y in range(-20, 0)]),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("start", [3, -8])
def test_an_idle_swimmer_floats_with_the_eyes_clear(shape, start):
    level, water = pool(shape=SHAPES[shape])
    player = Player(level, (0, start, 0))
    events = play(player, 9, rate=20)
    assert player.position[1] == pytest.approx(-FLOATING, abs=1e-3)
    assert (player.walker.swimming, player.walker.grounded) == (True, False)
    assert player.walker.touching == (water,)
    assert [(each.kind, each.object) for each in events] == [("splash", water)] * (start > 0)
    assert water_at(store_of(level), tuple(player.camera.position)) is None
    assert water_at(store_of(level), tuple(player.position)) is water


def test_a_cellar_under_a_sheet_of_water_is_dry_but_a_sunken_beam_shelters_nobody():
    beam = box((-9, -1.1, -0.2), (9, -1, 0.2))
    level, water = pool(floor(-4), beam, depth=9, shape=floor(half=50))
    assert water_at(store_of(level), (0, -2, 0)) is water
    cellar = Walker(level, (0, -9, 0))
    cellar.step(IDLE, 0.5)
    assert cellar.grounded


@pytest.mark.parametrize("pitch", [-60, -10, 0, 45])
def test_a_swimmer_goes_where_it_looks(pitch):
    player = Player(pool()[0], (0, -10, 0))
    player.update(Command(yaw=30, pitch=pitch), 0)
    play(player, 2, FORWARD)
    assert player.walker.velocity == pytest.approx(3 * player.camera.forward, abs=1e-3)


@pytest.mark.parametrize("pitch", [-15, 0, 10, 60])
@pytest.mark.parametrize("drop", [0.1, 1, 20])
def test_one_who_falls_in_and_swims_on_comes_up_but_stays_down_after_a_dive(drop, pitch):
    player = Player(pool()[0], (0, drop + 2, 40))
    player.position = (0, drop, 40)
    player.update(Command(pitch=pitch), 0)
    play(player, 6, FORWARD, rate=20)
    assert player.position[1] == pytest.approx(-FLOATING, abs=0.01)
    player.update(Command(pitch=-pitch), 0)
    play(player, 1.5, Command(crouch=True), rate=20)
    play(player, 3, FORWARD, rate=20)
    assert player.position[1] < -5


@pytest.mark.parametrize("pitch", [-15, 0, 80])
def test_swimming_along_the_surface_neither_dives_nor_leaves_the_water(pitch):
    player = Player(pool()[0], (0, -FLOATING, 0))
    player.update(Command(pitch=pitch), 0)
    for _ in range(90):
        player.update(Command(forward=1, jump=True), 1 / 60)
        assert player.position[1] == pytest.approx(-FLOATING, abs=1e-3)
    assert player.walker.velocity == pytest.approx((0, 0, -3), abs=0.01)


@pytest.mark.parametrize(("key", "speed"), [("jump", 3), ("crouch", -3)])
def test_jump_rises_and_crouch_sinks(key, speed):
    walker = Walker(pool()[0], (0, -10, 0))
    walker.step(Command(**{key: True}), 2)
    assert walker.velocity == pytest.approx((0, speed, 0), abs=1e-3)


def test_wading_is_slower_the_deeper_it_is():
    for depth in (0.2, 1.2):
        walker = Walker(pool(depth=depth)[0], (0, -depth, 0))
        walker.step(FORWARD, 1)
        assert walker.grounded
        assert -walker.velocity[2] == pytest.approx(5 * (1 - depth / FLOATING / 2), abs=0.01)


@pytest.mark.parametrize("depth", [0.7, 1.5, 20])
def test_water_breaks_a_fall_and_reports_a_splash(depth):
    events = play(Player(pool(depth=depth)[0], (0, 40, 0)), 4)
    assert (events[0].kind, events[0].speed) == ("splash", pytest.approx(40, abs=0.5))
    landings = [each.speed for each in events[1:]]
    assert landings == pytest.approx([40.3 * (1 - depth / FLOATING)] * (depth < 1), abs=0.3)


@pytest.mark.parametrize("rate", [20, 144])
@pytest.mark.parametrize("heading", [0, 40])
@pytest.mark.parametrize("bank", [-1, 0, 0.3, 0.7, 1])
def test_a_swimmer_climbs_out_onto_a_low_bank_only(bank, heading, rate):
    player = Player(pool(box((-50, -20, -50), (50, bank, -2)))[0], (0, -FLOATING, 0))
    player.update(Command(yaw=heading), 0)
    events = play(player, 2.5, FORWARD, rate)
    assert player.position[1] == pytest.approx(bank if bank < 1 else -FLOATING, abs=2e-3)
    assert player.walker.grounded == (bank < 1)
    assert {each.kind for each in events} <= {"footstep"}


def test_a_beach_is_walked_down_and_up_with_one_splash():
    walker = Walker(pool(wall(0, 15, y=-4, height=8), depth=4)[0], (0, 0.42, -16.5))
    kinds, swam = [], []
    for heading in (180,) * 180 + (0,) * 260:
        walker.step(FORWARD, 1 / 60, heading)
        kinds += [each.kind for each in walker.events if each.kind != "footstep"]
        swam.append(walker.swimming)
        assert walker.position[1] + walker.eye_height > 0.1
    assert kinds == ["splash"]
    assert np.count_nonzero(np.diff(swam)) == 2
    assert walker.position[1] > 0


def test_water_that_drains_or_is_removed_lets_the_swimmer_down():
    level, water = pool(depth=4)
    walker = Walker(level, (0, -FLOATING, 0))
    for frame in range(1, 61):
        water.position = (0, -frame / 60, 0)
        walker.step(IDLE, 1 / 60)
    assert walker.position[1] == pytest.approx(-1 - FLOATING, abs=0.01)
    level.remove(water)
    walker.step(IDLE, 1)
    assert walker.events[0].speed == pytest.approx(math.sqrt(40 * (3 - FLOATING) + 1), abs=0.1)


@pytest.mark.parametrize(("bank", "end"), [(0.3, 0.3), (0.7, 0.7), (0.8, -1.2)])
def test_a_wader_climbs_out_wherever_a_swimmer_would(bank, end):
    walker = Walker(pool(box((-50, -2, -50), (50, bank, -2)), depth=1.2)[0], (0, -1.2, 0))
    walker.step(FORWARD, 2)
    assert walker.position[1] == pytest.approx(end, abs=2e-3)


def test_a_current_does_not_pull_a_swimmer_off_the_bank_that_it_climbs():
    level, water = pool(box((-50, -20, -50), (50, 0.3, -2)))
    walker = Walker(level, (0, -FLOATING, -1.5))
    for frame in range(45):
        water.position = (0, 0, 2 * frame / 20)
        walker.step(FORWARD, 1 / 20)
    assert walker.position[1] == pytest.approx(0.3, abs=2e-3)


def test_a_swimmer_does_not_climb_out_onto_another():
    level = pool()[0]
    Walker(level, (0, -FLOATING, -1), body=level.add(None))
    walker = Walker(level, (0, -FLOATING, 0))
    walker.step(FORWARD, 1)
    assert walker.position == pytest.approx((0, -FLOATING, -0.4), abs=0.01)


def test_a_seam_between_stacked_waters_is_no_surface():
    level = pool(shape=box((-9, -20, -9), (9, -2.01, 9)))[0]
    add(level, box((-9, -2, -9), (9, 0, 9)), volume="water")
    walker = Walker(level, (0, -3.5, 0))
    walker.step(IDLE, 2)
    assert walker.position[1] > -2


def test_a_sheet_of_water_reaches_under_a_boat_but_not_through_a_wall():
    boat, cellar = box((-3, -0.4, -20), (3, 1, 20)), box((20, -9, -3), (26, -4, 3))
    level, water = pool(boat, cellar, shape=floor(half=50))
    assert water_at(store_of(level), (0, -2, 0)) is water
    assert water_at(store_of(level), (20.5, -6, 0)) is None


def test_it_is_dry_under_a_pool_on_a_roof():
    level = pool(floor(-2, half=3.2), shape=floor(half=3))[0]
    assert water_at(store_of(level), (2.5, -5, 0)) is None


def test_a_swimmer_climbs_out_into_a_doorway():
    sill, lintel = box((-9, -20, -50), (9, 0.1, -2)), box((-9, 2.1, -50), (9, 9, -2))
    walker = Walker(pool(sill, lintel)[0], (0, -FLOATING, 0))
    walker.step(FORWARD, 2)
    assert walker.position[1] == pytest.approx(0.1, abs=2e-3)
