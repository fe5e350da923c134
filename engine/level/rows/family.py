"""Which rows hang from which. Lone rows have no entry, so a flat level pays nothing."""

from collections.abc import Iterable, Iterator
from itertools import chain

from eyeline.camera.camera import Camera


class Family:
    """Nothing here recurses, since a file's tree can be of any depth."""

    def __init__(self) -> None:
        self.parents: dict[int, int] = {}
        self.children: dict[int, dict[int, None]] = {}  # each in the order attached
        self.holders: dict[int, Camera] = {}  # the rows whose parent is a camera

    def attach(self, row: int, parent: int | Camera | None) -> None:
        if (old := self.parents.pop(row, None)) is not None:
            del self.children[old][row]
            if not self.children[old]:
                del self.children[old]
        self.holders.pop(row, None)
        if isinstance(parent, int):
            self.parents[row] = parent
            self.children.setdefault(parent, {})[row] = None
        elif parent is not None:
            self.holders[row] = parent

    def attach_new(self, rows: list[int], parents: list[int]) -> None:
        """The same for many rows that hang from nothing yet."""
        self.parents.update(zip(rows, parents, strict=True))
        children = self.children
        for row, parent in zip(rows, parents, strict=True):
            if parent in children:
                children[parent][row] = None
            else:
                children[parent] = {row: None}

    def ancestry(self, row: int) -> list[int]:
        """The row, then its parent, and so on to the top."""
        rows = [row]
        while rows[-1] in self.parents:
            rows.append(self.parents[rows[-1]])
        return rows

    def subtree(self, row: int) -> list[int]:
        """The row and all that is beneath it, parents first."""
        return [each for generation in self.generations([row]) for each in generation]

    def generations(self, rows: Iterable[int]) -> Iterator[list[int]]:
        """These rows, none of which may be beneath another, then their children, and so on."""
        generation, children = list(rows), self.children
        while generation:
            yield generation
            generation = list(chain.from_iterable(filter(None, map(children.get, generation))))

    def topmost(self, rows: set[int]) -> list[int]:
        """Those of the rows that are not beneath another of them."""
        if self.parents.keys().isdisjoint(rows):
            return list(rows)
        parents, covered = self.parents, dict.fromkeys(rows, True)
        tops = []
        for row in [row for row in rows if parents.get(row) not in rows]:
            path, above = [], parents.get(row)
            while above is not None and above not in covered:
                path.append(above)
                above = parents.get(above)
            is_covered = above is not None and covered[above]
            if path:
                covered.update(dict.fromkeys(path, is_covered))
            if not is_covered:
                tops.append(row)
        return tops
