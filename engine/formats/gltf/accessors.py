"""Typed arrays in a glTF file's bytes: strided, sparse, normalised or left as zeros."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from eyeline.formats import limits
from eyeline.formats.gltf.buffers import BufferViews
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.job import Job
from eyeline.formats.reading.text import quoted
from eyeline.maths.arrays import Floats, Ints

_COMPONENTS: dict[int, np.dtype[Any]] = {
    5120: np.dtype("i1"),
    5121: np.dtype("u1"),
    5122: np.dtype("<i2"),
    5123: np.dtype("<u2"),
    5124: np.dtype("<i4"),  # not in the specification, but written by some exporters
    5125: np.dtype("<u4"),
    5126: np.dtype("<f4"),
}
_WIDTHS = {"SCALAR": 1, "VEC2": 2, "VEC3": 3, "VEC4": 4, "MAT4": 16}


class Accessor(NamedTuple):
    """(count, width) values as stored, usually a view of the file's bytes."""

    values: NDArray[Any]
    entry: Entry

    def floats(self, rows: Ints | slice = slice(None), *, fractions: bool = False) -> Floats:
        """These rows as numbers. `fractions` says that integers can only mean 0 to 1."""
        values = self.values[rows].astype(np.float64)
        if self.values.dtype.kind != "f" and (fractions or self.entry.fields.get("normalized")):
            return np.maximum(values / np.iinfo(self.values.dtype).max, -1)
        return values

    def expect(self, use: str, widths: tuple[int, ...], count: int = 0) -> "Accessor":
        """Check that it has one of these widths, and at least `count` rows."""
        rows, width = self.values.shape
        if width not in widths:
            raise self.entry.error(f"{use} needs {widths[0]} components, but it has {width}")
        if rows < count:
            raise self.entry.error(f"{use} needs {count:,} elements, but it has {rows:,}")
        return self

    def whole_numbers(self, use: str) -> Ints:
        if self.values.dtype.kind == "f":
            raise self.entry.error(f"{use} must be integers, not floats")
        return self.values


class Accessors:
    def __init__(self, buffers: BufferViews, job: Job) -> None:
        self._buffers, self._job = buffers, job
        self._read: dict[int, Accessor] = {}

    def get(self, user: Entry, key: str) -> Accessor:
        """The accessor that a field points to."""
        index = user.index(key, "accessors")
        if index not in self._read:
            entry = user.item("accessors", index)
            self._read[index] = Accessor(self._values(entry), entry)
        return self._read[index]

    def _values(self, entry: Entry) -> NDArray[Any]:
        kind = entry.text("type")
        if kind not in _WIDTHS:
            raise entry.error(f"type {quoted(kind)} cannot be used here")
        dtype, shape = _component(entry), (entry.whole("count"), _WIDTHS[kind])
        if "bufferView" in entry:
            values = self._stored(entry, dtype, shape)
        else:
            self._job.spend(limits.UNSTORED_VALUES, shape[0] * shape[1], entry.place)
            values = np.broadcast_to(np.zeros(1, dtype), shape)
        if "sparse" not in entry:
            return values

        sparse = entry.child("sparse")
        count, where = sparse.whole("count"), sparse.child("indices")
        stored_rows = Accessor(self._stored(where, _component(where), (count, 1)), where)
        rows = stored_rows.whole_numbers("they")[:, 0]
        if count and not 0 <= rows.min() <= rows.max() < len(values):
            raise where.error(f"they reach {rows.max()}, but there are {len(values)} elements")
        self._job.spend(limits.UNPACKED_BYTES, values.nbytes, entry.place)
        values = values.copy()
        values[rows] = self._stored(sparse.child("values"), dtype, (count, shape[1]))
        return values

    def _stored(self, entry: Entry, dtype: np.dtype[Any], shape: tuple[int, int]) -> NDArray[Any]:
        data, stride = self._buffers.view(entry)
        count, size = shape[0], shape[1] * dtype.itemsize
        stride, start = stride or size, entry.whole("byteOffset", 0)
        if not count:
            return np.empty(shape, dtype)
        if stride < size:
            raise entry.error(f"its elements take {size} bytes, but byteStride is {stride}")
        end = start + (count - 1) * stride + size
        if end > len(data):
            raise entry.error(
                f"its {count:,} elements need {end:,} bytes, but its bufferView has {len(data):,}"
            )
        return np.ndarray(shape, dtype, data, start, (min(stride, end), dtype.itemsize))


def _component(entry: Entry) -> np.dtype[Any]:
    code = entry.whole("componentType")
    if code not in _COMPONENTS:
        raise entry.error(f"componentType {code} is not one of glTF's")
    return _COMPONENTS[code]
