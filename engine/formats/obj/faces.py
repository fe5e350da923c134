"""The corners of OBJ faces, in any mix of the forms v, v/t, v//n and v/t/n."""

import re

import numpy as np

from eyeline.formats.errors import LevelError
from eyeline.formats.reading.lines import Rows, parsed
from eyeline.formats.reading.text import quoted
from eyeline.maths.arrays import Ints

_CORNER = re.compile(rb"([-+]?\d{1,18})(?:/([-+]?\d{1,18})?(?:/([-+]?\d{1,18})?)?)?")


def corner_numbers(rows: Rows) -> Ints:
    """(3, corners) vertex, UV and normal numbers as written, with 0 for one left out."""
    count = len(rows.starts)
    numbers = np.zeros((3, count), dtype=np.int64)
    slashes = np.flatnonzero(np.frombuffer(rows.text, dtype=np.uint8) == ord("/"))
    fields = 1 + np.diff(slashes.searchsorted(rows.starts), append=len(slashes))
    text = rows.text.replace(b"//", b"/0/").replace(b"/", b" ")
    values = parsed(text, np.int64, count + len(slashes))
    if values is None or (count and fields.max() > 3):
        for corner, (line, word) in enumerate(rows.words()):
            if not (match := _CORNER.fullmatch(word)):
                raise LevelError(f"line {line}: {quoted(word)} is not a corner of a face")
            numbers[:, corner] = [int(field or 0) for field in match.groups()]
    elif count and fields.min() == fields.max():
        numbers[: fields[0]] = values.reshape(count, -1).T
    else:
        firsts = fields.cumsum() - fields
        for field in range(3):
            numbers[field, fields > field] = values[firsts[fields > field] + field]
    return numbers
