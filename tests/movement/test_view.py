"""The third person, the near plane, held things, and a player who may not fly."""

import math
import random

import numpy as np
import pytest

from benchmarks.referee import Referee, pierces
from benchmarks.soak import random_moves
from eyeline import Command, Player, shapes
from eyeline.camera.camera import Sway, fit_viewport, sway_of, unseen_by
from support.scenery import FORWARD, IDLE, add, clutter, floor, level_of, wall


def near_corners(camera):
    pixels = [(0, 0), (0, 1), (1, 0), (1, 1)]
    origins, ways = camera.screen_to_ray(pixels, (1, 1))
    return origins + ways * (camera.near / (ways @ camera.forward))[:, None]


def test_the_third_person_is_behind_the_shoulder_and_leaves_the_body_alone():
    first, third = (Player(level_of(floor()), (0, 0, 0)) for _ in range(2))
    third.camera_distance = 4
    for player in (first, third):
        player.update(Command(forward=1, yaw=30, pitch=-20), 0.5)
    camera, eye = third.camera, third.viewpoint[0]
    assert eye.tolist() == first.viewpoint[0].tolist()
    assert camera.position == pytest.approx(eye - 4 * camera.forward + 0.4 * camera.right)
    third.camera_shoulder = -1
    assert camera.position == pytest.approx(eye - 4 * camera.forward - camera.right)


@pytest.mark.parametrize("rate", [30, 240])
def test_the_camera_comes_in_at_once_for_a_wall_and_eases_out(rate):
    level = level_of(floor())
    player = Player(level, (0, 0, 0))
    player.camera_distance, player.camera_shoulder = 4, 0
    screen = add(level, wall(1))
    player.update(IDLE, 1 / rate)
    assert player.camera.position[2] == pytest.approx(1 - 0.144)
    level.remove(screen)
    for _ in range(rate // 2):
        player.update(IDLE, 1 / rate)
    assert player.camera.position[2] == pytest.approx(4 - 3.144 * math.exp(-2))


@pytest.mark.parametrize(
    ("distance", "fov", "shape", "radius"),
    [(0, 110, (48, 9), 0.3), (0, 150, (1, 3), 0.3), (0, 70, (16, 9), 0.04), (3, 100, (32, 9), 0.3)],
)
def test_nothing_ever_comes_between_the_eye_and_the_near_plane(distance, fov, shape, radius):
    triangles = clutter("crates", seed=1)
    player, moves = Player(level_of(triangles)), random_moves(random.Random(3))
    player.camera_distance, player.fov, player.walker.radius = distance, fov, radius
    starts, ends = [], []
    for _ in range(400):
        command, heading, pitch = next(moves)
        command.yaw, command.pitch = heading - player.camera.heading, pitch / 20
        player.update(command, 1 / 60)
        fit_viewport(player.camera, *shape)
        starts += [player.viewpoint[0], *[player.camera.position] * 4]
        ends += [player.camera.position, *near_corners(player.camera)]
    starts, ends, referee = np.array(starts), np.array(ends), Referee(triangles, radius)
    steps, near = referee._pairs(np.minimum(starts, ends), np.maximum(starts, ends))
    assert not pierces(starts[steps], ends[steps], near).any()


def test_a_near_plane_that_the_game_sets_is_kept():
    player = Player(level_of(floor()), (0, 0, 0))
    assert player.camera.near == 0.08
    player.camera.near, player.fov = 0.5, 120
    player.update(IDLE, 0.1)
    assert player.camera.near == 0.5


def test_the_players_body_is_drawn_only_from_outside():
    level = level_of(floor())
    body = level.add(shapes.box((0.5, 4, 0.5)))
    player = Player(level, (0, 0, 0), body=body)
    assert unseen_by(player.camera) is body
    player.camera_distance = 3
    assert (unseen_by(player.camera), player.camera.position[2]) == (None, pytest.approx(3))
    add(level, wall(0.31))
    player.update(IDLE, 0.1)
    assert unseen_by(player.camera) is body
    player.mode = "fly"
    player.update(FORWARD, 1)
    assert (unseen_by(player.camera), body.position[2]) == (None, 0)


@pytest.mark.parametrize("rate", [75, 144])
def test_the_position_and_the_body_keep_still_against_the_camera(rate):
    level = level_of(floor())
    player = Player(level, (0, 0, 0), body=level.add(None))
    player.head_bob = False
    for _ in range(60):
        player.update(FORWARD, 1 / rate)
        assert player.camera.position - player.position == pytest.approx((0, 1.62, 0))
        assert player.walker.body.position.tolist() == player.position.tolist()


@pytest.mark.parametrize("rate", [60, 144])
def test_nudging_the_position_in_every_frame_loses_no_ground(rate):
    player = Player(level_of(floor()), (0, 0, 0))
    for _ in range(rate):
        player.update(FORWARD, 1 / rate)
        player.position += (1 / rate, 0, 0)
    assert player.walker.position == pytest.approx((1, 0, -4.75), abs=2e-3)


def test_held_things_trail_a_turn_and_swing_with_a_walk_unless_motion_is_reduced():
    player, offsets = Player(level_of(floor()), (0, 0, 0)), []
    for _ in range(90):
        player.update(Command(forward=1, yaw=2), 1 / 60)
        offsets.append(sway_of(player.camera).offset)
    assert sway_of(player.camera).turn == pytest.approx((-0.69, 0, 0), abs=0.01)
    assert np.ptp(offsets, axis=0) == pytest.approx((0.014, 0.008, 0), abs=1e-3)
    player.update(Command(yaw=170), 1 / 60)
    assert -2.5 < sway_of(player.camera).turn[0] < -1
    player.reduced_motion = True
    player.update(Command(forward=1, yaw=2), 1 / 60)
    assert sway_of(player.camera) == Sway()
    player.reduced_motion = False
    for _ in range(4):
        player.update(IDLE, 1)
    assert sway_of(player.camera) == Sway()


def test_a_player_who_cannot_fly_ignores_the_key():
    player = Player(level_of(floor(half=0.5)), can_fly=False)
    player.update(Command(next_mode=True), 0.1)
    assert player.mode == "walk"
    player.can_fly = True
    player.update(Command(next_mode=True), 0.1)
    assert player.mode == "fly"
    player.can_fly = False
    assert player.mode == "walk"


def test_a_player_takes_its_walkers_settings():
    player = Player(level_of(floor()), (0, 0, 0), height=1, radius=0.1)
    assert player.camera.position == pytest.approx((0, 0.941, 0))


@pytest.mark.parametrize("target", [(9, 1, 0), (0, 2, 2), (-1, 1.62, -1)])
def test_look_at_turns_the_third_person_to_face_a_point_as_it_does_the_first(target):
    first, third = (Player(level_of(floor()), (0, 0, 0)) for _ in range(2))
    third.camera_distance = 4
    for turn_after in (0, 30):
        for player in (first, third):
            player.camera.look_at(target)
            player.update(IDLE, 0.1)
            if turn_after:
                player.camera.look(turn_after, 0)
                player.update(IDLE, 0.1)
        assert third.camera.forward == pytest.approx(first.camera.forward, abs=1e-9)
