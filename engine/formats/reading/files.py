"""Reading regular files, and finding those that a model names. Nothing is ever fetched."""

import io
import os
import re
import stat
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from eyeline.formats import limits
from eyeline.formats.errors import LevelError
from eyeline.formats.job import Job

_USUAL_FOLDERS = ("textures", "texture", "tex", "images", "maps", "materials", "../textures")
_IMAGE_SUFFIXES = re.compile(r"(\.(png|jpe?g|tga|tiff?|bmp|dds|psd|webp|gif|exr))+$")
# Deeper than any real path; the search tries every tail of a path.
_MOST_FOLDERS = 32
_BYTES_AT_ONCE = 1 << 25


def read_file(path: Path, most: int | None = None, job: Job | None = None) -> bytes:
    """A regular file's bytes, or the first `most`. A pipe or a device could block for ever."""
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise LevelError("this is a folder, not a file")
        if not stat.S_ISREG(status.st_mode):
            raise LevelError("this is not a regular file")
        size = status.st_size if most is None else min(most, status.st_size)
        limits.FILE_BYTES.check(size)
        with path.open("rb") as file:
            if job is None or size <= _BYTES_AT_ONCE:
                return file.read(size)
            whole = io.BytesIO()
            for piece in job.slices(size, _BYTES_AT_ONCE):
                whole.write(file.read(piece.stop - piece.start))
            return whole.getvalue()
    except FileNotFoundError:
        raise LevelError("there is no such file") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise LevelError(f"the file cannot be read: {reason}") from None


class FileFinder:
    """Finds a file by a path that was written on another computer."""

    def __init__(self, job: Job) -> None:
        self._model, self._neighbours = job.path, job.neighbours
        self._listings: dict[Path, dict[str, list[str]]] = {}

    def find(self, spellings: Iterable[str], folder: Path | None = None) -> Path | None:
        """The regular file that one of these paths means, seen from `folder` or the model."""
        folders = list(dict.fromkeys([folder or self._model.parent, self._model.parent]))
        written = dict.fromkeys(spellings)
        for spelling in written:
            for start, parts in self._guesses(spelling, folders):
                if found := self._follow(start, parts):
                    return found
        names = (re.split(r"[/\\]", spelling)[-1].casefold() for spelling in written)
        return next(filter(None, map(self._neighbours.get, names)), None)

    def find_renamed_image(self, spellings: Iterable[str]) -> Path | None:
        """Sketchfab and asset shops convert and rename textures without telling the model."""
        stems = (_bare_stem(re.split(r"[/\\]", spelling)[-1]) for spelling in spellings)
        return next(filter(None, map(self._images.get, stems)), None)

    @cached_property
    def _images(self) -> dict[str, Path]:
        """Those in the download or the usual folders. The nearest comes last, and so wins."""
        paths = list(self._neighbours.values())
        for usual in reversed(("", *_USUAL_FOLDERS, self._model.stem)):
            if folder := self._walk(self._model.parent, list(filter(None, usual.split("/")))):
                paths += [folder / names[0] for names in self._listing(folder).values()]
        images = (each for each in paths if _IMAGE_SUFFIXES.search(each.name.lower()))
        return {_bare_stem(each.name): each for each in images}

    def _guesses(self, written: str, folders: list[Path]) -> Iterator[tuple[Path, list[str]]]:
        path = written.replace("\\", "/")
        if path.lower().startswith("file:"):
            path = re.sub(r"^//(?=/)(/(?=\w:))?", "", unquote(path[5:]))
        parts = [part for part in path.split("/") if part not in ("", ".")][-_MOST_FOLDERS:]
        # Windows would go to the network for //host/share, so only its tail is tried.
        if Path(path).is_absolute() and not path.startswith(("//", "/?")):
            yield Path(path).parent, parts[-1:]
        for first in range(len(parts)):
            for folder in folders:
                yield folder, parts[first:]
        for usual in (*_USUAL_FOLDERS, self._model.stem):
            yield self._model.parent, [*usual.split("/"), *parts[-1:]]

    def _follow(self, path: Path, parts: list[str]) -> Path | None:
        found = self._walk(path, parts)
        return found if found and os.path.isfile(found) else None  # noqa: PTH113, as is_file can raise

    def _walk(self, path: Path, parts: list[str]) -> Path | None:
        """Walk down by the folders' own listings, so that letter case does not matter."""
        for part in parts:
            names = [part] if part == ".." else self._listing(path).get(_folded(part))
            if not names:
                return None
            path /= part if part in names else names[0]
        return path

    def _listing(self, folder: Path) -> dict[str, list[str]]:
        if folder not in self._listings:
            listing = self._listings.setdefault(folder, {})
            try:
                names = sorted(entry.name for entry in folder.iterdir())
            except (OSError, ValueError):
                names = []
            for name in names:
                listing.setdefault(_folded(name), []).append(name)
        return self._listings[folder]


def _bare_stem(name: str) -> str:
    """The same for "Old Wall.tga", "old_wall.jpeg" and "Old_Wall.tga.png"."""
    return re.sub(r"[\W_]+", "_", _IMAGE_SUFFIXES.sub("", _folded(name)))


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
