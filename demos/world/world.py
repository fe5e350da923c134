"""Puts the places together, and keeps them moving."""

import math

import eyeline
from eyeline.demos.world import guide, plan
from eyeline.demos.world.kit import palette
from eyeline.demos.world.places import (
    bridge,
    courtyard,
    grotto,
    land,
    rings,
    sky,
    terrace,
    tower,
    town,
    woods,
)
from eyeline.demos.world.places.exhibit import Exhibit
from eyeline.demos.world.places.lift import Lift
from eyeline.demos.world.places.pool import Pool
from eyeline.demos.world.places.turntable import Turntable
from eyeline.demos.world.stars import Stars

_LEGEND_DISTANCE = 8.0
_LIFT_MIDDLE = (plan.LIFT[0], plan.BRIDGE_HEIGHT - 2.5, plan.LIFT[2])


class World:
    """A `level` and its `lighting`, with named `views` for a tour."""

    def __init__(self) -> None:
        self.level = level = eyeline.Level()
        level.start = eyeline.Start(plan.START, pitch=10)
        self.lighting = palette.LIGHTING
        self.views = guide.views()

        for place in (courtyard, terrace, tower):
            place.build(level)
        reflected = [each for each in level.objects if each.name != "podium"]
        self._lift = Lift(level)
        reflected.append(self._lift.frame)
        self._rings = rings.Rings(level)
        self._pool = Pool(level, reflected, self._rings.objects)
        for place in (grotto, bridge, land, town, woods, sky):
            place.build(level)
        self._turntable = Turntable(level)
        self._exhibit, self._stars = Exhibit(level), Stars(level)
        self._eye = self.views["Courtyard"][0]

    @property
    def captions(self) -> list[tuple[str, str]]:
        """Lines of text for where the player is, each with a "#rrggbb" colour."""
        if math.dist(self._eye, plan.EXHIBIT) < _LEGEND_DISTANCE:
            return [*self._exhibit.legend, ("", palette.IVORY), self._stars.caption]
        hint = guide.hint(self._eye)
        return [(hint, palette.IVORY), self._stars.caption] if hint else [self._stars.caption]

    @property
    def clocks(self) -> tuple[float, float]:
        """How long the lift and the turntable have run. A replay sets them back."""
        return self._lift.seconds, self._turntable.seconds

    @clocks.setter
    def clocks(self, seconds: tuple[float, float]) -> None:
        self._lift.seconds, self._turntable.seconds = seconds
        self._lift.advance(0)
        self._turntable.advance(0)

    def update(self, player: "eyeline.Player", dt: float) -> None:
        """Move everything on by `dt` seconds. Call it each frame, before `player.update`."""
        camera = player.camera
        self._eye = eye = camera.position
        self._stars.update(camera, dt)
        # Whatever moves has its shadow redrawn, so things rest while nobody is there to see.
        if camera.sees_spheres((plan.RINGS, plan.POOL_MIDDLE), (rings.RADIUS, 9)).any():
            self._rings.advance(dt)
            self._pool.follow()
        for thing, place, radius, sight in (
            (self._lift, _LIFT_MIDDLE, 8, 26),
            (self._turntable, plan.TURNTABLE, 8, 22),
            (self._exhibit, plan.EXHIBIT, 4, 16),
        ):
            distance = math.dist(eye, place)
            if distance < radius or (distance < sight and camera.sees_spheres(place, radius)):
                thing.advance(dt)
