"""The records of a PLY file, as one array for each property."""

import struct
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job
from eyeline.formats.ply.header import Element, Header
from eyeline.formats.reading.lines import Rows
from eyeline.formats.reading.text import blocks, quoted
from eyeline.maths.arrays import Ints, expand_ranges

_RECORDS_AT_ONCE = 50_000


class Column(NamedTuple):
    """A property's values. Those of a list lie end to end, with `lengths` for each record."""

    values: NDArray[Any]
    type: str
    lengths: Ints | None = None


def read_records(data: bytes, header: Header, job: Job) -> dict[str, dict[str, Column]]:
    """Every column, by the names of its element and property."""
    if header.byte_order:
        body = _Records(memoryview(data)[header.end :], header.byte_order, job)
    else:
        # Text is first made into doubles, and then read like binary.
        numbers = [np.empty(0)]
        for line, block in blocks(data, job, header.end):
            numbers.append(Rows(block, line + np.arange(block.count(b"\n"))).numbers())
        body = _Records(np.concatenate(numbers).view(np.uint8).data, "", job)
    tables = {element.name: body.read(element) for element in header.elements}
    if body.unread and not header.byte_order:
        raise LevelError(f"{body.unread // 8:,} numbers follow those that the header declares")
    if bytes(data[len(data) - body.unread :]).strip(b"\0\x1a \r\n"):
        job.warn(f"the last {body.unread:,} bytes are skipped, as the header does not declare them")
    return tables


class _Records:
    def __init__(self, data: memoryview, byte_order: str, job: Job) -> None:
        self._data, self._byte_order, self._job = data, byte_order, job
        self._at = 0

    @property
    def unread(self) -> int:
        return len(self._data) - self._at

    def read(self, element: Element) -> dict[str, Column]:
        if not element.size or not element.properties:
            return {}
        self._layout = [
            (self._format(each.length_type) if each.length_type else None, self._format(each.type))
            for each in element.properties
        ]
        least = sum((length or item).size for length, item in self._layout)
        if element.size * least > self.unread:
            raise LevelError(
                f"element {quoted(element.name)}: the file is cut short;"
                f" it cannot hold the {element.size:,} that the header declares"
            )
        columns = self._even_columns(element) or self._uneven_columns(element)
        return {
            each.name: Column(values, each.type, lengths if each.length_type else None)
            for each, (values, lengths) in zip(element.properties, columns, strict=True)
        }

    def _format(self, letter: str) -> struct.Struct:
        return struct.Struct(self._byte_order + letter if self._byte_order else "=d")

    def _even_columns(self, element: Element) -> list[tuple[NDArray[Any], Ints]] | None:
        """Read at once, if every record's lists are as long as the first's."""
        [starts], [lengths], end = self._measure(element, range(1), self._at)
        stride, count = end - self._at, element.size
        if stride * count > self.unread:
            return None

        def strided(kind: struct.Struct, start: int, width: int) -> NDArray[Any]:
            return np.ndarray((count, width), kind.format, self._data, start, (stride, kind.size))

        columns = []
        for (length, item), start, width in zip(self._layout, starts, lengths, strict=True):
            if length and (strided(length, start - length.size, 1) != width).any():
                return None
            columns.append((strided(item, start, width).reshape(-1), np.broadcast_to(width, count)))
        self._at += stride * count
        return columns

    def _uneven_columns(self, element: Element) -> list[tuple[NDArray[Any], Ints]]:
        all_starts, all_lengths = [], []
        for piece in self._job.slices(element.size, _RECORDS_AT_ONCE):
            records = range(piece.start, piece.stop)
            starts, lengths, self._at = self._measure(element, records, self._at)
            all_starts.append(np.array(starts))
            all_lengths.append(np.array(lengths))
        columns = []
        for (_, item), firsts, counts in zip(
            self._layout, np.concatenate(all_starts).T, np.concatenate(all_lengths).T, strict=True
        ):
            # A view with a value starting at every byte, since records are not aligned.
            shape = max(len(self._data) - item.size + 1, 0)
            anywhere = np.ndarray(shape, item.format, self._data, 0, (1,))
            steps = expand_ranges(np.zeros_like(counts), counts) * item.size
            columns.append((anywhere[firsts.repeat(counts) + steps], counts))
        return columns

    def _measure(
        self, element: Element, records: range, at: int
    ) -> tuple[list[list[int]], list[list[int]], int]:
        """Where each property of each record starts, how many values it has, and the end."""
        all_starts, all_lengths, data = [], [], self._data
        for record in records:
            starts, lengths = [], []
            for length, item in self._layout:
                count = 1
                if length:
                    at += length.size
                    count = length.unpack_from(data, at - length.size)[0] if at <= len(data) else 0
                    if not (count >= 0 and count % 1 == 0):
                        raise _error(element, record, f"a list cannot have {count:g} values")
                starts.append(at)
                lengths.append(int(count))
                at += int(count) * item.size
            if at > len(data):
                raise _error(element, record, "the file is cut short")
            all_starts.append(starts)
            all_lengths.append(lengths)
        return all_starts, all_lengths, at


def _error(element: Element, record: int, cause: str) -> LevelError:
    return LevelError(f"element {quoted(element.name)}, record {record}: {cause}")
