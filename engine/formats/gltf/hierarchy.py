"""The tree of nodes, walked without recursion, and every node's place in the world."""

from typing import Any

import numpy as np

from eyeline.formats import limits
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.job import Job
from eyeline.formats.tree import accumulate
from eyeline.maths.arrays import Floats, Ints

_NODES_AT_ONCE = 10_000
_IDENTITY = np.eye(4).ravel().tolist()


class Hierarchy:
    """The nodes of one scene, parents first. A node with two parents is visited twice.

    `visits` holds node numbers. `parents` and `transforms` go by visit; a root's parent is -1.
    """

    def __init__(self, document: Entry, scene: Entry | None, job: Job) -> None:
        self._document = document
        self.nodes: list[dict[str, Any]] = document.array("nodes")
        limits.NODES.check(len(self.nodes))
        self._children: dict[int, list[int]] = {}
        for index, node in enumerate(self.nodes):
            if type(node) is not dict or "children" in node:
                self._children[index] = self.entry(index).indices("children", "nodes")
        sizes = self._tree_sizes()

        listed = range(len(self.nodes)) if scene is None else scene.indices("nodes", "nodes")
        roots = self._without_descendants(list(listed))
        limits.NODES.check(sum(sizes.get(root, 1) for root in roots))
        self.visits, self.parents = self._walk(roots)
        self._locals = np.empty((len(self.nodes), 4, 4))
        for piece in job.slices(len(self.nodes), _NODES_AT_ONCE):
            self._locals[piece] = self._local_transforms(piece)
        self.transforms = accumulate(self._locals[self.visits], self.parents)
        self._everywhere: Floats | None = None

    def entry(self, node: int) -> Entry:
        return self._document.item("nodes", node)

    def local_transforms(self) -> Floats:
        """Each visit's transform relative to its parent."""
        return self._locals[self.visits]

    def transforms_of(self, nodes: list[int]) -> Floats:
        """World transforms by node number, for joints, which may lie outside the scene."""
        if self._everywhere is None:
            parents = np.full(len(self.nodes), -1)
            for parent, children in self._children.items():
                parents[children] = parent
            self._everywhere = accumulate(self._locals.copy(), parents)
            self._everywhere[self.visits] = self.transforms
        return self._everywhere[nodes]

    def release(self, job: Job) -> None:
        """Free the nodes a few at a time, as freeing a million at once stalls other threads."""
        for _ in job.slices(len(self.nodes), _NODES_AT_ONCE):
            del self.nodes[-_NODES_AT_ONCE:]

    def _tree_sizes(self) -> dict[int, int]:
        """How many visits lie at and under each parent. Refuses a cycle."""
        sizes: dict[int, int] = {}
        open_nodes: set[int] = set()
        stack = [(node, False) for node in self._children]
        while stack:
            node, leaving = stack.pop()
            if leaving:
                open_nodes.remove(node)
                total = 1 + sum(sizes.get(child, 1) for child in self._children[node])
                sizes[node] = min(total, 10**30)
            elif node in open_nodes:
                raise self.entry(node).error("it is its own ancestor: the nodes form a cycle")
            elif node not in sizes:
                open_nodes.add(node)
                stack.append((node, True))
                stack += [(each, False) for each in self._children[node] if each in self._children]
        return sizes

    def _without_descendants(self, listed: list[int]) -> list[int]:
        """Some exporters list every node in the scene, and not just the roots."""
        below: set[int] = set()
        stack = [node for node in listed if node in self._children]
        while stack:
            fresh = set(self._children.get(stack.pop(), ())) - below
            below |= fresh
            stack += fresh
        return [node for node in dict.fromkeys(listed) if node not in below]

    def _walk(self, roots: list[int]) -> tuple[list[int], Ints]:
        visits, parents = roots, [-1] * len(roots)
        for visit, node in enumerate(visits):  # the list grows as it is walked
            if children := self._children.get(node):
                visits += children
                parents += [visit] * len(children)
        return visits, np.array(parents, dtype=np.intp)

    def _local_transforms(self, piece: slice) -> Floats:
        transforms = compose(
            self._column(piece, "translation", [0, 0, 0]),
            self._column(piece, "rotation", [0, 0, 0, 1]),
            self._column(piece, "scale", [1, 1, 1]),
        )
        matrices = self._column(piece, "matrix", _IDENTITY)
        given = (matrices != _IDENTITY).any(axis=1)
        transforms[given] = matrices[given].reshape(-1, 4, 4).transpose(0, 2, 1)
        if (skewed := (np.abs(transforms[:, 3] - (0, 0, 0, 1)) > 1e-3).any(axis=1)).any():
            node = self.entry(piece.start + int(skewed.argmax()))
            raise node.error("matrix must be column-major, with a last row of 0 0 0 1")
        transforms[:, 3] = 0, 0, 0, 1
        return transforms

    def _column(self, piece: slice, key: str, default: list[float]) -> Floats:
        """One field of many nodes, read in bulk unless something is odd."""
        nodes = self.nodes[piece]
        rows = [row for row, node in enumerate(nodes) if key in node]
        column = np.tile(np.array(default, dtype=np.float64), (len(nodes), 1))
        if not rows:
            return column
        try:
            values = np.array([nodes[row][key] for row in rows])
            plain = values.dtype.kind in "if" and values.shape == (len(rows), len(default))
        except ValueError:
            plain = False
        if plain and np.isfinite(values).all():
            column[rows] = values
        else:
            column[rows] = [self.entry(piece.start + row).numbers(key, default) for row in rows]
        return column


def compose(translations: Floats, quaternions: Floats, scales: Floats) -> Floats:
    """(n, 4, 4) matrices that scale, turn and then move. A zero quaternion does not turn."""
    lengths = np.linalg.norm(quaternions, axis=1)
    x, y, z, w = quaternions.T * np.divide(2**0.5, lengths, where=lengths > 0, out=lengths)
    turns = (
        (1 - y * y - z * z, x * y - z * w, x * z + y * w),
        (x * y + z * w, 1 - x * x - z * z, y * z - x * w),
        (x * z - y * w, y * z + x * w, 1 - x * x - y * y),
    )
    matrices = np.zeros((len(translations), 4, 4))
    matrices[:, :3, :3] = np.transpose(turns, (2, 0, 1)) * scales[:, None]
    matrices[:, :3, 3], matrices[:, 3, 3] = translations, 1
    return matrices
