"""The courtyard: a pool between an arcade and a colonnade, with a gate to the south."""

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials, palette, plants
from eyeline.demos.world.kit.masonry import row
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import FLAGSTONE, IVORY, ROSE, SANDSTONE, TERRACOTTA, TIMBER

WALK_INNER, WALK_OUTER = 11.0, 15.0  # from the middle to the two sides of each covered walk
_WALK_NORTH, _WALK_SOUTH, _BAYS = -5.0, 23.0, 8
_BAY = (_WALK_SOUTH - _WALK_NORTH) / _BAYS
LANTERNS = [
    (side * x, 0.0, z)
    for side in (-1, 1)
    for x, z in ((9.9, -7.5), (9.8, 3.75), (9.8, 12.5), (3.2, 22.5), (4.9, -8.6))
]


def build(level: eyeline.Level) -> None:
    """Add the courtyard to a level."""
    stone, greenery = Model("courtyard"), Model("courtyard plants")
    _floor(stone)
    _arcade(stone, greenery)
    _colonnade(stone, greenery)
    _gate(stone)
    masonry.lanterns(stone, LANTERNS)
    for side in (-1, 1):
        _garden(stone, greenery, side)
    stone.place(level)
    greenery.place(level, solid=False)


def _floor(stone: Model) -> None:
    """Strips that meet edge to edge, since one floor laid over another would flicker."""
    length, paving = (plan.TERRACE_EDGE, plan.SOUTH), materials.paving()
    pool = plan.POOL_WEST, plan.POOL_EAST
    stone.floor(FLAGSTONE, pool, (plan.TERRACE_EDGE, plan.POOL_NORTH), 0, paving)
    stone.floor(FLAGSTONE, pool, (plan.POOL_SOUTH, plan.SOUTH), 0, paving)
    for side in (-1, 1):
        inner, outer = side * (WALK_INNER - 0.5), side * (WALK_OUTER + 0.5)
        stone.floor(FLAGSTONE, (side * plan.POOL_EAST, inner), length, 0, paving)
        stone.floor(ROSE, (inner, outer), length, 0, paving)
        stone.floor(palette.LAWN, (outer, side * plan.EAST), length, 0, materials.grass())

        kerb = (0.6, 0.08, plan.POOL_SOUTH - plan.POOL_NORTH + 1.2)
        middle = plan.POOL_MIDDLE[2]
        stone.block(IVORY, (side * (plan.POOL_EAST + 0.3), 0, middle), kerb, 0, materials.mosaic())
    ends = [(0, 0, plan.POOL_NORTH - 0.3), (0, 0, plan.POOL_SOUTH + 0.3)]
    stone.block(IVORY, ends, (2 * plan.POOL_EAST, 0.08, 0.6), 0, materials.mosaic())


def _arcade(stone: Model, greenery: Model) -> None:
    """To the west: two rows of striped arches under a tiled roof."""
    spring, eaves, span, ashlar = 3.0, 5.4, _BAY - 0.7, materials.ashlar()
    for x in (-WALK_INNER, -WALK_OUTER):
        feet = row((x, 0, _WALK_NORTH), (x, 0, _WALK_SOUTH), _BAYS + 1)
        masonry.columns(stone, feet, spring, 0.26)
        centres = np.add(feet[:-1], (0, spring, _BAY / 2))
        stone.add(forms.arch(_BAY, eaves - spring, 0.6, span, 0), SANDSTONE, centres, 1, 90, ashlar)
        masonry.arch_stones(stone, centres, span, 0.68, 90)
    middle, width = -(WALK_INNER + WALK_OUTER) / 2, WALK_OUTER - WALK_INNER
    ends = [(middle, spring, _WALK_NORTH), (middle, spring, _WALK_SOUTH)]
    end_wall = forms.arch(width + 0.72, eaves - spring, 0.72, width - 0.72, 0)
    stone.add(end_wall, SANDSTONE, ends, material=ashlar)
    masonry.arch_stones(stone, ends, width - 0.72, 0.8, 0)

    length, z = _WALK_SOUTH - _WALK_NORTH, (_WALK_NORTH + _WALK_SOUTH) / 2
    stone.block(IVORY, (middle, eaves, z), (width + 1.1, 0.25, length + 1.1))
    roof = (width + 1.8, 1.7, length + 1.6)
    stone.add(forms.gable(), TERRACOTTA, (middle, eaves + 0.25, z), roof, 0, materials.roof_tiles())
    beams = row((middle, eaves - 0.2, _WALK_NORTH + 1), (middle, eaves - 0.2, _WALK_SOUTH - 1), 24)
    greenery.block(TIMBER, beams, (width + 1, 0.2, 0.18))

    # A creeper spills from the eaves over some of the columns.
    random = np.random.default_rng(5)
    for along in (1, 4, 6):
        drop = random.random(18) ** 1.6
        spread = random.uniform(-1, 1, 18) * (1.9 - 1.7 * drop)
        leaves = np.stack([0.3 * (1 - drop), -2.6 * drop, spread], axis=1)
        leaves += (0.4 - WALK_INNER, eaves, _WALK_NORTH + along * _BAY)
        plants.bushes(greenery, palette.BLOSSOM, leaves, (0.32, 0.45, 0.5))


