"""The screen under the window: its pixels, its scaling and its refresh rate.

Where SDL cannot be reached, each question has a safe answer.
"""

import ctypes
import os
import sys
from contextlib import suppress

from eyeline.display.pygame_import import pygame
from eyeline.display.sdl import library, set_hint

_AWARENESS_HINT = "SDL_WINDOWS_DPI_AWARENESS"
_PER_MONITOR_V2 = -4  # Windows' number for it
_UNSCALED_DPI = 96


class _DisplayMode(ctypes.Structure):
    _fields_ = (
        ("format", ctypes.c_uint32),
        ("width", ctypes.c_int),
        ("height", ctypes.c_int),
        ("refresh_rate", ctypes.c_int),
        ("driver_data", ctypes.c_void_p),
    )


def ask_for_real_pixels() -> None:
    """Stop Windows from stretching the picture on a scaled screen, which blurs it."""
    set_hint(_AWARENESS_HINT, "permonitorv2")
    # SDL reads the hint as its video starts, and the game may have started that already.
    if sys.platform == "win32" and pygame.display.get_init() and _AWARENESS_HINT not in os.environ:
        with suppress(AttributeError):  # Windows has had this since 2017
            ctypes.windll.user32.SetProcessDpiAwarenessContext(ctypes.c_void_p(_PER_MONITOR_V2))


def desktop_scale() -> float:
    """How much Windows enlarges things on the main screen: 1.5 for 150%. Elsewhere it is 1."""
    sdl, dpi = library(), ctypes.c_float(_UNSCALED_DPI)
    if sdl and sys.platform == "win32":
        sdl.SDL_GetDisplayDPI(0, None, ctypes.byref(dpi), None)
    return max(dpi.value / _UNSCALED_DPI, 1)


def size_in_pixels() -> tuple[int, int]:
    """The OpenGL window's size. On a HiDPI screen, pygame's own answer can be in points."""
    sdl = library()
    if not (sdl and (window := sdl.SDL_GL_GetCurrentWindow())):
        return pygame.display.get_window_size()
    width, height = ctypes.c_int(), ctypes.c_int()
    sdl.SDL_GL_GetDrawableSize(window, ctypes.byref(width), ctypes.byref(height))
    return width.value, height.value


def to_pixels(position: tuple[int, int]) -> tuple[int, int]:
    """The pixel of the picture under a mouse position, which SDL gives in points."""
    (x, y), (width, height) = position, size_in_pixels()
    across, down = pygame.display.get_window_size()
    return x * width // max(across, 1), y * height // max(down, 1)


def refresh_rate() -> int | None:
    """How many times a second the monitor under the window refreshes, if it says."""
    sdl, mode = library(), _DisplayMode()
    if sdl and (window := sdl.SDL_GL_GetCurrentWindow()):
        sdl.SDL_GetCurrentDisplayMode(sdl.SDL_GetWindowDisplayIndex(window), ctypes.byref(mode))
    return mode.refresh_rate or None
