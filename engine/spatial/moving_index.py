"""An index of boxes that come, go and move."""

import numpy as np

from eyeline.maths.arrays import Bools, Floats, Ints
from eyeline.spatial.boxes import BoxTest, ConvexRegion
from eyeline.spatial.tree import BoxTree

# Testing this many loose boxes costs about as much as one more layer of the tree.
_FEW = 256
_SEARCHES_BETWEEN_REVIEWS = 200


class MovingIndex:
    """A tree of the boxes at rest, and a plain list of the "loose" ones that changed since.

    A change never touches the tree, so moving things costs in proportion to their number.
    The tree is built again only when many loose boxes are new or have come to rest.
    """

    def __init__(self) -> None:
        self._boxes: Floats = np.empty((0, 6))
        self._present: Bools = np.empty(0, dtype=bool)
        self._rebuild(moving=np.empty(0, dtype=np.intp))

    def _rebuild(self, moving: Ints) -> None:
        self._is_loose = np.zeros(len(self._boxes), dtype=bool)
        self._is_loose[moving] = True
        self._stirred = np.zeros(len(self._boxes), dtype=bool)
        self._loose, self._left_moving = moving, len(moving)
        self._loose_present = moving[self._present[moving]]
        self._loose_boxes = self._boxes[self._loose_present]
        self._members = np.flatnonzero(self._present & ~self._is_loose)
        self._tree = BoxTree(self._boxes.take(self._members, axis=0))
        self._place_in_tree = np.full(len(self._boxes), -1)
        self._place_in_tree[self._members[self._tree.order]] = np.arange(len(self._members))
        self._searches = 0

    def update(self, changed: Ints, boxes: Floats, present: Bools) -> None:
        """Take note of the changed rows of `boxes` and `present`, which the caller keeps."""
        self._boxes, self._present = boxes, present
        if (extra := len(boxes) - len(self._is_loose)) > 0:
            self._is_loose = np.pad(self._is_loose, (0, extra))
            self._stirred = np.pad(self._stirred, (0, extra))
        self._stirred[changed] = True
        if len(newly := changed[~self._is_loose[changed]]):
            self._is_loose[newly] = True
            self._loose = np.concatenate([self._loose, newly])
        self._loose_present = self._loose[present[self._loose]]
        if len(self._loose_present) > 2 * len(self._members) + _FEW + self._left_moving:
            self._rebuild(moving=changed[:0])
        self._loose_boxes = boxes.take(self._loose_present, axis=0)

    def search(self, test: BoxTest) -> Ints:
        """The rows that are present and pass the test, in no set order."""
        if len(self._loose) > _FEW:
            self._review()
        found = self._members.take(self._tree.search(test))
        if not len(self._loose):
            return found
        found = found[~self._is_loose[found]]
        return np.concatenate([found, self._loose_present[test(self._loose_boxes)]])

    def count(self, region: ConvexRegion) -> int:
        """How many present rows touch the region."""
        places = self._place_in_tree[self._loose[self._loose < len(self._place_in_tree)]]
        outdated = self._tree.layers[-1][places[places >= 0]]
        loose = region.touches(self._loose_boxes).sum() - region.touches(outdated).sum()
        return self._tree.count(region) + int(loose)

    def _review(self) -> None:
        self._searches += 1
        if self._searches < _SEARCHES_BETWEEN_REVIEWS:
            return
        self._searches = 0
        moving = self._loose[self._stirred[self._loose]]
        self._stirred[self._loose] = False
        if len(self._loose) - len(moving) > max(_FEW, len(self._members) // 50):
            self._rebuild(moving)
