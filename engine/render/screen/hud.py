"""Laying a pygame surface over the picture."""

import sys
from typing import TYPE_CHECKING, Any

import moderngl

from eyeline.render.gl.programs import UNITS, Shaders
from eyeline.render.gl.state import filled

if TYPE_CHECKING:
    import pygame

_MOST_TEXTURES = 8
_BGRA_MASKS = (0xFF0000, 0xFF00, 0xFF, 0xFF000000)


class Hud:
    """Keeps a texture for each recent size of surface, so that a frame allocates nothing."""

    def __init__(self, ctx: moderngl.Context, programs: Shaders) -> None:
        self._ctx, self._programs = ctx, programs
        self._textures: dict[tuple[int, int], moderngl.Texture] = {}

    def draw(self, surface: "pygame.Surface", left: float, top: float) -> None:
        ctx, (width, height) = self._ctx, surface.get_size()
        _, _, view_width, view_height = ctx.fbo.viewport
        if min(width, height, view_width, view_height) <= 0:
            return
        texture = self._texture((width, height))
        pixels, texture.swizzle = _pixels(surface)
        texture.write(pixels)
        texture.use(UNITS["image"])

        x, y = 2 * round(left) / view_width - 1, 1 - 2 * round(top) / view_height
        rectangle = x, y, x + 2 * width / view_width, y - 2 * height / view_height
        alpha = surface.get_alpha()
        program = self._programs.get("hud.vert", "hud.frag")
        program.set({"rectangle": rectangle, "opacity": 1 if alpha is None else alpha / 255})
        ctx.disable(moderngl.DEPTH_TEST)
        ctx.enable(moderngl.BLEND)
        with filled(ctx):
            self._programs.draw_bufferless(program, 4)

    def release(self) -> None:
        while self._textures:
            self._textures.popitem()[1].release()

    def _texture(self, size: tuple[int, int]) -> moderngl.Texture:
        texture = self._textures.pop(size, None)
        if texture is None:
            if len(self._textures) == _MOST_TEXTURES:
                self._textures.pop(next(iter(self._textures))).release()
            texture = self._ctx.texture(size, 4)
            texture.filter = moderngl.NEAREST, moderngl.NEAREST
        self._textures[size] = texture
        return texture


def _pixels(surface: "pygame.Surface") -> tuple[Any, str]:
    """The surface's bytes, and the order of their channels."""
    import pygame

    masks = tuple(mask & 0xFFFFFFFF for mask in surface.get_masks())
    packed = surface.get_pitch() == 4 * surface.get_width()
    if masks == _BGRA_MASKS and packed and not surface.get_colorkey() and sys.byteorder == "little":
        return surface.get_view("0"), "BGRA"  # the usual SRCALPHA surface needs no copy
    # Blitting turns a colour key or a palette into alpha. Whole-surface alpha is left to the GPU.
    source, copy = surface.copy(), pygame.Surface(surface.get_size(), pygame.SRCALPHA)
    source.set_alpha(255)
    copy.blit(source, (0, 0))
    return pygame.image.tobytes(copy, "RGBA"), "RGBA"
