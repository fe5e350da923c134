"""Material textures on the GPU, which decodes sRGB before it filters."""

import math
from functools import cache
from typing import NamedTuple

import moderngl
import numpy as np
from numpy.typing import NDArray

from eyeline.level.colour import linear_to_srgb, srgb_to_linear
from eyeline.level.material import Texture
from eyeline.render.geometry.styles import Style
from eyeline.render.gl.device import SRGB8_ALPHA8
from eyeline.render.gl.programs import UNITS

Pixels = NDArray[np.uint8]


class _Image(NamedTuple):
    """One way of uploading some pixels."""

    pixels_id: int  # a style that is in use keeps the pixels, and so their id
    srgb: bool
    alpha: str
    cutoff: float


class Textures:
    """Holds the images of the styles that are in use, each once."""

    def __init__(self, ctx: moderngl.Context, anisotropy: float) -> None:
        self._ctx = ctx
        self._anisotropy = max(1, min(anisotropy, ctx.max_anisotropy))
        self._largest = int(ctx.info["GL_MAX_TEXTURE_SIZE"])
        self._images: dict[_Image, moderngl.Texture] = {}
        self._users: dict[_Image, int] = {}
        self._samplers: dict[tuple[object, ...], moderngl.Sampler] = {}
        self._bindings: dict[Style, list[tuple[int, moderngl.Texture, moderngl.Sampler]]] = {}
        self._samplers_in_use: dict[int, moderngl.Sampler] = {}
        # Some drivers complain of a sampler with no texture, even in a branch that is not taken.
        self._blank = ctx.texture((1, 1), 4, b"\xff" * 4)

    def follow(self, styles: set[Style]) -> None:
        """Upload what the new styles need, and then free what only the old ones did."""
        for style in styles - self._bindings.keys():
            self._bindings[style] = []
            for name, texture in style.maps:
                key = _key(style, name, texture)
                if key not in self._images:
                    self._images[key] = self._upload(texture.pixels, key)
                self._users[key] = self._users.get(key, 0) + 1
                sampler = self._sampler(texture, cut_out=key.alpha == "mask")
                self._bindings[style].append((UNITS[f"{name}_map"], self._images[key], sampler))
        for style in self._bindings.keys() - styles:
            del self._bindings[style]
            for key in (_key(style, *each) for each in style.maps):
                self._users[key] -= 1
                if not self._users[key]:
                    del self._users[key]
                    self._images.pop(key).release()

    def bind_blanks(self) -> None:
        for name in ("colour_map", "emission_map", "occlusion_map"):
            self._blank.use(UNITS[name])

    def bind(self, style: Style) -> None:
        for unit, image, sampler in self._bindings[style]:
            image.use(unit)
            if self._samplers_in_use.get(unit) is not sampler:
                self._samplers_in_use[unit] = sampler
                sampler.use(unit)

    def unbind(self) -> None:
        """Take the samplers off, or they would override the caller's own texture settings."""
        for unit, sampler in self._samplers_in_use.items():
            sampler.clear(unit)
        self._samplers_in_use.clear()

    def release(self) -> None:
        self.follow(set())
        self._blank.release()
        for sampler in self._samplers.values():
            sampler.release()

    def _upload(self, pixels: Pixels, key: _Image) -> moderngl.Texture:
        """Where alpha counts, colours are weighted by it, so that clear texels tint nothing.

        A cut-out's smaller mipmaps hold the share of the texels that pass its cutoff.
        """
        sharp = far = np.ascontiguousarray(_shrunk_to(pixels, self._largest))
        if key.alpha != "opaque" and sharp.shape[2] == 4 and sharp[..., 3].min() < 255:
            if key.alpha == "mask":
                far = sharp * (sharp[..., 3:] >= 255 * key.cutoff)
                far[..., 3] = 255 * (sharp[..., 3] >= 255 * key.cutoff)
            sharp = _weighted(sharp)
            far = far if key.alpha == "mask" else sharp
        height, width, channels = far.shape
        # Only the format with alpha is sure to be renderable, which making mipmaps needs.
        encoding = SRGB8_ALPHA8 if key.srgb else None
        image = self._ctx.texture((width, height), channels, far, internal_format=encoding)
        image.build_mipmaps()
        if sharp is not far:
            image.write(sharp)
        return image

    def _sampler(self, texture: Texture, cut_out: bool) -> moderngl.Sampler:
        # Past this mipmap, the pictures of a sprite sheet run together.
        cell = min(np.divide(texture.pixels.shape[1::-1], texture.frames))
        last = 1000 if texture.frames == (1, 1) else max(0, int(math.log2(cell)) - 1)
        key = texture.wrap, texture.smooth, texture.mipmaps, cut_out, last
        if key not in self._samplers:
            near = moderngl.LINEAR if texture.smooth else moderngl.NEAREST
            # Some drivers blur the squares of an unsmoothed texture under anisotropy, a sheet's
            # pictures would run together, and a cut-out has to know which mipmap it reads.
            plain = cut_out or texture.frames != (1, 1) or not (texture.smooth and texture.mipmaps)
            self._samplers[key] = self._ctx.sampler(
                repeat_x=texture.wrap[0] == "repeat",
                repeat_y=texture.wrap[1] == "repeat",
                filter=(moderngl.LINEAR_MIPMAP_LINEAR if texture.mipmaps else near, near),
                anisotropy=1 if plain else self._anisotropy,
                max_lod=last,
            )
        return self._samplers[key]


def _key(style: Style, name: str, texture: Texture) -> _Image:
    alpha = style.alpha if name == "colour" else "opaque"
    cutoff = style.texture_cutoff if alpha == "mask" else 0
    return _Image(id(texture.pixels), name != "occlusion", alpha, cutoff)


def _weighted(pixels: Pixels) -> Pixels:
    weighted, alphas = pixels.copy(), pixels[..., 3]
    partial = alphas < 255
    weighted[partial, :3] = _products()[pixels[partial, :3], alphas[partial, None]]
    return weighted


@cache
def _products() -> Pixels:
    """[value, alpha] is an sRGB value with its light multiplied by the alpha."""
    steps = np.arange(256) / 255
    return np.rint(255 * linear_to_srgb(np.outer(srgb_to_linear(steps), steps))).astype(np.uint8)


def _shrunk_to(pixels: Pixels, largest: int) -> Pixels:
    height, width = pixels.shape[:2]
    if max(height, width) <= largest:
        return pixels
    from PIL import Image

    size = min(width, largest), min(height, largest)
    return np.asarray(Image.fromarray(pixels).resize(size, Image.Resampling.BOX))
