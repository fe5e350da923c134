"""Materials, with textures made in code.

Most textures are nearly white, and vertex colours paint them, so one serves many buildings.
"""

from functools import cache

import numpy as np

from eyeline import Material, Texture
from eyeline.demos.world import palette
from eyeline.demos.world.plan import Floats

WHITE = (1, 1, 1)
PAINT = Material(WHITE)
GILT = Material(WHITE, emission=(0.12, 0.06, 0.01))  # a little glow stands in for a shine
UNLIT = Material(WHITE, unlit=True)
GLASS = Material(WHITE, unlit=True, alpha="blend", double_sided=True)


@cache
def ashlar() -> Material:
    """Courses of dressed stone."""
    return _textured(_blocks(rows=8, columns=4, variety=0.16, joint=0.72), metres=4)


@cache
def paving() -> Material:
    """Broad flagstones."""
    return _textured(_blocks(rows=4, columns=3, variety=0.13, joint=0.7), metres=3.2)


@cache
def roof_tiles() -> Material:
    """Half-round tiles that run down the slope."""
    across, down = _grid(64)
    ridges = 0.62 + 0.38 * np.abs(np.sin(across * 8 * np.pi)) ** 0.6
    laps = 1 - 0.25 * (down * 4 % 1) ** 6
    firing = np.random.default_rng(2).uniform(0.8, 1, (4, 8)).repeat(16, 0).repeat(8, 1)
    return _textured((ridges * laps * firing)[..., None] * WHITE, metres=2.8)


@cache
def grass() -> Material:
    """Mottled turf."""
    patches, blades = _noise(128, blur=5, seed=3), _noise(128, blur=0.6, seed=4)
    return _textured(0.86 + patches[..., None] * (0.04, 0.02, 0) + blades[..., None] * 0.04, 5)


@cache
def mosaic() -> Material:
    """Glazed tiles: eight-pointed stars between crosses."""
    x, y = np.abs(_grid(128) * 2 - 1)
    star = np.minimum(np.maximum(x, y), (x + y) / np.sqrt(2))
    bands = palette.swatches(
        palette.GOLD, palette.IVORY, palette.LAPIS, palette.IVORY, palette.VERDIGRIS
    )
    return _textured(bands[np.digitize(star, (0.17, 0.25, 0.64, 0.72))], metres=0.6)


@cache
def house_front() -> Material:
    """Plaster, with a shuttered window for each bay of each storey."""
    across, down = _grid(64)
    x, y = np.abs(across - 0.5), np.abs(down - 0.48)
    picture = np.ones((64, 64, 3))
    picture[(x < 0.2) & (np.abs(down - 0.73) < 0.025)] = 0.6
    picture[(x < 0.27) & (y < 0.22)] = (0.12, 0.3, 0.32)
    picture[(x < 0.14) & (y < 0.22)] = 0.85
    picture[(x < 0.115) & (x > 0.01) & (y < 0.2) & (y > 0.01)] = (0.04, 0.06, 0.11)
    return _textured(picture, metres=3)


def compass_rose(radius: float) -> Material:
    """A gold rose on a night sky, for a disc that is centred on its mesh's origin."""
    x, y = _grid(384).astype(np.float32) * 2 - 1
    distance, turns = np.hypot(x, y), np.arctan2(x, y) / (2 * np.pi)
    night, sea, ivory, gold, copper = range(5)
    inks = np.where(distance < 0.46, sea, night)
    for offset, length in ((0, 0.55), (0.5, 0.82)):
        side = (turns * 8 + offset) % 1 - 0.5
        ray = distance * (1 + 3.2 * np.abs(side)) < length
        inks[ray] = np.where(side > 0, gold, ivory if offset else copper)[ray]
    inks[distance > 0.86] = ivory
    inks[(np.abs(distance - 0.93) < 0.03) & (turns * 36 % 1 < 0.5)] = copper
    colours = palette.LAPIS, palette.VERDIGRIS, palette.IVORY, palette.GOLD, palette.TERRACOTTA
    pixels = _encoded(palette.swatches(*colours)).take(inks, axis=0)
    scale = 0.5 / radius
    return Material(WHITE, Texture(pixels, transform=((scale, 0, 0.5), (0, scale, 0.5))))


def _blocks(rows: int, columns: int, variety: float, joint: float, size: int = 256) -> Floats:
    """Stones in a running bond, each a slightly different shade."""
    across, down = _grid(size)
    row, in_row = np.divmod(down * rows, 1)
    column, in_column = np.divmod((across * columns + row % 2 / 2) % columns, 1)
    random = np.random.default_rng(rows)
    stones = 1 - variety * random.random((rows * columns, 1)) * (1, 1.2, 1.5)
    stones[:, 2] *= random.uniform(0.94, 1, len(stones))
    joints = (in_row * size / rows < 1) | (in_column * size / columns < 1)
    wear = np.where(joints, joint, 0.97) + 0.014 * _noise(size, blur=1.2, seed=rows)
    picture: Floats = stones.take((row * columns + column).astype(int), axis=0) * wear[..., None]
    return picture


def _grid(size: int) -> Floats:
    """How far across and how far down each texel is, from 0 to 1."""
    steps = (np.arange(size) + 0.5) / size
    return np.array(np.meshgrid(steps, steps))


def _noise(size: int, blur: float, seed: int) -> Floats:
    """Noise with a deviation of 1. Blurring it as a spectrum makes it tile."""
    spectrum = np.fft.rfft2(np.random.default_rng(seed).random((size, size)) - 0.5)
    frequencies = np.hypot(np.fft.fftfreq(size)[:, None], np.fft.rfftfreq(size))
    noise = np.fft.irfft2(spectrum / (1 + (frequencies * blur * 6) ** 2))
    return noise / float(noise.std())


def _encoded(linear: Floats) -> np.ndarray:
    """Linear light as bytes, on a curve that is close to sRGB's."""
    return (linear.astype(np.float32).clip(0, 1) ** (1 / 2.2) * 255).astype(np.uint8)


def _textured(picture: Floats, metres: float) -> Material:
    """A material that repeats a picture of linear RGB every so many metres."""
    scale = 1 / metres
    return Material(WHITE, Texture(_encoded(picture), transform=((scale, 0, 0), (0, scale, 0))))
