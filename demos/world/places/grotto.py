"""A tunnel too low to stand in, and the crystal grotto under the terrace that it leads to."""

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials, palette
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.places.terrace import DOORWAY_WIDTH

_RADIUS, _CEILING = 4.6, 2.7
_SPAN, _SPRING = 1.7, 0.65  # the tunnel is 1.5 m high in the middle
_ROCK, _GLOW = "#2c2a55", "#2f8fa8"
_CRYSTALS = ("#63f0e0", "#7fb4ff", "#c58cff")


def build(level: eyeline.Level) -> None:
    """Add the tunnel and the grotto to a level."""
    rock, crystals = Model("grotto"), Model("crystals")
    _tunnel(rock, crystals)
    _chamber(rock)
    _crystals(crystals)
    rock.place(level, plan.GROTTO)
    crystals.place(level, plan.GROTTO, solid=False)


def _tunnel(rock: Model, crystals: Model) -> None:
    mouth, ashlar = plan.TUNNEL[2] - plan.GROTTO[2], materials.ashlar()
    bay = forms.arch(DOORWAY_WIDTH, plan.TERRACE_HEIGHT - 0.25, 1, _SPAN, _SPRING)
    rock.add(bay, palette.SANDSTONE, (0, 0, mouth - 0.5), 1, 0, ashlar, shade=0.25)
    masonry.arch_stones(rock, (0, _SPRING, mouth), _SPAN, 0.16, 0)

    # The light fades one ring of stone at a time.
    rings = masonry.row((0, 0, mouth - 1.5), (0, 0, mouth - 5.5), 5)
    dusk = np.linspace(0.55, 1, 5) ** 0.4
    colours = palette.blend(palette.linear(palette.SANDSTONE), palette.linear("#55508a"), dusk)
    rock.add(bay, colours, rings, 1, 0, ashlar)
    rock.block(colours * 0.7, np.add(rings, (0, -0.01, 0)), (_SPAN, 0.01, 1), 0, materials.paving())
    rock.floor("#a99883", (-1.5, 1.5), (mouth - 1, mouth), 0, materials.paving())
    lamps = np.concatenate([np.add(rings, (x, 0.06, 0)) for x in (-0.75, 0.75)])
    crystals.add(forms.lump(4, 2), _CRYSTALS[0], lamps, (0.05, 0.12, 0.05), 0, materials.UNLIT)


def _chamber(rock: Model) -> None:
    """Unlit and painted, as if the light came from the crystals on the floor."""
    inside = [(_RADIUS - 0.4, 0), (_RADIUS, 0.8), (_RADIUS, 1.7), (_RADIUS - 0.5, _CEILING)]
    random = np.random.default_rng(3)
    gap = 13  # degrees either side of the tunnel
    grid = np.array([forms.circle(r, np.linspace(gap, 360 - gap, 25), y) for r, y in inside])
    grid[1:3, 1:-1] += random.uniform(-0.25, 0.25, (2, 23, 3))
    corners = forms.cells(grid[:, ::-1])[:, :, [(0, 1, 2, 2), (0, 2, 3, 3)]].reshape(-1, 4, 3)
    glow = (1 - corners[..., 1] / _CEILING) ** 2 * random.uniform(0.35, 0.8, (len(corners), 1))
    colours = palette.blend(palette.linear(_ROCK), palette.linear(_GLOW), glow)
    colours *= random.uniform(0.7, 1.2, (len(corners), 1, 1))
    rock.add(forms.painted(forms.quads(corners), colours), material=materials.UNLIT)

    rock.add(forms.lathe([(0, _CEILING), (5, _CEILING)], 12), "#171634", material=materials.UNLIT)
    rock.floor("#7f95c9", (-5, 5), (-5, 4), 0, materials.mosaic())
    for x in (-5, _SPAN / 2):
        rock.floor("#55508a", (x, x + 5 - _SPAN / 2), (4, 5))


def _crystals(crystals: Model) -> None:
    random = np.random.default_rng(4)
    shard = forms.lathe([(0.1, -0.1), (0.16, 0.75), (0, 1)], 5)
    assert shard.normals is not None
    facets = 0.7 + 0.3 * shard.normals[:, :1]
    facets = facets * (0.25 + 0.75 * shard.positions[:, 1:2].clip(0))
    shard = forms.painted(shard, facets.repeat(3, axis=1))
    for number, foot in enumerate(forms.circle(_RADIUS - 0.9, np.linspace(40, 320, 10))):
        for size, lean in ((1.6, 5), (1.0, 28), (0.8, 35), (0.6, 50)):
            tilt = eyeline.rotation_matrix(forms.circle(1, random.uniform(0, 360)), lean)
            size *= random.uniform(0.7, 1.2)
            crystals.add(shard, _CRYSTALS[number % 3], foot, size, tilt, materials.UNLIT)
    sparks = random.uniform(-1, 1, (90, 3)) * (3.6, 0, 3.6) + (0, _CEILING - 0.03, 0)
    sizes = random.uniform(0.01, 0.03, (90, 1))
    crystals.add(forms.lump(4, 2), "#ffeeb8", sparks, sizes, 0, materials.UNLIT)
