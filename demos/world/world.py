"""Puts the places together, and keeps them moving."""

import math

import eyeline
from eyeline.demos.world import guide, plan
from eyeline.demos.world.eye import Eye
from eyeline.demos.world.kit import palette
from eyeline.demos.world.moving import rings
from eyeline.demos.world.moving.exhibit import Exhibit
from eyeline.demos.world.moving.lift import Lift
from eyeline.demos.world.moving.turntable import Turntable
from eyeline.demos.world.night import nightfall
from eyeline.demos.world.night.lights import NightLights
from eyeline.demos.world.places import (
    belvedere,
    bridge,
    courtyard,
    grotto,
    land,
    sky,
    terrace,
    tower,
    town,
    woods,
)
from eyeline.demos.world.places.crypt import Crypt
from eyeline.demos.world.places.pool import Pool
from eyeline.demos.world.places.reflection import Reflection
from eyeline.demos.world.stars import Stars

_LEGEND_DISTANCE = 7.0
_LIFT_MIDDLE = (plan.LIFT[0], plan.BRIDGE_HEIGHT - 2.5, plan.LIFT[2])


class World:
    """A `level`, with `doors` to open and named `views` for a tour.

    `lighting` changes as night falls and in the crypt, so give it to the renderer in each frame.
    """

    def __init__(self) -> None:
        self.level = level = eyeline.Level()
        level.start = eyeline.Start(plan.START, pitch=10)
        self.lighting = palette.LIGHTING
        self.views = guide.views()

        for place in (courtyard, terrace, tower):
            place.build(level)
        reflected = [each for each in level.objects if each.name != "podium"]
        self._lift, self._crypt = Lift(level), Crypt(level)
        reflected += [self._lift.frame, belvedere.build(level)]
        reflection = Reflection(level, reflected)
        self._rings, self._pool = rings.Rings(level, reflection), Pool(level, reflection)
        for place in (grotto, bridge, land, woods):
            place.build(level)
        windows, clouds = town.build(level), sky.build(level)
        self._turntable = Turntable(level)
        self._exhibit, self._stars = Exhibit(level), Stars(level)
        self._night = nightfall.Nightfall()
        self._lights = NightLights(level, reflection, windows, clouds)
        self.doors = self._crypt.doors
        self._eye, self._shown = plan.START, (0.0, 0.0)

    @property
    def captions(self) -> list[tuple[str, str]]:
        """Lines of text for where the player is, each with a "#rrggbb" colour."""
        if math.dist(self._eye, plan.EXHIBIT) < _LEGEND_DISTANCE and not self._crypt.darkness:
            return [*self._exhibit.legend, ("", palette.IVORY), self._stars.caption]
        hint = guide.hint(self._eye, night=self._night.is_wanted, dark=self._crypt.darkness > 0)
        return [(hint, palette.IVORY), self._stars.caption] if hint else [self._stars.caption]

    @property
    def clocks(self) -> tuple[float, float, float, bool]:
        """How far the lift, the turntable and the night have gone. A replay sets them back."""
        return self._lift.seconds, self._turntable.seconds, self._night.share, self._night.is_wanted

    @clocks.setter
    def clocks(self, clocks: tuple[float, float, float, bool]) -> None:
        night = self._night
        self._lift.seconds, self._turntable.seconds, night.share, night.is_wanted = clocks
        self._lift.advance(0)
        self._turntable.advance(0)

    def update(self, player: "eyeline.Player", dt: float) -> None:
        """Move everything on by `dt` seconds. Call it each frame, before `player.update`."""
        eye = Eye(player.camera)
        self._eye = eye.position
        self._stars.update(eye, dt)
        self._pool.update(player, eye, dt)
        self._crypt.update(eye)
        self._night.update(eye, dt)
        if (light := (self._night.share, self._crypt.darkness)) != self._shown:
            self.lighting, self._shown = nightfall.lighting(*light), light
            self._lights.show(*light)
        if self._night.share:
            self._lights.advance(dt)

        # Whatever moves has its shadow redrawn, so things rest while nobody is there to see.
        if self._pool.is_in_sight or eye.faces(plan.RINGS, rings.RADIUS):
            self._rings.advance(dt, eye)
        for thing, place, radius, sight in (
            (self._lift, _LIFT_MIDDLE, 8, 26),
            (self._turntable, plan.TURNTABLE, 8, 22),
            (self._exhibit, plan.EXHIBIT, 4, 16),
        ):
            distance = eye.distance(place)
            if distance < radius or (
                distance < sight and player.camera.sees_spheres(place, radius)
            ):
                thing.advance(dt)
