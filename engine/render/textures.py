"""Material textures on the GPU."""

from collections.abc import Iterable

import moderngl
import numpy as np
from numpy.typing import NDArray

from eyeline.level.material import Texture
from eyeline.render.programs import UNITS
from eyeline.render.styles import Style

_SRGB8_ALPHA8 = 0x8C43


class Textures:
    """Uploads each image on first use. The GPU decodes sRGB before it filters."""

    def __init__(self, ctx: moderngl.Context, anisotropy: float) -> None:
        self._ctx = ctx
        self._anisotropy = min(anisotropy, ctx.max_anisotropy)
        self._largest = int(ctx.info["GL_MAX_TEXTURE_SIZE"])
        # The pixels are held so that their id stays theirs.
        self._images: dict[tuple[int, bool], tuple[moderngl.Texture, NDArray[np.uint8]]] = {}
        self._samplers: dict[tuple[object, ...], moderngl.Sampler] = {}
        self._samplers_in_use: dict[int, moderngl.Sampler] = {}

    def bind(self, style: Style) -> None:
        for name, texture in style.maps:
            unit = UNITS[f"{name}_map"]
            self._image(texture, srgb=name != "occlusion").use(unit)
            self._samplers_in_use[unit] = sampler = self._sampler(texture)
            sampler.use(unit)

    def unbind(self) -> None:
        """Take the samplers off, or they would override the caller's own texture settings."""
        for unit, sampler in self._samplers_in_use.items():
            sampler.clear(unit)
        self._samplers_in_use.clear()

    def keep_only(self, styles: Iterable[Style]) -> None:
        wanted = {id(texture.pixels) for style in styles for _, texture in style.maps}
        for key in [key for key in self._images if key[0] not in wanted]:
            self._images.pop(key)[0].release()

    def release(self) -> None:
        self.keep_only([])
        while self._samplers:
            self._samplers.popitem()[1].release()

    def _image(self, texture: Texture, srgb: bool) -> moderngl.Texture:
        key = id(texture.pixels), srgb
        if key not in self._images:
            pixels = np.ascontiguousarray(_shrunk_to(texture.pixels, self._largest))
            height, width, channels = pixels.shape
            # Only the format with alpha is sure to be renderable, which making mipmaps needs.
            encoding = _SRGB8_ALPHA8 if srgb else None
            image = self._ctx.texture((width, height), channels, pixels, internal_format=encoding)
            image.build_mipmaps()
            self._images[key] = image, texture.pixels
        return self._images[key][0]

    def _sampler(self, texture: Texture) -> moderngl.Sampler:
        key = texture.wrap, texture.smooth, texture.mipmaps
        if key not in self._samplers:
            near = moderngl.LINEAR if texture.smooth else moderngl.NEAREST
            self._samplers[key] = self._ctx.sampler(
                repeat_x=texture.wrap[0] == "repeat",
                repeat_y=texture.wrap[1] == "repeat",
                filter=(moderngl.LINEAR_MIPMAP_LINEAR if texture.mipmaps else near, near),
                # Some drivers blur the squares of an unsmoothed texture under anisotropy.
                anisotropy=max(1, self._anisotropy) if texture.smooth and texture.mipmaps else 1,
            )
        return self._samplers[key]


def _shrunk_to(pixels: NDArray[np.uint8], largest: int) -> NDArray[np.uint8]:
    height, width = pixels.shape[:2]
    if max(height, width) <= largest:
        return pixels
    from PIL import Image

    size = min(width, largest), min(height, largest)
    return np.asarray(Image.fromarray(pixels).resize(size, Image.Resampling.BOX))
