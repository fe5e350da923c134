"""Short messages that show for a few seconds."""

import warnings
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from eyeline.app.screens.panels import AMBER, WHITE, Screen, Text

_MOST_SHOWN = 4
_SECONDS_PER_LETTER = 0.06


@dataclass
class _Notice:
    text: Text
    seconds: float


class Notices:
    """A loading thread may add to these while the window draws them."""

    def __init__(self) -> None:
        self._shown: deque[_Notice] = deque(maxlen=_MOST_SHOWN)

    def add(self, message: str, colour: str = WHITE) -> None:
        text = Text(message, colour)
        if not any(each.text == text and each.seconds > 0 for each in list(self._shown)):
            self._shown.append(_Notice(text, 2 + len(message) * _SECONDS_PER_LETTER))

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
        """`low` keeps clear of the pause screen."""
        rows = []
        for notice in list(self._shown):
            if notice.seconds > 0:
                notice.seconds -= min(dt, 0.1)
                rows += screen.wrapped(notice.text)
        screen.show("notices", rows, (0.5, 1 if low else 0.8))
