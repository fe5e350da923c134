"""Steps, slopes, ledges and tunnels."""

import math

import numpy as np
import pytest

from eyeline import Command, rotation_x
from support.scenery import IDLE, box, floor, quad, stairs, turned, wall

CLOSE = 2e-3
SQUARE = ((-1, -1), (1, -1), (1, 1), (-1, 1))


def step(height, z=-1):
    return box((-50, 0, -50), (50, height, z))


def hop(trial, times, heading=0, **keys):
    """Press jump again and again. Returns the path."""
    return np.concatenate(
        [
            trial.run(0.05, Command(forward=1, jump=i % 2 == 0, **keys), heading)
            for i in range(times)
        ]
    )


@pytest.mark.parametrize("height", [0.05, 0.18, 0.35, 0.4])
@pytest.mark.parametrize(
    ("stick", "heading", "seconds"),
    [(1, 0, 0.5), (0.04, 0, 2.5), (1, 45, 0.5), (1, 80, 1), (0.2, 60, 1.2)],
    ids=["from a standstill", "slowly", "at an angle", "at a glance", "slowly at an angle"],
)
def test_a_step_is_climbed(trial, height, stick, heading, seconds):
    trial.start(floor(), step(height, z=-0.302))
    trial.run(seconds, Command(forward=stick), heading)
    assert trial.feet[1] == pytest.approx(height, abs=CLOSE)
    assert all(trial.grounded)


@pytest.mark.parametrize("height", [0.05, 0.18, 0.35])
@pytest.mark.parametrize("lean", [90, 86, 94])
@pytest.mark.parametrize(("stick", "heading"), [(1, 0), (1, 40), (0.25, 30)])
def test_a_step_is_climbed_along_a_wall(trial, height, lean, stick, heading):
    trial.start(floor(), step(height), turned(wall(-0.3, lean), 90))
    trial.run(1.5, Command(forward=stick), heading)
    assert trial.feet[1] == pytest.approx(height, abs=CLOSE)
    assert all(trial.grounded)


@pytest.mark.parametrize("height", [0.41, 0.45, 0.6, 1])
@pytest.mark.parametrize("command", [Command(forward=0.3), Command(forward=1, sprint=True)])
@pytest.mark.parametrize("heading", [0, 50])
def test_a_step_above_the_limit_blocks(trial, height, command, heading):
    trial.start(floor(), step(height))
    path = trial.run(1.5, command, heading)
    assert path[:, 1].max() < CLOSE
    assert path[-1, 2] == pytest.approx(-0.7, abs=CLOSE)


@pytest.mark.parametrize("height", [0.05, 0.18, 0.35])
@pytest.mark.parametrize(("headroom", "passes"), [(1.78, False), (1.83, True)])
@pytest.mark.parametrize("lintel", [-1, 5], ids=["in a doorway", "under a ceiling"])
def test_a_step_needs_headroom_and_no_more(trial, height, headroom, passes, lintel):
    trial.start(floor(), step(height), box((-9, height + headroom, -50), (9, 5, lintel)))
    trial.run(1)
    assert trial.feet[2] < -3 if passes else trial.feet[2] > -1


@pytest.mark.parametrize("lean", [55, 70, 85])
@pytest.mark.parametrize("stick", [0.15, 1])
def test_a_kerb_with_a_sloping_face_is_a_step(trial, lean, stick):
    top = -0.5 - 0.35 / math.tan(math.radians(lean))
    trial.start(floor(), wall(-0.5, lean, height=0.35), step(0.35, top))
    assert trial.run(1.5, Command(forward=stick))[-1, 1] == pytest.approx(0.35, abs=CLOSE)
    assert all(trial.grounded)
    assert trial.run(2, Command(forward=-stick))[-1, 1] < CLOSE
    assert all(trial.grounded)


def test_a_low_ceiling_does_not_pin_a_walker_to_an_edge(trial):
    # Perched on a table's corner, with a wall at the side and the head against a sloping beam.
    to_foot, to_head = np.array((0.436, 0.475, -0.7644)), np.array((0.035, -0.936, 0.3503))
    x, y, z = (0, 0.3, 0) - 0.301 * to_foot
    across = np.cross(to_head, (1, 0, 0))
    beam = quad(*(i * across + j * np.cross(to_head, across) for i, j in SQUARE))
    beam += (0, 1.5, 0) - 0.301 * to_head
    trial.start(floor(-1), box((-3, -1, z), (x, y, 3)), beam, turned(wall(-0.301, y=-1), -90))
    assert trial.walker.grounded
    assert not trial.walker.crouching
    assert trial.run(0.8, heading=20)[-1, 1] < -0.9


def test_a_low_fence_with_no_thickness_is_stepped_over(trial):
    trial.start(floor(), wall(-1, height=0.3))
    assert trial.run(1)[-1, 2] == pytest.approx(-4.75, abs=0.01)


