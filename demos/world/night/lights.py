"""What shines at night: lanterns, windows, the moon and stars, and paper lanterns that rise."""

from collections.abc import Iterable

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials, palette
from eyeline.demos.world.kit.model import Model, scatter
from eyeline.demos.world.moving.rings import RADIUS as RINGS_RADIUS
from eyeline.demos.world.places import belvedere, courtyard, terrace, tower, town
from eyeline.demos.world.places.reflection import Reflection
from eyeline.demos.world.plan import Floats

_FLAME = np.array((1.0, 0.52, 0.18))
_LIGHTING_UP = 0.35  # the share of the way to night
_SKY_RADIUS, _REFLECTED_SKY = 2300.0, 0.4  # the reflected stars must fit inside the reflected sky
_PAPER_LANTERNS, _CLIMB = 260, 110.0  # metres

# Light with no lantern to show for it: a place, a reach in metres, and a colour.
_FLOODS = (
    (np.add(plan.TOWER, (5, 12, 13)), 30, _FLAME * 2),
    (np.add(plan.TOWER, (0, tower.HEIGHT + 2.5, 0)), 13, _FLAME * 1.3),
    (np.add(plan.TEMPLE, (0, 3.5, 0)), 18, _FLAME * 1.4),
    (np.add(plan.LOOKOUT, (0, 3, 0)), 9, _FLAME * 0.7),
    (np.add(plan.LIFT, (0, 11, 0)), 12, _FLAME),
    (np.add(plan.POOL_MIDDLE, (0, -1.5, 0)), 12, np.array((0.3, 0.9, 1.0))),
    (plan.RINGS, 2.5 * RINGS_RADIUS, np.array((1.5, 1.2, 0.7))),
)


class NightLights:
    """All of it is in the level from the start, and hidden by day, when it costs nothing."""

    def __init__(
        self,
        level: eyeline.Level,
        reflection: Reflection,
        windows: Floats,
        painted: Iterable[eyeline.LevelObject],
    ) -> None:
        """`windows` are corners to light up. The `painted` things are unlit, and must be dimmed."""
        self._level, self._reflection, self._painted = level, reflection, list(painted)
        feet = np.array([*courtyard.LANTERNS, *terrace.LANTERNS, *belvedere.LANTERNS])
        flames = np.add([*feet, *town.lanterns()], (0, masonry.FLAME_HEIGHT, 0))
        lights = [*((flame, 11, _FLAME * 1.25) for flame in flames), *_FLOODS]
        self._lit = level.add(None, name="night lights")
        self._lit.casts_shadow = False
        self._lamps = [
            (level.add_lamp(place, colour, reach, parent=self._lit, name="lamp"), colour)
            for place, reach, colour in lights
        ]
        glow = Model("lit windows")
        glow.add(forms.quads(windows), "#ffc866", material=materials.UNLIT)
        in_the_pool = flames[: len(feet)] * (1, -1, 1)
        glow.add(forms.lump(4, 2, 0), "#ffd890", in_the_pool, 0.33, 0, materials.UNLIT)
        glow.place(level, solid=False, parent=self._lit)

        self._heavens = level.add(None, name="heavens")
        self._heavens.casts_shadow, stars = False, _heavens()
        for scale in (1, np.multiply((1, -1, 1), _REFLECTED_SKY)):
            level.add(stars, scale=scale, solid=False, parent=self._heavens)

        random = np.random.default_rng(13)
        spread = forms.sunflower(_PAPER_LANTERNS)
        self._starts = spread * (6 + 95 * np.linalg.norm(spread, axis=1, keepdims=True) ** 1.5)
        self._starts = self._starts * (1.2, 0, 0.7) + (-4, -8, plan.LOOKOUT[2] - 12)
        self._starts[:, 2] = plan.LOOKOUT[2] - 7 - np.abs(self._starts[:, 2] - plan.LOOKOUT[2] + 7)
        self._speeds = random.uniform(0.7, 1.8, _PAPER_LANTERNS)
        self._head_starts = random.uniform(-25, 22, _PAPER_LANTERNS)
        sizes = 0.8 + np.linalg.norm(spread, axis=1, keepdims=True) ** 2
        self._paper = level.add_many(
            _paper_lantern(),
            scatter(self._starts, random.uniform(0, 360, _PAPER_LANTERNS), sizes),
            tints=1 - random.random((_PAPER_LANTERNS, 1)) * (0, 0.4, 0.5),
            solid=False,
            parent=self._lit,
        )
        self._seconds = 0.0
        self.show(0, 0)

    def show(self, night: float, darkness: float) -> None:
        """Suit a share of the way to night. Lamps shine through floors, so `darkness` dims them."""
        strength = max(night - _LIGHTING_UP, 0) / (1 - _LIGHTING_UP)
        self._lit.visible, self._heavens.visible = strength > 0, strength > 0.5
        for lamp, colour in self._lamps:
            lamp.colour, lamp.visible = colour * strength * (1 - darkness), darkness < 1
        self._heavens.tint = (0.1 + 0.9 * max(2 * strength - 1, 0),) * 3
        for things, dusk, dark in (
            ([self._reflection.things], (0.8, 0.5, 0.42), (0.32, 0.15, 0.08)),
            ([self._reflection.sky], (0.8, 0.35, 0.4), (0.05, 0.035, 0.07)),
            (self._painted, (1, 0.5, 0.42), (0.022, 0.03, 0.07)),
        ):
            shades = np.array([(1, 1, 1), dusk, np.multiply(dark, 2), dark]).T
            tint = [np.interp(night, (0, 0.4, 0.8, 1), channel) for channel in shades]
            for each in things:
                each.tint = tint
        if not strength:
            self._seconds = 0.0

    def advance(self, dt: float) -> None:
        """The paper lanterns come up from behind the hill, and drift off over the lake."""
        self._seconds += dt
        climbed = (
            self._speeds * self._seconds + self._head_starts * min(self._seconds / 6, 1) ** 0.5
        )
        climbed = np.fmod(climbed, _CLIMB).clip(-20)[:, None]
        sway = forms.circle(0.4, self._speeds * (900 + 25 * self._seconds))
        self._level.move_many(self._paper, self._starts + sway + climbed * (0.15, 1, -0.25))


