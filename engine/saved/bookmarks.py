"""Named views to come back to."""

import os
import re
from collections.abc import Hashable, Iterator, Mapping
from pathlib import Path
from typing import Self

from eyeline.camera.camera import Camera
from eyeline.maths import checks
from eyeline.maths.spelling import nearest
from eyeline.movement.player import Player
from eyeline.saved.files import (
    Document,
    FileFormat,
    FilePath,
    compose_json,
    field,
    file_for_level,
    parse_json,
)
from eyeline.saved.view import SavedView


class Bookmarks(Mapping[str, SavedView]):
    """Views by name, in the order in which they were added. `Tour(bookmarks)` visits them."""

    def __init__(self) -> None:
        self._views: dict[str, SavedView] = {}
        self._path: Path | None = None

    def __getitem__(self, name: str) -> SavedView:
        return self._views[self._known(name)]

    def __iter__(self) -> Iterator[str]:
        return iter(self._views)

    def __len__(self) -> int:
        return len(self._views)

    def __repr__(self) -> str:
        return f"<Bookmarks {list(self._views)}>"

    def add(self, name: str, subject: Player | Camera) -> None:
        """Keep a player's or a camera's view. A name in use is updated, and keeps its place."""
        name = _checked_name(name)
        self._views[name] = SavedView._of(subject)

    def restore(self, name: str, subject: Player | Camera) -> None:
        """Put a player or a camera at the named view."""
        self[name]._restore(subject)

    def remove(self, name: str) -> None:
        """Forget the named view."""
        del self._views[self._known(name)]

    @classmethod
    def load(cls, path: FilePath) -> Self:
        """Read a file, or start with none if it is not there. May raise SavedFileError."""
        bookmarks = cls()
        bookmarks._views, bookmarks._path = _FORMAT.read(path) or {}, Path(path).absolute()
        return bookmarks

    @classmethod
    def for_level(cls, level: FilePath) -> Self:
        """The user's own bookmarks for a level's file, or for the name of one built in code."""
        if not isinstance(level, str | os.PathLike):
            raise ValueError(f"level must be a file's path or a name, not {type(level).__name__}")
        return cls.load(file_for_level(level, "bookmarks"))

    def save(self, path: FilePath | None = None) -> Path:
        """Write to `path`, or where these were loaded from or first saved; return which."""
        target = self._path if path is None else checks.file_path(path).absolute()
        if target is None:
            raise ValueError("path is needed, since these bookmarks did not come from a file")
        rows = [{"name": name, **view._to_document()} for name, view in self._views.items()]
        _FORMAT.write(target, lambda _: compose_json(_FORMAT.header, "views", rows))
        self._path = self._path or target
        return target

    def _known(self, name: str) -> str:
        if not isinstance(name, Hashable):
            raise ValueError(f"name must be some text, not {name!r}")
        if name in self._views:
            return name
        near = nearest(str(name), self._views)
        advice = f". Did you mean {near!r}?" if near else ""
        raise KeyError(f"there is no bookmark {name!r}{advice}")


def _checked_name(name: object) -> str:
    if not isinstance(name, str) or not name or re.search("[\ud800-\udfff]", name):
        raise ValueError(f"name must be some text, not {name!r}")
    return name


def _build(document: Document) -> dict[str, SavedView]:
    views = {}
    for number, row in enumerate(field(document, "views", list), 1):
        try:
            name = _checked_name(field(row, "name"))
            if name in views:
                raise ValueError(f"the name {name!r} is used twice")
            views[name] = SavedView._from_document(row)
        except ValueError as error:
            raise ValueError(f"view {number}: {error}") from None
    return views


_FORMAT = FileFormat("bookmarks", 1, parse_json, _build)
