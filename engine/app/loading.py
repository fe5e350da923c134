"""Opening a level in a thread, so that the window keeps drawing."""

import threading

from eyeline.app.opening import OpenLevel, open_level
from eyeline.app.request import Request

_SECONDS_BEFORE_PROGRESS = 0.5


class _CancelledError(Exception):
    pass


class Loading:
    """Starts at once. `fraction` and `doing` say how far it has got."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.fraction, self.doing = 0.0, "Opening"
        self._cancelled, self._seconds = False, 0.0
        self._outcome: OpenLevel | Exception | None = None
        self._thread = threading.Thread(target=self._work, daemon=True)
        self._thread.start()

    def result(self, wait: float) -> OpenLevel | None:
        """The level if it is ready within `wait` seconds. Raises whatever the load raised."""
        self._thread.join(wait)
        if isinstance(self._outcome, Exception):
            raise self._outcome
        return self._outcome

    def is_slow(self, dt: float) -> bool:
        """Call once a frame. A quick load shows no progress, which would only flash."""
        self._seconds += dt
        return self._seconds > _SECONDS_BEFORE_PROGRESS

    def cancel(self) -> None:
        self._cancelled = True

    def _work(self) -> None:
        try:
            self._outcome = open_level(self.request, self._note_progress)
        except Exception as error:
            self._outcome = error

    def _note_progress(self, fraction: float, doing: str) -> None:
        if self._cancelled:
            raise _CancelledError
        self.fraction, self.doing = fraction, doing
