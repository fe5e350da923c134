"""What kind of OpenGL driver a context has."""

import moderngl

_SOFTWARE_RENDERERS = ("llvmpipe", "softpipe", "swiftshader", "software", "basic render driver")


def is_software(ctx: moderngl.Context) -> bool:
    """Whether the CPU does the drawing, which changes what is cheap and what is dear."""
    return any(name in ctx.info["GL_RENDERER"].lower() for name in _SOFTWARE_RENDERERS)
