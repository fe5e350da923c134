"""What the readers share during one load: progress, warnings and the running totals of limits."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeAlias

from eyeline.formats.limits import Limit

Progress: TypeAlias = Callable[[float, str], object]

POINTS_AND_LINES = "points and lines are skipped"
_SMALLEST_ADVANCE = 0.002
_BREATH = 1e-4  # seconds
_EXAMPLES_SHOWN = 3


class Cancelled(BaseException):
    """Carries what `progress` raised past every handler that is meant for a damaged file."""

    def __init__(self, error: Exception) -> None:
        self.error = error


class Job:
    """One load of one file."""

    def __init__(self, path: Path, progress: Progress | None = None, auto: bool = False) -> None:
        self.path = path
        self.auto = auto  # whether the tree of nodes, lights and animations are wanted
        self.neighbours: dict[str, Path] = {}  # the files of its zip or folder, by folded name
        self._progress = progress
        self._what, self._start, self._end, self._reported = "", 0.0, 0.0, 0.0
        self._spent: Counter[Limit] = Counter()
        self._warnings: dict[str, dict[str, None]] = {}

    def stage(self, what: str, until: float) -> None:
        """Begin a part of the work that ends at this fraction of the whole."""
        self._what, self._start, self._end = what, self._end, max(until, self._end)
        self._report(self._start)

    def advance(self, done: float) -> None:
        """Note that this fraction of the stage is done."""
        fraction = self._start + (self._end - self._start) * min(done, 1)
        if fraction >= self._reported + _SMALLEST_ADVANCE:
            self._report(fraction)

    def wait(self) -> None:
        """Give `progress` a chance to cancel, though there is no advance to tell of."""
        self._report(self._reported)

    def slices(self, count: int, size: int) -> Iterator[slice]:
        """Cut a stage into pieces, between which other threads and `progress` get a turn."""
        for first in range(0, count, size):
            self.advance(first / count)
            yield slice(first, min(first + size, count))

    def spend(self, limit: Limit, amount: int, place: str = "") -> None:
        """Add to a total that covers the whole file."""
        self._spent[limit] += amount
        limit.check(self._spent[limit], place)

    def warn(self, message: str, example: str = "") -> None:
        """Note a warning. Repeats become one, which lists the first few examples."""
        examples = self._warnings.setdefault(message, {})
        if example:
            examples[example] = None

    def has_warned(self, message: str) -> bool:
        return message in self._warnings

    def warnings(self) -> Iterator[str]:
        for message, examples in self._warnings.items():
            shown = ", ".join(list(examples)[:_EXAMPLES_SHOWN])
            if len(examples) > _EXAMPLES_SHOWN:
                shown += f" and {len(examples) - _EXAMPLES_SHOWN} more"
            yield f"{message}: {shown}" if shown else message

    def _report(self, fraction: float) -> None:
        self._reported = min(max(fraction, self._reported), self._end)
        if self._progress is not None:
            try:
                self._progress(self._reported, self._what)
            except Exception as error:
                raise Cancelled(error) from None
            if threading.current_thread() is not threading.main_thread():
                # A run of short numpy calls can keep a waiting thread out for a second or more.
                time.sleep(_BREATH)
