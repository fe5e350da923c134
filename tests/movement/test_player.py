"""The player: a fixed step under a smooth view, three modes, and a camera shared with the game."""

import math
import random

import numpy as np
import pytest

import eyeline
from eyeline import Command, Level, Player, Start
from support.scenery import FORWARD, IDLE, RATES, add, box, floor, level_of, stairs, wall

MODES = ("walk", "fly", "6dof")


def standing(*parts, mode=None):
    player = Player(level_of(floor(), *parts), (0, 0, 0), mode=mode)
    player.head_bob = False
    return player


def play(player, seconds, command=FORWARD, rate=60):
    """The camera's position after each frame."""
    path = []
    for _ in range(round(seconds * rate)):
        player.update(command, 1 / rate)
        path.append(player.camera.position)
    return np.array(path)


def roll_of(player):
    return math.degrees(math.atan2(player.camera.right[1], player.camera.up[1]))


@pytest.mark.parametrize("pitch", [60, 90, -90])
def test_walking_covers_the_same_ground_at_any_pitch(pitch):
    level, tilted = standing(), standing()
    tilted.camera.pitch_limit = 90
    level.update(Command(yaw=30), 0)
    tilted.update(Command(yaw=30, pitch=pitch), 0)
    assert tilted.camera.forward[1] == pytest.approx(math.sin(math.radians(pitch)))
    np.testing.assert_allclose(play(tilted, 1), play(level, 1), atol=1e-9)


@pytest.mark.parametrize("mode", MODES)
def test_distance_is_the_same_at_any_frame_rate(mode):
    ends = [play(standing(mode=mode), 2, rate=rate)[-1] for rate in (*RATES, 144, 7)]
    np.testing.assert_allclose(ends, [ends[0]] * 5, atol=1e-6)


@pytest.mark.parametrize("rate", RATES)
def test_jump_height_is_the_same_at_any_frame_rate(rate):
    assert play(standing(), 1, Command(jump=True), rate)[:, 1].max() == pytest.approx(
        2.72, abs=0.01
    )


def test_a_tap_between_two_steps_jumps():
    player = standing()
    player.update(Command(jump=True), 0.001)
    assert play(player, 0.5, IDLE, rate=1000)[:, 1].max() > 2.7


def test_the_view_moves_evenly_through_uneven_frames():
    player, chance = standing(), random.Random(1)
    play(player, 0.5)
    for _ in range(200):
        dt, before = chance.uniform(0.001, 0.04), player.camera.position[2]
        player.update(FORWARD, dt)
        assert (before - player.camera.position[2]) / dt == pytest.approx(5)


@pytest.mark.parametrize("mode", MODES)
def test_mouse_look_acts_in_the_same_frame(mode):
    player = standing(mode=mode)
    player.update(Command(yaw=25), 0)
    assert player.camera.heading == pytest.approx(25)


@pytest.mark.parametrize("rate", [24, 60, 144])
def test_the_view_is_steady_against_a_lift_that_turns(rate):
    level, chance = level_of(floor(-50)), random.Random(2)
    lift = add(level, box((-3, -0.2, -3), (3, 0, 3)))
    player = Player(level, (2, 0, 0))
    for frame in range(200):
        dt = chance.uniform(0.5, 1.5) / rate
        lift.position += (dt, 4 * dt * math.sin(frame / 20), 0)
        lift.turn((0, 1, 0), 50 * dt)
        player.update(IDLE, dt)
        eye = (player.camera.position - lift.position) @ lift.rotation
        assert eye == pytest.approx((2, 1.621, 0), abs=1e-6)
        assert player.camera.forward @ lift.rotation == pytest.approx((0, 0, -1), abs=1e-9)


@pytest.mark.parametrize("reduced_motion", [False, True])
@pytest.mark.parametrize("rise", [0.05, 0.18, 0.35])
def test_a_step_is_eased(reduced_motion, rise):
    player = standing(stairs(rise, 1, 1))
    player.reduced_motion = reduced_motion
    for command, sign in ((FORWARD, 1), (Command(forward=-1), -1)):
        rises = sign * np.diff(play(player, 1.3 - 0.5 * sign, command)[:, 1])
        assert rises.min() > -1e-4
        assert rises.max() < rise / 4
        assert rises.sum() == pytest.approx(rise, abs=0.01)


