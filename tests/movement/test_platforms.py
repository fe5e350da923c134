"""Objects that the game moves while someone walks on or beside them."""

import math

import numpy as np
import pytest

import eyeline
from eyeline import Command
from support.scenery import IDLE, Trial, add, box, floor, wall

CLOSE = 2e-3


def with_platform(trial, *still, at=(0, 0, 0), shape=None):
    """A walker on a slab, high above a floor."""
    trial.start(floor(-100), *still, at=at)
    slab = box((-3, -0.2, -3), (3, 0, 3)) if shape is None else shape
    platform = add(trial.level, slab, position=trial.origin)
    trial.run(0, IDLE)
    trial.walker.position = trial.origin + at
    return platform


def shift(trial, thing, velocity, seconds, command=IDLE):
    """Move it once a frame, as a game would. Returns the feet relative to it, and `grounded`."""
    path, grounded = [], []
    for _ in range(round(seconds / trial.dt)):
        thing.position += np.multiply(velocity, trial.dt)
        trial.run(0, command)
        path.append(trial.walker.position - thing.position)
        grounded.append(trial.walker.grounded)
    return np.array(path), grounded


@pytest.mark.parametrize("velocity", [(0, 2, 0), (0, -2, 0), (0, 30, 0), (0, -30, 0), (4, 1, -3)])
def test_a_lift_carries_its_rider(trial, velocity):
    lift = with_platform(trial)
    path, grounded = shift(trial, lift, velocity, 1)
    assert np.abs(path).max() < CLOSE
    assert all(grounded)
    assert trial.walker.velocity == pytest.approx(velocity, abs=1e-6)
    assert trial.walker.ground is lift


def test_walking_on_a_platform_is_relative_to_it(trial):
    path, _ = shift(trial, with_platform(trial), (6, 1, 2), 0.5, Command(forward=1))
    assert path[-1] == pytest.approx((0, 0, -2.25), abs=CLOSE)


@pytest.mark.parametrize("velocity", [(6, 0, 0), (0, 3, 0), (0, -3, 0)])
def test_a_jump_on_a_platform_comes_down_where_it_began(trial, velocity):
    platform = with_platform(trial)
    shift(trial, platform, velocity, 0.2)
    path, grounded = shift(trial, platform, velocity, 1.5, Command(jump=True))
    lag = 6 * trial.dt + 0.01  # the platform takes each frame's move before the walker does
    assert path[:, 1].max() == pytest.approx(1.1, abs=lag)
    assert path[-1] == pytest.approx((0, 0, 0), abs=lag)
    assert grounded[-1]


def test_a_turntable_carries_and_turns_its_rider(trial):
    table = with_platform(trial, at=(2, 0, 0))
    for _ in range(round(5 / trial.dt)):
        table.turn((0, 1, 0), 90 * trial.dt)
        trial.run(0, IDLE, trial.walker.heading)
    assert trial.feet == pytest.approx((0, 0, -2), abs=CLOSE)
    assert trial.walker.heading == pytest.approx(90, abs=1e-6)


def test_a_platform_flush_with_the_floor_turns_and_lifts_its_rider(trial):
    table = with_platform(trial, floor(), at=(2, 0, 0))
    for _ in range(round(1 / trial.dt)):
        table.turn((0, 1, 0), 90 * trial.dt)
        trial.run(0, IDLE)
    assert trial.feet == pytest.approx((0, 0, -2), abs=0.2)
    assert shift(trial, table, (0, 2, 0), 0.5)[0][-1, 1] == pytest.approx(0, abs=CLOSE)


def test_a_platform_scaled_flat_and_mirrored_still_turns_its_rider():
    trial = Trial(60)
    table = with_platform(trial, at=(2, 0, 0))
    table.scale = (1, 0, -1)
    trial.walker.position = (2, 0, 0)
    for _ in range(60):
        table.turn((0, 1, 0), 1.5)
        trial.run(0, IDLE, trial.walker.heading)
    assert trial.feet == pytest.approx((0, 0, -2), abs=CLOSE)
    assert trial.walker.heading == pytest.approx(90)


def test_a_tilting_platform_holds_its_rider_until_it_is_too_steep(trial):
    seesaw = with_platform(trial, at=(1, 0, 0))
    for frame in range(1, round(2 / trial.dt)):
        seesaw.rotation = eyeline.rotation_z(angle := 30 * frame * trial.dt)
        trial.run(0, IDLE)
        if abs(angle - 46) > 0.5:
            assert trial.walker.grounded == (angle < 46)


