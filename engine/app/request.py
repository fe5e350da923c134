"""What the program was asked to open, and how much of its size is left to guess."""

import os
import warnings
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from eyeline.level.level import Level
from eyeline.maths import checks
from eyeline.maths.arrays import VectorLike
from eyeline.saved.bookmarks import Bookmarks
from eyeline.saved.files import SavedFileError
from eyeline.saved.level_choices import LevelChoices

Source: TypeAlias = str | os.PathLike[str] | Level | None


class RequestError(ValueError):
    """What was asked cannot be done, as turned out once the level was open."""


@dataclass(frozen=True)
class Request:
    source: Source  # None is the demo world
    scale: float | None = None
    up: str | None = None
    eye: VectorLike | None = None
    target: VectorLike | None = None
    baked: bool | None = None
    from_pause_screen: bool = False  # then it replaces what was remembered

    def __post_init__(self) -> None:
        if not isinstance(self.source, str | os.PathLike | Level | None):
            found = type(self.source).__name__
            raise ValueError(f"level must be a file's path, a Level or None, not {found}")
        for name, point in (("eye", self.eye), ("target", self.target)):
            if point is not None:
                checks.vector(point, name)

    @property
    def path(self) -> Path | None:
        return None if isinstance(self.source, Level | None) else Path(self.source)

    @property
    def saved_as(self) -> Path | str | None:
        """What its bookmarks are kept under. A level made in code has no name."""
        return "demo" if self.source is None else self.path

    @property
    def title(self) -> str:
        return f"{self.path.name} - Eyeline" if self.path else "Eyeline"


def choices_for(request: Request, path: Path) -> LevelChoices:
    """What is given wins over what is remembered. The rest is guessed, where that is harmless."""
    if request.from_pause_screen:
        return LevelChoices(request.scale, request.up, request.baked)
    # Points that were noted earlier would be somewhere else in a level of another size.
    has_points = request.eye is not None or request.target is not None
    known = _remembered(path)
    if known is None or (known.for_bookmarks and has_points):
        known = LevelChoices(1, "y") if has_points or _has_bookmarks(path) else LevelChoices()
    return LevelChoices(
        known.scale if request.scale is None else request.scale,
        known.up if request.up is None else request.up,
        known.baked if request.baked is None else request.baked,
    )


def _remembered(path: Path) -> LevelChoices | None:
    try:
        return LevelChoices.load(path)
    except SavedFileError as error:
        warnings.warn(f"{error}. The level opens without it.", stacklevel=2)
        return None


def _has_bookmarks(path: Path) -> bool:
    with suppress(SavedFileError):
        return len(Bookmarks.for_level(path)) > 0
    return True  # in a file that can be mended
