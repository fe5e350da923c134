"""Keys, pausing and a game's own actions."""

import math

import pygame
import pytest

from eyeline import Command, Controls, Settings
from support.events import (
    FOCUS_GAINED,
    FOCUS_LOST,
    axis,
    button,
    down,
    motion,
    pad_button,
    tap,
    up,
    wheel,
)

DT = 0.1


@pytest.mark.parametrize(
    ("key", "command"),
    [
        ("W", Command(forward=1)),
        ("S", Command(forward=-1)),
        ("A", Command(right=-1)),
        ("D", Command(right=1)),
        ("SPACE", Command(jump=True, up=1)),
        ("C", Command(crouch=True, up=-1)),
        ("LCTRL", Command(crouch=True, up=-1)),
        ("LSHIFT", Command(sprint=True)),
        ("RSHIFT", Command(sprint=True)),
        ("LEFT", Command(yaw=15)),
        ("RIGHT", Command(yaw=-15)),
        ("UP", Command(pitch=15)),
        ("DOWN", Command(pitch=-15)),
        ("Q", Command(roll=9)),
        ("E", Command(roll=-9)),
    ],
)
def test_a_key_acts_while_held_and_for_one_frame_when_tapped(controls, key, command):
    assert controls.read([down(key)], DT) == command
    assert controls.read([], DT) == command
    assert controls.read([up(key)], DT) == Command()
    assert controls.read(tap(key), DT) == command
    assert controls.read([], DT) == Command()


def test_next_mode_is_true_once_however_the_key_repeats(controls):
    assert controls.read([down("V")], DT).next_mode
    assert not controls.read([down("V")], DT).next_mode


def test_releasing_a_while_d_is_held_keeps_moving_right(controls):
    assert controls.read([down("A"), down("D")], DT).right == 0
    assert controls.read([up("A")], DT).right == 1


def test_releasing_one_of_an_actions_keys_keeps_the_other(controls):
    controls.read([down("C"), down("LCTRL")], DT)
    assert controls.read([up("C")], DT).crouch


def test_a_diagonal_is_no_longer_than_straight_ahead(controls):
    command = controls.read([down("W"), down("D")], DT)
    assert command.forward == command.right == pytest.approx(math.sqrt(0.5))


@pytest.mark.parametrize("rate", [20, 60, 240])
def test_keys_turn_the_same_in_a_second_at_any_frame_rate(controls, rate):
    controls.read([down("LEFT"), down("Q")], 0)
    commands = [controls.read([], 1 / rate) for _ in range(rate)]
    assert sum(command.yaw for command in commands) == pytest.approx(150)
    assert sum(command.roll for command in commands) == pytest.approx(90)


def test_losing_focus_pauses_and_releases_everything(controls):
    controls.read([down("W"), button(3), axis("LEFTX", 1), pad_button("A")], DT)
    controls.read([FOCUS_LOST, FOCUS_GAINED], DT)
    assert controls.paused
    controls.paused = False
    assert controls.read([], DT) == Command()


@pytest.mark.parametrize("resume", [tap("ESCAPE"), [button(1)], [pad_button("START")]])
def test_a_pause_is_empty_until_resumed(controls, resume):
    controls.read([down("W"), down("D"), *tap("ESCAPE")], DT)
    assert controls.read([motion(50), up("D"), *wheel(1), *tap("V")], DT) == Command()
    assert controls.paused
    assert controls.read([motion(50), *tap("V"), *resume], DT) == Command(forward=1)


def test_the_click_that_resumes_fires_nothing(controls):
    controls.bind("fire", "Mouse Left")
    controls.paused = True
    for events in [button(1)], [], [button(1, False)]:
        controls.read(events, DT)
        assert not any([controls.paused, controls.pressed("fire"), controls.held("fire")])
    controls.read([button(1)], DT)
    assert controls.pressed("fire")


