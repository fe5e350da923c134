"""Two towns of tinted houses, in rings of streets round a square with a bell tower."""

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials, palette, plants
from eyeline.demos.world.kit.model import Model, scatter
from eyeline.demos.world.places import land
from eyeline.demos.world.plan import Floats

_TOWNS = ((plan.TOWN, 92.0), (plan.HARBOUR, 135.0), ((430.0, -440.0), 80.0), ((260.0, 190.0), 65.0))
_SQUARE, _STREET, _PLOT = 22.0, 11.5, 9.5  # a radius, then the room that each house has
_LANTERNS = forms.circle(9, (68, 112, 248, 292))
_PLASTER = ("#fbf1df", "#fbf1df", "#f5d9a0", "#f0b98c", "#eaa493", "#f7e3c0", "#bcd6d6")
_ROOFS = ("#c8623e", "#d87a4a", "#b5523a", "#cf6d48")


def build(level: eyeline.Level) -> Floats:
    """Add the towns and the road to a level. Returns the corners of windows to light at night."""
    random = np.random.default_rng(9)
    plots = np.concatenate([_plots(centre, radius, random) for centre, radius in _TOWNS])
    places = land.on_ground(plots[:, 0], plots[:, 1])
    free = (places[:, 1] > plan.LAKE_HEIGHT + 0.6) & (_from_road(plots[:, 0], plots[:, 1]) > 7)
    places, headings, count = places[free], plots[free, 2], int(free.sum())

    storeys = random.choice((2, 2, 2, 3, 3, 4), count)
    sizes = random.uniform(0.9, 1.1, (count, 3))
    transforms = scatter(places, headings, sizes)
    plaster = random.choice(palette.swatches(*_PLASTER), count)
    for height in (2, 3, 4):
        chosen = storeys == height
        level.add_many(_house(height), transforms[chosen], tints=plaster[chosen])
    places[:, 1] += 3 * storeys * sizes[:, 1]
    roofs = scatter(places, headings + random.choice((0, 90), count), sizes)
    level.add_many(_roof(), roofs, tints=random.choice(palette.swatches(*_ROOFS), count))

    bell_tower = _bell_tower()
    for (x, z), _ in _TOWNS:
        level.add(bell_tower, land.on_ground(x - 14, z), name="bell tower")
    _road().place(level, solid=False)
    _square().place(level, tuple(land.on_ground(*plan.TOWN)))
    return _some_windows(transforms, storeys, random)


def lanterns() -> Floats:
    """The feet of the lanterns in the nearest town's square."""
    feet: Floats = _LANTERNS + land.on_ground(*plan.TOWN)
    return feet


def is_built_on(x: Floats, z: Floats) -> np.ndarray:
    """Whether each place is in a town or on the road."""
    inside = [np.hypot(x - cx, z - cz) < radius + 6 for (cx, cz), radius in _TOWNS]
    return np.asarray(np.any([*inside, _from_road(x, z) < 8], axis=0))


