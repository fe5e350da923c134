"""Getting an OpenGL window out of SDL, asking for less each time that it refuses."""

import os
import warnings
from typing import NamedTuple

import moderngl

from eyeline.display.errors import DisplayError, no_opengl
from eyeline.display.pygame_import import pygame

_SAMPLES_ON_A_GPU = 4
_INVISIBLE_DRIVERS = ("offscreen", "dummy", "evdev")
_SOFTWARE_RENDERERS = (
    "llvmpipe",
    "softpipe",
    "swiftshader",
    "software",
    "basic render driver",
)


class Opened(NamedTuple):
    """What the driver granted."""

    ctx: moderngl.Context
    vsync: bool


def open_window(title: str, size: tuple[int, int], vsync: bool, samples: int | None) -> Opened:
    """Open pygame's window with OpenGL 3.3 core. On a DisplayError nothing is left open."""
    try:
        _start_video()
        if samples is None:
            # Only a context can name the renderer, so look through a window that is not shown.
            probe = _try_modes(title, size, pygame.HIDDEN, vsync=False, samples=0).ctx
            samples = 0 if is_software(probe.info["GL_RENDERER"]) else _SAMPLES_ON_A_GPU
            probe.release()
            if samples:
                _restart_video()
        return _try_modes(title, size, pygame.SHOWN, vsync, samples)
    except BaseException:
        pygame.display.quit()
        raise


def is_software(renderer: str) -> bool:
    """Whether this GL_RENDERER draws on the CPU, where multisampling costs most of a frame."""
    return any(name in renderer.lower() for name in _SOFTWARE_RENDERERS)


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


def _try_modes(title: str, size: tuple[int, int], flags: int, vsync: bool, samples: int) -> Opened:
    flags |= pygame.OPENGL | pygame.DOUBLEBUF | pygame.RESIZABLE
    while True:
        _request_context(samples)
        pygame.display.set_caption(title)
        for asked in (True, False) if vsync else (False,):
            try:
                # A refused vsync is an error on pygame-ce, and a warning on classic pygame.
                with warnings.catch_warnings(record=True, action="always") as complaints:
                    pygame.display.set_mode(size, flags, vsync=int(asked))
            except pygame.error as error:
                refusal = error
            else:
                refused = any("vsync" in str(complaint.message) for complaint in complaints)
                return Opened(_attach(), asked and not refused)
        if samples == 0:
            raise no_opengl(refusal) from refusal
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