@pytest.mark.parametrize(("rise", "tread"), [(0.05, 0.3), (0.18, 0.28), (0.35, 0.3), (0.25, 0.15)])
@pytest.mark.parametrize("sprint", [False, True])
@pytest.mark.parametrize("heading", [0, 35])
def test_stairs_cost_no_speed_and_keep_the_walker_grounded(trial, rise, tread, sprint, heading):
    trial.start(floor(), stairs(rise, tread, 10))
    trial.run(1.3, Command(forward=1, sprint=sprint), heading)
    speed = 8 if sprint else 5
    assert trial.feet[1] == pytest.approx(10 * rise, abs=CLOSE)
    assert math.hypot(*trial.feet[::2]) == pytest.approx(speed * 1.3 - speed**2 / 100, rel=0.02)
    assert all(trial.grounded)
    trial.run(1.6, Command(forward=-1, sprint=sprint), heading)
    assert trial.feet[1] < CLOSE
    assert all(trial.grounded)


def test_a_spiral_stair_of_bare_treads_is_climbed_and_descended(trial):
    tread = quad((0.3, 0, 0), (2, 0, 0), (1.88, 0, -0.68), (0.28, 0, -0.1))
    treads = [turned(tread, 20 * i) + np.array((0, 0.18 * (i + 1), 0)) for i in range(40)]
    trial.start(floor(), *treads, at=(1.2, 0, 0.5))
    for stick, seconds in ((0.7, 3), (-0.7, 3.1)):
        for _ in range(round(seconds / trial.dt)):
            x, _, z = trial.feet
            inward = 60 * (math.hypot(x, z) - 1.1) * np.sign(stick)
            trial.run(0, Command(forward=stick), math.degrees(math.atan2(-z, x)) + inward)
            assert trial.walker.grounded
        assert trial.feet[1] > 3.5 if stick > 0 else trial.feet[1] < 0.5


@pytest.mark.parametrize("slope", [10, 30, 44, 46])
def test_standing_on_a_slope_does_not_drift(trial, slope):
    trial.start(turned(wall(5, slope), 25), at=(0, 5 * math.tan(math.radians(slope)) + 0.5, 0))
    start = trial.run(0.5, IDLE)[-1]
    assert np.abs(trial.run(10, IDLE) - start).max() < 1e-6
    assert np.abs(start[::2]).max() < 1e-9
    assert all(trial.grounded)


@pytest.mark.parametrize("slope", [10, 30, 44])
@pytest.mark.parametrize("sprint", [False, True])
def test_a_ramp_keeps_the_walker_grounded_up_over_and_down(trial, slope, sprint):
    height = 4 * math.tan(math.radians(slope))
    trial.start(floor(), wall(-1, slope, height=height), step(height, -5))
    assert trial.run(1.5, Command(forward=1, sprint=sprint))[-1, 1] == pytest.approx(
        height, abs=CLOSE
    )
    assert all(trial.grounded)
    assert trial.run(1.8, Command(forward=-1, sprint=sprint))[-1, 1] < CLOSE
    assert all(trial.grounded)


@pytest.mark.parametrize("slope", [48, 60, 75])
@pytest.mark.parametrize("heading", [0, 50])
def test_a_steep_slope_cannot_be_climbed_even_by_jumping(trial, slope, heading):
    trial.start(floor(), wall(-1, slope))
    assert trial.run(1, heading=heading)[:, 1].max() < CLOSE
    assert all(trial.grounded)
    assert hop(trial, 60, heading, sprint=True)[:, 1].max() < 1.11
    assert trial.run(1.5, heading=heading)[-1, 1] < CLOSE


@pytest.mark.parametrize("slope", [50, 60, 80])
@pytest.mark.parametrize("stick", [0, 1])
def test_a_steep_slope_is_slid_down_as_gravity_has_it(trial, slope, stick):
    sine, cosine = math.sin(math.radians(slope)), math.cos(math.radians(slope))
    trial.start(wall(0, slope), at=(0, 25 + 0.3 / cosine - 0.3, -25 * cosine / sine))
    path = trial.run(1, Command(forward=stick))
    assert 25 + 0.3 / cosine - 0.3 - path[-1, 1] == pytest.approx(10 * sine**2, rel=0.04)
    assert not any(trial.grounded)


def test_a_crease_between_steep_slopes_can_be_walked_along_and_jumped_in(trial):
    trial.start(wall(0, 65), turned(wall(0, 58), 180), at=(0, 3, 0.2))
    bottom = trial.run(1.5, IDLE)[-1]
    assert trial.walker.grounded
    assert trial.run(1, heading=80)[-1, 0] < -4
    assert all(trial.grounded)
    assert trial.run(0.6, Command(jump=True))[:, 1].max() > bottom[1] + 1


def test_running_off_a_ledge_is_a_parabola_from_its_top(trial):
    trial.start(floor(-10), box((-5, -10, -2), (5, 0, 5)))
    path = trial.run(1)
    airborne = np.maximum(0, (-2 - path[:, 2]) / 5)
    assert (path[:, 1] > -10 * airborne**2 - 0.01).all()
    assert path[-1, 1] == pytest.approx(-10 * airborne[-1] ** 2, abs=0.2)


