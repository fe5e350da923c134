"""The crypt: a hall of arches behind a door in the terrace, with a ladder up a well at its end.

The sky's light reaches everywhere, even here. So the porch, which shows from outside, is painted
darker as it goes in, and the world turns the sky down by `darkness` as the player follows it.
"""

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.eye import Eye
from eyeline.demos.world.kit import fittings, forms, masonry, materials, palette
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import GOLD, IVORY, LAPIS, SANDSTONE
from eyeline.demos.world.places.terrace import DOORWAY_WIDTH

# In metres from the door's sill. The hall lies between two screens, which hide its ends.
_HALF_WIDTH, _SCREENS, _BACK = 6.0, (-5.0, -19.5), plan.WELL[2] - plan.WELL_WIDTH / 2 - plan.DOOR[2]
_CEILING, _BAY, _SPRING = plan.TERRACE_HEIGHT - 0.25, 3.0, 1.35
_SPAN = 2.0


class Crypt:
    """`doors` are for the program to open. `darkness` is 0 outside, and 1 deep within."""

    def __init__(self, level: eyeline.Level) -> None:
        _porch().place(level, plan.DOOR)
        self.doors = fittings.double_doors(level, _from_door(0, -0.46), _SPAN + 0.1, 2.45)
        self._hall = _hall().place(level, plan.DOOR)
        fittings.ladder(level, _from_door(0, _BACK + 0.06), plan.TERRACE_HEIGHT)
        self._hall.drawn = self._is_near = False
        self.darkness = 0.0

    def update(self, eye: Eye) -> None:
        (x, y, z), (door_x, _, door_z) = eye.position, plan.DOOR
        x, z = x - door_x, z - door_z
        inside = abs(x) < _HALF_WIDTH and _BACK < z < 0 and 0 < y < plan.TERRACE_HEIGHT
        self.darkness = min(1, -z / 4.5, (plan.TERRACE_HEIGHT - y) / 0.6) if inside else 0.0
        near = inside or eye.distance(plan.DOOR) < 4 or eye.distance(plan.WELL) < 7
        if near != self._is_near:
            self._hall.drawn = self._is_near = near


def _from_door(x: float, z: float) -> plan.Point:
    return plan.DOOR[0] + x, 0, plan.DOOR[2] + z


def _porch() -> Model:
    porch, ashlar = Model("porch"), materials.ashlar()
    bay = forms.arch(DOORWAY_WIDTH, _CEILING, 1, _SPAN, _SPRING)
    porch.add(bay, SANDSTONE, (0, 0, -0.2), (1, 1, 0.4), 0, ashlar, shade=0.25)
    masonry.arch_stones(porch, (0, _SPRING, 0), _SPAN, 0.16, 0)
    porch.floor("#a99883", (-1.5, 1.5), (-0.4, 0), 0, materials.paving())

    rings = masonry.row((0, 0, -0.9), (0, 0, -2.9), 3)
    colours = palette.linear(SANDSTONE) * np.array([[0.45], [0.2], [0.08]])
    porch.add(forms.arch(DOORWAY_WIDTH, _CEILING, 1, 2.4, 1.5), colours, rings, 1, 0, ashlar)
    porch.block(colours, np.add(rings, (0, -0.01, 0)), (3, 0.01, 1), 0, materials.paving())
    porch.floor("#332e2c", (-_HALF_WIDTH, _HALF_WIDTH), (_SCREENS[0], -3.4), 0, materials.paving())
    screen = (-4, 0, _SCREENS[0] - 0.1), (4, _CEILING, _SCREENS[0])
    porch.box("#2b2624", *screen, ashlar)
    # Gilt glows a little, so these point the way even without a torch.
    marks = [(side * x, 1.4, _SCREENS[0]) for side in (-1, 1) for x in (0.5, 1.3, 2.1, 2.9, 3.7)]
    porch.add(forms.lump(4, 2, 0), GOLD, marks, (0.14, 0.07, 0.03), 0, materials.GILT)

    # The well, which also shows from outside.
    half, (_, top, z) = plan.WELL_WIDTH / 2, np.subtract(plan.WELL, plan.DOOR)
    for x, along, size in ((-1, 0, (0.3, 1.4)), (1, 0, (0.3, 1.4)), (0, 1, (2, 0.3))):
        foot = np.array((x * (half + 0.15), top, z + along * (half + 0.15)))
        porch.block(IVORY, foot, (size[0], 0.7, size[1]), 0, materials.mosaic())
    porch.box(
        SANDSTONE, (-_HALF_WIDTH, 0, _BACK - 0.3), (_HALF_WIDTH, _CEILING, _BACK), ashlar, 0.6
    )
    return porch


def _hall() -> Model:
    hall, ashlar, (front, back) = Model("crypt"), materials.ashlar(), _SCREENS
    hall.floor(palette.ROSE, (-_HALF_WIDTH, _HALF_WIDTH), (_BACK, front), 0, materials.paving())
    for side in (-1, 1):
        x = side * _HALF_WIDTH
        hall.box(SANDSTONE, (x, 0, _BACK), (x + side * 0.3, _CEILING, -1), ashlar)
        hall.box(SANDSTONE, (side * 1.5, 0, -3.4), (x, _CEILING, -3.1), ashlar)
        hall.box(IVORY, (x - side * 0.03, 0.5, _BACK), (x, 1.1, front), materials.mosaic())
    hall.box(SANDSTONE, (-4, 0, front - 0.3), (4, _CEILING, front - 0.1), ashlar)
    hall.box(LAPIS, (-4, 0, back - 0.3), (4, _CEILING, back))

    xs, zs = np.arange(-1.5, 2) * _BAY, front - _BAY * np.arange(1, 5)
    piers = [(x + _BAY / 2, 0, z) for x in xs[:-1] for z in zs]
    hall.add(forms.rounded([(0.3, 0), (0.2, 0.2), (0.17, 1.1), (0.34, _SPRING)], 8), IVORY, piers)
    arches = np.array([(x + side, _SPRING, z) for x in (-3, 3) for side in (-1.5, 1.5) for z in zs])
    hall.add(forms.arch(_BAY, _CEILING - _SPRING, 0.4, _BAY - 0.6, 0), SANDSTONE, arches)
    masonry.arch_stones(hall, arches, _BAY - 0.6, 0.48, 0)

    urn = [(0.15, 0), (0.38, 0.5), (0.3, 0.8), (0.13, 0.95), (0.2, 1.05), (0, 1)]
    feet = [(side * (_HALF_WIDTH - 0.5), 0, z - _BAY / 2) for side in (-1, 1) for z in zs[:-1]]
    hall.add(forms.rounded(urn, 8), palette.TERRACOTTA, feet, shade=0.3)
    # A chart of the Pleiades in plain gold paint, which only a torch will show.
    chart = [(-2.6, 1.35), (-2.7, 1.7), (-0.6, 1.4), (0.5, 0.8), (2, 1.2), (0.9, 1.9), (2.1, 1.7)]
    chart += [(1.7, 2.2), (1.1, 2.4)]
    hall.add(forms.star(), GOLD, [(x, y, back) for x, y in chart], 0.2)
    return hall
