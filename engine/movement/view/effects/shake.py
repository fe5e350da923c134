"""A tremor that dies away. It only turns the view, so it cannot push the eye through a wall."""

from math import sin, tau

from eyeline.movement.view.effects.effect import Effect, Moment, Shot

# Hertz, for yaw, pitch and roll. Unrelated pairs make a motion that does not seem to repeat.
_FREQUENCIES = ((11.3, 17.9), (13.7, 7.1), (9.2, 15.4))
_STRONGEST = 30.0  # degrees


class Shake(Effect):
    def __init__(self) -> None:
        self._tremors: list[tuple[float, float, float]] = []  # degrees, start and end
        self._time = 0.0

    def add(self, degrees: float, seconds: float) -> None:
        self._tremors.append((degrees, self._time, self._time + seconds))

    def show(self, moment: Moment, shot: Shot) -> None:
        if not self._tremors:
            return
        self._time = now = self._time + moment.dt
        self._tremors = [each for each in self._tremors if each[2] > now]
        size = sum(peak * ((end - now) / (end - start)) ** 2 for peak, start, end in self._tremors)
        size = min(size, _STRONGEST)
        yaw, pitch, roll = (
            size * (0.6 * sin(tau * a * now) + 0.4 * sin(tau * b * now)) for a, b in _FREQUENCIES
        )
        if not moment.reduced_motion:
            shot.shake = yaw, pitch, roll
