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
    transform  two rows that take (u, v, 1) to the place sampled, as a share of the image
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

    def __repr__(self) -> str:
        height, width = self.pixels.shape[:2]
        return f"<Texture of {width}x{height} pixels>"


def material_advice(given: object) -> str:
    """The end of an error, for a picture or a colour that was given in place of a Material."""
    if _is_picture(given):
        return f". Use Material(texture={_as_texture(given)})"
    return f". Use Material({given!r})" if isinstance(given, str) else ""


def _is_picture(value: object) -> bool:
    if isinstance(value, str | os.PathLike):
        return (
            str(value).lower().endswith((".png", ".jpg", ".jpeg", ".bmp", ".gif", ".tga", ".webp"))
        )
    is_image = hasattr(value, "get_masks") or hasattr(value, "getbands")
    return is_image or isinstance(value, Texture) or getattr(value, "ndim", 0) == 3


def _as_texture(picture: object) -> str:
    """The code that makes a Texture of this."""
    if isinstance(picture, str | os.PathLike):
        return f"Texture(pygame.image.load({os.fspath(picture)!r}))"
    return "..." if isinstance(picture, Texture) else "Texture(picture)"


def _frozen_pixels(image: Any) -> NDArray[np.uint8]:
    if isinstance(image, str | os.PathLike):
        raise ValueError(f"pixels must be an image, not a path: use {_as_texture(image)}")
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
    """The look of a matt surface, as in `Material("red")`. It never changes.

    colour              a name, "#rrggbb", a pygame.Color, or linear numbers from 0 to 1. A fourth
                        part is the alpha: 0 is clear. It reads back as four linear numbers
    texture             a picture. It multiplies the colour, as an object's tint does
    emission            a colour that it glows with, even in the dark. It lights nothing else
    emission_texture    a picture that multiplies the emission
    occlusion_texture   a picture whose red channel dims the light from the sky
    occlusion_strength  how much that picture counts, from 0 to 1
    unlit               True shows the colour as it is, with no light or shadow on it
    double_sided        True shows the back of each triangle too
    alpha               "opaque" ignores the alpha, "mask" cuts out the clear parts, and "blend" is
                        see-through. Left unset, it is "blend" if `colour` has an alpha under 1
    alpha_cutoff        the alpha, from 0 to 1, below which "mask" cuts out
    name                for the game's use. A level file fills it
    """

    colour: ColourLike = (0.8, 0.8, 0.8)
    texture: Texture | None = None
    _: KW_ONLY
    emission: ColourLike = (0, 0, 0)
    emission_texture: Texture | None = None
    occlusion_texture: Texture | None = None
    occlusion_strength: float = 1
    unlit: bool = False
    double_sided: bool = False
    alpha: Literal["opaque", "mask", "blend"] | None = None
    alpha_cutoff: float = 0.5
    name: str = ""

    def __post_init__(self) -> None:
        for name, slot in (("colour", "texture"), ("emission", "emission_texture")):
            if _is_picture(given := getattr(self, name)):
                raise ValueError(
                    f'{name} must be a name like "red", "#rrggbb" or numbers.'
                    f" For a picture, use Material({slot}={_as_texture(given)})"
                )
        colour = linear_rgba(self.colour, "colour")
        if self.alpha not in (None, "opaque", "mask", "blend"):
            raise ValueError(f'alpha must be "opaque", "mask" or "blend", not {self.alpha!r}')
        for slot in ("texture", "emission_texture", "occlusion_texture"):
            if not isinstance(given := getattr(self, slot), Texture | None):
                raise ValueError(f"{slot} must be a Texture: use {slot}={_as_texture(given)}")
        vars(self).update(
            colour=colour,
            emission=linear_rgba(self.emission, "emission", brightest=math.inf)[:3],
            occlusion_strength=checks.between(self.occlusion_strength, 0, 1, "occlusion_strength"),
            alpha=self.alpha or ("blend" if colour[3] < 1 else "opaque"),
            alpha_cutoff=checks.between(self.alpha_cutoff, 0, math.inf, "alpha_cutoff"),
        )

    def __repr__(self) -> str:
        """Only what differs from a plain material, which keeps help() on a shape short."""
        changed = (f"{k}={v!r}" for k, v in vars(self).items() if v != getattr(PLAIN, k))
        return f"Material({', '.join(changed)})"


PLAIN = Material()