def test_a_gap_narrower_than_the_body_is_walked_over(trial):
    trial.start(*(box((-2, -0.1, z - 0.4), (2, 0, z)) for z in np.arange(0.2, -9, -0.6)))
    assert trial.run(1.5)[-1, 2] == pytest.approx(-7.25, abs=0.01)
    assert all(trial.grounded)


@pytest.mark.parametrize(("height", "reached"), [(1.0, True), (1.3, True), (1.45, False)])
def test_a_jump_from_a_standstill_reaches_a_ledge(trial, height, reached):
    trial.start(floor(), step(height, -0.31))
    trial.run(1.5, Command(forward=1, jump=True))
    assert trial.feet[1] == pytest.approx(height if reached else 0, abs=CLOSE)


def test_releasing_crouch_in_a_tunnel_stays_low_until_it_ends(trial):
    walker = trial.start(floor(), box((-5, 1.2, -4), (5, 3, -1)))
    assert trial.run(0.5)[-1, 2] == pytest.approx(-0.7, abs=CLOSE)
    trial.run(0.5, Command(forward=1, crouch=True))
    trial.run(0.5, Command(forward=1, sprint=True))
    assert walker.crouching
    assert walker.eye_height < 1.1
    assert walker.velocity[2] == pytest.approx(-2.5)
    trial.run(1)
    assert not walker.crouching
    assert walker.eye_height == pytest.approx(1.62)


def test_a_floor_of_two_10_km_triangles_is_like_any_other(trial):
    trial.start(floor(half=5000), step(0.3, -3), at=(2, 0, 2))
    assert np.abs(trial.run(0.8, heading=30)[:, 1]).max() < CLOSE  # across the diagonal
    assert trial.run(1)[-1, 1] == pytest.approx(0.3, abs=CLOSE)
    assert all(trial.grounded)


@pytest.mark.parametrize(("slope", "depth"), [(60, 2), (75, 2.5)])
@pytest.mark.parametrize("heading", [0, 50])
def test_a_funnel_with_no_floor_is_scrambled_out_of(trial, slope, depth, heading):
    half = depth / math.tan(math.radians(slope))
    side = np.array([[(0, 0, 0), (half, depth, -half), (-half, depth, -half)]])
    rim = quad((-50, depth, -half), (50, depth, -half), (50, depth, -50), (-50, depth, -50))
    trial.start(*(turned(part, 90 * i) for part in (side, rim) for i in range(4)), at=(0, 2, 0))
    bottom = trial.run(1, IDLE)[-1]
    assert trial.run(0.6, heading=heading)[-1, 1] > bottom[1] + 0.2
    assert trial.run(1.5, IDLE)[-1] == pytest.approx(bottom, abs=CLOSE)  # letting go slides back
    assert trial.run(3, heading=heading)[-1, 1] == pytest.approx(depth, abs=CLOSE)


def valley(slope, tilt=0):
    """Two faces that meet along the z axis, which rises towards -z by `tilt` degrees."""
    x = 30 / math.tan(math.radians(slope))
    sides = [quad((0, 0, 40), (0, 0, -40), (s * x, 30, -40), (s * x, 30, 40)) for s in (1, -1)]
    return np.concatenate(sides) @ rotation_x(tilt).T


@pytest.mark.parametrize("slope", [50, 60, 75])
@pytest.mark.parametrize("tilt", [-20, -2, 0.5, 2, 10, 30])
def test_a_sloping_ditch_is_walked_along_at_full_speed(trial, slope, tilt):
    trial.start(valley(slope, tilt), at=(0, 1.5, 0))
    trial.run(1, IDLE)
    trial.run(0.3)
    assert -np.diff(trial.run(1)[:, 2]) / trial.dt == pytest.approx(5, abs=0.05)
    assert all(trial.grounded)


@pytest.mark.parametrize("slope", [50, 60, 75])
def test_a_scramble_ends_a_body_height_above_the_wedge(trial, slope):
    trial.start(valley(slope), at=(0, 1.5, 0))
    bottom = trial.run(1, IDLE)[-1, 1]
    assert 1.6 < trial.run(3, heading=90)[:, 1].max() - bottom <= 1.8 + CLOSE
    assert np.ptp(trial.run(0.5, heading=90), axis=0).max() < 1e-4


@pytest.mark.parametrize(
    ("pause", "extra"),
    [(IDLE, 0.2), (Command(forward=1, crouch=True), 0.2), (Command(forward=1, jump=True), 1.3)],
)
def test_scrambling_again_gains_nothing(trial, pause, extra):
    trial.start(valley(60), at=(0, 1.5, 0))
    bottom = trial.run(1, IDLE)[-1, 1]
    for seconds in (2, 0.05, 0.3, 0.05, 0.1, 1, 0.3, 2, 0.3):
        path = np.concatenate([trial.run(seconds, heading=90), trial.run(0, pause, 90)])
        assert path[:, 1].max() < bottom + 1.8 + extra
