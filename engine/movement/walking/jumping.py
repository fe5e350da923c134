"""When a press of the jump key becomes a jump, forgiving one that is a little early or late."""

from math import inf


class JumpTimer:
    """One press makes at most one jump. A press that is still held waits for the ground."""

    def __init__(self) -> None:
        self._held = False
        self._since_press = inf  # seconds since the key was down, while that press is unused
        self._since_ground = inf

    def read(self, held: bool) -> None:
        if held and not self._held:
            self._since_press = 0.0
        self._held = held

    def is_due(self, grounded: bool, dt: float, coyote_time: float, buffer: float) -> bool:
        """Whether to jump at the start of this step."""
        if grounded:
            self._since_ground = 0.0
        if self._since_press <= buffer and self._since_ground <= coyote_time:
            self._since_press = self._since_ground = inf
            return True
        self._since_ground += dt
        if not self._held or self._since_press:
            self._since_press += dt
        return False

    def spend(self) -> None:
        """Allow no late jump, since the ground was not left by walking."""
        self._since_ground = inf