def test_no_action_fires_while_paused(controls):
    controls.bind("use", "F")
    controls.paused = True
    controls.read([down("F")], DT)
    assert not controls.pressed("use")
    assert not controls.held("use")


def test_escape_pauses_wherever_the_layout_puts_it(controls):
    event = pygame.event.Event(pygame.KEYDOWN, key=pygame.K_ESCAPE, scancode=pygame.KSCAN_CAPSLOCK)
    controls.read([event], DT)
    assert controls.paused


def test_toggled_crouch_stays_down_but_does_not_keep_sinking(controls):
    controls.settings.toggle_crouch = True
    assert controls.read(tap("C"), DT) == Command(crouch=True, up=-1)
    assert controls.read([], DT) == Command(crouch=True)
    assert not controls.read(tap("C"), DT).crouch
    controls.read(tap("C"), DT)
    assert not controls.read(tap("V"), DT).crouch


def test_pressed_lasts_a_frame_and_held_lasts_until_release(controls):
    controls.bind("use", "f", "MOUSE_4")
    seen = []
    for events in [down("F")], [], [up("F")], [button(6), button(6, False)], []:
        controls.read(events, DT)
        seen.append((controls.pressed("use"), controls.held("use")))
    assert seen == [(True, True), (False, True), (False, False), (True, True), (False, False)]


def test_the_players_binding_beats_the_games_and_applies_at_once(controls):
    controls.bind("jump", "J")
    assert controls.read(tap("J"), DT).jump
    controls.settings.bindings["jump"] = "Wheel Down"
    assert not controls.read(tap("J") + tap("SPACE"), DT).jump
    assert controls.read(wheel(-1), DT).jump
    controls.settings = Settings()
    assert controls.read(tap("J"), DT).jump


def test_describe_follows_the_bindings_and_the_device_in_hand(controls):
    controls.bind("map", "tab")
    controls.bind("nothing")
    assert [controls.describe(name) for name in ("crouch", "nothing")] == ["Ctrl / C", "unbound"]
    controls.read([pad_button("X")], DT)
    assert [controls.describe(name) for name in ("crouch", "map")] == ["Pad B", "Tab"]


def test_mistakes_are_named(controls):
    with pytest.raises(ValueError, match=r'fire: .*Did you mean "Mouse Left"'):
        controls.bind("fire", "mous left")
    with pytest.raises(ValueError, match="fire takes names in quotes"):
        controls.bind("fire", pygame.K_f)
    with pytest.raises(ValueError, match="Did you mean 'jump'"):
        controls.pressed("jmup")
    with pytest.raises(ValueError, match="dt"):
        controls.read([], math.nan)
    with pytest.raises(ValueError, match="settings must be"):
        Controls("settings.toml")


def test_a_near_miss_of_a_games_action_warns_but_another_games_action_does_not():
    bindings = {"relaod": "R", "grapple": "G", "light": "L"}
    controls = Controls(Settings(bindings=bindings))
    controls.bind("reload", "T")
    with pytest.warns(UserWarning, match="'relaod'.*Did you mean 'reload'") as warned:
        controls.read([], DT)
    assert len(warned) == 1


def test_other_events_are_left_alone(controls):
    events = [pygame.event.Event(pygame.USEREVENT), pygame.event.Event(pygame.KEYDOWN), button(12)]
    assert controls.read(events, DT) == Command()
    assert len(events) == 3


@pytest.mark.parametrize("key", ["RETURN", "KP_ENTER"])
@pytest.mark.parametrize("alt", [pygame.KMOD_LALT, pygame.KMOD_RALT])
def test_alt_enter_is_for_fullscreen_and_fires_nothing(controls, key, alt):
    controls.bind("use", "Enter", "Keypad Enter")
    assert controls.read([down(key, alt), down("W", alt)], 0).forward == 1
    assert not controls.pressed("use")
    assert not controls.held("use")
    controls.read([up(key), down(key)], 0)
    assert controls.pressed("use")
