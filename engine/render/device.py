"""What the renderer needs to know about the graphics device and the framebuffer."""

from weakref import WeakKeyDictionary

import moderngl

from eyeline.render.programs import Programs

# moderngl cannot release a query, so each context keeps one.
_queries: WeakKeyDictionary[moderngl.Context, moderngl.Query] = WeakKeyDictionary()

_SOFTWARE_RENDERERS = ("llvmpipe", "softpipe", "swiftshader", "software", "basic render driver")


def is_software(ctx: moderngl.Context) -> bool:
    """Whether the CPU does the drawing, which changes what is cheap and what is dear."""
    return any(name in ctx.info["GL_RENDERER"].lower() for name in _SOFTWARE_RENDERERS)


def count_samples(ctx: moderngl.Context, programs: Programs) -> int:
    """The samples in a pixel of the bound framebuffer, or 0 if that pixel is covered up.

    moderngl reports 0 for any window, and drivers round requests up, so this draws one pixel
    and counts. It overwrites that pixel, and turns the depth test off.
    """
    if ctx not in _queries:
        _queries[ctx] = ctx.query(samples=True)
        _queries[ctx].ctx = None  # type: ignore[assignment]  # or the context would never be freed
    query, target = _queries[ctx], ctx.fbo
    viewport = target.viewport
    left, bottom = map(max, viewport[:2], target.scissor[:2])
    target.viewport = left, bottom, 1, 1
    ctx.disable(moderngl.DEPTH_TEST | moderngl.CULL_FACE)
    with query:
        programs.draw_bufferless(programs.get("screen.vert", "depth.frag"), 3)
    target.viewport = viewport
    return query.samples
