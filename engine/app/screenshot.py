"""One frame saved to a file, with no window and no display."""

from collections.abc import Callable
from pathlib import Path

from eyeline.app.opening import open_level
from eyeline.app.request import Request
from eyeline.display.errors import DisplayError
from eyeline.display.headless import headless_context
from eyeline.display.readback import save_picture

_SAMPLES = 4
_MOST_PIXELS_TO_MULTISAMPLE = 4096 * 4096


def save_screenshot(
    request: Request, size: tuple[int, int], path: Path, say: Callable[[str], None]
) -> None:
    """The player's settings are not read, so the same command gives the same picture."""
    if not path.parent.is_dir():
        raise OSError(f"{path} cannot be written: there is no folder {path.parent}")
    opened, ctx = open_level(request), headless_context()
    try:
        if opened.conversion:
            say(f"{opened.conversion} --scale and --up change that.")
        if max(size) > (largest := ctx.info["GL_MAX_RENDERBUFFER_SIZE"]):
            raise DisplayError(f"This OpenGL draws at most {largest} pixels a side: lower --size.")
        samples = min(_SAMPLES, ctx.max_samples) * (
            size[0] * size[1] <= _MOST_PIXELS_TO_MULTISAMPLE
        )
        drawn, resolved = (
            ctx.simple_framebuffer(size, samples=samples),
            ctx.simple_framebuffer(size),
        )
        drawn.use()
        with opened.renderer(ctx, quality="fine", exposure="auto", detail=False) as renderer:
            renderer.draw(opened.player.camera)
        ctx.copy_framebuffer(resolved, drawn)
        pixels = resolved.read()
    finally:
        ctx.release()
    save_picture(pixels, size, path)
