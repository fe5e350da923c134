"""Things that come in known sizes, such as chairs, cars and trees, as signs of scale and of up."""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

from eyeline.formats.sizing.measures import Measure
from eyeline.formats.sizing.surfaces import quantile
from eyeline.maths.arrays import Floats


class Prop(NamedTuple):
    """A kind of thing. Each range is generous, as games are seldom built to the centimetre."""

    words: str
    metres_high: tuple[float, float]
    tallness: tuple[float, float]  # its height over its longer side


# The (n, 3) sizes of the boxes round a level's things of each kind, in the file's units and axes.
Props: TypeAlias = Mapping[Prop, Floats]

_KINDS = (
    Prop("chair armchair stool", (0.6, 1.3), (0.8, 2.8)),
    Prop("table desk nightstand", (0.45, 1.1), (0.2, 1.4)),
    Prop("sofa couch bench", (0.5, 1.2), (0.2, 0.8)),
    Prop("bed bathtub", (0.5, 1.3), (0.2, 0.75)),
    Prop("toilet stove oven", (0.6, 1.2), (0.6, 2.0)),
    Prop("fridge refrigerator wardrobe bookcase bookshelf locker", (1.4, 2.5), (0.8, 6)),
    Prop("barrel hydrant trashcan dustbin", (0.7, 1.5), (0.9, 2.6)),
    Prop("person man woman human character mannequin", (1.5, 2.2), (0.9, 7)),
    Prop("car taxi sedan suv jeep", (1.2, 2.2), (0.24, 0.7)),
    Prop("truck lorry bus van tractor", (2, 4.2), (0.2, 0.9)),
    Prop("streetlight streetlamp lamppost", (3, 10), (1.5, 40)),
    Prop("tree pine fir spruce birch palm", (3, 20), (0.8, 8)),
    Prop("house cottage hut cabin barn", (3.5, 13), (0.35, 2)),
)
KIND_OF_WORD = {word: kind for kind in _KINDS for word in kind.words.split()}

_ENOUGH = 3  # of a kind, to trust it fully
_MOST_TRUST = 2.5  # in all the kinds together
_TALL, _PLAINLY_LONGEST = 0.8, 1.3
_STANDING = 2.0  # marks


def prop_heights(props: Props, axis: int) -> dict[Prop, Measure]:
    """The usual height of each kind, among those things that have its shape too."""
    found = {}
    for kind, sizes in props.items():
        heights, longer = sizes[:, axis], np.delete(sizes, axis, axis=1).max(axis=1)
        heights = heights[
            (heights > kind.tallness[0] * longer) & (heights < kind.tallness[1] * longer)
        ]
        if len(heights):
            # A whole chair outweighs its parts, which often bear its name.
            usual = quantile(heights, np.minimum(heights / np.median(heights), 3), 0.5)
            found[kind] = Measure(usual, min(1, (1 + len(heights)) / (1 + _ENOUGH)))
    share = _MOST_TRUST / max(_MOST_TRUST, sum(each.trust for each in found.values()))
    return {kind: Measure(length, trust * share) for kind, (length, trust) in found.items()}


def props_stand(props: Props, axis: int) -> float:
    """Marks for the tall kinds' things that are plainly longest along this axis."""
    longest_along = []
    for kind, sizes in props.items():
        if kind.tallness[0] >= _TALL:
            _, second, longest = np.sort(sizes, axis=1).T
            plain = (longest > _PLAINLY_LONGEST * second) & (longest < kind.tallness[1] * second)
            longest_along += sizes[plain].argmax(axis=1).tolist()
    return _STANDING * longest_along.count(axis) / max(len(longest_along), _ENOUGH)
