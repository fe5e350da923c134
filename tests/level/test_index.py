import numpy as np
import pytest

from eyeline.spatial.boxes import ConvexRegion, overlapping
from eyeline.spatial.moving_index import MovingIndex
from eyeline.spatial.tree import BoxTree


def random_boxes(rng, count):
    lows = rng.integers(-50, 50, (count, 3)).astype(float)  # whole numbers, so that many touch
    return np.c_[lows, lows + rng.integers(0, 4, (count, 3))]


def query(rng, boxes):
    """A test, the same box as a region, and what brute force finds."""
    low = rng.integers(-60, 30, 3)
    high = low + rng.integers(0, 60, 3)
    region = ConvexRegion(np.c_[np.r_[np.eye(3), -np.eye(3)], np.r_[-low, high]])
    found = ((boxes[:, :3] <= high) & (boxes[:, 3:] >= low)).all(axis=1)
    return overlapping(tuple(low), tuple(high)), region, found


@pytest.mark.parametrize("count", [0, 1, 256, 257, 4097, 20_000])
def test_the_tree_matches_brute_force(count):
    rng = np.random.default_rng(count)
    boxes = random_boxes(rng, count)
    tree = BoxTree(boxes)
    for _ in range(30):
        test, region, found = query(rng, boxes)
        assert sorted(tree.search(test)) == np.flatnonzero(found).tolist()
        assert tree.count(region) == found.sum()


def test_a_small_query_tests_few_of_many_boxes():
    tree, tested = BoxTree(random_boxes(np.random.default_rng(0), 100_000)), []

    def counting(boxes):
        tested.append(len(boxes))
        return overlapping((0, 0, 0), (1, 1, 1))(boxes)

    assert len(tree.search(counting)) > 0
    assert sum(tested) < 2000


def test_the_moving_index_matches_brute_force_through_changes_and_rebuilds():
    rng = np.random.default_rng(5)
    boxes, present = random_boxes(rng, 4000), np.arange(4000) < 3000
    index, trees = MovingIndex(), set()
    index.update(np.arange(3000), boxes, present)
    for step in range(900):
        if step % 3 == 0:
            changed = rng.choice(4000 if step % 450 == 0 else 600, 500, replace=False)
            boxes[changed], present[changed] = random_boxes(rng, 500), rng.random(500) < 0.8
            index.update(changed, boxes, present)
        test, region, found = query(rng, boxes)
        assert sorted(index.search(test)) == np.flatnonzero(found & present).tolist()
        assert index.count(region) == (found & present).sum()
        trees.add(index._tree)
    assert 1 < len(trees) < 6
