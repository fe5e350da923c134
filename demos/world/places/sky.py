"""What floats: clouds over the mountains, balloons over the valley and boats on the lake."""

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, materials, palette
from eyeline.demos.world.kit.model import Model, scatter
from eyeline.demos.world.places import land

_BALLOONS = (
    ((105, 62, -150), palette.TERRACOTTA),
    ((-190, 105, -190), palette.LAPIS),
    ((330, 120, -330), palette.VERDIGRIS),
    ((150, 60, 170), palette.BLOSSOM),
    ((-260, 80, 160), palette.ORANGE),
)
_ENVELOPE = [(1.2, 0), (4.2, 4), (6.6, 8), (7, 11), (5.8, 14.2), (3.2, 16.2), (0, 16.8)]


def build(level: eyeline.Level) -> list[eyeline.LevelObject]:
    """Add the clouds, balloons and boats to a level, and return the clouds."""
    random = np.random.default_rng(12)
    count = 22
    headings = (np.arange(count) + random.uniform(-0.4, 0.4, count)) * 360 / count
    places = forms.circle(1, headings) * random.uniform(900, 1500, (count, 1))
    places[:, 1] = random.uniform(330, 500, count)
    transforms = scatter(places, headings, random.uniform(0.7, 1.4, (count, 1)))
    clouds: list[eyeline.LevelObject] = []
    for variant in range(3):
        clouds += level.add_many(_cloud(random), transforms[variant::3], solid=False)

    _balloons().place(level, solid=False)

    places = random.uniform((-150, 0, -330), (420, 0, -110), (30, 3))
    places = places[land.height(places[:, 0], places[:, 2]) < plan.LAKE_HEIGHT - 3]
    places[:, 1] = plan.LAKE_HEIGHT
    headings = random.normal(70, 25, len(places))
    level.add_many(_boat(), scatter(places, headings, np.ones((len(places), 1))), solid=False)
    return clouds


def _cloud(random: np.random.Generator) -> eyeline.Mesh:
    """A heap of puffs with a flat base, painted from lilac below to cream on top."""
    puff = eyeline.shapes.sphere(1, sides=10)
    along = np.linspace(-1, 1, 9) + random.uniform(-0.08, 0.08, 9)
    radii = (20 + 32 * (1 - np.abs(along)).clip(0)) * random.uniform(0.7, 1.2, 9)
    centres = np.stack([along * 115, radii * 0.3, random.uniform(-25, 25, 9)], axis=1)
    positions = centres[:, None] + puff.positions * radii[:, None, None] * (1.45, 0.85, 1.2)
    positions[..., 1] = positions[..., 1].clip(0)
    light = positions[..., 1] / 45 + 0.45 * puff.positions[:, 1] + 0.4
    colours = palette.blend(palette.linear("#cfcbe2"), palette.linear("#fffaf0"), light)
    faces = puff.faces + len(puff.positions) * np.arange(9)[:, None, None]
    return eyeline.Mesh(
        positions.reshape(-1, 3),
        faces.reshape(-1, 3),
        materials.UNLIT,
        colours=colours.reshape(-1, 3),
        name="cloud",
    )


def _balloons() -> Model:
    balloons = Model("balloons")
    places = np.array([place for place, _ in _BALLOONS])
    colours = palette.swatches(*(colour for _, colour in _BALLOONS))
    gore = forms.lathe(_ENVELOPE, 1, arc=(0, 22.5))
    for number in range(16):
        balloons.add(gore, colours if number % 2 else palette.IVORY, places, 1, number * 22.5)
    balloons.block(palette.TIMBER, np.add(places, (0, -3, 0)), (1.6, 1.2, 1.6))
    ropes = places[:, None] + forms.circle(1.05, range(45, 360, 90), -1.8)
    balloons.block(palette.TIMBER, ropes.reshape(-1, 3), (0.08, 2, 0.08))
    return balloons


def _boat() -> eyeline.Mesh:
    boat = Model("boat")
    hull = forms.lathe([(0.7, -0.2), (1, 0.7), (0, 0.6)], 6)
    boat.add(hull, palette.TERRACOTTA, size=(1.2, 1, 3.8))
    boat.block(palette.TIMBER, (0, 0.6, 0.6), (0.14, 8, 0.14))
    for foot in ((0.5, 1.4, -3.4), (0.3, 1, 3.6)):
        sail = [(0, 1.4, 0.6), foot, (0, 8.4, 0.6), (0, 8.4, 0.6)]
        boat.add(forms.quads([sail, sail[::-1]]), "#ffffff")
    return boat.mesh()
