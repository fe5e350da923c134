"""An offset that returns to zero as fast as it can without overshooting."""

from math import exp


class Spring:
    """A critically damped spring, integrated exactly. `time` is its time constant in seconds."""

    def __init__(self, time: float) -> None:
        self.offset = self.velocity = 0.0
        self._rate = 1 / time

    def advance(self, dt: float) -> None:
        pull, decay = (self.velocity + self._rate * self.offset) * dt, exp(-self._rate * dt)
        self.offset = (self.offset + pull) * decay
        self.velocity = (self.velocity - self._rate * pull) * decay
        if abs(self.offset) + abs(self.velocity) < 1e-7:
            self.offset = self.velocity = 0.0


class Follower:
    """A value that follows its goal on a spring."""

    def __init__(self, time: float) -> None:
        self._spring, self._goal = Spring(time), 0.0

    def advance(self, goal: float, dt: float) -> float:
        self._spring.offset += self._goal - goal
        self._goal = goal
        self._spring.advance(dt)
        return goal + self._spring.offset
