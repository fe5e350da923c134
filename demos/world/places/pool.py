"""The pool: a mirror from above, and a tiled basin with koi from under the surface."""

import math

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.eye import Eye
from eyeline.demos.world.kit import forms, masonry, materials, palette
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.places.reflection import Reflection
from eyeline.demos.world.plan import POOL_DEPTH, POOL_EAST, POOL_NORTH, POOL_SOUTH, POOL_WEST

_WIDTH, _LENGTH = POOL_EAST - POOL_WEST, POOL_SOUTH - POOL_NORTH
_SIGHT = 110.0  # metres; from further off, the pool is only blue
_RIPPLES, _RIPPLE_SECONDS, _RIPPLE_RADIUS = 4, 2.4, 2.6
_KOI_DEGREES_PER_SECOND = 22.0


class Pool:
    """The basin would hide the reflection, so it is drawn only while the eye is under water."""

    def __init__(self, level: eyeline.Level, reflection: Reflection) -> None:
        self.reflection, self._seconds = reflection, 0.0
        water = eyeline.shapes.box((_WIDTH, POOL_DEPTH, _LENGTH), eyeline.Material("#3fe0e8"))
        middle = np.add(plan.POOL_MIDDLE, (0, -POOL_DEPTH / 2, 0))
        level.add(water, middle, name="pool", volume="water").drawn = False
        self._basin = level.add(None, name="under the pool")
        _basin().place(level, parent=self._basin)
        _surface().place(level, solid=False, parent=self._basin).casts_shadow = False
        _lilies().place(level, solid=False).casts_shadow = False

        self._life = level.add(None, name="life in the pool")
        self._shoals = [
            _shoal(radius).place(level, (0, -depth, z), solid=False, parent=self._life)
            for radius, depth, z in ((2.5, 0.9, 6.5), (1.7, 1.9, 2), (2.2, 1.2, -1.5))
        ]
        ripple = _ripple()
        self._ripples = [level.add(ripple, solid=False, parent=self._life) for _ in range(_RIPPLES)]
        self._born = [-math.inf] * _RIPPLES
        self._life.visible = self._life.casts_shadow = self._basin.drawn = False
        self.is_in_sight, self._was_near = True, False

    def update(self, player: "eyeline.Player", eye: Eye, dt: float) -> None:
        x, y, z = eye.position
        near = abs(x) < POOL_EAST + 1 and POOL_NORTH - 1 < z < POOL_SOUTH + 1 and abs(y) < 4
        # The player moves after this, so look ahead: the basin must be there when the eye is.
        under = near and y + min(player.walker.velocity[1], 0) * dt < 0.03
        in_sight = not under and eye.distance(plan.POOL_MIDDLE) < _SIGHT
        in_sight = in_sight and eye.faces(plan.POOL_MIDDLE, _LENGTH / 2 + 1)
        if near or self._was_near or in_sight != self.is_in_sight:
            self._life.visible = self._was_near = near
            self.reflection.things.visible = self.is_in_sight = in_sight
            self.reflection.sky.visible, self._basin.drawn = not under, under
        if near:
            self._seconds += dt
            for number, shoal in enumerate(self._shoals):
                degrees = _KOI_DEGREES_PER_SECOND * self._seconds * (1 + number / 4)
                shoal.local_rotation = eyeline.rotation_y(degrees)
            self._spread_ripples(player)

    def _spread_ripples(self, player: "eyeline.Player") -> None:
        """Each ring starts just ahead of a swimmer, and stops at the nearest wall."""
        walker, now = player.walker, self._seconds
        afloat = walker.swimming and player.mode == "walk"
        if afloat and now - max(self._born) > _RIPPLE_SECONDS / _RIPPLES:
            oldest = self._born.index(min(self._born))
            self._born[oldest] = now
            self._ripples[oldest].position = (walker.position + walker.velocity * 0.5) * (1, 0, 1)
        for ripple, born in zip(self._ripples, self._born, strict=True):
            (x, _, z), age = ripple.position, (now - born) / _RIPPLE_SECONDS
            room = min(POOL_EAST - abs(x), z - POOL_NORTH, POOL_SOUTH - z)
            radius = 0.2 + _RIPPLE_RADIUS * age**0.7
            ripple.visible = age < 1 and radius < room
            if ripple.visible:
                ripple.scale = radius, 1, radius


