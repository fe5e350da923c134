"""Draco and meshopt, through their libraries, with the sizes checked first."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from eyeline.formats import limits
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.job import Job
from eyeline.formats.native.importing import decoder
from eyeline.maths.arrays import Ints

# Even constant data costs meshopt two bits for each 256 bytes.
_BEST_MESHOPT_RATIO = 1024
_DRACO_HEADER_BYTES = 11
_DRACO_HAS_METADATA = 0x80


def unpack_meshopt(data: memoryview, packed: Entry, job: Job) -> memoryview:
    meshopt = decoder("meshopt", "meshopt", "its compressed geometry")
    count, stride = packed.whole("count"), packed.whole("byteStride")
    if count * stride > len(data) * _BEST_MESHOPT_RATIO or not stride:
        raise packed.error(f"{len(data):,} bytes cannot hold {count:,} elements of {stride} bytes")
    job.spend(limits.UNPACKED_BYTES, count * stride, packed.place)
    mode: Any = packed.text("mode")
    after: Any = packed.text("filter", "NONE")
    try:
        rows = meshopt.decode_gltf_buffer(bytes(data), count, stride, mode, after)
    except (ValueError, RuntimeError, TypeError) as error:
        raise packed.error(f"the data cannot be decoded: {error}") from None
    return memoryview(rows.reshape(-1).view(np.uint8))


def unpack_draco(data: memoryview, packed: Entry, job: Job) -> tuple[Ints, dict[str, NDArray[Any]]]:
    """The (n, 3) faces, and the stored values of each attribute by its glTF name."""
    draco = decoder("DracoPy", "DracoPy", "its compressed geometry")
    claimed = _draco_count(data)
    limits.STORED_TRIANGLES.check(claimed, packed.place)
    job.spend(limits.UNPACKED_BYTES, claimed * 12, packed.place)
    try:
        mesh = draco.decode(bytes(data))
        faces = np.asarray(mesh.faces).reshape(-1, 3)
        stored = {each["unique_id"]: each["data"] for each in mesh.attributes}
    except Exception as error:  # the library raises several kinds, and plain Exception too
        raise packed.error(f"the data cannot be decoded: {error}") from None
    numbers, attributes = packed.child("attributes"), {}
    for name in numbers.fields:
        values = stored.get(numbers.whole(name))
        if values is None:
            raise packed.error(f"the data has no attribute {numbers.whole(name)}")
        attributes[name] = values
    return faces, attributes


def _draco_count(data: memoryview) -> int:
    """The larger of the face and vertex counts in a Draco 2.2 header; 0 for any other header."""
    if len(data) <= _DRACO_HEADER_BYTES or bytes(data[:8]) != b"DRACO\x02\x02\x01":
        return 0
    stream = iter(data[_DRACO_HEADER_BYTES:])
    if data[10] & _DRACO_HAS_METADATA:
        for _ in range(min(_varint(stream), len(data))):
            _varint(stream)
            _skip_metadata(stream, len(data))
        _skip_metadata(stream, len(data))
    if data[8]:  # the edgebreaker method names its traversal first
        next(stream, 0)
    return max(_varint(stream), _varint(stream))


def _skip_metadata(stream: Iterator[int], most: int) -> None:
    """Pass over one block of named values, and the named blocks nested in it."""

    def skip(count: int) -> None:
        for _ in zip(range(count), stream, strict=False):
            pass

    blocks = 1
    while blocks:
        for _ in range(min(_varint(stream), most)):
            skip(next(stream, 0))
            skip(_varint(stream))
        blocks = min(blocks + _varint(stream), most) - 1
        if blocks:
            skip(next(stream, 0))


def _varint(stream: Iterator[int]) -> int:
    value = 0
    for shift, byte in zip(range(0, 35, 7), stream, strict=False):
        value |= (byte & 0x7F) << shift
        if byte < 0x80:
            break
    return value
