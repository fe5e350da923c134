"""The terrace, the stairs and ramps up to it, and the podium's outer walls."""

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials, palette, plants
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import FLAGSTONE, IVORY, ROSE, SANDSTONE
from eyeline.demos.world.places.courtyard import WALK_INNER, WALK_OUTER
from eyeline.demos.world.plan import EAST, NORTH, SOUTH, TERRACE_EDGE, TERRACE_HEIGHT, WEST

DOORWAY_WIDTH = 3.0  # of the gaps in the front wall, which the grotto and the crypt fill
_STAIRS_HALF_WIDTH, _RUNNER_WIDTH = 4.2, 2.4
LANTERNS = [(x, TERRACE_HEIGHT, z) for x in (-1.9, 1.9) for z in (-19, -28.5)]


def build(level: eyeline.Level) -> None:
    """Add the terrace to a level."""
    stone, greenery = Model("terrace"), Model("terrace plants")
    _walls(stone)
    _stairs(stone)
    for side in (-1, 1):
        _ramp(stone, side)
        _edges(stone, side)
    _furnishings(stone, greenery)
    stone.place(level)
    greenery.place(level, solid=False)

    footing = Model("podium")
    size, middle = (EAST - WEST, 12, SOUTH - NORTH), (NORTH + SOUTH) / 2
    footing.add(forms.walls(), SANDSTONE, (0, -12, middle), size, 0, materials.ashlar(), shade=0.6)
    footing.place(level)


def _walls(stone: Model) -> None:
    """The terrace is hollow, to leave room for the grotto and the crypt."""
    ashlar, top = materials.ashlar(), TERRACE_HEIGHT - 0.25
    back, front = TERRACE_EDGE - 1, TERRACE_EDGE
    tunnel, door, half = plan.TUNNEL[0], plan.DOOR[0], DOORWAY_WIDTH / 2
    for low, high in (
        ((WEST, 0, back), (tunnel - half, top, front)),
        ((tunnel + half, 0, back), (door - half, top, front)),
        ((door + half, 0, back), (EAST, top, front)),
        ((WEST, 0, NORTH), (WEST + 1, top, back)),
        ((EAST - 1, 0, NORTH), (EAST, top, back)),
        ((WEST + 1, 0, NORTH), (EAST - 1, top, NORTH + 1)),
    ):
        stone.box(SANDSTONE, low, high, ashlar, shade=0.25)
    for west, east in ((WEST, door - half), (door + half, EAST)):
        stone.box(IVORY, (west, 2.1, front), (east, 2.7, front + 0.04), materials.mosaic())

    # Four slabs leave a hole for the well.
    (x, _, z), half = plan.WELL, plan.WELL_WIDTH / 2
    for west, east, north, south in (
        (WEST - 0.1, x - half, NORTH - 0.1, front + 0.1),
        (x + half, EAST + 0.1, NORTH - 0.1, front + 0.1),
        (x - half, x + half, NORTH - 0.1, z - half),
        (x - half, x + half, z + half, front + 0.1),
    ):
        stone.box(FLAGSTONE, (west, top, north), (east, TERRACE_HEIGHT, south), materials.paving())


def _stairs(stone: Model) -> None:
    """Each tread is a slab that overhangs its riser, which is glazed in the middle."""
    count, going, half = 16, 0.4, _STAIRS_HALF_WIDTH
    rise = TERRACE_HEIGHT / count
    lowest = (0, 0, TERRACE_EDGE + 0.1 + going * (count - 0.5))
    steps = np.add(lowest, np.arange(count)[:, None] * (0, rise, -going))
    stone.block(SANDSTONE, steps, (2 * half, rise - 0.06, going), shade=0.3)
    stone.block(palette.LAPIS, np.add(steps, (0, 0, 0.015)), (_RUNNER_WIDTH, rise - 0.06, going))
    stone.block(IVORY, np.add(steps, (0, rise - 0.06, 0.015)), (2 * half, 0.06, going + 0.03))
    for side in (-1, 1):
        for tier in range(3):
            foot = (side * (half + 0.6), 0, TERRACE_EDGE + 1.2 + 2.2 * tier)
            height = TERRACE_HEIGHT + 0.1 - 0.95 * tier
            stone.block(SANDSTONE, foot, (1.2, height, 2.2), 0, materials.ashlar(), shade=0.25)
            stone.block(IVORY, np.add(foot, (0, height, 0)), (1.36, 0.12, 2.36))
            flowers = np.add(foot, [(0, height + 0.3, z) for z in (-0.55, 0, 0.55)])
            plants.bushes(stone, palette.BLOSSOM, flowers, (0.45, 0.34, 0.45))


