"""Getting an OpenGL window out of SDL, asking for less each time that it refuses."""

import os
import warnings
from typing import NamedTuple

import moderngl

from eyeline.display.driver import is_software
from eyeline.display.errors import DisplayError, no_opengl
from eyeline.display.pygame_import import pygame

_FLAGS = pygame.OPENGL | pygame.DOUBLEBUF | pygame.RESIZABLE
_USUAL_SIZE = (1280, 720)
_SAMPLES_ON_A_GPU = 4
_INVISIBLE_DRIVERS = ("offscreen", "dummy", "evdev")


class Opened(NamedTuple):
    """What the driver granted."""

    ctx: moderngl.Context
    vsync: bool


def open_window(
    title: str, size: tuple[int, int] | None, vsync: bool, samples: int | None
) -> Opened:
    """Open pygame's window with OpenGL 3.3 core. On a DisplayError nothing is left open."""
    try:
        _start_video()
        size = size or _size_that_fits()
        # The window stays hidden until it is settled, so that failed tries do not flash up.
        has_vsync = _negotiate(size, vsync, samples or 0)
        if samples is None and not _draws_in_software():
            _restart_video()
            has_vsync = _negotiate(size, vsync, _SAMPLES_ON_A_GPU)
        pygame.display.set_caption(title)
        pygame.display.set_mode(size, _FLAGS | pygame.SHOWN, vsync=int(has_vsync))
        return Opened(_attach(), has_vsync)
    except BaseException as error:
        pygame.display.quit()
        if isinstance(error, pygame.error):
            raise no_opengl(error) from error
        raise


def _size_that_fits() -> tuple[int, int]:
    (width, height), (across, down) = _USUAL_SIZE, pygame.display.get_desktop_sizes()[0]
    room = min(across / width, down / height)
    scale = 1 if room >= 1 else 0.9 * room  # leaves space for the title bar
    return round(width * scale), round(height * scale)


def _draws_in_software() -> bool:
    """Whether the CPU does the drawing, when multisampling would cost most of each frame."""
    ctx = _attach()
    software = is_software(ctx)
    ctx.release()
    return software


def _start_video() -> None:
    try:
        pygame.display.init()  # pygame.init() would start audio too
    except pygame.error as error:
        raise _no_display(error) from error
    if pygame.display.get_surface() is not None:
        _restart_video()
    driver = pygame.display.get_driver()
    if driver == "offscreen" == os.environ.get("SDL_VIDEODRIVER"):
        warnings.warn("SDL_VIDEODRIVER is offscreen, so the window cannot be seen", stacklevel=4)
    elif driver in _INVISIBLE_DRIVERS:
        raise _no_display(f"SDL has only its invisible {driver!r} driver")


def _restart_video() -> None:
    """A window's OpenGL attributes are fixed for life, and pygame reuses any window that it has."""
    pygame.display.quit()
    pygame.display.init()


def _no_display(cause: object) -> DisplayError:
    advice = "Run this from a desktop, or over ssh -X. On a server, xvfb-run gives a virtual one."
    if driver := os.environ.get("SDL_VIDEODRIVER"):
        advice = f"SDL_VIDEODRIVER is set to {driver!r}: unset it. {advice}"
    return DisplayError(f"There is no display to open a window on ({cause}).\n{advice}")


def _negotiate(size: tuple[int, int], vsync: bool, samples: int) -> bool:
    """Open a hidden window with the most that the driver grants, and say if that has vsync."""
    while True:
        _request_context(samples)
        for asked in (True, False) if vsync else (False,):
            try:
                # A refused vsync is an error on pygame-ce, and a warning on classic pygame.
                with warnings.catch_warnings(record=True, action="always") as complaints:
                    pygame.display.set_mode(size, _FLAGS | pygame.HIDDEN, vsync=int(asked))
            except pygame.error as error:
                refusal = error
            else:
                return asked and not any("vsync" in str(each.message) for each in complaints)
        if samples == 0:
            raise refusal
        samples = samples // 2 if samples >= 4 else 0
        _restart_video()


def _request_context(samples: int) -> None:
    for attribute, value in (
        (pygame.GL_CONTEXT_MAJOR_VERSION, 3),
        (pygame.GL_CONTEXT_MINOR_VERSION, 3),
        (pygame.GL_CONTEXT_PROFILE_MASK, pygame.GL_CONTEXT_PROFILE_CORE),
        # macOS gives a core context only if it is forward-compatible.
        (pygame.GL_CONTEXT_FLAGS, pygame.GL_CONTEXT_FORWARD_COMPATIBLE_FLAG),
        (pygame.GL_DEPTH_SIZE, 24),
        (pygame.GL_MULTISAMPLEBUFFERS, int(samples > 0)),
        (pygame.GL_MULTISAMPLESAMPLES, samples),
    ):
        pygame.display.gl_set_attribute(attribute, value)


def _attach() -> moderngl.Context:
    """Wrap the context that SDL has just made current."""
    try:
        # `create_context` fails on a second EGL window; `get_context` alone may be a dead one.
        moderngl.init_context()
        ctx = moderngl.get_context()
    except Exception as error:  # moderngl raises nothing narrower
        raise no_opengl(error) from error
    if ctx.version_code < 330:
        cause = f"the driver has {ctx.version_code / 100:.1f}"
        ctx.release()
        raise no_opengl(cause)
    return ctx
