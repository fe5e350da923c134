"""OpenGL with no window, for screenshots, tests and servers."""

import sys
from typing import Any

import moderngl

from eyeline.display.driver import without_errors
from eyeline.display.errors import no_opengl


def headless_context() -> moderngl.Context:
    """An OpenGL 3.3 core context that needs no display, or a DisplayError.

    It has no screen, so make a framebuffer and `use()` it. Call `release()` when done.
    """
    # On Linux the default backend is GLX, which needs an X server.
    backends: list[dict[str, Any]] = [{"backend": "egl"}, {}] if sys.platform == "linux" else [{}]
    causes = []
    for backend in backends:
        try:
            return without_errors(moderngl.create_context(require=330, standalone=True, **backend))
        except Exception as error:  # glcontext raises nothing narrower
            causes.append(str(error))
    raise no_opengl("; ".join(causes))