def _ramp(stone: Model, side: int) -> None:
    """A ramp carries each covered walk on up to the terrace."""
    length, middle = 9.5, side * (WALK_INNER + WALK_OUTER) / 2
    wedge, z = eyeline.shapes.ramp(), TERRACE_EDGE + 0.1 + length / 2
    size = (WALK_OUTER - WALK_INNER - 0.4, TERRACE_HEIGHT, length)
    stone.add(wedge, ROSE, (middle, TERRACE_HEIGHT / 2, z), size, 0, materials.paving())
    cheeks = np.array([(side * WALK_INNER, 0, z), (side * WALK_OUTER, 0, z)])
    ashlar, kerb = materials.ashlar(), 0.6
    stone.block(SANDSTONE, cheeks, (0.4, kerb, length), 0, ashlar)
    cheeks[:, 1] = kerb + TERRACE_HEIGHT / 2
    stone.add(wedge, SANDSTONE, cheeks, (0.4, TERRACE_HEIGHT, length), 0, ashlar)


def _edges(stone: Model, side: int) -> None:
    x, y, front, back = side * (EAST - 0.3), TERRACE_HEIGHT, TERRACE_EDGE - 0.2, NORTH + 0.3
    for inner, outer in ((_STAIRS_HALF_WIDTH + 0.6, WALK_INNER), (WALK_OUTER, EAST - 0.3)):
        masonry.balustrade(
            stone, masonry.row((side * inner, y, front), (side * outer, y, front), 3)
        )
    masonry.parapet(stone, (x, y, front - 0.22), (x, y, back))
    masonry.parapet(stone, (x, y, back), (side * 9, y, back))
    stone.block(IVORY, (x, y, back), (0.9, 1.3, 0.9), shade=0.25)
    masonry.balustrade(stone, masonry.row((side * 1.5, y, back), (side * 8.8, y, back), 3))


def _furnishings(stone: Model, greenery: Model) -> None:
    """An avenue that leads through the moon gate, and cypresses round the edge."""
    y = TERRACE_HEIGHT
    start, end = TERRACE_EDGE + 0.14, NORTH
    half = _RUNNER_WIDTH / 2
    stone.box(IVORY, (-half, y, start), (half, y + 0.01, end), materials.mosaic())
    lawns = np.array([(-4.4, y, -24), (4.4, y, -24), (9.6, y, -24)])
    stone.block(IVORY, lawns, (4, 0.14, 7), shade=0.3)
    stone.block(palette.LAWN, lawns, (3.6, 0.18, 6.6), 0, materials.grass())
    corners = lawns[:, None] + [(x, 0.4, z) for x in (-1.2, 1.2) for z in (-2.7, 2.7)]
    plants.bushes(greenery, palette.BLOSSOM, corners, (0.6, 0.5, 0.6))
    plants.orange_trees(stone, np.add(lawns, (0, 0.18, 0)))
    masonry.lanterns(stone, LANTERNS)

    beds = np.array([(-20, y, -20), (-20, y, -38), (20, y, -20), (19.5, y, -52), (14.5, y, -52)])
    stone.block(IVORY, beds, (3.2, 0.25, 3.2), shade=0.3)
    stone.block(palette.LAWN, beds, (2.8, 0.3, 2.8), 0, materials.grass())
    plants.cypresses(stone, beds, 9)
    flowers = beds[:, None] + forms.circle(0.9, range(45, 360, 90), 0.45)
    plants.bushes(greenery, palette.LAVENDER, flowers, (0.7, 0.4, 0.7))

    benches = np.array([(-5, y, -53.5), (5, y, -53.5)])
    stone.block(IVORY, benches, (1.8, 0.3, 0.4), shade=0.4)
    stone.block(palette.TIMBER, np.add(benches, (0, 0.3, 0)), (2.4, 0.08, 0.6))
