"""Thousands of lines of words and numbers, parsed at once."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from eyeline.formats.errors import LevelError
from eyeline.formats.reading.text import quoted
from eyeline.maths.arrays import Bools, Floats, Ints

_SPACE, _NEWLINE = ord(" "), ord("\n")
_KEYWORD_BYTES = 8
_LOWER_CASE = 0x2020202020202020
_POWERS_OF_TEN = np.array([float(10**power) for power in range(23)])
_COMMENT = re.compile(rb"#[^\n]*")
_WINDOWS_NAN = re.compile(rb"1\.#(?:IND|QNAN|SNAN|INF)\w*|nan\(\w*\)", re.IGNORECASE)
# A high byte before the backslash makes it half of a Japanese or Chinese letter.
_CONTINUED = re.compile(rb"^(?![ \t]*#)(?:(?:(?!\s#\D).)*(?<![\x80-\xff])\\[ \t]*\n)+.*", re.M)
_JOINT = re.compile(rb"\\[ \t]*\n")


def joined(block: bytes) -> bytes:
    """Lines that end in a backslash, joined to the next. Blank lines keep the numbering."""
    if not _JOINT.search(block):
        return block
    return _CONTINUED.sub(lambda m: _JOINT.sub(b" ", m[0]) + b"\n" * m[0].count(b"\n"), block)


class Statements:
    """A block of lines that each start with a keyword, in either letter case."""

    def __init__(self, first_line: int, block: bytes) -> None:
        self._block, self.first_line = block, first_line
        self._bytes = letters = np.frombuffer(block + b" " * _KEYWORD_BYTES, dtype=np.uint8).copy()
        self._ends = np.flatnonzero(letters == _NEWLINE) + 1
        self._lengths = np.diff(self._ends, prepend=0)
        self._starts = self._ends - self._lengths
        if ((letters[self._starts] <= _SPACE) & (self._lengths > 1)).any():
            words = np.append(word_starts(letters), len(letters))
            self._starts = np.minimum(words[words.searchsorted(self._starts)], self._ends - 1)

        # Each line's first word, packed into one integer so that lines compare at once.
        heads = np.lib.stride_tricks.sliding_window_view(letters, _KEYWORD_BYTES)[self._starts]
        inside = np.logical_and.accumulate(heads > _SPACE, axis=1)
        self._keywords = (heads * inside).view("<u8").ravel() | np.uint64(_LOWER_CASE)
        self.meaningful: Bools = inside[:, 0] & (heads[:, 0] != ord("#"))

    def having(self, keyword: bytes) -> Bools:
        """Which lines start with this keyword, of up to eight letters."""
        found: Bools = self._keywords == np.uint64(int.from_bytes(keyword, "little") | _LOWER_CASE)
        return found

    def rows(self, keyword: bytes) -> "Rows":
        """What follows the keyword on each line that has it."""
        chosen = self.having(keyword)
        lines = np.flatnonzero(chosen)
        if not len(lines):
            return Rows(b"", lines)
        for offset in range(len(keyword)):
            self._bytes[self._starts[lines] + offset] = _SPACE
        text = self._bytes[: len(self._block)][chosen.repeat(self._lengths)].tobytes()
        return Rows(text, lines + self.first_line)

    def each(self, chosen: Bools) -> Iterator[tuple[int, bytes, bytes]]:
        """The index, the keyword in lower case and the rest of each chosen line."""
        lines = np.flatnonzero(chosen)
        spans = zip(self._starts[lines].tolist(), self._ends[lines].tolist(), strict=True)
        for line, (start, end) in zip(lines.tolist(), spans, strict=True):
            keyword, *rest = self._block[start:end].split(None, 1)
            yield line, keyword.lower(), rest[0].strip() if rest else b""


class Rows:
    """Lines of numbers. `lines` is the place of each in the file, and `counts` its words."""

    def __init__(self, text: bytes, lines: Ints) -> None:
        if b"#" in text or b"(" in text:
            text = _COMMENT.sub(b"", _WINDOWS_NAN.sub(b"nan", text))
        if not text.isascii():
            text = text.replace(b"\xc2\xa0", b" ").replace(b"\xa0", b" ")  # no-break spaces
        self.text, self.lines = text.replace(b"\0", b" ").replace(b"\x1a", b" "), lines
        letters = np.frombuffer(self.text, dtype=np.uint8)
        self.starts = word_starts(letters)
        words_so_far = self.starts.searchsorted(np.flatnonzero(letters == _NEWLINE))
        self.counts: Ints = np.diff(words_so_far, prepend=0)

    def numbers(self) -> Floats:
        """Every word as a number, end to end."""
        values = self._plain_decimals()
        if values is None:
            values = parsed(self.text, np.float64, len(self.starts))
        if values is None:
            values = parsed(self.text.replace(b",", b"."), np.float64, len(self.starts))
        if values is None:
            values = np.array([number(word, line) for line, word in self.words()])
        return values

    def table(self, least: int, width: int, what: str, filler: float = 0) -> Floats:
        """(lines, width) numbers, from lines that must each hold `least`."""
        values = self.numbers()
        if (short := self.counts < least).any():
            line, count = self.lines[short][0], self.counts[short][0]
            raise LevelError(f"line {line}: {what} needs {least} numbers, but has {count}")
        if (self.counts == width).all():
            return values.reshape(-1, width)
        columns = np.arange(width)
        places = (self.counts.cumsum() - self.counts)[:, None] + columns
        return np.where(columns < self.counts[:, None], values.take(places, mode="clip"), filler)

    def words(self) -> Iterator[tuple[int, bytes]]:
        """Each word with its line, the slow way."""
        for line, row in zip(self.lines.tolist(), self.text.split(b"\n"), strict=False):
            for word in re.findall(rb"[^\0- ]+", row):
                yield line, word

    def _plain_decimals(self) -> Floats | None:
        """Numbers like -1.25, read as -125 / 100, since integers parse several times faster.

        Both are exact as doubles, so the quotient is rounded just as the decimal would be.
        """
        if b"e" in self.text or b"E" in self.text or not len(self.starts):
            return None
        digits = parsed(self.text.replace(b".", b""), np.int64, len(self.starts))
        if digits is None or digits.max() >= 2**53 or digits.min() <= -(2**53):
            return None
        letters = np.frombuffer(self.text, dtype=np.uint8)
        points = np.flatnonzero(letters == ord("."))
        lasts = len(letters) - 1 - word_starts(letters[::-1].copy())[::-1]
        owners = np.arange(len(points))
        if len(points) != len(lasts) or ((points < self.starts) | (points > lasts)).any():
            owners = lasts.searchsorted(points)
        places = np.zeros(len(digits), dtype=np.intp)
        places[owners] = lasts[owners] - points
        sound = (np.diff(owners) > 0).all() and (letters[points + 1] >= ord("0")).all()
        if not sound or places.max() >= len(_POWERS_OF_TEN):
            return None
        values: Floats = digits / _POWERS_OF_TEN[places]
        return values


def word_starts(letters: NDArray[np.uint8]) -> Ints:
    solid = letters > _SPACE
    solid[1:] &= letters[:-1] <= _SPACE
    return np.flatnonzero(solid)


def parsed(text: bytes, dtype: type[np.generic], count: int) -> NDArray[Any] | None:
    """Exactly `count` plain numbers, or None."""
    try:
        # Older numpy stops at a bad word and only warns, so a last zero proves the end was reached.
        values = np.fromstring(text + b" 0", dtype=dtype, sep=" ")
    except (ValueError, DeprecationWarning):
        return None
    return values[:-1] if len(values) == count + 1 else None


def number(word: bytes, line: int) -> float:
    """One number, which may have a decimal comma, a comma after it or a Fortran exponent."""
    plain = word.rstrip(b",").replace(b",", b".").lower().replace(b"d", b"e")
    try:
        return float(plain.replace("−".encode(), b"-").replace(b"_", b"?"))
    except ValueError:
        raise LevelError(f"line {line}: {quoted(word)} is not a number") from None
