"""Garden plants, for seeing close up."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from eyeline import Mesh
from eyeline.demos.world import forms, palette
from eyeline.demos.world.model import Model

_FLAME = [(0.1, 0), (0.12, 0.05), (0.75, 0.1), (1, 0.28), (0.85, 0.55), (0.45, 0.82), (0, 1)]
_POT = [(0.3, 0), (0.52, 0.45), (0.48, 0.7), (0.56, 0.72), (0.56, 0.8), (0.44, 0.8), (0, 0.7)]


def bushes(model: Model, colour: str, centres: ArrayLike, size: ArrayLike) -> None:
    """Lumps of leaves or flowers, no two of the same size or shade."""
    places = np.reshape(centres, (-1, 3))
    random = np.random.default_rng(len(places))
    for variant in range(min(2, len(places))):
        chosen = places[variant::2]
        colours = palette.linear(colour) * random.uniform(0.75, 1.15, (len(chosen), 3)) ** 0.5
        colours *= random.uniform(0.75, 1.1, (len(chosen), 1))
        sizes = random.uniform(0.75, 1.2, (len(chosen), 1)) * np.asarray(size)
        model.add(forms.lump(6, 4, seed=variant), colours, chosen, sizes, shade=0.5)


def cypresses(model: Model, feet: ArrayLike, height: float) -> None:
    """Tall, dark and narrow."""
    places = np.reshape(feet, (-1, 3))
    growth = np.random.default_rng(1).uniform(0.85, 1.15, (len(places), 1))
    sizes = growth * height * (0.11, 1, 0.11)
    model.add(_flame(), palette.CYPRESS, places, sizes, shade=0.45)


def orange_trees(model: Model, feet: ArrayLike) -> None:
    """Small trees in fruit, in glazed pots."""
    places = np.reshape(feet, (-1, 3))
    model.add(_pot(), palette.LAPIS, places, shade=0.4)
    model.block(palette.TIMBER, np.add(places, (0, 0.7, 0)), (0.09, 1.1, 0.09), 30)
    crowns = np.add(places, (0, 2.3, 0))
    model.add(forms.lump(9, 6, 0.09), palette.BOX_HEDGE, crowns, (0.85, 0.75, 0.85), shade=0.45)
    # Each fruit is the golden angle round from the last, which spreads them evenly.
    heights = np.linspace(-0.7, 0.75, 16)
    fruit = forms.circle(1, np.arange(16) * 137.5) * np.sqrt(1 - heights**2)[:, None]
    fruit[:, 1] = heights
    fruit = crowns[:, None] + fruit * (0.85, 0.75, 0.85)
    model.add(forms.lump(5, 3, 0), palette.ORANGE, fruit.reshape(-1, 3), 0.085)


@cache
def _flame() -> Mesh:
    return forms.lathe(_FLAME, 7)


@cache
def _pot() -> Mesh:
    return forms.lathe(_POT, 12, smooth=True)
