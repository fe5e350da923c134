"""Controls in real windows, worked through the X server."""

import pytest

from support.puppet import Puppet, need, window_manager

WINDOWS = {
    "Window": "window = eyeline.Window(size=(320, 240))",
    "plain pygame": "pygame.display.init(); screen = pygame.display.set_mode((320, 240))",
}
GAME = """
controls, commands = eyeline.Controls(), []
controls.bind("fire", "Mouse Left")
shots, text, keys = 0, [], []

def frame():
    global shots
    pygame.time.wait(2)
    events = pygame.event.get()
    text.extend(event.text for event in events if event.type == pygame.TEXTINPUT)
    keys.extend(event.key for event in events if event.type == pygame.KEYUP)
    commands.append(controls.read(events, 0.01))
    shots += controls.pressed("fire")

def wait(condition):
    until(condition, frame)
    frame(), frame()

def turned():
    return round(sum(command.yaw for command in commands), 6)

def captured():
    return pygame.event.get_grab() and not pygame.mouse.get_visible()

wait(pygame.key.get_focused)
"""


@pytest.fixture(scope="module")
def desktop(display):
    with window_manager(display):
        yield display


@pytest.fixture(params=WINDOWS)
def game(request, desktop):
    with Puppet(desktop) as game:
        game.tool("xdotool mousemove 5 5")
        game(f"import eyeline, pygame\n{WINDOWS[request.param]}\n{GAME}")
        yield game


def activate(puppet):
    window = puppet("pygame.display.get_wm_info()['window']")
    puppet.tool(f"xdotool windowactivate --sync {window}")
    return window


def test_turning_goes_past_every_edge_and_a_pause_does_not_jump(game):
    assert game("captured(), turned()") == (True, 0)
    game.tool("xdotool" + " mousemove_relative 500 0" * 10)
    game("wait(lambda: turned() == -500)")

    game.tool("xdotool key Escape")
    assert game("wait(lambda: controls.paused); captured()") is False
    game.tool(f"xdotool mousemove --window {activate(game)} 20 200 click 1")
    game("wait(lambda: not controls.paused)")
    assert game("captured(), turned(), shots") == (True, -500, 0)

    game.tool("xdotool mousemove_relative -- -30 0 click 1 click 4")
    game("wait(lambda: turned() == -497 and shots == 1)")
    game("wait(lambda: sum(command.speed_steps for command in commands) == 1)")


def test_switching_to_another_window_lets_go(game, desktop):
    game.tool("xdotool keydown w")
    try:
        game("wait(lambda: commands[-1].forward == 1)")
        with Puppet(desktop) as other:
            other(f"import pygame; {WINDOWS['plain pygame']}")
            activate(other)
            assert game("wait(lambda: controls.paused); captured()") is False
            game.tool("xdotool keyup w mousemove_relative 300 100")
    finally:
        game.tool("xdotool keyup w")
    activate(game)
    game("wait(pygame.key.get_focused)")
    game.tool("xdotool key Escape")
    game("wait(lambda: not controls.paused)")
    assert game("captured(), turned(), commands[-1].forward") == (True, 0, 0)


def test_wasd_stays_in_place_on_azerty(game):
    need("setxkbmap")
    game.tool("xdotool key shift")  # the layout goes to the keyboard that was last used
    game.tool("setxkbmap fr")
    try:
        game.tool("xdotool key z")
        game("wait(lambda: any(command.forward == 1 for command in commands))")
        assert game("controls.describe('forward'), controls.describe('left')") == ("Z", "Q")
    finally:
        game.tool("setxkbmap us")


def test_dragging_frees_the_pointer_and_a_new_window_is_captured(game):
    assert game("controls.settings.drag_to_look = True; frame(); captured()") is False
    game.tool(f"xdotool mousemove --window {activate(game)} 100 100")
    game("wait(lambda: pygame.mouse.get_pos() == (100, 100))")
    for step, outcome in (
        ("mousedown 1", "pygame.mouse.get_pressed()[0]"),
        ("mousemove_relative 40 0", "pygame.mouse.get_pos() == (140, 100)"),
        ("mouseup 1", "not pygame.mouse.get_pressed()[0]"),
        ("mousemove_relative 25 0", "pygame.mouse.get_pos() == (165, 100)"),
    ):
        game.tool(f"xdotool {step}")
        game(f"wait(lambda: {outcome})")
    assert game("turned()") == -4

    game("controls.settings.drag_to_look = False; frame(); pygame.display.quit()")
    game(WINDOWS["plain pygame"])
    game("wait(captured)")


def test_enter_repeating_after_alt_enter_fires_nothing(game):
    game("pygame.key.set_repeat(1, 1); controls.bind('fire', 'Enter')")
    game.tool("xdotool keydown alt keydown Return keyup alt")
    try:
        game("wait(lambda: pygame.key.get_pressed()[pygame.K_RETURN])")
        assert game("[frame() for _ in range(20)]; shots") == 0
    finally:
        game.tool("xdotool keyup Return")
    game.tool("xdotool key Return")
    game("wait(lambda: shots == 1)")


def test_text_input_is_off_in_play_and_as_the_game_had_it_in_a_pause(game):
    def typed():
        game("frame(); text.clear()")
        game.tool("xdotool key x F1")
        game("wait(lambda: pygame.K_F1 in keys); keys.clear()")
        return game("''.join(text)")

    assert typed() == ""
    game("controls.paused = True")
    assert typed() == "x"
    game("controls.paused = False; second = eyeline.Controls(); second.read([], 0) and None")
    assert typed() == ""
    game("controls.paused = second.paused = True")
    assert typed() == "x"
    game("pygame.key.stop_text_input(); controls.paused = False; frame(); controls.paused = True")
    assert typed() == ""


@pytest.mark.parametrize("beside", ["pygame.display.set_mode((9, 9), pygame.HIDDEN)", ""])
def test_the_mouse_is_captured_in_a_pygame_window(desktop, beside):
    """Some games keep a hidden window of `set_mode` too, so that `convert` works."""
    with Puppet(desktop) as game:
        game.tool("xdotool mousemove 5 5")
        game(f"""
import eyeline, pygame
from pygame._sdl2 import video
pygame.display.init()
{beside}
Window = getattr(pygame, "Window", video.Window)  # classic pygame has only the second
window = Window("Host", (320, 240))
{GAME}""")
        for turn in -500, -1000:
            game("wait(lambda: pygame.key.get_focused() and not pygame.mouse.get_visible())")
            game.tool("xdotool" + " mousemove_relative 500 0" * 10)
            game(f"wait(lambda: turned() == {turn})")
            game.tool("xdotool key Escape")
            assert game("wait(lambda: controls.paused); pygame.mouse.get_visible()")
            game("window.destroy(); window = Window('Another', (320, 240)); frame()")
            game("wait(pygame.key.get_focused); controls.paused = False")


def test_going_from_a_menu_to_a_window_does_not_pause(desktop):
    with Puppet(desktop) as game:
        game(f"import eyeline, pygame\n{WINDOWS['plain pygame']}")
        game("until(pygame.key.get_focused, pygame.event.pump)")
        game(f"{WINDOWS['Window']}\n{GAME}")
        assert game("captured(), controls.paused") == (True, False)
