"""Doors, and the view of what is hidden."""

import numpy as np
import pytest

from eyeline import Command, Level, Player, rotation_y, shapes
from eyeline.app.aids.doors import Doors
from eyeline.app.aids.hidden import HiddenThings
from eyeline.app.opening import open_level
from eyeline.app.request import Request
from eyeline.level.findings import Door
from eyeline.level.level import findings_of
from support.authored import Authored, box
from support.scenery import floor, level_of


def with_door(size, turn=0):
    """A player who faces a door from 1.5 m."""
    level, rotation = level_of(floor()), rotation_y(turn)
    door = level.add(shapes.box(size), rotation @ (0, size[1] / 2, -1.5), rotation)
    findings_of(level).doors.append(Door(door))
    player = Player(level, (0, 0, 0))
    player.teleport(player.viewpoint[0], rotation.T)
    return player, door, Doors(level)


def gets_through(player):
    eye, rotation = player.viewpoint
    player.update(Command(forward=1), 1)
    walked = np.linalg.norm(player.viewpoint[0] - eye)
    player.teleport(eye, rotation)
    return walked > 3


@pytest.mark.parametrize("turn", [0, 35, 90, 180])
def test_a_door_swings_away_on_one_edge_and_shuts_again(turn):
    player, door, doors = with_door((1, 2, 0.1), turn)
    shut = door.transform.copy()
    assert doors.is_one_shut_near(player)
    assert not gets_through(player)
    doors.use(player)
    doors.update(1)
    x, y, z = rotation_y(-turn) @ door.position
    assert (abs(x), y, z) == pytest.approx((0.5, 1, -2))
    assert gets_through(player)
    assert not doors.is_one_shut_near(player)
    doors.use(player)
    doors.update(1)
    assert door.transform == pytest.approx(shut)
    assert not gets_through(player)


def test_a_door_that_cannot_swing_vanishes_and_a_replay_brings_it_back():
    player, door, doors = with_door((12, 3, 0.2))
    before = doors.states
    doors.use(player)
    assert (door.drawn, gets_through(player)) == (False, True)
    doors.states = before
    assert (door.drawn, gets_through(player)) == (True, False)


def test_a_door_out_of_reach_stays_shut():
    player, door, doors = with_door((1, 2, 0.1))
    player.position = 0, 0, 4
    doors.use(player)
    assert door.solid


@pytest.fixture
def animated(tmp_path):
    """A door that slides up, 1.5 m ahead of the start, and a buoy that rises 3 m in 2 s."""
    scene, rise = Authored(), ([0, 2], [(0, 0, 0), (0, 3, 0)])
    scene.thing("Floor", box((40, 1, 40), (0, -0.5, 0)))
    door = scene.thing("Door", box((2, 2.2, 0.1), (0, 1.1, -1.5)))
    scene.animate("Open", (door, "translation", *rise))
    scene.animate("Lift", (scene.thing("Buoy", box(at=(9, 0, 0))), "translation", *rise))
    opened = open_level(Request(scene.write(tmp_path / "a.glb"), 1, "y"))
    opened.player.teleport((0, 1.62, 0), np.eye(3), "walk")
    return opened


def test_a_door_uses_its_own_animation(animated):
    player, doors = animated.player, Doors(animated.player.level)
    doors.use(player)
    doors.update(1)
    assert player.level.find("Door").position[1] == pytest.approx(1.5)
    doors.update(5)
    doors.use(player)  # from its doorway, with the door out of reach
    doors.update(5)
    assert player.level.find("Door").position[1] == 0
    assert not gets_through(player)


def test_scenery_loops_and_its_clock_can_be_set_back(animated):
    script, buoy = animated.script, animated.player.level.find("Buoy")
    script.update(animated.player, 3)
    clocks, heights = script.clocks, [buoy.position[1]]
    for _ in range(2):
        script.update(animated.player, 0.5)
        heights.append(buoy.position[1])
        script.clocks = clocks
    assert heights == pytest.approx([1.5, 0.75, 0.75])
    assert animated.player.level.find("Door").position[1] == 0


def test_what_is_hidden_is_shown_without_changing_what_is_solid():
    level = Level()
    level.add(shapes.box(), (0, 0, -5)).drawn = False
    level.add(shapes.box(), (3, 0, -5), volume="trigger")
    level.add(shapes.box(), (6, 0, -5))
    before, hidden = level.objects, HiddenThings(level)
    assert hidden.show() == 2
    copies = level.objects[len(before) :]
    assert [(each.drawn, each.solid) for each in copies] == [(True, False)] * 2
    assert [each.bounds[1][0] for each in copies] == pytest.approx([0.5, 3.5], abs=0.02)
    hidden.hide()
    assert level.objects == before
