"""Reading a window's picture as the player sees it, and saving it."""

import os
from io import BytesIO
from pathlib import Path

import moderngl

from eyeline.saved.files import replace_file


def read_screen(ctx: moderngl.Context, size: tuple[int, int]) -> bytes:
    """Rows of RGB from the bottom up. The framebuffer in use stays in use."""
    # Read directly, Mesa gives one of a pixel's samples. A copy averages them.
    in_use, colour = ctx.fbo, ctx.renderbuffer(size)
    resolved = ctx.framebuffer(colour)
    try:
        ctx.clear_errors()
        resolved.use()  # or the game's scissor would crop the copy
        ctx.copy_framebuffer(resolved, ctx.screen)
        # OpenGL 3.3 may refuse to copy samples between formats that differ.
        source = resolved if ctx.error == "GL_NO_ERROR" else ctx.screen
        return source.read(viewport=(0, 0, *size))
    finally:
        in_use.use()
        resolved.release()
        colour.release()
        ctx.clear_errors()  # moderngl's read asks a screen for an attachment that it lacks


def save_picture(pixels: bytes, size: tuple[int, int], path: Path) -> None:
    """Save rows of RGB from the bottom up. Another program never sees the file half-written."""
    from PIL import Image  # slow to import, and most runs never need it

    encoded = BytesIO()
    encoded.name = path.name  # Pillow picks the format by it
    Image.frombytes("RGB", size, pixels, "raw", "RGB", 0, -1).save(encoded)
    is_plain = not path.exists() or (path.is_file() and os.access(path, os.W_OK))
    if is_plain and os.access(path.parent, os.W_OK):
        replace_file(path, encoded.getvalue())
    else:  # a pipe must stay a pipe, and a refusal should name this file
        path.write_bytes(encoded.getvalue())
