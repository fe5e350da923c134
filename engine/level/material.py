"""What a surface looks like."""

import math
import os
import sys
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from eyeline.level.colour import ColourLike, linear_rgba
from eyeline.maths import checks

Wrap: TypeAlias = Literal["repeat", "clamp", "mirror"]


@dataclass(frozen=True, eq=False)
class Texture:
    """An image and the way to sample it. It never changes.

    `pixels` is (height, width, 3 or 4) uint8, a pygame Surface or a Pillow image, and is copied;
    textures made from one texture's `pixels` share memory. The top row is v = 0, as in glTF.

    wrap       what lies past the edge, across and down: "repeat", "clamp" or "mirror"
    smooth     False shows texels as squares when seen close
    mipmaps    False leaves a distant texture sharp, and lets it sparkle
    uv_set     0 reads a mesh's `uvs`, and 1 its `second_uvs`
    transform  two rows that take (u, v, 1) to the place sampled
    frames     the pictures across and down a sprite sheet. An object's `frame` picks one, which
               then stands for the whole texture
    """

    pixels: Any
    _: KW_ONLY
    wrap: tuple[Wrap, Wrap] = ("repeat", "repeat")
    smooth: bool = True
    mipmaps: bool = True
    uv_set: int = 0
    transform: tuple[tuple[float, ...], ...] = ((1, 0, 0), (0, 1, 0))
    frames: tuple[int, int] = (1, 1)

    def __post_init__(self) -> None:
        pixels = _frozen_pixels(self.pixels)
        if np.shape(self.wrap) != (2,) or not set(self.wrap) <= {"repeat", "clamp", "mirror"}:
            raise ValueError(f'wrap must be two of "repeat", "clamp", "mirror", not {self.wrap!r}')
        if self.uv_set not in (0, 1):
            raise ValueError(f"uv_set must be 0 or 1, not {self.uv_set!r}")
        rows = checks.shaped(self.transform, (2, 3), "transform").tolist()
        frames = checks.shaped(self.frames, (2,), "frames")
        if (frames % 1).any() or (frames < 1).any() or (frames > pixels.shape[1::-1]).any():
            raise ValueError(f"frames must count the pictures across and down, not {self.frames!r}")
        vars(self).update(pixels=pixels, wrap=tuple(self.wrap), transform=tuple(map(tuple, rows)))
        vars(self).update(frames=tuple(frames.astype(int).tolist()))


def _frozen_pixels(image: Any) -> NDArray[np.uint8]:
    if isinstance(image, str | os.PathLike):
        raise ValueError("pixels must be an image, not a path: try pygame.image.load(path)")
    if hasattr(image, "get_masks"):  # a Surface, so pygame is loaded already
        data = sys.modules["pygame"].image.tobytes(image, "RGBA")
        image = np.frombuffer(data, np.uint8).reshape(image.get_height(), image.get_width(), 4)
    elif hasattr(image, "getbands"):
        image = image.convert("RGBA")
    pixels = np.asarray(image)
    if pixels.dtype != np.uint8 or pixels.shape[2:] not in ((3,), (4,)) or not pixels.size:
        found = f"{pixels.dtype} {pixels.shape}"
        raise ValueError(f"pixels must be uint8 with shape (height, width, 3 or 4), not {found}")
    if pixels.flags.writeable or not pixels.flags.owndata:
        pixels = pixels.copy()
        pixels.flags.writeable = False
    return pixels


@dataclass(frozen=True, eq=False)
class Material:
    """A matt surface. Colour, texture, vertex colour and the object's tint multiply.

    `colour` reads back as linear RGBA and `emission` as linear RGB. `alpha` says what the alpha
    channel means: nothing, a cut-out at `alpha_cutoff`, or see-through. Left unset, it is "blend"
    when `colour` has an alpha under 1.
    """

    colour: ColourLike = (0.8, 0.8, 0.8)
    texture: Texture | None = None
    _: KW_ONLY
    emission: ColourLike = (0, 0, 0)
    emission_texture: Texture | None = None
    occlusion_texture: Texture | None = None  # its red channel dims the sky light
    occlusion_strength: float = 1
    unlit: bool = False
    double_sided: bool = False
    alpha: Literal["opaque", "mask", "blend"] | None = None
    alpha_cutoff: float = 0.5
    name: str = ""

    def __post_init__(self) -> None:
        colour = linear_rgba(self.colour, "colour")
        if self.alpha not in (None, "opaque", "mask", "blend"):
            raise ValueError(f'alpha must be "opaque", "mask" or "blend", not {self.alpha!r}')
        for slot in ("texture", "emission_texture", "occlusion_texture"):
            if not isinstance(getattr(self, slot), Texture | None):
                raise ValueError(f"{slot} must be a Texture: wrap the pixels in Texture(...)")
        vars(self).update(
            colour=colour,
            emission=linear_rgba(self.emission, "emission", brightest=math.inf)[:3],
            occlusion_strength=checks.between(self.occlusion_strength, 0, 1, "occlusion_strength"),
            alpha=self.alpha or ("blend" if colour[3] < 1 else "opaque"),
            alpha_cutoff=checks.between(self.alpha_cutoff, 0, math.inf, "alpha_cutoff"),
        )


PLAIN = Material()
