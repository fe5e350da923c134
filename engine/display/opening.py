"""Getting an OpenGL window out of SDL, asking for less each time that it refuses.

A `set_mode` that fails costs the game its icon, and one that succeeds fixes the window's samples
for life. So the asking is done with hidden windows that pygame never hears of.
"""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from ctypes import CDLL
from typing import NamedTuple

import moderngl

from eyeline.display import monitor
from eyeline.display.driver import is_software, without_errors
from eyeline.display.errors import no_opengl
from eyeline.display.pygame_import import pygame
from eyeline.display.sdl import library
from eyeline.display.video import close_pygames_window, start_video

_FLAGS = pygame.OPENGL | pygame.DOUBLEBUF | pygame.RESIZABLE
_SDL_OPENGL, _SDL_HIDDEN = 0x2, 0x8
_USUAL_SIZE = (1280, 720)
_SAMPLES_ON_A_GPU = 4
_CORE_3_3 = {
    pygame.GL_CONTEXT_MAJOR_VERSION: 3,
    pygame.GL_CONTEXT_MINOR_VERSION: 3,
    pygame.GL_CONTEXT_PROFILE_MASK: pygame.GL_CONTEXT_PROFILE_CORE,
}


class Opened(NamedTuple):
    """What the driver granted, and how to put things back."""

    ctx: moderngl.Context
    vsync: bool
    games_attributes: dict[int, int]  # the kind of context that was asked for before
    games_video: bool  # whether the display module was running before


def open_window(
    title: str, size: tuple[int, int] | None, vsync: bool, samples: int | None
) -> Opened:
    """Open pygame's window with OpenGL 3.3 core. On a DisplayError nothing new is left open."""
    games_video = pygame.display.get_init()
    with ExitStack() as undo:
        if not games_video:
            undo.callback(pygame.display.quit)
        start_video()
        games_attributes = _requested_context()
        undo.callback(_set_attributes, games_attributes)
        flags = games_attributes.get(pygame.GL_CONTEXT_FLAGS, 0)
        try:
            samples = _negotiate(samples, flags)
            _set_attributes(games_attributes)
            close_pygames_window()  # or pygame would reuse it, with its old attributes
            _request_context(samples, flags)
            pygame.display.set_caption(title)
            has_vsync = _show(size or _size_that_fits(), vsync)
        except pygame.error as error:
            raise no_opengl(error) from error
        undo.callback(close_pygames_window)
        opened = Opened(_attach(), has_vsync, games_attributes, games_video)
        undo.pop_all()
    return opened


def close_window(opened: Opened) -> None:
    """Close the window, and stop the display module unless the game is using it too."""
    opened.ctx.release()
    if pygame.display.get_init() and (opened.games_video or pygame.get_init()):
        _set_attributes(opened.games_attributes)
        with suppress(pygame.error):
            close_pygames_window()
            return
    pygame.display.quit()


def _size_that_fits() -> tuple[int, int]:
    (width, height), (across, down) = _USUAL_SIZE, pygame.display.get_desktop_sizes()[0]
    room, wanted = min(across / width, down / height), monitor.desktop_scale()
    scale = wanted if room >= wanted else 0.9 * room  # leaves space for the title bar
    return round(width * scale), round(height * scale)


def _negotiate(wanted: int | None, flags: int) -> int:
    """The samples to open the window with: the most that the driver grants, up to `wanted`."""
    if (sdl := library()) is None:
        return wanted or 0
    if wanted is None:
        _request_context(0, flags)
        with _trial_context(sdl) as ctx:
            # Where the CPU does the drawing, multisampling would cost most of each frame, and
            # even a trial of it takes a fifth of a second.
            if is_software(ctx):
                return 0
    samples = _SAMPLES_ON_A_GPU if wanted is None else wanted
    while True:
        _request_context(samples, flags)
        try:
            with _trial_context(sdl):
                return samples
        except pygame.error:
            if samples == 0:
                raise
        samples = samples // 2 if samples >= 4 else 0


@contextmanager
def _trial_context(sdl: CDLL) -> Iterator[moderngl.Context]:
    """A context in a hidden window, or a pygame.error. The one that was current comes back."""

    def granted(address: int | None) -> int:
        if not address:
            raise pygame.error(sdl.SDL_GetError().decode(errors="replace"))
        return address

    with ExitStack() as after:
        if current := sdl.SDL_GL_GetCurrentContext():
            after.callback(sdl.SDL_GL_MakeCurrent, sdl.SDL_GL_GetCurrentWindow(), current)
        window = granted(sdl.SDL_CreateWindow(b"", 0, 0, 64, 64, _SDL_OPENGL | _SDL_HIDDEN))
        after.callback(sdl.SDL_DestroyWindow, window)
        after.callback(sdl.SDL_GL_DeleteContext, granted(sdl.SDL_GL_CreateContext(window)))
        ctx = _attach()
        after.callback(ctx.release)
        yield ctx


def _show(size: tuple[int, int], vsync: bool) -> bool:
    """Open the real window, and say whether it has vsync."""
    pygame.display.set_mode(size, _FLAGS)  # asked for a vsync that is refused, this would fail
    sdl = library()
    return bool(vsync and sdl and sdl.SDL_GL_SetSwapInterval(1) == 0)


def _requested_context() -> dict[int, int]:
    """The attributes that `_request_context` changes, as far as SDL can say what they are."""
    attributes = {pygame.GL_MULTISAMPLEBUFFERS: 0, pygame.GL_MULTISAMPLESAMPLES: 0}
    for name in (*_CORE_3_3, pygame.GL_CONTEXT_FLAGS):
        with suppress(pygame.error):
            attributes[name] = pygame.display.gl_get_attribute(name)
    return attributes


def _request_context(samples: int, flags: int) -> None:
    """What is not named here, such as a stencil buffer, stays as the game asked."""
    _set_attributes(
        {
            **_CORE_3_3,
            # macOS gives a core context only if it is forward-compatible.
            pygame.GL_CONTEXT_FLAGS: flags | pygame.GL_CONTEXT_FORWARD_COMPATIBLE_FLAG,
            pygame.GL_DOUBLEBUFFER: 1,
            pygame.GL_DEPTH_SIZE: 24,
            pygame.GL_MULTISAMPLEBUFFERS: int(samples > 0),
            pygame.GL_MULTISAMPLESAMPLES: samples,
        }
    )


def _set_attributes(attributes: Mapping[int, int]) -> None:
    for name, value in attributes.items():
        pygame.display.gl_set_attribute(name, value)


def _attach() -> moderngl.Context:
    """Wrap the context that SDL has just made current."""
    try:
        # `create_context` fails on a second EGL window; `get_context` alone may be a dead one.
        moderngl.init_context()
        ctx = without_errors(moderngl.get_context())
    except Exception as error:  # moderngl raises nothing narrower
        raise no_opengl(error) from error
    if ctx.version_code < 330:
        cause = f"the driver has {ctx.version_code / 100:.1f}"
        ctx.release()
        raise no_opengl(cause)
    return ctx
