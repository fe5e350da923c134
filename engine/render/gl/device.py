"""What the driver can do, and the few OpenGL calls that moderngl does not offer."""

import ctypes
from collections.abc import Callable
from typing import Any

import moderngl
import numpy as np

from eyeline.display.driver import is_software

_FUNCTION = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)
_INT = ctypes.c_int
_GL_SAMPLES, _GL_TEXTURE_2D, _GL_TEXTURE_2D_MULTISAMPLE = 0x80A9, 0x0DE1, 0x9100
_GL_DEPTH_COMPONENT, _GL_DEPTH_COMPONENT32F, _GL_FLOAT = 0x1902, 0x8CAC, 0x1406
_GL_LOWER_LEFT, _GL_NEGATIVE_ONE_TO_ONE, _GL_ZERO_TO_ONE = 0x8CA1, 0x935E, 0x935F
_GL_SAMPLE_BUFFERS, _GL_PIXEL_PACK_BUFFER = 0x80A8, 0x88EB
_GL_RGBA, _GL_UNSIGNED_BYTE, _GL_UNSIGNED_INT = 0x1908, 0x1401, 0x1405
SRGB8_ALPHA8 = 0x8C43
_PLAUSIBLE_SAMPLES = (1, 2, 4, 8, 16, 32, 64)


class Device:
    """OpenGL 3.3 is enough for everything. Each flag here opens a better way beside it."""

    def __init__(self, ctx: moderngl.Context) -> None:
        self.ctx = ctx
        self.software = is_software(ctx)
        self.multi_draw = {"GL_ARB_multi_draw_indirect", "GL_ARB_base_instance"} <= ctx.extensions
        self._get_integer = self._function("glGetIntegerv", _INT, ctypes.POINTER(_INT))
        self._image = self._function("glTexImage2D", *[_INT] * 8, ctypes.c_void_p)
        self._multisample_image = self._function("glTexImage2DMultisample", *[_INT] * 6)
        self._clip_control = self._function("glClipControl", _INT, _INT)
        self.reversed_depth = "GL_ARB_clip_control" in ctx.extensions and all(
            (self._image, self._multisample_image, self._clip_control)
        )
        self._read_pixels = self._function("glReadPixels", *[_INT] * 6, ctypes.c_void_p)
        self._bind_buffer = self._function("glBindBuffer", _INT, _INT)
        self.reads_pixels = self._read_pixels is not None
        self._needs_colour = self._is_reversed = False
        self._samples: dict[tuple[bool, int], int | None] = {}

    def samples_of(self, bound: moderngl.Framebuffer) -> int | None:
        """As `bound_samples`, but asked only once, since a question can stall a driver."""
        if (key := (bound.glo == 0, bound.samples)) not in self._samples:
            self._samples[key] = self.bound_samples(max(bound.samples, 1))
        return self._samples[key]

    def bound_samples(self, at_least: int) -> int | None:
        """The samples in a pixel of the bound framebuffer, or None if the answer is implausible.

        moderngl reports 0 for any window, and drivers round requests up.
        """
        samples, multisampled = self._ask(_GL_SAMPLES) or 1, self._ask(_GL_SAMPLE_BUFFERS) > 0
        if samples not in _PLAUSIBLE_SAMPLES or multisampled != (samples > 1):
            return None
        return samples if at_least <= samples <= max(self.ctx.max_samples, 1) else None

    def depth_texture(
        self, size: tuple[int, int], samples: int = 1, *, floating: bool = False
    ) -> moderngl.Texture:
        """A depth buffer that shaders read as plain numbers: 24 bits, or `floating` point."""
        texture = self.ctx.depth_texture(size, samples=samples if samples > 1 else 0)
        if floating and self._image and self._multisample_image:
            texture.use(0)
            if samples > 1:
                kind = _GL_TEXTURE_2D_MULTISAMPLE
                self._multisample_image(kind, samples, _GL_DEPTH_COMPONENT32F, *size, True)
            else:
                pixels = _GL_DEPTH_COMPONENT, _GL_FLOAT, None
                self._image(_GL_TEXTURE_2D, 0, _GL_DEPTH_COMPONENT32F, *size, 0, *pixels)
        if samples == 1:
            texture.compare_func = ""
            texture.filter = moderngl.NEAREST, moderngl.NEAREST
            texture.repeat_x = texture.repeat_y = False
        return texture

    def depth_framebuffer(self, depths: moderngl.Texture) -> moderngl.Framebuffer:
        """Somewhere to draw depth alone.

        moderngl leaves a read buffer set, and a strict driver then wants a colour buffer too.
        """
        if not self._needs_colour:
            try:
                return self.ctx.framebuffer(depth_attachment=depths)
            except moderngl.Error:
                self._needs_colour = True
        unused = self.ctx.texture(depths.size, 1, samples=depths.samples)
        framebuffer = self.ctx.framebuffer(unused, depths)
        framebuffer.color_mask = False, False, False, False
        return framebuffer

    def warm_up_mipmaps(self) -> None:
        """A software renderer takes a fifth of a second over its first mipmaps.

        moderngl would hold Python's lock all that while. This way, a loading thread goes on.
        """
        if self.software and (generate := self._function("glGenerateMipmap", _INT)):
            texture = self.ctx.texture((4, 4), 4, bytes(64), internal_format=SRGB8_ALPHA8)
            texture.use(0)
            generate(_GL_TEXTURE_2D)
            texture.release()

    def use_depth(self, *, reverse: bool) -> None:
        """Reversed, depth falls from 1 to 0, where floating point is finest."""
        if reverse != self._is_reversed and self._clip_control:
            self._is_reversed = reverse
            self._clip_control(
                _GL_LOWER_LEFT, _GL_ZERO_TO_ONE if reverse else _GL_NEGATIVE_ONE_TO_ONE
            )
        self.ctx.depth_func = ">" if reverse else "<"

    def read_depths(self, area: tuple[int, ...], into: np.ndarray) -> None:
        """From the bound framebuffer. moderngl's own way would leave a window unreadable."""
        if self._read_pixels:
            kind = _GL_FLOAT if into.dtype == np.float32 else _GL_UNSIGNED_INT
            self._read_pixels(*area, _GL_DEPTH_COMPONENT, kind, into.ctypes.data)

    def read_rows(self, starts: list[tuple[int, int]], width: int, into: moderngl.Buffer) -> None:
        """Ask for rows of RGBA pixels from the bound framebuffer, without waiting for them."""
        if self._read_pixels and self._bind_buffer:
            self._bind_buffer(_GL_PIXEL_PACK_BUFFER, into.glo)
            for number, (x, y) in enumerate(starts):
                self._read_pixels(x, y, width, 1, _GL_RGBA, _GL_UNSIGNED_BYTE, 4 * width * number)
            self._bind_buffer(_GL_PIXEL_PACK_BUFFER, 0)

    def _ask(self, name: int) -> int:
        answer = _INT(-1)
        if self._get_integer:
            self._get_integer(name, answer)
        return answer.value

    def _function(self, name: str, *arguments: Any) -> Callable[..., None] | None:
        """A function from the loader that moderngl got its own from."""
        loader = getattr(self.ctx.mglo, "_context", None)
        load = getattr(loader, "load_opengl_function", None) or getattr(loader, "load", None)
        address = load(name) if load else 0
        return _FUNCTION(None, *arguments)(address) if address else None


def release_framebuffer(framebuffer: moderngl.Framebuffer) -> None:
    """Free a framebuffer and all that is attached to it."""
    for each in (*framebuffer.color_attachments, framebuffer.depth_attachment, framebuffer):
        if each is not None:
            each.release()