def _heavens() -> eyeline.Mesh:
    """Stars that crowd along a milky way, and the moon where the moonlight comes from."""
    random, count = np.random.default_rng(14), 1500
    ways = random.normal(size=(count, 3))
    ways[::2, 0] *= 0.13
    ways = forms.unit(ways @ eyeline.rotation_z(35) @ eyeline.rotation_y(-25))
    ways *= np.sign(ways[:, 1:2])
    across = forms.unit(np.cross(ways, (0, 1, 0)))
    up, size = np.cross(across, ways), 0.0013 + 0.0026 * random.random((count, 1)) ** 7
    corners = [ways + (x * across + y * up) * size for x, y in ((-1, -0.6), (1, -0.6), (0, 1.2))]
    colours = palette.blend(
        palette.linear("#9fb8ff"), palette.linear("#fff1d0"), random.random(count)
    )
    sky = Model("stars")
    stars = forms.painted(forms.triangles(np.stack(corners, axis=1)), colours.repeat(3, axis=0))
    sky.add(stars, size=_SKY_RADIUS, material=materials.UNLIT)
    moon = np.asarray(palette.NIGHT.to_sun) * _SKY_RADIUS * 0.6
    sky.add(forms.ball(20), "#fffbe8", moon, 62, material=materials.UNLIT, shade=0.2)
    return sky.mesh()


def _paper_lantern() -> eyeline.Mesh:
    lantern = Model("paper lantern")
    shape = forms.rounded([(0, 0.05), (0.17, 0), (0.3, 0.5), (0.22, 0.7), (0, 0.76)], 6)
    colours = palette.blend(
        palette.linear("#fff4b8"), palette.linear("#f07a28"), shape.positions[:, 1] / 0.7
    )
    lantern.add(forms.painted(shape, colours), material=materials.UNLIT)
    return lantern.mesh()
