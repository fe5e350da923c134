"""The one reader and writer of saved files: versioned, atomic, and careful of what is there."""

import codecs
import hashlib
import json
import os
import re
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, TypeAlias, TypeVar

from eyeline.maths import checks

FilePath: TypeAlias = str | os.PathLike[str]
Document: TypeAlias = dict[str, Any]
Content = TypeVar("Content")
_Result = TypeVar("_Result")

_SECONDS_BETWEEN_TRIES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.3)
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


class SavedFileError(Exception):
    """A saved file is damaged, is from a newer Eyeline, or cannot be read or written."""


def config_folder() -> Path:
    """The user's folder for Eyeline's files. It is not made until something is saved."""
    if folder := os.environ.get("EYELINE_CONFIG_DIR"):
        return Path(folder).expanduser()
    import platformdirs

    return platformdirs.user_config_path("eyeline", appauthor=False, roaming=True)


def file_for_level(level: FilePath, folder: str) -> Path:
    """Where something is kept for a level's file, or for the name of one built in code."""
    # The whole path counts, since many downloads are called scene.gltf.
    is_a_path = os.path.isfile(level) or (isinstance(level, os.PathLike) and os.path.isdir(level))  # noqa: PTH112, PTH113
    identity = Path(level).resolve() if is_a_path else level
    digest = hashlib.sha256(os.fsencode(identity)).hexdigest()[:12]
    label = re.sub(r"\W+", "-", Path(identity).stem)[:40]
    return config_folder() / folder / f"{label}-{digest}.json"


@dataclass(frozen=True)
class FileFormat(Generic[Content]):
    """A kind of saved file. Its two functions raise a ValueError that says what is wrong."""

    kind: str
    version: int  # the newest; `build` must understand every one from 1 up
    parse: Callable[[str], Document]
    build: Callable[[Document], Content]

    @property
    def header(self) -> Document:
        """The fields that say what a file is."""
        return {"format": f"eyeline {self.kind}", "version": self.version}

    def read(self, path: FilePath) -> Content | None:
        """What the file holds, or None if there is no such file."""
        path = checks.file_path(path)
        text = _StoredText.read(path)
        return None if text is None else self._understand(text.content, path)

    def write(self, path: FilePath, compose: Callable[[str | None], str]) -> None:
        """Replace the file by `compose(its text)`, unless it is one that we could not read."""
        path = checks.file_path(path)
        old = _StoredText.read(path)
        if old is not None:
            self._understand(old.content, path, "\nIt was left as it is. Mend it or move it away.")
        content = compose(old.content if old else None)
        self._understand(content, path, "\nNothing was saved.")
        try:
            replace_file(path, (old or _StoredText("")).encode(content))
        except OSError as error:
            raise SavedFileError(f"{path}: cannot be saved: {error.strerror or error}") from error

    def _understand(self, text: str, path: Path, outcome: str = "") -> Content:
        try:
            document = self.parse(text)
            if document.get("format") != self.header["format"]:
                raise ValueError(f"this is not an Eyeline {self.kind} file")
            version = document.get("version")
            if type(version) is not int or version < 1:
                raise ValueError(f"version must be a whole number from 1 up, not {version!r}")
            if version > self.version:
                raise ValueError(
                    f"it is version {version}, from a newer Eyeline; this one reads up to "
                    f"version {self.version}. Upgrade Eyeline to use it."
                )
            return self.build(document)
        except (ValueError, RecursionError) as error:
            raise SavedFileError(f"{path}: {error}{outcome}") from error


def parse_json(text: str) -> Document:
    """The object in a JSON file."""
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise ValueError(f"it is damaged at line {error.lineno}: {error.msg}") from None
    return document if isinstance(document, dict) else {}


def compose_json(fields: Document, name: str, rows: list[Any]) -> str:
    """JSON with a line for each field, and then one for each row of a last, long list."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
    head = "".join(f"  {encode(key)}: {encode(value)},\n" for key, value in fields.items())
    body = ",".join(f"\n    {encode(row)}" for row in rows)
    return f"{{\n{head}  {encode(name)}: [{body}\n  ]\n}}\n"


def field(document: object, name: str, kind: type[Any] = object) -> Any:
    """A field that must be there, as a list, a str or whatever `kind` asks for."""
    if not isinstance(document, dict) or name not in document:
        raise ValueError(f"{name} is missing")
    if not isinstance(document[name], kind):
        raise ValueError(f"{name} must be a {kind.__name__}, not a {type(document[name]).__name__}")
    return document[name]


@dataclass(frozen=True)
class _StoredText:
    """A file's text, and how its editor stored it, so that it is written back the same way."""

    content: str
    mark: bytes = b""
    encoding: str = "utf-8"
    newline: str = "\n"

    @staticmethod
    def read(path: Path) -> "_StoredText | None":
        try:
            if path.exists() and not path.is_file():
                raise SavedFileError(f"{path}: this is a folder or a device, not a file")
            data = _patiently(path.read_bytes)
        except FileNotFoundError:
            return None
        except OSError as error:
            raise SavedFileError(f"{path}: cannot be read: {error.strerror or error}") from error

        mark = next((mark for mark in _BYTE_ORDER_MARKS if data.startswith(mark)), b"")
        # Notepad's "ANSI" names no code page. Latin-1 takes any, and gives the same bytes back.
        for encoding in [_BYTE_ORDER_MARKS[mark]] if mark else ["utf-8", "cp1252", "latin-1"]:
            with suppress(UnicodeDecodeError):
                text = data[len(mark) :].decode(encoding)
                content = text.replace("\r\n", "\n").replace("\r", "\n")
                return _StoredText(content, mark, encoding, "\r\n" if "\r\n" in text else "\n")
        raise SavedFileError(f"{path}: it is damaged: it starts as {encoding} text, but is not")

    def encode(self, content: str) -> bytes:
        content = content.replace("\n", self.newline)
        try:
            return self.mark + content.encode(self.encoding)
        except UnicodeEncodeError:
            return content.encode("utf-8")


def replace_file(path: Path, data: bytes) -> None:
    """After a crash or a full disk, the file is either all old or all new."""
    path = path.resolve()  # a link into a folder of dotfiles stays a link
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError("it is read-only")
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".eyeline-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        _patiently(lambda: draft.replace(path))
    finally:
        with suppress(OSError):
            _patiently(draft.unlink)


def _patiently(action: Callable[[], _Result]) -> _Result:
    """Windows refuses a file that is open elsewhere, as a virus scanner has it after each save."""
    for seconds in _SECONDS_BETWEEN_TRIES:
        try:
            return action()
        except PermissionError:
            time.sleep(seconds)
    return action()
