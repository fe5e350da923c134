"""Names for what the program saves in the current folder."""

from itertools import count
from pathlib import Path


def unused_path(suffix: str) -> Path:
    """The first of eyeline-001, eyeline-002... that is free, so that nothing is overwritten."""
    paths = (Path(f"eyeline-{number:03}{suffix}").absolute() for number in count(1))
    return next(path for path in paths if not path.exists())
