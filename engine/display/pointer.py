"""Capturing the mouse for play, in a window of `set_mode` or a `pygame.Window`.

SDL has one pointer and one text input for the whole process, so this is a module and not a class.
"""

from typing import TypeAlias

from eyeline.display.pygame_import import pygame
from eyeline.display.sdl import library

# Tells one window from another: `set_mode`'s surface, or SDL's number and address for a window.
WindowKey: TypeAlias = pygame.Surface | tuple[int, int]

_game_wants_text = False  # whether text input was on before the capture


def window_in_use(last: WindowKey | None) -> WindowKey | None:
    """The window that input comes from. One that has lost the focus stays so while it is open."""
    if (surface := pygame.display.get_surface()) is not None:
        return surface
    if (sdl := library()) is None:
        return None
    if isinstance(last, tuple) and sdl.SDL_GetWindowFromID(last[0]) == last[1]:
        return last
    address = sdl.SDL_GetKeyboardFocus() or sdl.SDL_GetMouseFocus()
    return (sdl.SDL_GetWindowID(address), address) if address else None


def capture() -> None:
    """Hide and hold the pointer, so that no screen edge stops it, and turn text input off.

    While text input is on, an input method for Chinese or Japanese takes the letter keys.
    """
    global _game_wants_text
    captured_already = not pygame.mouse.get_visible()
    _game_wants_text = _text_input_is_on() or (captured_already and _game_wants_text)
    pygame.key.stop_text_input()
    _hold(True)


def release() -> None:
    """Free the pointer, and give the game back its text input."""
    global _game_wants_text
    if pygame.display.get_init():
        if _game_wants_text:
            pygame.key.start_text_input()
        _hold(False)
    _game_wants_text = False


def keep_text_input_off() -> None:
    """Call when a window gains the focus: Windows' input method obeys only a focused one."""
    if not _text_input_is_on():
        pygame.key.stop_text_input()


def _hold(held: bool) -> None:
    pygame.mouse.set_visible(not held)
    if pygame.display.get_surface() is not None:
        pygame.event.set_grab(held)  # hidden and grabbed, pygame asks SDL for relative motion
    elif sdl := library():
        sdl.SDL_SetRelativeMouseMode(held)


def _text_input_is_on() -> bool:
    sdl = library()
    return sdl is None or bool(sdl.SDL_IsTextInputActive())  # it starts on