def test_a_flight_of_stairs_is_nearly_a_ramp():
    path = play(standing(stairs(0.18, 0.28, 40)), 2)
    climb = np.diff(path[60:, 1]) * 60
    np.testing.assert_allclose(climb, 5 * 0.18 / 0.28, rtol=0.2)


def test_a_ramp_needs_no_easing():
    player = standing(wall(-1, 30))
    assert play(player, 2)[-1] == pytest.approx(player.viewpoint[0], abs=1e-3)


def test_crouching_is_eased():
    drops = -np.diff(play(standing(), 1, Command(crouch=True), rate=144)[:, 1])
    assert drops.min() >= 0
    assert drops.max() < 0.04
    assert drops.sum() == pytest.approx(0.7, abs=0.01)


def test_an_easing_eye_stays_out_of_a_low_ceiling():
    player = standing(floor(1.2, half=2) - (0, 0, 2.31))
    path = play(player, 0.5, Command(forward=1, crouch=True))
    assert path[-1, 2] < -1
    assert (path[path[:, 2] < -0.25, 1] < 1.1).all()


def test_a_landing_dips_the_view_by_its_speed():
    def dip(height):
        player = Player(level_of(floor()), (0, height, 0))
        path = play(player, 3, IDLE)
        assert path[-1, 1] == pytest.approx(1.621, abs=1e-4)
        return 1.621 - path[:, 1].min()

    assert 0.02 < dip(1) < dip(5) < dip(30) < 0.3


def test_the_head_is_lowest_at_each_footstep():
    player, heights = Player(level_of(floor()), (0, 0, 0)), []
    play(player, 1)
    for _ in range(120):
        player.update(FORWARD, 1 / 60)
        heights += [player.camera.position[1] for _ in player.events]
    assert heights == pytest.approx([1.621 - 0.011 * 1.8] * 5, abs=0.002)


def test_effects_never_reach_the_body_and_one_switch_stops_them():
    lively, calm = (Player(level_of(floor()), (0, 0, 0)) for _ in range(2))
    calm.reduced_motion = True
    seen = {lively: [], calm: []}
    for frame in range(200):
        for player in seen:
            if frame == 20:
                player.shake(3, 1)
            player.update(Command(forward=1, yaw=0.5, sprint=True, zoom=frame > 150), 1 / 60)
            camera = player.camera
            seen[player].append((camera.position[1], camera.fov, camera.forward[1]))
        assert lively.viewpoint[0].tolist() == calm.viewpoint[0].tolist()
        assert lively.viewpoint[1].tolist() == calm.viewpoint[1].tolist()
    assert (np.ptp(seen[lively], axis=0) > (0.03, 40, 0.03)).all()
    assert max(fov for _, fov, _ in seen[lively]) == pytest.approx(76.2, abs=0.1)
    assert np.ptp(seen[calm], axis=0).max() < 1e-9


def test_zoom_scales_the_mouse_and_then_gives_the_view_back():
    player = standing()
    play(player, 1, Command(zoom=True))
    magnification = math.tan(math.radians(35)) / math.tan(math.radians(player.camera.fov / 2))
    player.update(Command(yaw=10, zoom=True), 0)
    assert player.camera.heading == pytest.approx(10 / magnification)
    assert magnification == pytest.approx(2.5)
    assert player.fov == 70
    play(player, 2, IDLE)
    assert player.camera.fov == 70


def test_events_are_those_of_the_last_update():
    player, kinds = standing(), []
    for frame in range(480):
        player.update(Command(forward=1, jump=frame == 240), 1 / 240)
        kinds += [event.kind for event in player.events]
    assert kinds == ["footstep", "footstep", "jump", "land", "footstep"]


def test_one_key_cycles_the_modes_and_the_horizon_levels_smoothly():
    player = standing()
    for mode in ("fly", "6dof"):
        player.update(Command(next_mode=True), 0.01)
        assert player.mode == mode
    player.update(Command(roll=150), 0.01)
    forward, rolls = player.camera.forward, [roll_of(player)]
    for frame in range(150):
        player.update(Command(next_mode=frame == 0), 1 / 60)
        rolls.append(roll_of(player))
    assert player.mode == "walk"
    assert (rolls[0], rolls[-1]) == pytest.approx((150, 0))
    assert -11 < np.diff(rolls).min() <= np.diff(rolls).max() <= 0
    assert player.camera.forward == pytest.approx(forward)


