"""What an image's alpha is for, in the formats that seldom say."""

from typing import Literal

from eyeline.formats.reading.images import Pixels


def sample_of(pixels: Pixels) -> Pixels:
    return pixels[:: len(pixels) // 256 | 1, :: pixels.shape[1] // 256 | 1]


def alpha_mode(pixels: Pixels | None, *, meant: bool) -> Literal["opaque", "mask", "blend"]:
    """Unless the file says that its alpha is `meant`, only a clear cut-out is believed."""
    if pixels is None or pixels.shape[2] == 3:
        return "opaque"
    alpha = sample_of(pixels)[:, :, 3]
    clear, solid = (alpha < 32).mean(), (alpha > 223).mean()
    if clear and solid and clear + solid > 0.75:
        return "mask"
    return "blend" if meant and alpha.min() < 255 else "opaque"
