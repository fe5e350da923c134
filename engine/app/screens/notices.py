"""Short messages that show for a few seconds."""

import warnings
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from eyeline.app.screens.panels import AMBER, WHITE, Row, Screen, Text

_MOST_SHOWN = 4
_SECONDS_PER_LETTER = 0.06


@dataclass(eq=False)
class _Notice:
    text: Text
    seconds: float
    topic: str


class Notices:
    """A loading thread may add to these while the window draws them."""

    def __init__(self) -> None:
        self._shown: deque[_Notice] = deque(maxlen=_MOST_SHOWN)

    def add(self, message: str, colour: str = WHITE, *, topic: str = "") -> None:
        """A `topic` is something in the open level that changes. Only its latest notice shows."""
        if topic:
            self.withdraw(topic)
        text = Text(message, colour)
        if not any(each.text == text and each.seconds > 0 for each in list(self._shown)):
            self._shown.append(_Notice(text, 2 + len(message) * _SECONDS_PER_LETTER, topic))

    def withdraw(self, topic: str | None = None) -> None:
        """Take down the notice on this topic, or with None on every topic."""
        for notice in list(self._shown):
            if notice.topic and topic in (None, notice.topic):
                with suppress(ValueError):  # another thread's notice has pushed it out
                    self._shown.remove(notice)

    def clear(self) -> None:
        self._shown.clear()

    def warn(self, message: str) -> None:
        """Show a message, and leave it in the terminal too."""
        warnings.warn(message, stacklevel=2)

    @contextmanager
    def showing_warnings(self) -> Iterator[None]:
        """Put warnings on the screen as well as wherever they were going."""
        with warnings.catch_warnings():
            pass_on = warnings.showwarning

            def show(message: Warning | str, *details: Any, **more: Any) -> None:
                self.add(str(message), AMBER)
                pass_on(message, *details, **more)

            warnings.showwarning = show
            # A file dropped twice deserves its message twice.
            warnings.filterwarnings("always", category=UserWarning, append=True)
            yield

    def draw(self, screen: Screen, dt: float, *, low: bool) -> None:
        """`low` keeps under the pause screen. A notice with no room there waits its turn."""
        rows: list[Row] = []
        for notice in list(self._shown):
            more = screen.wrapped(notice.text) if notice.seconds > 0 else []
            if more and (not low or len(rows + more) <= screen.rows_left_below):
                notice.seconds -= min(dt, 0.1)
                rows += more
        screen.show("notices", rows, (0.5, 1 if low else 0.8), in_front=True)
