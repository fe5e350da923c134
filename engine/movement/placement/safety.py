"""Bringing back a walker who has fallen out of the world."""

from collections import deque
from math import dist, inf

from eyeline.maths.arrays import Vec3
from eyeline.movement.placement.escape import has_floor
from eyeline.movement.placement.start import find_start
from eyeline.movement.walking.body import Body

# Metres below the lowest solid thing: far enough that the fall is felt to be one.
_ABYSS = 20.0
_TRAIL_SPACING, _TRAIL_LENGTH = 1.0, 16


class SafetyNet:
    """Remembers a trail of firm ground."""

    def __init__(self, feet: Vec3) -> None:
        self._origin = feet
        self._trail: deque[Vec3] = deque(maxlen=_TRAIL_LENGTH)
        self._bottom, self._bottom_version = inf, -1

    def watch(self, body: Body) -> Vec3 | None:
        """Note where the body is. If it is lost, return the place to put it."""
        if body.ground:
            far_on = not self._trail or dist(self._trail[-1], body.feet) > _TRAIL_SPACING
            if far_on and body.ground.face:
                self._trail.append(body.feet)
            return None
        store = body.footing.capsule.nearby.store
        if body.velocity[1] >= 0 or body.feet[1] > self._bottom - _ABYSS:
            return None
        if self._bottom_version != store.version:
            lows = store.boxes[:, 1][store.present & store.solid]
            self._bottom = float(lows.min()) if len(lows) else inf
            self._bottom_version = store.version
        if body.feet[1] > self._bottom - _ABYSS or self._bottom == inf:
            return None
        return self._safe_place(body)

    def _safe_place(self, body: Body) -> Vec3:
        capsule = body.footing.capsule
        # The newest place is at the very brink, so the one before comes first.
        places = [*reversed(self._trail)]
        places[:2] = places[1::-1]
        for place in (*places, self._origin):
            if has_floor(capsule, place, capsule.radius) and capsule.fits(place):
                return place
        if spot := find_start(body.footing):
            return spot.feet
        x, y, z = self._origin
        return x, max(y, self._bottom), z