def _colonnade(stone: Model, greenery: Model) -> None:
    """To the east: columns open to the sky, so that the sun lays stripes across the floor."""
    height, middle = 4.4, (WALK_INNER + WALK_OUTER) / 2
    for x in (WALK_INNER, WALK_OUTER):
        masonry.columns(stone, row((x, 0, _WALK_NORTH), (x, 0, _WALK_SOUTH), _BAYS + 1), height)
        low, high = (
            (x - 0.28, height, _WALK_NORTH - 0.6),
            (x + 0.28, height + 0.4, _WALK_SOUTH + 0.6),
        )
        stone.box(IVORY, low, high)
    top = height + 0.4
    rafters = row((middle, top, _WALK_NORTH), (middle, top, _WALK_SOUTH), 3 * _BAYS + 1)
    greenery.block(TIMBER, rafters, (5.6, 0.2, 0.14))

    random = np.random.default_rng(6)
    clumps = rafters[random.integers(len(rafters), size=12)] + (0, 0.25, 0)
    clumps[:, 0] += random.choice((-2.2, -2, 2), len(clumps))
    leaves = clumps.repeat(3, axis=0) + random.uniform(-1, 1, (36, 3)) * (0.6, 0.1, 0.8)
    plants.bushes(greenery, palette.LAWN, leaves, (0.7, 0.35, 0.8))
    flowers = leaves.repeat(6, axis=0) + random.uniform(-1, 1, (216, 3)) * (0.6, 0.12, 0.7)
    plants.tassels(greenery, palette.LAVENDER, np.add(flowers, (0, -0.15, 0)), 0.6)


def _gate(stone: Model) -> None:
    z, ashlar = plan.SOUTH - 0.8, materials.ashlar()
    stone.add(forms.arch(8, 6.6, 1.6, 4, 3), SANDSTONE, (0, 0, z), 1, 0, ashlar, shade=0.2)
    masonry.arch_stones(stone, (0, 3, z), 4, 1.7, 0)
    stone.block(IVORY, (0, 5.7, z), (8.06, 0.6, 1.66), 0, materials.mosaic())
    stone.block(IVORY, (0, 6.6, z), (8.5, 0.25, 2.1))
    stone.add(forms.gable(), TERRACOTTA, (0, 6.85, z), (2.8, 1, 9), 90, materials.roof_tiles())
    steps = eyeline.shapes.stairs((6, 3, 6))
    stone.add(steps, FLAGSTONE, (0, -1.5, plan.SOUTH + 3), 1, 0, materials.paving())


def _garden(stone: Model, greenery: Model, side: int) -> None:
    """One side's flower beds and trees, and the wall round them."""
    for z in (-1.0, 8.5):
        bed = np.array((side * 7.6, 0, z))
        stone.block(IVORY, bed, (2.6, 0.16, 7), shade=0.3)
        stone.block("#ffffff", bed, (2.3, 0.34, 6.7), 0, materials.foliage(), shade=0.5)
        for x, colour in ((-0.55, palette.LAVENDER), (0.55, palette.GOLD)):
            line = row((side * x, 0.42, -2.9), (side * x, 0.42, 2.9), 8)
            plants.bushes(greenery, colour, bed + line, (0.52, 0.42, 0.58))
    plants.orange_trees(stone, [(side * 7.6, 0, z) for z in (3.75, 13.5, 20)])
    plants.cypresses(stone, row((side * 19.5, 0, -12), (side * 19.5, 0, 21), 5), 10)

    x, z = side * (plan.EAST - 0.3), plan.SOUTH - 0.3
    masonry.parapet(stone, (side * 4, 0, z), (x, 0, z))
    masonry.parapet(stone, (x, 0, z), (x, 0, plan.TERRACE_EDGE))
    stone.block(IVORY, (x, 0, z), (0.9, 1.3, 0.9), shade=0.25)
