"""Reading a window's picture as the player sees it."""

import moderngl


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
