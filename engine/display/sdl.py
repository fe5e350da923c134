"""The SDL that pygame has loaded, for the few things that pygame does not pass on.

Where it cannot be reached, each caller has a plainer way.
"""

import ctypes
import sys
from ctypes import c_char_p, c_int, c_uint32, c_void_p
from functools import cache
from typing import Any

from eyeline.display.pygame_import import pygame

_VIDEO = 0x20
# A result and the arguments. Without these, ctypes would cut a pointer down to an int.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "SDL_CreateWindow": (c_void_p, c_char_p, c_int, c_int, c_int, c_int, c_uint32),
    "SDL_DestroyWindow": (None, c_void_p),
    "SDL_GetError": (c_char_p,),
    "SDL_GetKeyboardFocus": (c_void_p,),
    "SDL_GetMouseFocus": (c_void_p,),
    "SDL_GetWindowDisplayIndex": (c_int, c_void_p),
    "SDL_GetWindowFromID": (c_void_p, c_uint32),
    "SDL_GetWindowID": (c_uint32, c_void_p),
    "SDL_GL_CreateContext": (c_void_p, c_void_p),
    "SDL_GL_DeleteContext": (None, c_void_p),
    "SDL_GL_GetCurrentContext": (c_void_p,),
    "SDL_GL_GetCurrentWindow": (c_void_p,),
    "SDL_GL_GetDrawableSize": (None, c_void_p, c_void_p, c_void_p),
    "SDL_GL_MakeCurrent": (c_int, c_void_p, c_void_p),
}


def library() -> ctypes.CDLL | None:
    """SDL 2's functions, if they can be reached and its video is running."""
    sdl = _load()
    return sdl if sdl and sdl.SDL_WasInit(_VIDEO) else None


def set_hint(name: str, value: str) -> None:
    """Choose one of SDL's options. An environment variable of the same name comes first."""
    if sdl := _load():
        sdl.SDL_SetHint(name.encode(), value.encode())


@cache
def _load() -> ctypes.CDLL | None:
    if pygame.get_sdl_version()[0] != 2:
        return None
    try:
        # Outside Windows, a module's handle also finds the symbols of what it links to.
        sdl = ctypes.CDLL("SDL2.dll" if sys.platform == "win32" else pygame.display.__file__)
        for name, (result, *arguments) in _SIGNATURES.items():
            function = getattr(sdl, name)
            function.restype, function.argtypes = result, arguments
    except (OSError, AttributeError):
        return None
    return sdl
