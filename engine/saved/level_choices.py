"""How the program opens one level's file, remembered from the last time."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from eyeline.maths import checks
from eyeline.saved.files import Document, FileFormat, field, file_for_level, parse_json


@dataclass(frozen=True)
class LevelChoices:
    """The arguments for `load_level`. None leaves one to be guessed."""

    scale: float | None = None
    up: str | None = None
    baked: bool | None = None
    for_bookmarks: bool = False  # True if nobody chose these, and they only keep bookmarks true

    @staticmethod
    def load(level: Path) -> "LevelChoices | None":
        """What was saved for a level, if anything was. May raise SavedFileError."""
        return _FORMAT.read(file_for_level(level, "levels"))

    def save(self, level: Path) -> None:
        text = json.dumps(_FORMAT.header | asdict(self), indent=2) + "\n"
        _FORMAT.write(file_for_level(level, "levels"), lambda _: text)


def _build(document: Document) -> LevelChoices:
    up, baked = field(document, "up"), document.get("baked")
    if up not in ("y", "z"):
        raise ValueError(f'up must be "y" or "z", not {up!r}')
    if not isinstance(baked, bool | None):
        raise ValueError(f"baked must be true, false or null, not {baked!r}")
    scale = checks.positive(field(document, "scale"), "scale")
    return LevelChoices(scale, up, baked, document.get("for_bookmarks") is True)


_FORMAT = FileFormat("level choices", 1, parse_json, _build)