def road(along: Floats) -> tuple[Floats, Floats]:
    """The x and z of the road, from 0 at the observatory's gate to 1 in the town square."""
    bends = np.array([(0, plan.SOUTH + 3), (0, 75), (-55, plan.TOWN[1]), plan.TOWN])
    t = along[:, None]
    weights = np.hstack([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    x, z = (weights @ bends).T
    return x, z


def _from_road(x: Floats, z: Floats) -> Floats:
    distance = np.full(len(x), np.inf)
    near = np.hypot(x, z) < 150
    road_x, road_z = road(np.linspace(0, 1, 50))
    distance[near] = np.hypot(x[near, None] - road_x, z[near, None] - road_z).min(axis=1)
    return distance


def _plots(centre: tuple[float, float], radius: float, random: np.random.Generator) -> Floats:
    """Rows of x, z and heading. The gaps between houses are always wide enough to walk out of."""
    plots = []
    for ring in np.arange(_SQUARE, radius, _STREET):
        headings = np.linspace(0, 360, int(2 * np.pi * (ring - 3) / _PLOT), endpoint=False) + ring
        headings = headings[random.random(len(headings)) > 0.75 * (ring / radius) ** 3]
        places = forms.circle(ring, headings)[:, ::2] + centre
        plots.append(np.column_stack([places, headings + random.normal(0, 4, len(headings))]))
    return np.concatenate(plots)


def _house(storeys: int) -> eyeline.Mesh:
    house = Model("house")
    # Set off by half a bay, so that each wall has two whole windows.
    front = materials.house_front()
    house.add(forms.walls(), size=(6, 3 * storeys, 6), material=front, shade=0.25)
    house.add(forms.walls(), "#d8cdbd", (0, -4, 0), (6, 4, 6))
    door = forms.quads(
        [(-2.35, -0.5, 3.06), (-0.65, -0.5, 3.06), (-0.65, 2.3, 3.06), (-2.35, 2.3, 3.06)]
    )
    house.add(door, palette.TIMBER, turn=180)
    return house.mesh()


def _some_windows(houses: Floats, storeys: np.ndarray, random: np.random.Generator) -> Floats:
    """One upstairs window in most walls of each house."""
    house, wall = (random.random((len(houses), 4)) < 0.7).nonzero()
    x = random.choice((-1.5, 1.5), len(house))[:, None] + (-0.36, 0.36, 0.36, -0.36)
    y = 3 * random.integers(1, storeys[house])[:, None] + np.array((0.96, 0.96, 2.16, 2.16))
    out, along = (forms.circle(1, wall * 90 + turn)[:, None] for turn in (0, 90))
    corners = 3.12 * out + x[..., None] * along + y[..., None] * (0, 1, 0)
    placed: Floats = corners @ houses[house, :3, :3].transpose(0, 2, 1) + houses[house, None, :3, 3]
    return placed


def _roof() -> eyeline.Mesh:
    roof = Model("roof")
    roof.add(forms.gable(), size=(7.2, 2, 7.2), material=materials.roof_tiles())
    return roof.mesh()


def _bell_tower() -> eyeline.Mesh:
    tower = Model("bell tower")
    tower.block(palette.ROSE, (0, -4, 0), (5, 24, 5), 0, materials.ashlar(), shade=0.3)
    tower.block(palette.IVORY, [(0, 7, 0), (0, 14, 0), (0, 20, 0), (0, 25.4, 0)], (5.6, 0.4, 5.6))
    for heading in range(0, 360, 90):
        foot = forms.circle(2.2, heading, 20.4) + forms.circle(0.3, heading + 90)
        tower.add(forms.arch(4.4, 5, 0.6, 2.4, 2.6), palette.IVORY, foot, 1, heading)
    tower.add(forms.dome(8), palette.GOLD, (0, 22.4, 0), (0.8, 1.3, 0.8), 0, materials.GILT)
    masonry.cupola(tower, (0, 25.8, 0), 2.6)
    return tower.mesh()


def _square() -> Model:
    """A compass rose in the paving, with trees and lamps round it."""
    square = Model("square")
    square.add(forms.lathe([(7.4, -0.1), (7, 0.2)], 32), palette.IVORY)
    square.add(forms.lathe([(7, 0.2), (0, 0.2)], 32), material=materials.compass_rose(7))
    plants.orange_trees(square, forms.circle(10, (0, 45, 135, 180, 225, 315)))
    masonry.lanterns(square, _LANTERNS)
    return square


def _road() -> Model:
    """A paved ribbon just above the ground, between cypresses."""
    model = Model("road")
    middle = np.column_stack(road(np.linspace(0, 1, 60)))
    across = forms.unit(np.gradient(middle, axis=0))[:, ::-1] * (1, -1)
    edges = middle[:, None] + across[:, None] * np.array([2.8, 2.2, -2.2, -2.8])[:, None]
    ribbon = land.on_ground(edges[..., 0], edges[..., 1])
    ribbon[..., 1] += (-0.3, 0.12, 0.12, -0.3)
    model.add(forms.quads(forms.cells(ribbon)), palette.FLAGSTONE, material=materials.paving())
    verges = np.concatenate([(middle + side * across)[4:44:3] for side in (-4.5, 4.5)])
    plants.cypresses(model, land.on_ground(*verges.T) - (0, 0.2, 0), 8)
    return model
