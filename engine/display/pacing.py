"""The frame clock: it measures each frame, and holds back frames that come too fast."""

import time

# No frame has been timed yet, and a dt of zero would trip a game's `1 / dt`.
_FIRST_FRAME_SECONDS = 1 / 60


class FrameClock:
    """Call `tick` once a frame."""

    def __init__(self) -> None:
        self._last: float | None = None
        self._due = 0.0

    def tick(self, most_per_second: float | None) -> float:
        """Wait if the frame is early, and return the seconds since the last tick."""
        now = time.perf_counter()
        if most_per_second is not None:
            if now < self._due:
                time.sleep(self._due - now)
            # Counting from when the frame was due keeps oversleeping from adding up.
            self._due = max(self._due, now) + 1 / most_per_second
            now = time.perf_counter()
        last, self._last = self._last, now
        return _FIRST_FRAME_SECONDS if last is None else now - last