def test_level_flight_follows_the_view_rises_straight_up_and_passes_through_walls():
    player = standing(wall(-2), mode="fly")
    player.update(Command(pitch=30, roll=40), 0)
    assert roll_of(player) == pytest.approx(0)
    path = play(player, 2)
    assert (path[-1] - path[-2]) * 60 == pytest.approx(10 * player.camera.forward)
    path = play(player, 2, Command(up=1, jump=True))
    assert (path[-1] - path[-2]) * 60 == pytest.approx((0, 10, 0), abs=1e-6)
    path = play(player, 2, Command(forward=1, right=1, up=1))
    assert np.linalg.norm(path[-1] - path[-2]) * 60 == pytest.approx(10)


def test_six_degrees_of_freedom_are_all_relative():
    player = standing(mode="6dof")
    player.update(Command(roll=90), 0)
    player.update(Command(yaw=90), 0)
    assert player.camera.forward == pytest.approx((0, -1, 0), abs=1e-9)
    player.update(Command(pitch=180), 0)
    assert player.camera.forward == pytest.approx((0, 1, 0), abs=1e-9)
    path = play(player, 2, Command(up=1))
    assert (path[-1] - path[-2]) * 60 == pytest.approx(10 * player.camera.up, abs=1e-6)


def test_the_wheel_changes_the_flying_speed_only_in_flight():
    player = standing()
    player.update(Command(speed_steps=2), 0)
    assert player.fly_speed == 10
    player.mode = "fly"
    player.update(Command(speed_steps=2), 0)
    assert player.fly_speed == pytest.approx(15.625)


def test_changing_mode_leaves_the_eye_where_it_is():
    player = standing(mode="fly")
    eye = play(player, 1, Command(up=1, forward=1))[-1]
    player.mode = "walk"
    assert player.camera.position == pytest.approx(eye)
    assert play(player, 2, IDLE)[-1] == pytest.approx((eye[0], 1.621, eye[2]), abs=1e-3)


def test_walking_from_a_low_flight_stands_on_the_floor_below_the_eye():
    player = standing(floor(-3))
    player.teleport((0, 0.2, 0), mode="fly")
    player.mode = "walk"
    assert play(player, 1, IDLE)[-1, 1] == pytest.approx(1.621)


@pytest.mark.parametrize("mode", MODES)
def test_what_the_game_sets_on_the_camera_is_kept(mode):
    player = standing(mode=mode)
    camera = player.camera
    camera.position += (5, 0, 0)
    camera.look_at((0, 4, 0))
    camera.fov = 50
    forward = camera.forward
    assert player.viewpoint[0] == pytest.approx(camera.position)
    assert player.viewpoint[1] == pytest.approx(camera.rotation)
    play(player, 0.5, IDLE)
    assert player.camera is camera
    assert camera.position == pytest.approx((5, 1.62, 0), abs=2e-3)
    assert camera.forward == pytest.approx(forward)
    assert (camera.fov, player.fov) == (50, 50)
    assert play(player, 1)[-1, 0] < 1


def test_recoil_during_a_shake_adds_only_the_recoil():
    player = standing()
    player.shake(5, 0.5)
    for _ in range(40):
        player.update(IDLE, 1 / 60)
        player.camera.pitch(0.25)
    assert eyeline.to_yaw_pitch_roll(player.viewpoint[1].T) == pytest.approx((0, 10, 0), abs=0.1)


def test_a_horizontal_field_of_view_survives_a_zoom():
    player = standing()
    player.camera.horizontal_fov = 100
    play(player, 0.3, Command(zoom=True))
    play(player, 2, IDLE)
    player.camera.aspect = 1
    assert player.fov == pytest.approx(100)


@pytest.mark.parametrize("mode", MODES)
def test_setting_the_walkers_position_moves_the_view_at_once(mode):
    player = standing(mode=mode)
    play(player, 0.11, Command(forward=1), rate=100)
    player.walker.position = (30, 0, 0)
    player.update(IDLE, 0)
    assert player.camera.position == pytest.approx((30, 1.621, 0))


