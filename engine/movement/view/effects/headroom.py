"""Keeping an eye that lags above the body out of any ceiling there."""

from eyeline.collision.capsule import Capsule
from eyeline.movement.settings import EYE_BELOW_TOP
from eyeline.movement.vectors import raised
from eyeline.movement.view.effects.effect import Effect, Moment, Shot


class Headroom(Effect):
    def show(self, moment: Moment, shot: Shot) -> None:
        capsule, feet = moment.mover.footing.capsule, moment.mover.state.feet
        radius = EYE_BELOW_TOP * capsule.radius
        rise = shot.eye[1] - feet[1] - (capsule.height - radius)
        if moment.on_foot and rise > 0.1 * capsule.radius:
            head = Capsule(capsule.nearby, radius, 2 * radius)
            start = raised(feet, capsule.height - 2 * radius)
            if contact := head.sweep(start, (0.0, rise, 0.0))[1]:
                shot.eye = raised(shot.eye, -rise * (1 - contact.fraction))
