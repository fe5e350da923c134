"""The high bridge from the lift to a temple on a rock in the lake."""

import math

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials, palette, plants
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import FLAGSTONE, IVORY, SANDSTONE
from eyeline.demos.world.moving.lift import WIDTH as LIFT_WIDTH

_WIDTH, _BAYS, _TEMPLE_YARD = 3.6, 10, 8.0
_LEGS = (0.0, 6.0, 15.0, 15.0, 15.0)  # of each great arch, which lengthen as the hill falls away


def build(level: eyeline.Level) -> None:
    """Add the bridge and the temple to a level."""
    start = (plan.LIFT[0], plan.BRIDGE_HEIGHT, plan.LIFT[2])
    _bridge(math.dist(start, plan.TEMPLE) - _TEMPLE_YARD).place(level, start, plan.BRIDGE_HEADING)
    _temple().place(level, plan.TEMPLE, plan.BRIDGE_HEADING)


def _bridge(end: float) -> Model:
    """Two tiers of arches along -Z, with the deck at a height of 0."""
    stone, ashlar = Model("bridge"), materials.ashlar()
    start = LIFT_WIDTH / 2 + 0.02
    bay = (end - start) / _BAYS
    upper = masonry.row((0, -9, -start - bay / 2), (0, -9, bay / 2 - end), _BAYS)
    stone.add(forms.arch(bay, 8.7, _WIDTH, bay - 2, 5.2), SANDSTONE, upper, 1, 90, ashlar, 0.2)
    masonry.arch_stones(stone, np.add(upper, (0, 5.2, 0)), bay - 2, _WIDTH + 0.16, 90)
    lower = (upper[::2] + upper[1::2]) / 2 - (0, 7, 0)
    for springing, legs in zip(lower, _LEGS, strict=True):
        great_arch = forms.arch(2 * bay, legs + 6.6, _WIDTH + 1, 2 * bay - 3.4, legs)
        stone.add(great_arch, SANDSTONE, springing - (0, legs, 0), 1, 90, ashlar, legs / 45)
    masonry.arch_stones(stone, lower, 2 * bay - 3.4, _WIDTH + 1.16, 90)
    half = _WIDTH / 2
    stone.box(IVORY, (-half - 0.8, -9.4, -start), (half + 0.8, -9, -end))
    stone.box(FLAGSTONE, (-half - 0.3, -0.3, -start), (half + 0.3, 0, -end), materials.paving())
    for x in (-half, half):
        masonry.parapet(stone, (x, 0, -start - 0.6), (x, 0, -end))
    return stone


def _temple() -> Model:
    stone = Model("temple")
    # Twelve sides, with a flat one towards the bridge.
    sides, radius = (15, 375), _TEMPLE_YARD / math.cos(math.radians(15))
    yard = forms.lathe([(radius, 0), (0, 0)], 12, arc=sides)
    stone.add(yard, FLAGSTONE, material=materials.paving())
    drum = forms.lathe(
        [(radius - 1, -7), (radius - 1, -1.2), (radius, -0.4), (radius, 0)], 12, arc=sides
    )
    stone.add(drum, SANDSTONE, material=materials.ashlar(), shade=0.3)
    masonry.balustrade(stone, forms.circle(radius - 0.3, np.linspace(15, 345, 12)))
    dais = forms.lathe([(4.9, 0), (4.9, 0.18), (0, 0.18)], 32)
    stone.add(dais, material=materials.compass_rose(4.9))
    masonry.columns(stone, forms.circle(4.1, np.arange(22.5, 360, 45), 0.18), 5, 0.3)
    masonry.cupola(stone, (0, 5.18, 0), 4.5, palette.GOLD)

    crags = [(0, -20, 0), (5, -24, -6), (-7, -26, -2), (7, -28, 5), (-3, -29, -10)]
    sizes = [(10.5, 18, 10.5), (8, 14, 8), (8, 13, 8), (7, 9, 6), (8, 7, 7)]
    stone.add(forms.lump(8, 7, 0.14, seed=2), "#d2bda3", crags, sizes, shade=0.6)
    ledges = [(6.5, -11, -7.5), (-8.5, -14, -2), (8, -20, 5.5), (-4, -23, -11.5)]
    plants.cypresses(stone, ledges, 8)
    plants.bushes(stone, palette.LAWN, ledges, (2.6, 1.6, 2.6))
    return stone
