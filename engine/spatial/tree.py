"""A bounding-volume tree that numpy can build and search a whole layer at a time."""

import numpy as np

from eyeline.maths.arrays import Floats, Ints
from eyeline.spatial.boxes import BoxTest, ConvexRegion

# A numpy call costs as much as a few hundred elements, so the tree is wide and shallow.
FAN_OUT = 16
_MOST_ROOTS = 256
_CHILDREN = np.arange(FAN_OUT)


def spatial_order(points: Floats, group_size: int) -> Ints:
    """An order of (n, 3) points in which each run of `group_size` lies close together.

    So does each run of 4, 16, 64... times that size. Every pass sorts all groups along their own
    longest axes at once, which cuts each into four.
    """
    count = len(points)
    order = np.arange(count)
    size = group_size
    while size < count:
        size *= 4
    if size == group_size:
        return order
    ranks = order.copy()
    columns = np.ascontiguousarray((points - points[0]).T).clip(-1e37, 1e37).astype(np.float32)
    while size > group_size:
        starts, groups = ranks[::size], ranks // size
        lows = np.minimum.reduceat(columns, starts, axis=1)
        spans = np.maximum.reduceat(columns, starts, axis=1) - lows
        axes, each = spans.argmax(axis=0), np.arange(len(starts))
        along = columns.ravel().take((axes * count).take(groups) + ranks)
        along -= lows[axes, each].take(groups)
        along /= np.maximum(spans[axes, each], 1e-30).take(groups)
        shuffle = (groups * 2.0 + along).argsort()
        order, columns = order.take(shuffle), columns.take(shuffle, axis=1)
        size //= 4
    return order


class BoxTree:
    """A fixed set of boxes, indexed.

    There are no pointers: node i of a layer bounds nodes 16 i to 16 i + 15 of the next.
    The last layer is the boxes themselves, and `order` gives their original numbers.
    """

    def __init__(self, boxes: Floats) -> None:
        indexed = len(boxes) > _MOST_ROOTS
        centres = boxes[:, :3] + boxes[:, 3:]
        self.order = spatial_order(centres, FAN_OUT) if indexed else np.arange(len(boxes))
        self.layers = [boxes.take(self.order, axis=0)]
        while len(self.layers[0]) > _MOST_ROOTS:
            self.layers.insert(0, bound_runs(self.layers[0], FAN_OUT))

    def search(self, test: BoxTest) -> Ints:
        """The numbers of the boxes that pass the test, in no set order."""
        nodes: Ints = test(self.layers[0]).nonzero()[0]
        for layer in self.layers[1:]:
            if not len(nodes):
                break
            nodes = _children(nodes, len(layer))
            nodes = nodes[test(layer.take(nodes, axis=0))]
        return self.order.take(nodes)

    def count(self, region: ConvexRegion) -> int:
        """How many boxes touch the region, without visiting the nodes wholly inside it."""
        total = 0
        nodes: Ints = np.arange(len(self.layers[0]))
        for depth, layer in enumerate(self.layers[:-1], start=1):
            boxes = layer.take(nodes, axis=0)
            inside = region.contains(boxes)
            span = FAN_OUT ** (len(self.layers) - depth)
            total += int(np.minimum(span, len(self.order) - nodes[inside] * span).sum())
            nodes = _children(nodes[region.touches(boxes) & ~inside], len(self.layers[depth]))
        return total + int(region.touches(self.layers[-1].take(nodes, axis=0)).sum())


def bound_runs(boxes: Floats, size: int) -> Floats:
    """The box around each run of `size` boxes."""
    starts = np.arange(0, len(boxes), size)
    lows = np.minimum.reduceat(boxes[:, :3], starts)
    return np.concatenate([lows, np.maximum.reduceat(boxes[:, 3:], starts)], axis=1)


def _children(nodes: Ints, layer_size: int) -> Ints:
    children = (nodes[:, None] * FAN_OUT + _CHILDREN).ravel()
    return children[children < layer_size]
