"""Speed, jumping, settings and events, on a plain floor."""

import math

import numpy as np
import pytest

from eyeline import Command, Walker
from support.scenery import FORWARD, IDLE, Trial, box, floor, level_of

JUMP = Command(jump=True)


@pytest.mark.parametrize(
    ("command", "speed"),
    [
        (FORWARD, 5),
        (Command(forward=1, right=1), 5),
        (Command(forward=9, right=-9), 5),
        (Command(right=0.5), 2.5),
        (Command(forward=1, sprint=True), 8),
        (Command(forward=1, crouch=True, sprint=True), 2.5),
    ],
)
def test_distance_follows_from_acceleration_speed_and_friction(trial, command, speed):
    walker = trial.start(floor())
    running = 2 * speed - speed**2 / (2 * 50)
    assert math.hypot(*trial.run(2, command, 33)[-1, ::2]) == pytest.approx(running, abs=1e-6)
    stopped = math.hypot(*trial.run(1, IDLE)[-1, ::2])
    assert stopped == pytest.approx(running + speed**2 / (2 * 40), abs=1e-6)
    assert not walker.velocity.any()


@pytest.mark.parametrize(
    ("heading", "command", "way"),
    [(0, FORWARD, (0, 0, -1)), (90, FORWARD, (-1, 0, 0)), (0, Command(right=1), (1, 0, 0))],
)
def test_headings_follow_the_conventions(trial, heading, command, way):
    walker = trial.start(floor())
    trial.run(0.5, command, heading)
    assert walker.velocity / 5 == pytest.approx(way)


@pytest.mark.parametrize(("height", "gravity"), [(1.1, 20), (2.5, 9.8)])
def test_a_jump_is_as_high_as_its_setting(trial, height, gravity):
    trial.start(floor(), jump_height=height, gravity=gravity)
    assert trial.run(3, JUMP)[:, 1].max() == pytest.approx(height, rel=0.006)
    jump, landing = trial.events  # holding the key does not jump again
    assert (jump.kind, landing.kind) == ("jump", "land")
    assert [jump.speed, landing.speed] == pytest.approx([math.sqrt(2 * gravity * height)] * 2)
    assert landing.object is trial.level.objects[0]


def test_a_jump_keeps_its_momentum_and_can_be_steered_but_not_sped_up(trial):
    walker = trial.start(floor(), jump_height=5)
    trial.run(0.5, Command(forward=1, sprint=True))
    trial.run(0.2, Command(forward=1, jump=True))
    trial.run(0.2, IDLE)
    assert walker.velocity[2] == pytest.approx(-8)
    for heading in range(0, 90, 10):
        trial.run(0.05, heading=heading + 60)
        assert math.hypot(*walker.velocity[::2]) <= 8 + 1e-9
    assert walker.velocity[0] < -3


@pytest.mark.parametrize(("late", "jumps"), [(0, True), (0.05, True), (0.2, False)])
def test_a_jump_just_after_a_ledge_counts(trial, late, jumps):
    walker = trial.start(floor(-50), box((-5, -1, -1), (5, 0, 5)))
    while walker.grounded:
        trial.run(0)
    if late:
        trial.run(late)
    trial.run(0, JUMP)
    assert (walker.velocity[1] > 0) == jumps


def test_there_is_no_second_jump_in_the_air(trial):
    trial.start(floor())
    trial.run(0, JUMP)
    trial.run(0, IDLE)
    assert trial.run(0.5, JUMP)[:, 1].max() < 1.11
    assert not trial.events


@pytest.mark.parametrize(("early", "jumps"), [(0.1, True), (0.3, False)])
def test_a_tap_just_before_landing_counts(trial, early, jumps):
    trial.start(floor(), at=(0, 2.49, 0))  # half a second up
    trial.run(0.5 - early, IDLE)
    trial.run(0, JUMP)
    trial.run(0.5, IDLE)
    assert ("jump" in [event.kind for event in trial.events]) == jumps


def test_footsteps_follow_the_ground_covered(trial):
    trial.start(floor(), box((-5, 0, -22), (5, 3, -20.3)))
    trial.run(8)
    assert [event.kind for event in trial.events] == ["footstep"] * 10
    assert trial.events[-1].speed == pytest.approx(5)


def test_setting_the_velocity_launches_the_walker(trial):
    walker = trial.start(floor())
    walker.velocity += (3, 10, 0)
    path = trial.run(1, JUMP)
    assert path[:, 1].max() == pytest.approx(2.5, abs=0.01)
    assert path[-1, 0] == pytest.approx(3)


def test_a_jump_pad_leaves_no_late_jump(trial):
    walker = trial.start(floor())
    trial.run(0.2, IDLE)
    walker.velocity = (0, 10, 0)
    assert trial.run(0.9, JUMP)[:, 1].max() == pytest.approx(2.5, abs=0.01)
    assert not trial.events


def test_settings_act_at_once():
    trial = Trial(60)
    walker = trial.start(floor(), box((-5, 0, -9), (5, 0.6, -1)))
    assert trial.run(1)[-1] == pytest.approx((0, 0, -0.7), abs=2e-3)
    walker.radius = 0.5
    assert trial.run(0, IDLE)[-1] == pytest.approx((0, 0, -0.5), abs=2e-3)
    walker.step_height = 0.7
    assert trial.run(1)[-1, 1] == pytest.approx(0.6, abs=2e-3)


@pytest.mark.parametrize(
    ("name", "value"),
    [("radius", 0), ("radius", 1), ("height", 0.5), ("speed", -1), ("max_slope", 90),
     ("gravity", math.nan), ("step_height", "low"), ("crouch_factor", 2)],
)  # fmt: skip
def test_a_bad_setting_is_named_and_changes_nothing(name, value):
    level = level_of(floor())
    with pytest.raises(ValueError, match=name):
        Walker(level, **{name: value})
    walker = Walker(level, (0, 0, 0))
    before = getattr(walker, name)
    with pytest.raises(ValueError, match=name):
        setattr(walker, name, value)
    assert getattr(walker, name) == before


def test_an_unknown_setting_is_refused():
    with pytest.raises(TypeError, match=r"'sped'.*speed"):
        Walker(level_of(floor()), sped=3)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [((FORWARD, -1), "dt"), ((FORWARD, math.nan), "dt"), ((FORWARD, 1, math.inf), "heading"),
     ((Command(right=math.nan), 1), "command.right"), ((Command(up="1"), 1), "command.up"),
     ((None, 1), "command")],
)  # fmt: skip
def test_a_bad_step_is_named_and_changes_nothing(arguments, named):
    walker = Walker(level_of(floor()), (0, 5, 0))
    with pytest.raises(ValueError, match=named):
        walker.step(*arguments)
    assert walker.position.tolist() == [0, 5, 0]


def test_float32_input_does_not_cost_precision():
    walker = Walker(level_of(floor() + 1e5), np.full(3, 1e5, dtype=np.float32))
    for _ in range(60):
        walker.step(Command(forward=np.float32(1)), np.float32(1 / 60), np.float32(0))
    assert walker.position[2] == pytest.approx(1e5 - 4.75, abs=1e-5)


def test_writing_into_the_position_is_an_error():
    walker = Walker(level_of(floor()), (0, 0, 0))
    with pytest.raises(ValueError, match="read-only"):
        walker.position[1] = 3
    walker.position += (0, 3, 0)
    assert not walker.grounded
