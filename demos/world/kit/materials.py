"""Materials, with textures made in code.

Most textures are nearly white, and vertex colours paint them, so one serves many buildings.

Their sides are powers of two: for any other size, Mesa compiles a second shader to make mipmaps.
"""

from functools import cache

import numpy as np

from eyeline import Material, Texture
from eyeline.demos.world.kit import palette
from eyeline.demos.world.plan import Floats

WHITE = (1, 1, 1)
PAINT = Material(WHITE)
GILT = Material(WHITE, emission=(0.12, 0.06, 0.01))  # a little glow stands in for a shine
GLAZE = Material(WHITE, emission=(0.01, 0.03, 0.1))
UNLIT = Material(WHITE, unlit=True)


@cache
def ashlar() -> Material:
    """Courses of dressed stone."""
    return _textured(_blocks(rows=8, columns=4, variety=0.16, joint=0.72), metres=4)


@cache
def paving() -> Material:
    """Broad flagstones."""
    return _textured(_blocks(rows=4, columns=2, variety=0.13, joint=0.7), metres=2.6)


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
def foliage(flowers: str = palette.LEAF) -> Material:
    """Overlapping leaves, with drifts of flowers among them."""
    leaf, rim = _leaves()
    random = np.random.default_rng(5)
    is_leaf = random.random(256) > 0.7
    colours = palette.swatches(flowers, palette.LEAF)[is_leaf.astype(int)]
    colours *= random.uniform(0.6, 1.35, (256, 1))
    return _textured(colours.take(leaf, axis=0) * rim[..., None], metres=1.2)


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
    scale = 0.5 / radius
    return Material(WHITE, Texture(_rose(), transform=((scale, 0, 0.5), (0, scale, 0.5))))


@cache
def average(material: Material) -> Floats:
    """The linear colour of a material's texture, as it looks from far away."""
    if material.texture is None:
        return np.ones(3)
    mean: Floats = ((material.texture.pixels[::5, ::5] / 255) ** 2.2).mean(axis=(0, 1))
    return mean


@cache
def _rose() -> np.ndarray:
    x, y = _grid(512).astype(np.float32) * 2 - 1
    distance, turns = np.hypot(x, y), np.arctan2(x, y) / (2 * np.pi)
    night, sea, ivory, gold, copper = range(5)
    inks = np.where(distance < 0.46, sea, night)
    for offset, length in ((0, 0.55), (0.5, 0.82)):
        side = turns * 8 + offset - np.floor(turns * 8 + offset) - 0.5
        ray = distance * (1 + 3.2 * np.abs(side)) < length
        inks[ray] = np.where(side > 0, gold, ivory if offset else copper)[ray]
    inks[distance > 0.86] = ivory
    inks[(np.abs(distance - 0.93) < 0.03) & (np.sin(turns * 72 * np.pi) > 0)] = copper
    colours = palette.LAPIS, palette.VERDIGRIS, palette.IVORY, palette.GOLD, palette.TERRACOTTA
    return _encoded(palette.swatches(*colours)).take(inks, axis=0)


@cache
def _leaves() -> tuple[np.ndarray, Floats]:
    """Which of 16 x 16 scattered spots each texel is nearest to, and a shade that falls with it."""
    spots = np.random.default_rng(6).random((2, 256))
    x, y = _grid(128) * 16
    steps = np.indices((3, 3)).reshape(2, 9, 1, 1) - 1
    columns, rows = x.astype(int) + steps[0], y.astype(int) + steps[1]
    numbers = rows % 16 * 16 + columns % 16
    squares = (columns + spots[0].take(numbers) - x) ** 2 + (rows + spots[1].take(numbers) - y) ** 2
    nearest = np.take_along_axis(numbers, squares.argmin(axis=0)[None], axis=0)[0]
    return nearest, (1.15 - 0.8 * squares.min(axis=0)).clip(0.4)


def _blocks(rows: int, columns: int, variety: float, joint: float) -> Floats:
    """Stones in a running bond, each a slightly different shade."""
    size, random = 256, np.random.default_rng(rows)
    high, wide = size // rows, size // columns
    stones = 1 - variety * random.random((rows, columns, 1)) * (1, 1.2, 1.5)
    picture: Floats = stones.repeat(high, axis=0).repeat(wide, axis=1)
    picture[::high] *= joint
    picture[:, ::wide] *= joint
    for top in range(0, size, 2 * high):
        picture[top : top + high] = np.roll(picture[top : top + high], wide // 2, axis=1)
    wear = np.tile(0.97 + 0.016 * _noise(size // 2, blur=1.2, seed=rows), (2, 2))
    return picture * wear[..., None]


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
    return np.asarray(linear.astype(np.float32).clip(0, 1) ** (1 / 2.2) * 255, dtype=np.uint8)


def _textured(picture: Floats, metres: float) -> Material:
    """A material that repeats a picture of linear RGB every so many metres."""
    scale = 1 / metres
    return Material(WHITE, Texture(_encoded(picture), transform=((scale, 0, 0), (0, scale, 0))))
