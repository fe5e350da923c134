"""The bytes of a glTF file: buffers, wherever they are kept, and the views into them."""

import binascii
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes

from eyeline.formats.errors import LevelError
from eyeline.formats.gltf.compression import unpack_meshopt
from eyeline.formats.gltf.entry import Entry
from eyeline.formats.job import Job
from eyeline.formats.reading.files import FileFinder, read_file
from eyeline.formats.reading.text import quoted, spellings

_LETTERS_AT_ONCE = 1 << 22
_URL_SAFE = bytes.maketrans(b"-_", b"+/")


class BufferViews:
    """Reads each buffer and view once, and only if something uses it."""

    def __init__(
        self, document: Entry, binary: memoryview | None, job: Job, finder: FileFinder
    ) -> None:
        self._document, self._binary, self._job, self._finder = document, binary, job, finder
        self._buffers: dict[int, memoryview] = {}
        self._files: dict[Path, memoryview] = {}
        self._views: dict[int, tuple[memoryview, int]] = {}

    def view(self, user: Entry) -> tuple[memoryview, int]:
        """The bytes of an entry's bufferView and their stride, which is 0 if they are packed."""
        index = user.index("bufferView", "bufferViews")
        if index not in self._views:
            view = self._document.item("bufferViews", index)
            packed = view.extension("KHR_meshopt_compression")
            packed = packed or view.extension("EXT_meshopt_compression")
            data = self._range(packed or view)
            if packed:
                data = unpack_meshopt(data, packed, self._job)
            self._views[index] = data, view.whole("byteStride", 0)
        return self._views[index]

    def _range(self, view: Entry) -> memoryview:
        index = view.index("buffer", "buffers")
        if index not in self._buffers:
            self._buffers[index] = self._read(index)
        data, start = self._buffers[index], view.whole("byteOffset", 0)
        end = start + view.whole("byteLength")
        if end > len(data):
            raise view.error(f"it ends at byte {end:,}, but buffer {index} has only {len(data):,}")
        return data[start:end]

    def _read(self, index: int) -> memoryview:
        buffer = self._document.item("buffers", index)
        uri = buffer.text("uri", "")
        if not uri:
            if self._binary is None or index:
                raise buffer.error("it has no uri, and no binary chunk holds its data")
            return self._binary
        if is_embedded(uri):
            data = embedded_bytes(uri)
            if data is None:
                raise buffer.error("its embedded base64 data is damaged")
            return memoryview(data)
        path = self._finder.find(uri_spellings(uri))
        if path is None and "://" in uri:
            raise buffer.error(f"{quoted(uri)} is a URL, and nothing is ever fetched")
        if path is None:
            raise buffer.error(f"its data file {quoted(uri)} is missing or not a regular file")
        path = path.resolve()
        if path not in self._files:
            try:
                self._files[path] = memoryview(read_file(path))
            except LevelError as error:
                raise buffer.error(f"{quoted(uri)}: {error}") from None
        return self._files[path]


def uri_spellings(uri: str) -> list[str]:
    """The paths that a URI may mean. Many exporters do not escape theirs."""
    return [unquote(uri), uri, *spellings(unquote_to_bytes(uri.encode(errors="replace")))]


def is_embedded(uri: str) -> bool:
    return uri[:5].lower() == "data:"


def embedded_bytes(uri: str) -> bytes | None:
    """The contents of a data: URI, or None if it is damaged."""
    start = uri.find(",") + 1
    if not uri[:start].lower().endswith("base64,"):
        return unquote_to_bytes(uri[start:].encode(errors="replace")) if start else None
    if "%" in uri:
        uri = uri[:start] + unquote(uri[start:])
    pieces, left = [], b""
    try:
        for first in range(start, len(uri), _LETTERS_AT_ONCE):
            letters = uri[first : first + _LETTERS_AT_ONCE].encode("ascii")
            letters = left + letters.translate(_URL_SAFE, b" \t\r\n=")
            whole = len(letters) // 4 * 4
            pieces.append(binascii.a2b_base64(letters[:whole], strict_mode=True))
            left = letters[whole:]
        pieces.append(binascii.a2b_base64(left + b"=" * (-len(left) % 4), strict_mode=True))
    except ValueError:
        return None
    return b"".join(pieces)
