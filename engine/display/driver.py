"""What kind of OpenGL driver a context has."""

import moderngl

_SOFTWARE_RENDERERS = ("llvmpipe", "softpipe", "swiftshader", "software", "basic render driver")


def without_errors(ctx: moderngl.Context) -> moderngl.Context:
    """A new context, with no error in store that a game would take for its own.

    moderngl's first `info` asks for limits that plain OpenGL 3.3 lacks. Reading `error` clears it.
    """
    _ = ctx.info, ctx.error
    return ctx


def is_software(ctx: moderngl.Context) -> bool:
    """Whether the CPU does the drawing, which changes what is cheap and what is dear."""
    return any(name in ctx.info["GL_RENDERER"].lower() for name in _SOFTWARE_RENDERERS)
