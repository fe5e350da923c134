"""Text as people save it: any Unicode form or code page, and any line ending."""

import codecs
import re
from collections.abc import Iterator

from eyeline.formats.job import Job

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # ahead of UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = (
    *("utf-8", "cp1252", "cp1251", "cp1250", "cp932", "gbk", "cp949", "cp950"),
    *("cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874", "cp850", "cp866", "mac_roman"),
)
_BLOCK_BYTES = 1 << 20
# A line ending, unless a backslash carries the line on.
_BLOCK_END = re.compile(rb"[^\\\s][ \t]*(\r*\n|\r)")
_LONGEST_QUOTE = 80


def narrowed(data: bytes) -> bytes:
    """Text in which ASCII is one byte a letter, with no byte-order mark."""
    encoding = _wide_encoding(data)
    if encoding:
        decoder = codecs.getincrementaldecoder(encoding)(errors="replace")
        pieces = (data[at : at + _BLOCK_BYTES] for at in range(0, len(data), _BLOCK_BYTES))
        data = b"".join(decoder.decode(piece).encode() for piece in pieces)
    return data.removeprefix(codecs.BOM_UTF8)


def decoded(raw: bytes) -> str:
    """UTF-8, or else the Western code page of Windows."""
    for encoding in ("utf-8", "cp1252"):
        try:
            return raw.decode(encoding)
        except UnicodeDecodeError:
            pass
    return raw.decode("latin-1")


def spellings(raw: bytes) -> Iterator[str]:
    """A file name as each code page would read it. The one that exists on disk is the right one."""
    for encoding in _CODE_PAGES[:1] if raw.isascii() else _CODE_PAGES:
        try:
            yield raw.decode(encoding)
        except UnicodeDecodeError:
            continue


def quoted(text: str | bytes) -> str:
    """A stranger's text, made short and safe to show in a terminal."""
    shown = decoded(text) if isinstance(text, bytes) else text
    if len(shown) > _LONGEST_QUOTE:
        shown = "..." + shown[-_LONGEST_QUOTE:]
    return "'" + "".join(letter if letter.isprintable() else "?" for letter in shown) + "'"


def blocks(data: bytes, job: Job | None = None, start: int = 0) -> Iterator[tuple[int, bytes]]:
    """Runs of whole lines that each end in a plain newline, with the number of the first."""
    line = 1 + len(data[:start].splitlines())
    while start < len(data):
        if job:
            job.advance(start / len(data))
        ending = _BLOCK_END.search(data, start + _BLOCK_BYTES)
        end = ending.end() if ending else len(data)
        block = data[start:end]
        if b"\r" in block:
            block = block.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if not block.isascii():
            block = block.replace(codecs.BOM_UTF8, b"")  # left by joining files end to end
        yield line, block if block.endswith(b"\n") else block + b"\n"
        start, line = end, line + block.count(b"\n")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 still shows: every other byte of its ASCII letters is zero.
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > len(data[:200]) / 4 and min(even, odd) <= max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
