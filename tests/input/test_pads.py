"""Gamepads: as events, and as SDL's own virtual devices."""

import math
import sys

import pytest

from eyeline import Command
from support.events import axis, pad_button, unplug
from support.puppet import Puppet

DT = 0.1


@pytest.mark.parametrize(
    ("event", "command"),
    [
        (axis("LEFTY", -1), Command(forward=1)),
        (axis("LEFTX", -32768 / 32767), Command(right=-1)),
        (axis("RIGHTX", 1), Command(yaw=-15)),
        (axis("RIGHTY", -1), Command(pitch=15)),
        (axis("TRIGGERLEFT", 1), Command(zoom=True)),
        (pad_button("A"), Command(jump=True, up=1)),
        (pad_button("B"), Command(crouch=True, up=-1)),
        (pad_button("Y"), Command(next_mode=True)),
        (pad_button("LEFTSTICK"), Command(sprint=True)),
        (pad_button("LEFTSHOULDER"), Command(roll=9)),
        (pad_button("DPAD_DOWN"), Command(speed_steps=-1)),
    ],
)
def test_the_default_layout(controls, event, command):
    assert controls.read([event], DT) == command


@pytest.mark.parametrize("degrees", range(0, 360, 25))
@pytest.mark.parametrize(("push", "speed"), [(0.19, 0), (0.24, 0.05), (0.6, 0.5), (1, 1)])
def test_the_dead_zone_is_a_circle_and_keeps_the_direction(controls, degrees, push, speed):
    controls.settings.dead_zone = 0.2
    x, y = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    command = controls.read([axis("LEFTX", push * x), axis("LEFTY", -push * y)], DT)
    assert (command.right, command.forward) == pytest.approx((speed * x, speed * y), abs=1e-4)


@pytest.mark.parametrize("rate", [20, 60, 240])
def test_half_a_stick_turns_at_a_quarter_speed_at_any_frame_rate(controls, rate):
    controls.settings.dead_zone, controls.settings.turn_speed = 0, 200
    controls.settings.invert_y = True
    controls.read([axis("RIGHTY", 0.5)], 0)
    assert sum(controls.read([], 1 / rate).pitch for _ in range(rate)) == pytest.approx(50, 1e-3)


def test_unplugging_lets_go_of_that_pad_alone(controls):
    controls.read([axis("LEFTY", -1, pad=3), pad_button("A", pad=3), axis("RIGHTX", 1, pad=4)], DT)
    assert controls.read([unplug(3)], DT) == Command(yaw=-15)


def test_a_trembling_trigger_fires_once(controls):
    controls.bind("fire", "Right Trigger")
    shots = []
    for pull in 0.3, 0.52, 0.48, 0.52, 0.1, 0.9:
        controls.read([axis("TRIGGERRIGHT", pull)], DT)
        shots.append(controls.pressed("fire"))
    assert shots == [False, True, False, False, False, True]


VIRTUAL_PADS = """
import ctypes, pygame, eyeline
sdl = ctypes.CDLL(pygame.display.__file__)
sdl.SDL_JoystickOpen.restype = ctypes.c_void_p

def plug_in():
    index = sdl.SDL_JoystickAttachVirtual(1, 6, 15, 0)  # a game controller's axes and buttons
    pad = ctypes.c_void_p(sdl.SDL_JoystickOpen(index))
    move(pad, 4, -32768), move(pad, 5, -32768)  # where a raw trigger rests
    return pad

def move(pad, axis, value):
    sdl.SDL_JoystickSetVirtualAxis(pad, axis, value)

def read():
    return [controls.read(pygame.event.get(), 0.1) for _ in range(3)][-1]

pygame.display.init()
pygame.display.set_mode((64, 64))
controls = eyeline.Controls()
"""


@pytest.mark.skipif(sys.platform == "win32", reason="reaches SDL through a module's symbols")
def test_real_sdl_pads_come_and_go():
    with Puppet(None, SDL_VIDEODRIVER="dummy", SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS="1") as game:
        game(VIRTUAL_PADS)
        game("pygame.joystick.init(); pad = plug_in(); pygame.event.get(); 0")  # unseen by us
        for _ in range(3):
            assert game("read() == eyeline.Command()")
            game("move(pad, 1, -32768); sdl.SDL_JoystickSetVirtualButton(pad, 0, 1)")
            assert game("read() == eyeline.Command(forward=1, jump=True, up=1)")
            assert game("move(pad, 4, 32767); read().zoom")
            assert game("sdl.SDL_JoystickDetachVirtual(0); read() == eyeline.Command()")
            game("pad = plug_in()")
        game("read(); pygame.quit(); pygame.display.init(); pygame.display.set_mode((64, 64)); 0")
        game("read(); pad = plug_in(); read(); move(pad, 0, 32767)")
        assert game("read().right") == 1
