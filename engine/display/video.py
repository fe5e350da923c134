"""Sharing pygame's display module with a game.

`pygame.display.quit` also wipes timers, custom event types, key repeat, blocked events, the icon
and the event queue. So it is called only where the game has not started the module itself.
"""

import ctypes
import os
import warnings

from eyeline.display import monitor, pointer
from eyeline.display.errors import DisplayError
from eyeline.display.pygame_import import pygame

_INVISIBLE_DRIVERS = ("offscreen", "dummy", "evdev")
_WINDOW_EVENTS = (
    *range(pygame.WINDOWSHOWN, pygame.WINDOWHITTEST + 1),
    *(pygame.ACTIVEEVENT, pygame.VIDEORESIZE, pygame.VIDEOEXPOSE),
    0x200,  # SDL's one type for them all, which later pygames tell apart only when asked
)
# The places of pg_SetDefaultWindow and pg_SetDefaultWindowSurface in the C API of any pygame 2.
_SET_WINDOW, _SET_SURFACE = 20, 22


def start_video() -> None:
    """Start the display module if it is not running, or raise a DisplayError."""
    monitor.ask_for_real_pixels()
    try:
        pygame.display.init()  # pygame.init() would start audio too
    except pygame.error as error:
        raise _no_display(error) from error
    driver = pygame.display.get_driver()
    if driver == "offscreen" == os.environ.get("SDL_VIDEODRIVER"):
        warnings.warn("SDL_VIDEODRIVER is offscreen, so the window cannot be seen", stacklevel=4)
    elif driver in _INVISIBLE_DRIVERS:
        raise _no_display(f"SDL has only its invisible {driver!r} driver")


def close_pygames_window() -> None:
    """Close the window of `set_mode`, if there is one, and leave the rest of pygame as it is."""
    if pygame.display.get_surface() is None:
        return
    pointer.release()
    if pygame.version.vernum[0] != 2:
        pygame.display.quit()
        pygame.display.init()
        return
    # A plain mode makes pygame free its OpenGL context or its scaling renderer.
    surface = pygame.display.set_mode((64, 64), pygame.HIDDEN)
    # The game may still hold this surface, whose pixels go with the window: give it its own.
    surface.__init__((1, 1), 0, 32)  # type: ignore[misc]
    _unset(_SET_SURFACE)
    _unset(_SET_WINDOW)
    pygame.event.clear(_WINDOW_EVENTS)  # its loss of focus would pause the next window


def _unset(place: int) -> None:
    """Pass NULL to a setter of pygame's C API, the only one that can close just the window."""
    opener = ctypes.PYFUNCTYPE(ctypes.POINTER(ctypes.c_void_p), ctypes.py_object, ctypes.c_char_p)
    open_capsule = opener(("PyCapsule_GetPointer", ctypes.pythonapi))
    functions = open_capsule(vars(pygame.base)["_PYGAME_C_API"], b"pygame.base._PYGAME_C_API")
    ctypes.PYFUNCTYPE(None, ctypes.c_void_p)(functions[place])(None)


def _no_display(cause: object) -> DisplayError:
    advice = "Run this from a desktop, or over ssh -X. On a server, xvfb-run gives a virtual one."
    if driver := os.environ.get("SDL_VIDEODRIVER"):
        advice = f"SDL_VIDEODRIVER is set to {driver!r}: unset it. {advice}"
    return DisplayError(f"There is no display to open a window on ({cause}).\n{advice}")
