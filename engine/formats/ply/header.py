"""The header of a PLY file, which says how the records after it are laid out."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from eyeline.formats.errors import LevelError
from eyeline.formats.reading.text import decoded, quoted

_TYPES = {
    **dict.fromkeys((b"char", b"int8"), "b"),
    **dict.fromkeys((b"uchar", b"uint8"), "B"),
    **dict.fromkeys((b"short", b"int16"), "h"),
    **dict.fromkeys((b"ushort", b"uint16"), "H"),
    **dict.fromkeys((b"int", b"int32"), "i"),
    **dict.fromkeys((b"uint", b"uint32"), "I"),
    **dict.fromkeys((b"float", b"float32"), "f"),
    **dict.fromkeys((b"double", b"float64"), "d"),
    b"int64": "q",
    b"uint64": "Q",
}
_BYTE_ORDERS = {b"ascii": "", b"binary_little_endian": "<", b"binary_big_endian": ">"}
_END = re.compile(rb"[\r\n][ \t]*end_header[ \t]*(#[^\r\n]*)?(\r\n|\n|\r|$)", re.IGNORECASE)
_LONGEST_HEADER = 1 << 20


class Property(NamedTuple):
    """Types are `struct` letters. A list has a `length_type`."""

    name: str
    type: str
    length_type: str = ""


class Element(NamedTuple):
    name: str
    size: int  # how many records
    properties: list[Property]


@dataclass
class Header:
    end: int
    byte_order: str = ""  # empty for text
    elements: list[Element] = field(default_factory=list)
    textures: list[bytes] = field(default_factory=list)


def read_header(data: bytes) -> Header:
    if data[:64].lstrip()[:3].lower() != b"ply":
        raise LevelError("line 1: this is not a PLY file, as it does not start with 'ply'")
    end = _END.search(data, 0, _LONGEST_HEADER)
    if end is None:
        raise LevelError("the header has no end_header line")
    header, has_format = Header(end.end()), False
    for number, line in enumerate(data[: end.start()].splitlines(), 1):
        match line.partition(b"#")[0].lower().split():
            case [b"format", name, *_] if name in _BYTE_ORDERS:
                header.byte_order, has_format = _BYTE_ORDERS[name], True
            case [b"element", name, size] if size.isdigit() and len(size) < 19:
                header.elements.append(Element(decoded(name), int(size), []))
            case [b"property", kind, name] if header.elements and kind in _TYPES:
                header.elements[-1].properties.append(Property(decoded(name), _TYPES[kind]))
            case [b"property", b"list", length, kind, name] if (
                header.elements and length in _TYPES and kind in _TYPES
            ):
                listed = Property(decoded(name), _TYPES[kind], _TYPES[length])
                header.elements[-1].properties.append(listed)
            case [b"comment", b"texturefile", _, *_]:
                header.textures.append(line.split(None, 2)[2].strip())
            case [b"format" | b"element" | b"property", *_]:
                raise LevelError(f"line {number}: {quoted(line.strip())} is not valid PLY")
    if not has_format:
        raise LevelError("the header has no format line")
    if header.byte_order and end[2] == b"\r\n" and b"\n" not in data[: end.start()]:
        header.end -= 1  # lines end in CR alone, so that LF is data
    return header
