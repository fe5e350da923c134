"""A walker stepped at a fixed rate, and an eye that moves smoothly between its steps."""

from dataclasses import replace
from math import cos, hypot, radians, sin

from eyeline.maths.arrays import Vec3
from eyeline.movement.command import Command
from eyeline.movement.vectors import ZERO, minus, plus, raised, scaled
from eyeline.movement.view.effects.bob import Bob
from eyeline.movement.view.effects.easing import Easing
from eyeline.movement.walker import STEP, Walker


class Stroll:
    """The view runs one step behind the body, and is kept relative to it.

    So whatever carries the body between steps, such as a lift, carries the view with it exactly.
    """

    def __init__(self, walker: Walker) -> None:
        self._walker = walker
        self._owed = 0.0  # seconds that have passed and are not yet simulated
        self._bob = Bob()
        self._restart()

    def _restart(self) -> None:
        self._placements, self._eye_height = self._walker._placements, self._walker.eye_height
        self._last_move = self._offset = self._old_offset = ZERO
        self._easing = Easing()

    @property
    def eye(self) -> Vec3:
        """The eye with no effects."""
        lag = 1 - self._owed / STEP if self._placements == self._walker._placements else 0.0
        feet = minus(self._walker._body.feet, scaled(self._last_move, lag))
        return raised(feet, self._walker.eye_height)

    @property
    def pace(self) -> float:
        """The speed over the ground, where 1 is a walk."""
        return hypot(self._last_move[0], self._last_move[2]) / STEP / (self._walker.speed or 1)

    def advance(self, command: Command, dt: float, heading: float, bobbing: bool) -> float:
        """Returns the degrees by which the floor turned the walker."""
        walker = self._walker
        walker._heading = heading
        turned = walker._begin_frame(command, dt)
        self._owed += dt
        while self._owed >= STEP - 1e-9:
            self._owed -= STEP
            self._step(command, bobbing)
        if self._placements != walker._placements:
            self._restart()
        return turned

    def eased_eye(self) -> Vec3:
        """The eye with easing and head bob."""
        walker, lag = self._walker, 1 - self._owed / STEP
        offset = plus(self._offset, scaled(minus(self._old_offset, self._offset), lag))
        # An eye height that changed since the last step is not in the offset yet.
        eye = raised(plus(self.eye, offset), self._eye_height - walker.eye_height)
        capsule, feet = walker._body.footing.capsule, walker._body.feet
        rise = eye[1] - feet[1] - walker.eye_height
        if rise > 0.1 * capsule.radius:
            # The eye lags above the body, where there may be a ceiling.
            radius = capsule.height - walker.eye_height
            head = replace(capsule, radius=radius, height=2 * radius)
            start = raised(feet, capsule.height - 2 * radius)
            if contact := head.sweep(start, (0.0, rise, 0.0))[1]:
                return raised(eye, -rise * (1 - contact.fraction))
        return eye

    def _step(self, command: Command, bobbing: bool) -> None:
        walker, body = self._walker, self._walker._body
        feet, stepped, reported = body.feet, body.stepped, len(walker._events)
        walker._advance(command, STEP)
        if self._placements != walker._placements:
            self._restart()
            return
        self._last_move = minus(body.feet, feet)
        for event in walker._events[reported:]:
            if event.kind == "land":
                self._easing.land(event.speed, walker.height)
        eye_height, height = walker.eye_height, walker.height
        grew, self._eye_height = eye_height - self._eye_height, eye_height
        ease = self._easing.advance(body.stepped - stepped, grew, height, STEP)
        pace = self.pace if bobbing and body.ground else 0.0
        right, up = self._bob.advance(walker._strides, pace, STEP)
        c, s = cos(radians(walker.heading)), sin(radians(walker.heading))
        self._old_offset = raised(self._offset, -grew)
        self._offset = right * height * c, ease + up * height, -right * height * s
