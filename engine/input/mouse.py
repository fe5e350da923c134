"""Capturing the mouse, and telling its real motion from the jumps that are not."""

import math

from eyeline.display.pygame_import import pygame

# A pointer's position is never negative and seldom this near the corner, while a real mouse
# starts every stroke with small counts.
_SMALL_MOTION = 40
_POSITIONS_TO_BE_SURE = 12


class Mouse:
    """The pointer's capture, and the counts that it has moved in this frame."""

    def __init__(self) -> None:
        self._captured_in: pygame.Surface | None = None
        self._frames_to_skip = 1
        self._x = self._y = 0.0
        # Motions since the capture, for as long as every one of them could be a position.
        self._suspects: set[tuple[float, float]] | None = None

    @property
    def reports_positions(self) -> bool:
        """Whether the motion is really absolute positions, as in some virtual machines."""
        return self._suspects is not None and len(self._suspects) >= _POSITIONS_TO_BE_SURE

    def capture(self, wanted: bool) -> None:
        """Take or free the pointer of pygame's window, if there is one."""
        window = pygame.display.get_surface()
        target = window if wanted else None
        if target is self._captured_in:
            return
        self._captured_in = target
        if window is not None:
            # Hidden and grabbed, SDL reports relative motion, which no screen edge stops.
            pygame.mouse.set_visible(not wanted)
            pygame.event.set_grab(wanted)
            self.settle(frames=2)  # this frame's motion is older, and the next may hold a warp

    def settle(self, frames: int = 1) -> None:
        """Ignore motion for some frames, this one included: it is not the player aiming."""
        self._frames_to_skip = max(self._frames_to_skip, frames)

    def add_motion(self, x: float, y: float) -> None:
        """Note one event's counts, right and down."""
        self._x += x
        self._y += y
        if self._suspects is not None and not self._frames_to_skip and (x or y):
            if min(x, y) <= 0 or math.hypot(x, y) < _SMALL_MOTION:
                self._suspects = None
            elif not self.reports_positions:
                self._suspects.add((x, y))

    def take_motion(self) -> tuple[float, float]:
        """End the frame, and return its counts."""
        motion, self._x, self._y = (self._x, self._y), 0.0, 0.0
        if self._frames_to_skip:
            self._frames_to_skip -= 1
            self._suspects = set()
            return 0.0, 0.0
        return motion