@pytest.mark.parametrize("speed", [0.5, 5, 40])
@pytest.mark.parametrize("stick", [0, 1])
def test_a_moving_wall_pushes(trial, speed, stick):
    trial.start(floor())
    sheet = add(trial.level, wall(0, half=3, height=3), position=trial.origin - (0, 0, 0.5))
    trial.run(0, IDLE)
    path, grounded = shift(trial, sheet, (0, 0, speed), 1, Command(forward=stick))
    assert path[:, 2].min() == pytest.approx(0.3, abs=CLOSE)
    assert path[-1] == pytest.approx((0, 0, 0.3), abs=CLOSE)
    assert all(grounded)


def test_a_swinging_door_pushes_without_swallowing(trial):
    trial.start(floor(), at=(1, 0, -0.5))
    door = add(trial.level, box((0, 0, -0.02), (4, 3, 0.02)), position=trial.origin)
    for _ in range(round(0.3 / trial.dt)):
        door.turn((0, 1, 0), 200 * trial.dt)
        trial.run(0, IDLE)
        assert (trial.feet @ door.rotation)[2] < -0.32


def test_a_rising_lift_catches_someone_falling(trial):
    lift = with_platform(trial, at=(0, 3, 0), shape=floor(half=3))
    path, grounded = shift(trial, lift, (0, 25, 0), 0.5)
    assert path[:, 1].min() > 0
    assert grounded[-1]


def test_a_lift_made_of_several_objects_carries_as_one(trial):
    base = with_platform(trial)
    roof = add(trial.level, floor(1.81, half=3), position=trial.origin)
    trial.run(0, IDLE)
    for speed in (20, -20):
        for _ in range(round(0.5 / trial.dt)):
            base.position = roof.position = base.position + np.array((0, speed * trial.dt, 0))
            trial.run(0, IDLE)
            assert trial.walker.position == pytest.approx(base.position, abs=CLOSE)
            assert not trial.walker.crouching


def test_a_still_wall_sweeps_a_rider_off(trial):
    platform = with_platform(trial, wall(-1, y=0.1))
    shift(trial, platform, (0, 0, -5), 1.5)
    assert trial.feet[2] == pytest.approx(-0.7, abs=CLOSE)
    assert trial.feet[1] < -1


def test_being_crushed_never_pushes_through_a_still_wall(trial):
    trial.start(floor(), wall(1))
    press = add(trial.level, wall(0), position=trial.origin - (0, 0, 1))
    kinds = []
    for _ in range(round(1.9 / trial.dt)):
        shift(trial, press, (0, 0, 1), trial.dt)
        kinds += [event.kind for event in trial.events]
        assert trial.feet[2] < 0.7
        assert abs(trial.feet[2] - (press.position - trial.origin)[2]) > 0.3
    assert "crush" in kinds


def test_a_lift_under_a_ceiling_ducks_its_rider_and_then_leaves_it_behind(trial):
    lift = with_platform(trial, floor(3), shape=floor(half=30))
    shift(trial, lift, (0, 1, 0), 1.5)
    assert trial.walker.crouching
    for _ in range(10):
        shift(trial, lift, (0, 1, 0), 0.2)
        assert trial.feet[1] < 3 - 1.1
    assert trial.feet[1] < 1


def test_an_object_put_somewhere_else_takes_nobody_along():
    trial = Trial(60)
    with_platform(trial).position += (50, 0, 0)
    assert trial.run(0.5, IDLE)[-1] == pytest.approx((0, -2.4, 0), abs=0.15)


@pytest.mark.parametrize("change", ["hidden", "not solid", "removed"])
def test_a_floor_that_goes_drops_the_walker(trial, change):
    platform = with_platform(trial)
    if change == "removed":
        trial.level.remove(platform)
        add(trial.level, floor(50))  # takes over the row
    else:
        setattr(platform, "visible" if change == "hidden" else "solid", False)
    assert trial.run(0.5, IDLE)[-1, 1] < -2


def test_a_new_wall_blocks_at_once(trial):
    trial.start(floor())
    trial.run(0.5)
    add(trial.level, wall(-2.6), position=trial.origin)
    assert trial.run(0.5)[-1, 2] == pytest.approx(-2.3, abs=CLOSE)


def test_an_object_that_appears_around_the_walker_puts_it_outside(trial):
    trial.start(floor())
    add(trial.level, box((-0.5, 0, -0.5), (0.5, 1, 0.5)), position=trial.origin)
    x, y, z = trial.run(0.5, IDLE)[-1]
    assert y == pytest.approx(1, abs=CLOSE) or math.hypot(x, z) > 0.8


