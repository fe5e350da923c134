"""The GL state that every pass starts from, and that the game gets back."""

from collections.abc import Iterator
from contextlib import contextmanager

import moderngl

_OVER = moderngl.ONE_MINUS_SRC_ALPHA
# The second pair keeps the picture's own alpha at 1.
_USUAL_BLEND = moderngl.SRC_ALPHA, _OVER, moderngl.ONE, _OVER


def set_standard_state(ctx: moderngl.Context) -> None:
    ctx.enable(moderngl.DEPTH_TEST)
    ctx.disable(moderngl.BLEND | moderngl.CULL_FACE)
    ctx.depth_func, ctx.front_face, ctx.cull_face = "<", "ccw", "back"
    ctx.blend_equation = moderngl.FUNC_ADD  # type: ignore[assignment]
    ctx.blend_func = _USUAL_BLEND  # type: ignore[assignment]


@contextmanager
def filled(ctx: moderngl.Context) -> Iterator[bool]:
    """Put a game's wireframe aside for a while. Gives whether it was on."""
    if wireframe := ctx.wireframe:
        ctx.wireframe = False
    try:
        yield wireframe
    finally:
        if wireframe:
            ctx.wireframe = True


@contextmanager
def blending(ctx: moderngl.Context, *, opaque: bool) -> Iterator[None]:
    """Draw see-through things. Unless the picture is `opaque`, its alpha fades behind them."""
    framebuffer = ctx.fbo
    ctx.enable(moderngl.BLEND)
    if not opaque:
        ctx.blend_func = moderngl.SRC_ALPHA, _OVER, moderngl.ZERO, _OVER  # type: ignore[assignment]
    framebuffer.depth_mask = False
    try:
        yield
    finally:
        framebuffer.depth_mask = True
        ctx.blend_func = _USUAL_BLEND  # type: ignore[assignment]
        ctx.disable(moderngl.BLEND)
