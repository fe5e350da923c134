"""Assignments to a player or a walker either take effect or are refused."""

import copy
import weakref

import pytest

from eyeline import Command, Player, Walker
from support.scenery import IDLE, floor, level_of


@pytest.fixture
def player():
    return Player(level_of(floor()), (0, 0, 0))


@pytest.mark.parametrize("name", ["speed", "jump_height", "headbob", "velocity"])
def test_a_player_refuses_unknown_attributes(player, name):
    with pytest.raises(AttributeError, match=name):
        setattr(player, name, 10)


@pytest.mark.parametrize("name", ["jump_hieght", "fly_speed"])
def test_a_walker_refuses_unknown_attributes(player, name):
    with pytest.raises(AttributeError, match=name):
        setattr(player.walker, name, 10)


@pytest.mark.parametrize("mode", ["walk", "fly", "6dof"])
def test_setting_the_position_moves_the_feet_and_the_camera(player, mode):
    player.mode = mode
    player.camera.position += (9, 0, 0)  # overruled by what follows
    player.position = (3, 0, 4)
    player.position += (1, 0, 0)
    for _ in range(2):
        assert player.position == pytest.approx((4, 0, 4), abs=2e-3)
        assert player.camera.position == pytest.approx((4, 1.62, 4), abs=2e-3)
        player.update(IDLE, 0.1)


@pytest.mark.parametrize("base", [Player, Walker])
def test_a_subclass_adds_attributes_and_weak_references_work(player, base):
    class Hero(base):
        pass

    hero = Hero(player.level, (0, 0, 0))
    hero.health = 100
    assert copy.deepcopy(hero).health == 100
    plain = base(player.level, (0, 0, 0))
    assert weakref.ref(plain)() is plain


def test_a_deep_copy_goes_the_same_way_on_its_own(player):
    player.update(Command(forward=1), 0.5)
    twin, before = copy.deepcopy(player), player.position.tolist()
    twin.update(Command(forward=1, jump=True), 0.3)
    assert player.position.tolist() == before
    player.update(Command(forward=1, jump=True), 0.3)
    assert player.position.tolist() == twin.position.tolist() != before
