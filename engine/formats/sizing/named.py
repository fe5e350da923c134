"""Finding a file's props by their names, and measuring each with the parts beneath it."""

from collections.abc import Sequence

import numpy as np

from eyeline.formats.sizing.props import KIND_OF_WORD, Props
from eyeline.formats.sizing.surfaces import Parts, boxes_of
from eyeline.maths.arrays import Ints

_DEEPEST_PART = 6  # generations beneath the node that has the name
_MOST_PROPS = 400


def named_props(subjects: Sequence[str], parents: Ints, parts: Parts, nodes: Ints) -> Props:
    """`subjects` and `parents` go by node, and `nodes` has the node of each object of `parts`."""
    named = [node for node, word in enumerate(subjects) if word in KIND_OF_WORD]
    named = named[:: 1 + len(named) // _MOST_PROPS]
    if not named or not len(nodes):
        return {}
    place_of = np.full(len(parents), -1)
    place_of[named] = np.arange(len(named))
    part_lows, part_highs = boxes_of(parts)
    lows, highs = np.full((len(named), 3), np.inf), np.full((len(named), 3), -np.inf)
    rows = np.arange(len(nodes))
    for _ in range(_DEEPEST_PART + 1):
        inside = place_of[nodes] >= 0
        np.minimum.at(lows, place_of[nodes[inside]], part_lows[rows[inside]])
        np.maximum.at(highs, place_of[nodes[inside]], part_highs[rows[inside]])
        has_parent = parents[nodes] >= 0
        rows, nodes = rows[has_parent], parents[nodes[has_parent]]
    sizes, kinds = highs - lows, [KIND_OF_WORD[subjects[node]] for node in named]
    seen = np.isfinite(sizes).all(axis=1)
    return {kind: sizes[seen & [each is kind for each in kinds]] for kind in dict.fromkeys(kinds)}
