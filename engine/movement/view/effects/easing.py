"""Softening stairs, crouching and landings, which the body takes all at once."""

from eyeline.movement.events import WalkEvent
from eyeline.movement.frame import STEP
from eyeline.movement.vectors import raised
from eyeline.movement.view.effects.effect import Effect, Moment, Shot
from eyeline.movement.view.effects.spring import Spring

_STAIR_TIME, _CROUCH_TIME, _LANDING_TIME = 0.05, 0.055, 0.065  # seconds
_MOST_LAG = 0.3  # body heights
_KNEES = 0.45  # the part of a landing's speed that the head keeps
_HARDEST_LANDING = 18.0  # metres a second


class Easing(Effect):
    """Keeps the eye a little above or below where the body would have it."""

    def __init__(self) -> None:
        self.cut()

    def cut(self) -> None:
        self._stairs, self._crouch = Spring(_STAIR_TIME), Spring(_CROUCH_TIME)
        self._landing = Spring(_LANDING_TIME)
        self._before = self._now = 0.0  # metres, at the last two steps
        self._eye_height: float | None = None

    def step(self, moment: Moment, stepped: float, events: list[WalkEvent]) -> None:
        height, eye_height = moment.mover.settings.height, _eye_height(moment)
        for event in events:
            if event.kind == "land":
                speed = min(event.speed, _HARDEST_LANDING)
                self._landing.velocity -= _KNEES * speed * min(1.0, height / 1.8)
        grew, self._eye_height = eye_height - (self._eye_height or eye_height), eye_height
        self._stairs.offset -= stepped
        self._crouch.offset -= grew
        for spring in (self._stairs, self._crouch, self._landing):
            spring.advance(STEP)
        most = _MOST_LAG * height
        self._stairs.offset = max(-most, min(most, self._stairs.offset))
        self._before = self._now - grew
        self._now = self._stairs.offset + self._crouch.offset + self._landing.offset

    def show(self, moment: Moment, shot: Shot) -> None:
        if moment.on_foot and not moment.placed:
            self._eye_height = self._eye_height or _eye_height(moment)
            # An eye height that changed since the last step is not in the springs yet.
            unseen = self._eye_height - _eye_height(moment)
            shot.eye = raised(
                shot.eye, self._now + (self._before - self._now) * moment.lag + unseen
            )


def _eye_height(moment: Moment) -> float:
    return moment.mover.settings.eye_height_when(crouching=moment.mover.state.crouching)
