"""A file's tree of nodes with its lights and keyframes, in the file's own units and axes."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from eyeline.level.animation.curves import Curve
from eyeline.maths.arrays import Floats, Ints


class Light(NamedTuple):
    """One of glTF's lights. It shines along its node's -Z axis."""

    kind: str  # "point", "spot" or "directional"
    colour: tuple[float, ...]
    intensity: float  # in whichever unit the exporter chose
    range: float | None
    cone: float  # the whole angle in degrees
    extras: dict[str, Any]


class Channel(NamedTuple):
    """The keyframes of one node's "translation", "rotation" or "scale"."""

    node: int
    part: str
    curve: Curve


@dataclass
class NodeTree:
    """Nodes are numbered with parents first, and a root's parent is -1."""

    parents: Ints
    locals: Floats  # (n, 4, 4), each relative to the parent
    names: list[str]
    extras: dict[int, dict[str, Any]] = field(default_factory=dict)
    hidden: set[int] = field(default_factory=set)
    lights: dict[int, Light] = field(default_factory=dict)
    animations: list[tuple[str, list[Channel]]] = field(default_factory=list)
    rest_poses: dict[int, dict[str, Floats]] = field(default_factory=dict)  # of animated nodes


def accumulate(transforms: Floats, parents: Ints) -> Floats:
    """Turn local transforms into world ones, in place.

    Each pass doubles how many ancestors a transform covers, so a chain of a million takes twenty.
    """
    ancestors = parents.copy()
    while len(rows := np.flatnonzero(ancestors >= 0)):
        transforms[rows] = transforms[ancestors[rows]] @ transforms[rows]
        ancestors[rows] = ancestors[ancestors[rows]]
    return transforms