@pytest.mark.parametrize("mode", MODES)
def test_a_teleport_makes_what_follows_the_same_to_the_bit(mode):
    def flail(player, seed, frames):
        chance, path = random.Random(seed), []
        for frame in range(frames):
            if frame % 10 == 0:
                axes = [chance.uniform(-1, 1) for _ in range(6)]
                command = Command(*axes, *(chance.random() < 0.4 for _ in range(4)))
            command.next_mode = frame % 97 == 96
            player.update(command, chance.uniform(0, 0.04))
            camera = player.camera
            path.append((camera.position.tolist(), camera.rotation.tolist(), camera.fov))
        return path

    paths = []
    for history in (0, 55, 230):
        player = standing(stairs(0.2, 0.3, 5), wall(2, 120))
        flail(player, history, history)
        player.shake()
        player.teleport((0.1, 1.7, 0), eyeline.from_yaw_pitch_roll(20, 10, 5).T, mode)
        paths.append(flail(player, 1, 400))
    assert paths[0] == paths[1] == paths[2]


def test_a_viewpoint_in_a_tunnel_is_restored_crouching():
    player = standing(box((-5, 1.2, -9), (5, 1.4, -1)))
    play(player, 1.5, Command(forward=1, crouch=True))
    eye, rotation = player.viewpoint
    player.teleport((0, 9, 5))
    player.teleport(eye, rotation)
    assert player.camera.position == pytest.approx(eye, abs=2e-3)


@pytest.mark.parametrize("size", [0.01, 1, 2.5])
def test_a_small_model_is_flown_round_and_wholly_in_view(size):
    corners = box((5, 5, 5), (5 + size, 5 + size, 5 + size))
    player = Player(level_of(corners))
    player.update(IDLE, 1)
    assert player.mode == "fly"
    pixels = player.camera.world_to_screen(corners.reshape(-1, 3), (160, 90))
    assert ((pixels > 0) & (pixels < (160, 90))).all()
    assert np.ptp(pixels[:, 1]) > 45
    assert player.fly_speed < 2 * size


def test_a_vast_model_with_no_floor_is_within_the_far_plane():
    corners = wall(0, half=50_000, height=50_000)
    player = Player(level_of(corners))
    assert player.mode == "fly"
    assert player.camera.sees_spheres(corners.reshape(-1, 3), 0).all()


def test_walking_after_looking_at_a_vast_model_has_a_near_plane_to_suit():
    level = level_of(wall(0, half=5000, height=5000))
    player = Player(level)
    player.mode = "walk"
    assert player.camera.near < 0.1


def test_a_level_of_small_platforms_is_walked():
    platforms = [box((x, -0.3, 0), (x + 1.5, 0, 1.5)) for x in range(0, 20, 4)]
    assert Player(level_of(*platforms)).mode == "walk"


def test_a_thing_the_size_of_a_van_is_not_stood_on():
    assert Player(level_of(box((0, 0, 0), (2, 2.5, 5)))).mode == "fly"


def test_an_empty_level_is_flown():
    player = Player(Level())
    assert player.mode == "fly"
    assert np.isfinite(play(player, 0.5)).all()


def test_the_levels_start_sets_the_view():
    level = level_of(floor())
    level.start = Start((1, 1.7, 2), heading=90, pitch=-30, at_eye=True)
    player = Player(level)
    assert player.mode == "walk"
    assert player.camera.position == pytest.approx((1, 1.7, 2))
    assert player.camera.forward == pytest.approx((-math.sqrt(0.75), -0.5, 0))


def test_a_start_over_nothing_is_flown_from():
    level = level_of(floor(half=5))
    level.start = Start((40, 10, 0), heading=90, at_eye=True)
    player = Player(level)
    assert player.mode == "fly"
    assert play(player, 1, IDLE)[-1] == pytest.approx((40, 10, 0))


@pytest.mark.parametrize(
    ("act", "named"),
    [
        (lambda player: setattr(player, "mode", "swim"), "mode"),
        (lambda player: setattr(player, "fov", 200), "fov"),
        (lambda player: setattr(player, "fly_speed", 0), "fly_speed"),
        (lambda player: player.teleport((9, 9, 9), np.ones((3, 3))), "rotation"),
        (lambda player: player.teleport((9, 9, 9), mode="run"), "mode"),
        (lambda player: player.teleport((9, 9)), "eye"),
        (lambda player: player.shake(1, 0), "seconds"),
        (lambda player: player.update(Command(yaw=5, pitch=math.nan), 0.1), "pitch"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(act, named):
    player = standing()
    before = player.camera.view_projection_bytes()
    with pytest.raises(ValueError, match=named):
        act(player)
    player.update(IDLE, 0.1)
    assert player.camera.view_projection_bytes() == before