def _basin() -> Model:
    """Blind arches round a floor of tiles."""
    basin, middle = Model("basin"), np.array(plan.POOL_MIDDLE)
    xs, zs = (POOL_WEST, POOL_EAST), (POOL_NORTH, POOL_SOUTH)
    basin.floor("#ffffff", xs, zs, -POOL_DEPTH, materials.mosaic())
    inward = forms.lathe([(0.5**0.5, 0), (0.5**0.5, -1)], 4, arc=(45, 405))
    basin.add(inward, "#b5f0ea", middle, (_WIDTH, POOL_DEPTH, _LENGTH), 0, materials.ashlar(), 0.3)
    for x in (POOL_WEST + 0.1, POOL_EAST - 0.1):
        bays = masonry.row((x, -POOL_DEPTH, POOL_NORTH), (x, -POOL_DEPTH, POOL_SOUTH), 11)[1::2]
        basin.add(
            forms.arch(_LENGTH / 5, POOL_DEPTH - 0.3, 0.2, 2.6, 1.2), palette.IVORY, bays, 1, 90
        )
    return basin


def _surface() -> Model:
    """The top of the water, as it looks from below."""
    surface, xs, zs = Model("surface"), (POOL_WEST, POOL_EAST), (POOL_NORTH, POOL_SOUTH)
    across, along = np.meshgrid(np.linspace(*xs, 9), np.linspace(*zs, 21))
    grid = np.stack([across, np.zeros_like(across), along], axis=-1)
    glints = np.random.default_rng(7).random(across.shape) ** 2
    colours = palette.blend(palette.linear("#4fc4e0"), palette.linear("#e8ffff"), glints)
    ceiling = forms.painted(forms.quads(forms.cells(grid)), forms.cells(colours))
    surface.add(ceiling, at=(0, 0.06, 0), material=materials.UNLIT)
    return surface


def _lilies() -> Model:
    lilies, random = Model("lilies"), np.random.default_rng(2)
    rafts = np.array([(-2.7, 0.035, 11.6), (2.6, 0.035, 9), (-2.4, 0.035, 3), (2.5, 0.035, -1.5)])
    pads = (rafts[:, None] + forms.sunflower(7) * 0.95).reshape(-1, 3)
    leaf = forms.lathe([(1, 0), (0, 0)], 10, arc=(15, 345))
    for first in range(4):
        sizes = random.uniform(0.15, 0.27, (len(pads) // 4, 1))
        lilies.add(leaf, palette.LAWN, pads[first::4], sizes, turn=100 * first)
    petals = forms.lathe([(0.03, 0), (0.12, 0.1), (0, 0.04)], 7)
    lilies.add(petals, "#ffc4dc", pads[1::5], material=materials.GILT)
    return lilies


def _shoal(radius: float) -> Model:
    """Koi that swim in a ring as the whole mesh turns to the left."""
    shoal, random = Model("koi"), np.random.default_rng(round(radius * 10))
    body = forms.rounded([(0, -0.34), (0.05, -0.16), (0.1, 0.1), (0.07, 0.26), (0, 0.34)], 5)
    fin = [(0, -0.25, 0), (-0.13, -0.5, 0), (0, -0.43, 0), (0.13, -0.5, 0)]
    tail, lying = forms.quads([fin, fin[::-1]]), eyeline.rotation_z(-90)
    for number in range(6):
        heading = number * 60 + random.uniform(-18, 18)
        at = forms.circle(radius + random.uniform(-0.5, 0.4), heading, random.uniform(-0.4, 0.4))
        colour = ("#ff7a1a", "#fff3e0", "#ff4a2a", palette.GOLD)[number % 4]
        for part in (body, tail):
            turn = eyeline.rotation_y(heading) @ lying
            shoal.add(part, colour, at, (1, 1, 0.7), turn, materials.GILT)
    return shoal


def _ripple() -> eyeline.Mesh:
    ripple = Model("ripple")
    ripple.add(forms.lathe([(1, 0.01), (0.98, 0.01)], 40), "#cdeef5")
    return ripple.mesh()
