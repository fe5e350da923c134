"""Recordings replay to the same positions."""

import dataclasses
import json
import math
import random
from pathlib import Path

import numpy as np
import pytest

from benchmarks.playground import Playground
from eyeline import Command, Player, Recording, SavedFileError

KEPT = Path(__file__).parent / "kept/recording-v1.json"


def random_frames(seed, count):
    chance = random.Random(seed)
    for _ in range(count):
        sticks = [chance.uniform(low, 1) for low in (0, -1, -1)]
        turns = [chance.gauss(0, 4) for _ in range(3)]
        switches = [chance.random() < odds for odds in (0.1, 0.2, 0.5, 0.2, 0.01)]
        yield Command(*sticks, *turns, *switches, chance.randint(-1, 1)), chance.uniform(0, 0.05)


def play(player, frames):
    trail = []
    for command, dt in frames:
        player.update(command, dt)
        trail.append(tuple(part.tobytes() for part in (*player.viewpoint, player.camera.position)))
    return trail


@pytest.mark.parametrize("mode", ["walk", "fly", "6dof"])
@pytest.mark.parametrize("seed", range(3))
def test_a_replay_is_the_same_bit_for_bit(level, player, tmp_path, mode, seed):
    play(player, random_frames(seed + 10, 37))  # so that it starts in mid-stride
    player.mode = mode
    recording, frames = Recording(player), list(random_frames(seed, 200))
    for command, dt in frames:
        recording.add(command, dt)
    trail = play(player, frames)
    assert len(set(trail)) == len(recording) == 200

    assert play(player, recording.replay(player)) == trail
    ghost, loaded = Player(level, (2, 0, 9)), Recording.load(recording.save(tmp_path / "run.json"))
    assert play(ghost, loaded.replay(ghost)) == trail


def test_version_1_is_read(player):
    recording = Recording.load(KEPT)
    frames = recording.replay(player)
    assert (player.mode, player.fly_speed, player.viewpoint[0].tolist()) == ("fly", 3, [0, 5, 0])
    assert recording.duration == 0.75
    assert list(frames) == [
        (Command(1, 0.5, -0.5, 90, -10, 2, jump=True, sprint=True, speed_steps=1), 0.25),
        (Command(crouch=True, zoom=True, next_mode=True), 0.5),
    ]


def test_every_field_of_a_command_is_saved(player, tmp_path):
    saved = json.loads(Recording(player).save(tmp_path / "run.json").read_text())
    assert set(saved["columns"]) == {"dt", *(field.name for field in dataclasses.fields(Command))}


def test_columns_go_by_name(player, tmp_path):
    document = json.loads(KEPT.read_text()) | {"columns": ["yaw", "dt"], "frames": [[5, 0.1]]}
    (tmp_path / "run.json").write_text(json.dumps(document))
    assert list(Recording.load(tmp_path / "run.json").replay(player)) == [(Command(yaw=5), 0.1)]


def test_a_command_that_is_reused_is_copied(player):
    recording, command = Recording(player), Command(forward=1)
    recording.add(command, 0.1)
    command.forward = 0
    assert list(recording.replay(player)) == [(Command(forward=1), 0.1)]


def test_mistakes_are_named(player, tmp_path):
    recording = Recording(player)
    for name, frame in ("yaw", (Command(yaw=math.nan), 1)), ("dt", (Command(), -1)):
        with pytest.raises(ValueError, match=name):
            recording.add(*frame)
    assert len(recording) == 0
    with pytest.raises(ValueError, match="player must be"):
        recording.replay(player.camera)
    with pytest.raises(SavedFileError, match="no such file"):
        Recording.load(tmp_path / "missing.json")


@pytest.mark.parametrize("start", [(5, 0, -3), (-5, -2, 5)], ids=["ladder", "water"])
def test_a_moving_room_with_volumes_and_others_replays_in_the_third_person(tmp_path, start):
    def scene():
        ground = Playground((3, -2, 1))
        return ground, Player(ground.level, start), ground.add_walker(0)

    def frame(command, dt):
        ground.advance(dt)
        other.step(Command(forward=1), dt, -60)
        player.update(command, dt)
        seen = player.camera.position, player.position, player.walker.velocity, other.position
        return np.concatenate(seen).tobytes(), [each.kind for each in player.events]

    ground, player, other = scene()
    player.can_fly, recording, trail = False, Recording(player), []
    for number, (command, dt) in enumerate(random_frames(1, 120)):
        command.next_mode, player.camera_distance = number == 9, 3 * (30 < number < 90)
        recording.add(command, dt)
        trail.append(frame(command, dt))
    ground, player, other = scene()
    loaded = Recording.load(recording.save(tmp_path / "run.json"))
    assert [frame(*each) for each in loaded.replay(player)] == trail


@pytest.mark.parametrize("damage", [3, [[0, -1, 0]], [[0, 1]], [["a", 1, 0]]])
def test_a_damaged_third_person_is_named(tmp_path, damage):
    document = json.loads(KEPT.read_text()) | {"third_person": damage}
    (tmp_path / "run.json").write_text(json.dumps(document))
    with pytest.raises(SavedFileError, match="third_person"):
        Recording.load(tmp_path / "run.json")
