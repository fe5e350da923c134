"""Capturing the mouse, and telling its real motion from the jumps that are not."""

from eyeline.display import pointer
from eyeline.display.pointer import WindowKey


class Mouse:
    """The pointer's capture, and the counts that it has moved in this frame."""

    def __init__(self) -> None:
        self._captured_in: WindowKey | None = None
        self._frames_to_skip = 1
        self._x = self._y = 0.0

    @property
    def is_settled(self) -> bool:
        """Whether this frame's motion counts."""
        return not self._frames_to_skip

    def capture(self, window: WindowKey | None) -> None:
        """Take the pointer in this window, or with None free it."""
        if window == self._captured_in:
            return
        self._captured_in = window
        if window is None:
            pointer.release()
        else:
            pointer.capture()
        self.settle(frames=2)  # this frame's motion is older, and the next may hold a warp

    def regain_focus(self) -> None:
        """The window has come to the front."""
        self.settle()
        if self._captured_in is not None:
            pointer.keep_text_input_off()

    def settle(self, frames: int = 1) -> None:
        """Ignore motion for some frames, this one included: it is not the player aiming."""
        self._frames_to_skip = max(self._frames_to_skip, frames)

    def add_motion(self, x: float, y: float) -> None:
        """Note one event's counts, right and down."""
        self._x += x
        self._y += y

    def take_motion(self) -> tuple[float, float]:
        """End the frame, and return its counts."""
        motion, self._x, self._y = (self._x, self._y), 0.0, 0.0
        if self._frames_to_skip:
            self._frames_to_skip -= 1
            return 0.0, 0.0
        return motion
