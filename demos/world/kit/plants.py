"""Garden plants, for seeing close up. The shapes are few triangles; textures supply the leaves."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from eyeline import Mesh
from eyeline.demos.world.kit import forms, materials, palette
from eyeline.demos.world.kit.model import Model

_FLAME = [(0.1, 0), (0.12, 0.05), (0.75, 0.1), (1, 0.28), (0.85, 0.55), (0.45, 0.82), (0, 1)]
_POT = [(0.3, 0), (0.52, 0.45), (0.48, 0.7), (0.56, 0.72), (0.56, 0.8), (0.44, 0.8), (0, 0.7)]


def bushes(model: Model, flowers: str, centres: ArrayLike, size: ArrayLike) -> None:
    """Lumps of leaves and flowers, no two of the same size or shade."""
    places = np.reshape(centres, (-1, 3))
    random = np.random.default_rng(len(places))
    shades = random.uniform(0.8, 1.1, (len(places), 1))
    sizes = random.uniform(0.75, 1.2, (len(places), 1)) * np.asarray(size)
    leaves = materials.foliage(flowers)
    model.add(forms.lump(6, 4), shades, places, sizes, 0, leaves, shade=0.5)


def tassels(model: Model, colour: str, tops: ArrayLike, length: float) -> None:
    """Slim spikes of flowers, which hang down from `tops`."""
    places = np.reshape(tops, (-1, 3))
    random = np.random.default_rng(len(places))
    colours = palette.linear(colour) * random.uniform(0.9, 1.7, (len(places), 1))
    sizes = random.uniform(0.6, 1.3, (len(places), 1)) * length
    model.add(_tassel(), colours, places, sizes)


def cypresses(model: Model, feet: ArrayLike, height: float) -> None:
    """Tall, dark and narrow."""
    places = np.reshape(feet, (-1, 3))
    growth = np.random.default_rng(1).uniform(0.85, 1.15, (len(places), 1))
    sizes = growth * height * (0.11, 1, 0.11)
    model.add(_flame(), "#b4d2cd", places, sizes, 0, materials.foliage(), shade=0.4)


def orange_trees(model: Model, feet: ArrayLike) -> None:
    """Small trees in fruit, in glazed pots."""
    places = np.reshape(feet, (-1, 3))
    model.add(_pot(), palette.LAPIS, places, shade=0.4)
    model.block(palette.TIMBER, np.add(places, (0, 0.7, 0)), (0.09, 1.1, 0.09), 30)
    crowns, size = np.add(places, (0, 2.3, 0)), (0.85, 0.75, 0.85)
    model.add(forms.lump(9, 6, 0.09), "#ffffff", crowns, size, 0, materials.foliage(), shade=0.45)
    # Each fruit is the golden angle round from the last, which spreads them evenly.
    heights = np.linspace(-0.7, 0.75, 14)
    fruit = forms.circle(1, np.arange(14) * 137.5) * np.sqrt(1 - heights**2)[:, None]
    fruit[:, 1] = heights
    fruit = crowns[:, None] + fruit * size
    model.add(forms.ball(5), palette.ORANGE, fruit.reshape(-1, 3), 0.08, 0, materials.GILT)


@cache
def _tassel() -> Mesh:
    return forms.rounded([(0, -1), (0.15, -0.25), (0, 0)], 4)


@cache
def _flame() -> Mesh:
    return forms.lathe(_FLAME, 8)


@cache
def _pot() -> Mesh:
    return forms.lathe(_POT, 10, smooth=True)
