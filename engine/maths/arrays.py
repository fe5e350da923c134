"""The shapes that numbers take. Single vectors are tuples of floats; batches are numpy arrays."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.integer[Any]]
Bools: TypeAlias = NDArray[np.bool_]
Vec3: TypeAlias = tuple[float, float, float]
VectorLike: TypeAlias = Iterable[float]


class Snapshot(np.ndarray[Any, np.dtype[np.float64]]):
    """A read-only array that takes `+=` as a tuple does, by making a new value.

    So `camera.position += step` reaches the setter, while `camera.position[1] = 2`,
    which could only change a copy, is an error.
    """

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array[()] if return_scalar else array.view(np.ndarray)

    def __repr__(self) -> str:
        return repr(self.view(np.ndarray))

    def __iadd__(self, other: Any) -> Any:  # type: ignore[misc]
        return np.add(self, other, out=self._own_memory())

    def __isub__(self, other: Any) -> Any:  # type: ignore[misc]
        return np.subtract(self, other, out=self._own_memory())

    def __imul__(self, other: Any) -> Any:  # type: ignore[misc]
        return np.multiply(self, other, out=self._own_memory())

    def __itruediv__(self, other: Any) -> Any:  # type: ignore[misc]
        return np.divide(self, other, out=self._own_memory())

    def __imatmul__(self, other: Any) -> Any:  # type: ignore[misc]
        return np.matmul(self, other, out=self._own_memory())

    def __getitem__(self, key: Any) -> Any:
        # A plain slice, so that `row += 1` on part of a snapshot is an error too.
        return self.view(np.ndarray)[key]

    def _own_memory(self) -> Any:
        """A `.copy()` is writable, and is updated in place like any array."""
        return self if self.flags.writeable else None


def snapshot(values: ArrayLike) -> Floats:
    """A copy for a settable property to return."""
    array = np.array(values, dtype=np.float64, order="C").view(Snapshot)
    array.flags.writeable = False
    return array


def read_only(values: ArrayLike) -> Floats:
    """A copy for a property with no setter to return."""
    array = np.array(values, dtype=np.float64)
    array.flags.writeable = False
    return array


def expand_ranges(starts: Ints, counts: Ints) -> Ints:
    """`range(start, start + count)` for every pair, end to end."""
    ends = counts.cumsum()
    expanded: Ints = (starts - (ends - counts)).repeat(counts)
    return expanded + np.arange(len(expanded))
