"""Two facts about the window that SDL knows and classic pygame does not pass on.

They are asked of the SDL that pygame has already loaded. Where it cannot be reached, each has
a safe answer.
"""

import ctypes
import sys
from functools import cache

from eyeline.display.pygame_import import pygame


class _DisplayMode(ctypes.Structure):
    _fields_ = (
        ("format", ctypes.c_uint32),
        ("width", ctypes.c_int),
        ("height", ctypes.c_int),
        ("refresh_rate", ctypes.c_int),
        ("driver_data", ctypes.c_void_p),
    )


def size_in_pixels() -> tuple[int, int]:
    """The OpenGL window's size. On a HiDPI screen, pygame's own answer can be in points."""
    if (sdl := _sdl()) is None:
        return pygame.display.get_window_size()
    width, height = ctypes.c_int(), ctypes.c_int()
    sdl.SDL_GL_GetDrawableSize(_window(sdl), ctypes.byref(width), ctypes.byref(height))
    return width.value, height.value


def refresh_rate() -> int | None:
    """How many times a second the monitor under the window refreshes, if it says."""
    if (sdl := _sdl()) is None:
        return None
    mode = _DisplayMode()
    sdl.SDL_GetCurrentDisplayMode(sdl.SDL_GetWindowDisplayIndex(_window(sdl)), ctypes.byref(mode))
    return mode.refresh_rate or None


def _window(sdl: ctypes.CDLL) -> ctypes.c_void_p:
    return ctypes.c_void_p(sdl.SDL_GL_GetCurrentWindow())


@cache
def _sdl() -> ctypes.CDLL | None:
    if pygame.get_sdl_version()[0] != 2:
        return None
    try:
        # Outside Windows, a module's handle also finds the symbols of what it links to.
        sdl = ctypes.CDLL("SDL2.dll" if sys.platform == "win32" else pygame.display.__file__)
        sdl.SDL_GL_GetCurrentWindow.restype = ctypes.c_void_p
    except (OSError, AttributeError):
        return None
    return sdl if sdl.SDL_GL_GetCurrentWindow() else None