def test_an_object_that_takes_a_removed_floors_row_is_not_the_ground():
    level = eyeline.Level.from_triangles(floor())
    walker = eyeline.Walker(level, (0, 0, 0))
    level.remove(level.objects[0])
    newcomer = add(level, floor(-2))
    assert walker.ground is None
    walker.step(IDLE, 0)
    assert walker.ground is None
    newcomer.position += (1, 0, 0)
    walker.step(IDLE, 1)
    assert walker.position == pytest.approx((0, -2, 0), abs=CLOSE)
    assert walker.ground is newcomer


@pytest.mark.parametrize("speed", [0, 2])
@pytest.mark.parametrize("snap", [(0, 0.5, 0), (0, -0.5, 0), (1, 0, 0)])
@pytest.mark.parametrize("frames_before", [0, 1])
def test_a_floor_snapped_into_place_adds_nothing_to_a_jump(trial, speed, snap, frames_before):
    platform, velocity = with_platform(trial), (speed, 0, 0)
    shift(trial, platform, velocity, 0.5)
    platform.position += snap
    shift(trial, platform, velocity, frames_before * trial.dt)
    path, _ = shift(trial, platform, velocity, 1, Command(jump=True))
    assert path[:, 1].max() == pytest.approx(1.1, abs=0.02)
    assert path[-1] == pytest.approx((0, 0, 0), abs=0.11)


@pytest.mark.parametrize(("fps", "rate"), [(60, 30), (60, 50), (60, 10), (144, 30), (240, 30)])
@pytest.mark.parametrize("phase", range(4))
def test_a_jump_keeps_up_with_a_platform_that_moves_on_only_some_frames(fps, rate, phase):
    trial = Trial(fps)
    platform = with_platform(trial)
    for frame in range(2 * fps):
        platform.position = (3 * (frame * rate // fps) / rate, 0, 0)
        trial.run(0, Command(jump=frame == fps + phase))
    assert trial.walker.position == pytest.approx(platform.position, abs=0.1 + 3 / rate)


def test_hop_after_hop_keeps_up_with_a_platform():
    trial = Trial(60)
    platform = with_platform(trial)
    shift(trial, platform, (6, 0, 0), 0.2)
    for frame in range(200):
        path, _ = shift(trial, platform, (6, 0, 0), trial.dt, Command(jump=frame % 2 == 0))
    assert abs(path[-1, 0]) < 0.6


def test_a_platform_that_has_stopped_adds_nothing_to_a_jump(trial):
    shift(trial, with_platform(trial), (6, 3, 0), 0.5)
    trial.run(0.1, IDLE)
    assert trial.walker.velocity.tolist() == [0, 0, 0]


def test_a_teleport_forgets_how_the_floor_was_moving():
    def replay(earlier_speed):
        level = eyeline.Level.from_triangles(floor())
        platform, player = level.objects[0], eyeline.Player(level, (0, 0, 0))
        for _ in range(20):
            platform.position += (earlier_speed / 60, 0, 0)
            player.update(IDLE, 1 / 60)
        platform.position = (0, 0, 0)
        player.teleport((0, 1.62, 0))
        for frame in range(30):
            platform.position += (0.05, 0, 0)
            player.update(Command(jump=frame == 3), 1 / 60)
        return player.walker.position.tolist()

    assert replay(0) == replay(4)


def test_a_turntable_turns_its_riders_velocity_with_it(trial):
    table = with_platform(trial)
    trial.walker.friction, trial.walker.velocity = 0, (0, 0, -1)
    for _ in range(round(1 / trial.dt)):
        table.turn((0, 1, 0), 90 * trial.dt)
        trial.run(0, IDLE)
    assert trial.feet @ table.rotation == pytest.approx((0, 0, -1), abs=CLOSE)


@pytest.mark.parametrize("every", [1, 10])
def test_a_platform_carries_its_rider_while_its_mesh_is_swapped(every):
    level, looks = eyeline.Level(), [eyeline.shapes.box((4, 0.2, 4)) for _ in range(2)]
    raft = level.add(looks[0], (0, -0.1, 0))
    walker = eyeline.Walker(level, (0, 0, 0))
    for frame in range(30):
        raft.position += (0.1, 0.02, 0)
        raft.mesh = looks[frame // every % 2]
        assert walker.ground is raft
        walker.step(IDLE, 1 / 60)
    assert walker.position == pytest.approx((3, 0.6, 0), abs=CLOSE)
    assert walker.velocity == pytest.approx((6, 1.2, 0))
