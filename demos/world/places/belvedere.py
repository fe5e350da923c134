"""The end of the avenue: the moon gate, and a lookout that stands out over the hillside."""

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import fittings, forms, masonry, materials
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import FLAGSTONE, GOLD, IVORY, LAPIS, SANDSTONE
from eyeline.demos.world.places import land

GATE_RADIUS, GATE_HEIGHT = 2.7, 2.3  # of its opening, and of the middle of that
SUN_RADIUS = 1.3
_RADIUS, _HALF_WIDTH = 4.5, 1.7
LANTERNS = [
    (x, plan.TERRACE_HEIGHT, z)
    for x in (-2.3, 2.3)
    for z in (plan.MOON_GATE[2] - 8, plan.NORTH + 2)
]


def build(level: eyeline.Level) -> eyeline.LevelObject:
    """Add the lookout and the moon gate to a level, and return the gate."""
    _lookout().place(level, plan.LOOKOUT)
    x, top, z = np.add(plan.LOOKOUT, (-_RADIUS - 0.06, 0, 0))
    ground = float(land.height(x, z)) - 0.5
    fittings.ladder(level, (x, ground, z), top - ground, -90)
    return _gate().place(level, plan.MOON_GATE)


def _gate() -> Model:
    """A ring that stands in the paving, with a crescent on top and the golden sun beside it."""
    gate, upright, middle = Model("moon gate"), eyeline.rotation_x(-90), (0, GATE_HEIGHT, 0)
    inner, outer, arc = GATE_RADIUS, GATE_RADIUS + 0.7, (-150, 150)
    ring = forms.lathe(forms.band(inner, outer, -0.35, 0.35), 30, smooth=True, arc=arc)
    gate.add(ring, IVORY, middle, 1, upright)
    inlay = forms.lathe(forms.band(inner + 0.13, outer - 0.13, -0.38, 0.38), 30, arc=arc)
    gate.add(inlay, LAPIS, middle, 1, upright, materials.GLAZE)
    studs = forms.circle(inner + 0.35, np.linspace(-112, 112, 9)) @ upright.T + middle
    gate.add(forms.star(), GOLD, studs, (0.2, 0.2, 1.7), material=materials.GILT)
    gate.block(IVORY, [(-2.6, 0, 0), (2.6, 0, 0)], (1.5, 0.45, 1.1), shade=0.3)

    sweep = np.linspace(50, 310, 14)
    back, hollow = forms.circle(0.85, sweep), forms.circle(0.85, sweep) * (1, 1, 0.55)
    hollow[:, 2] += back[0, 2] - hollow[0, 2]
    faces = forms.cells(np.array([back, hollow]))[0] @ upright.T
    crescent = forms.quads(np.concatenate([faces, faces[:, ::-1]]))
    gate.add(crescent, GOLD, (0, GATE_HEIGHT + outer + 0.85, 0), material=materials.GILT)

    sun = np.subtract(plan.SUN_STONE, plan.MOON_GATE)
    gate.add(forms.lathe([(SUN_RADIUS + 0.1, 0), (SUN_RADIUS, 0.06), (0, 0.06)], 24), LAPIS, sun)
    rays = forms.circle(SUN_RADIUS - 0.08, np.arange(25) * 15, 0.07)
    rays[1::2, ::2] *= 0.6
    hub = np.tile((0, 0.1, 0), (24, 1))
    face = forms.triangles(np.stack([hub, rays[:-1], rays[1:]], axis=1))
    gate.add(face, "#ffcf4d", sun, material=materials.UNLIT)
    return gate


def _lookout() -> Model:
    stone, ashlar = Model("lookout"), materials.ashlar()
    # Twelve sides, with flat ones towards the terrace and the ladder.
    sides, radius = (15, 375), _RADIUS / np.cos(np.radians(15))
    floor = forms.lathe([(radius, 0), (0, 0)], 12, arc=sides)
    stone.add(floor, material=materials.compass_rose(radius))
    drum = forms.lathe([(radius, -16), (radius, 0)], 12, arc=sides)
    stone.add(drum, SANDSTONE, material=ashlar, shade=0.5)
    for first, last, corners in ((15, 255, 9), (285, 345, 3)):
        masonry.balustrade(stone, forms.circle(radius - 0.25, np.linspace(first, last, corners)))

    end = plan.NORTH - 0.1 - plan.LOOKOUT[2]
    stone.box(FLAGSTONE, (-_HALF_WIDTH, -0.3, _RADIUS), (_HALF_WIDTH, 0, end), materials.paving())
    length = end - _RADIUS
    arch = forms.arch(length, 9.7, 2 * _HALF_WIDTH - 0.2, length - 0.6, 7.5)
    stone.add(arch, SANDSTONE, (0, -10, _RADIUS + length / 2), 1, 90, ashlar, 0.3)
    for x in (0.2 - _HALF_WIDTH, _HALF_WIDTH - 0.2):
        masonry.balustrade(stone, [(x, 0, _RADIUS + 0.2), (x, 0, end - 0.1)])
    masonry.lanterns(stone, np.subtract(LANTERNS, plan.LOOKOUT))
    return stone
