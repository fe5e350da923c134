"""Thousands of trees: a few small meshes, each placed many times with its own size and tint."""

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, palette, plants
from eyeline.demos.world.kit.model import Model, scatter
from eyeline.demos.world.places import land, town

_TRIES = 21_000
_NEAR, _FAR = 170.0, 420.0  # metres from the observatory, at which trees get simpler
_LEAVES = ("#5f9142", "#7ea544", "#a5b443", "#dbb23c", "#e08a30", "#c4532f")


def build(level: eyeline.Level) -> None:
    """Add the woods to a level."""
    random = np.random.default_rng(8)
    reach = 35 + 1000 * random.random(_TRIES) ** 0.8
    x, _, z = (forms.circle(1, random.uniform(0, 360, _TRIES)) * reach[:, None]).T
    wanted = (land.woodedness(x, z) > 0.05) | (random.random(_TRIES) < 0.05)
    wanted &= (land.from_podium(x, z) > 14) & ~town.is_built_on(x, z)
    wanted &= np.hypot(x - 10, z + 65) > 62  # leaves the slope below the bridge open
    places = land.on_ground(x[wanted], z[wanted])
    places = places[places[:, 1] > plan.LAKE_HEIGHT + 1.2]

    x, y, z = places.T
    count, distance = len(places), np.hypot(x, z)
    # Far trees are larger, so that fewer of them make a wood.
    sizes = random.uniform(0.75, 1.3, (count, 1)) * (1 + distance[:, None] / 900)
    transforms = scatter(places, random.uniform(0, 360, count), sizes)
    autumn = 2 + 2.6 * land.noise(x, z + 300, 130) + random.normal(0, 0.9, count)
    leaves = palette.swatches(*_LEAVES)[autumn.clip(0, len(_LEAVES) - 1).astype(int)]
    needles = palette.linear(palette.CYPRESS) * random.uniform(0.8, 1.6, (count, 1))

    conifer = y / 90 + 0.5 * land.noise(x + 400, z, 90) + random.normal(0, 0.25, count) > 0.4
    far = distance > _FAR
    for mesh, chosen, tints in (
        (_fir([(0, -1.5), (2.6, 2), (1.1, 5.5), (0, 11)]), conifer & ~far, needles),
        (_fir([(2.7, -0.5), (0, 11)]), conifer & far, needles),
        (_broadleaf(), ~conifer & (distance < _NEAR), leaves),
        (_crown(forms.ball(5)), ~conifer & (distance >= _NEAR) & ~far, leaves),
        (_crown(forms.rounded([(0.8, -0.9), (0.9, 0.4), (0, 1)], 4)), ~conifer & far, leaves),
    ):
        level.add_many(mesh, transforms[chosen], tints=tints[chosen], solid=False)
    _add_shrubs(level, random)


def _add_shrubs(level: eyeline.Level, random: np.random.Generator) -> None:
    """Drifts of broom, heather and green on the observatory's own hill."""
    x, _, z = (forms.sunflower(70) * 95 + land.CENTRE).T.repeat(4, axis=1)
    x, z = x + random.normal(0, 1.6, len(x)), z + random.normal(0, 1.6, len(z))
    places = land.on_ground(x, z)
    free = (land.from_podium(x, z) > 7) & ~town.is_built_on(x, z)
    free &= places[:, 1] > plan.LAKE_HEIGHT + 1
    sizes = random.uniform(0.6, 1.5, (len(x), 1))
    transforms = scatter(places, random.uniform(0, 360, len(x)), sizes)
    for number, flowers in enumerate((palette.GOLD, palette.LAVENDER, palette.LAWN)):
        shrub = Model("shrub")
        plants.bushes(shrub, flowers, (0, 0.3, 0), (1.2, 0.8, 1.2))
        chosen = free & (np.arange(len(x)) // 4 % 3 == number)
        level.add_many(shrub.mesh(), transforms[chosen], solid=False)


def _fir(tiers: list[tuple[float, float]]) -> eyeline.Mesh:
    tree = Model("fir")
    tree.add(forms.rounded(tiers, 5), shade=0.5)
    return tree.mesh()


def _broadleaf() -> eyeline.Mesh:
    tree = Model("tree")
    tree.add(forms.lathe([(0.45, -1), (0.25, 1), (0.2, 4)], 5), "#8a6560")
    tree.add(forms.lump(6, 4), at=(0, 5.4, 0), size=2.5, shade=0.45)
    boughs = [(1.7, 4.2, 0.6), (-1.3, 4.4, 1.1), (-0.3, 4.1, -1.7)]
    tree.add(forms.lump(5, 3), at=boughs, size=1.8, shade=0.45)
    return tree.mesh()


def _crown(shape: eyeline.Mesh) -> eyeline.Mesh:
    tree = Model("far tree")
    tree.add(shape, at=(0, 3, 0), size=(3.4, 3.8, 3.4), shade=0.6)
    return tree.mesh()
