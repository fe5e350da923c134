"""The tower: eight walls round a spiral stair, with windows that climb beside it."""

import math

import numpy as np

import eyeline
from eyeline.demos.world import plan
from eyeline.demos.world.kit import forms, masonry, materials
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import FLAGSTONE, IVORY, SANDSTONE, TERRACOTTA

TURNS, RISE_PER_TURN = 4, 5.6
HEIGHT = TURNS * RISE_PER_TURN
FIRST_STEP = 45.0  # degrees round from the door, which faces south
_STEPS_PER_TURN = 32
_NEWEL, _INSIDE, _WALL, _GALLERY = 1.1, 3.5, 0.6, 6.3  # radii, and the wall's thickness
_TO_CORNER = 1 / math.cos(math.radians(22.5))
_OCTAGON = (22.5, 382.5)


def build(level: eyeline.Level) -> None:
    """Add the tower to a level."""
    stone = Model("tower")
    for face in range(8):
        _wall(stone, face * 45)
    _stair(stone)
    _gallery(stone)
    stone.place(level, plan.TOWER)


def _wall(stone: Model, heading: float) -> None:
    """One face, from the ground to the gallery."""
    ashlar, middle = materials.ashlar(), _INSIDE + _WALL / 2
    width = 2 * middle * math.tan(math.radians(22.5))
    stair_height = (heading - FIRST_STEP) % 360 / 360 * RISE_PER_TURN
    sills = [stair_height + 1.1 + turn * RISE_PER_TURN for turn in range(TURNS)]
    openings = [(sill, 1.3, 1.5) for sill in sills if sill < HEIGHT - 4.2]
    if heading == 0:
        openings.insert(0, (0, 1.9, 2.1))

    built = 0.0
    for sill, span, spring in openings:
        if sill > built:
            size = (width, sill - built, _WALL)
            stone.block(SANDSTONE, forms.circle(middle, heading, built), size, heading, ashlar)
            ledge = (span + 0.4, 0.16, _WALL + 0.3)
            stone.block(IVORY, forms.circle(middle, heading, sill - 0.12), ledge, heading)
        height, foot = spring + span / 2 + 0.1, forms.circle(middle, heading, sill)
        bay = forms.arch(width, height, _WALL, span, spring)
        stone.add(bay, SANDSTONE, foot, 1, heading, ashlar)
        masonry.arch_stones(stone, np.add(foot, (0, spring, 0)), span, _WALL + 0.1, heading)
        built = sill + height
    size = (width, HEIGHT - 0.3 - built, _WALL)
    stone.block(SANDSTONE, forms.circle(middle, heading, built), size, heading, ashlar)

    corner = heading + 22.5
    foot = forms.circle(middle * _TO_CORNER + 0.08, corner)
    stone.block(IVORY, foot, (0.6, HEIGHT - 0.4, 0.85), corner, ashlar, shade=0.2)
    foot += forms.circle(0.35, corner)
    stone.block(IVORY, foot, (0.9, 1.2, 0.7), corner, ashlar, shade=0.3)


def _stair(stone: Model) -> None:
    sweep, rise = 360 / _STEPS_PER_TURN, RISE_PER_TURN / _STEPS_PER_TURN
    reach = _INSIDE * _TO_CORNER + 0.05
    tread = forms.lathe(forms.band(_NEWEL - 0.1, reach, -2 * rise, 0), 1, arc=(0, sweep))
    riser = np.array([(0, -rise, 1), (0, -rise, reach), (0, 0, reach), (0, 0, 1)])
    back = eyeline.rotate(riser[::-1], (0, 1, 0), sweep) - (0, rise, 0)
    front, back_face = forms.quads(riser), forms.quads(back)
    for step in range(_STEPS_PER_TURN):
        places = [(0, (step + 1) * rise + turn * RISE_PER_TURN, 0) for turn in range(TURNS)]
        heading = FIRST_STEP + step * sweep
        stone.add(tread, IVORY if step % 2 else FLAGSTONE, places, 1, heading)
        stone.add(front, TERRACOTTA, places, 1, heading)
        stone.add(back_face, SANDSTONE, places, 1, heading)
    newel = forms.lathe([(_NEWEL, 0), (_NEWEL, HEIGHT + 0.1), (0, HEIGHT + 0.1)], 16)
    stone.add(newel, IVORY, material=materials.ashlar())


def _gallery(stone: Model) -> None:
    """The floor at the top, with a well where the stair comes up, under a dome."""
    edge, wall = _INSIDE * _TO_CORNER + 0.05, (_INSIDE + _WALL) * _TO_CORNER
    top, paving = (0, HEIGHT, 0), materials.paving()
    corbel = [(wall + 0.3, -1.8), (wall + 0.5, -1.2), (_GALLERY, -0.5), (_GALLERY, -0.3)]
    stone.add(forms.lathe(corbel, 8, arc=_OCTAGON), TERRACOTTA, top, shade=0.2)
    frieze = forms.lathe(forms.band(wall - 0.1, wall + 0.3, -3, -1.8), 8, arc=_OCTAGON)
    stone.add(frieze, IVORY, top, material=materials.mosaic())
    deck = forms.lathe(forms.band(edge, _GALLERY + 0.3, -0.3, 0), 32)
    stone.add(deck, FLAGSTONE, top, material=paving)
    landing = forms.lathe(forms.band(1, edge, -0.3, 0), 16, arc=(FIRST_STEP, FIRST_STEP + 180))
    stone.add(landing, FLAGSTONE, top, material=paving)
    masonry.balustrade(stone, forms.circle(_GALLERY, np.linspace(*_OCTAGON, 9), HEIGHT))

    feet = forms.circle(edge + 0.45, np.linspace(*_OCTAGON, 9)[:-1], HEIGHT)
    masonry.columns(stone, feet, 4.6, 0.24)
    rail = [forms.circle(radius, FIRST_STEP + 176, HEIGHT) for radius in (1.3, edge)]
    masonry.balustrade(stone, rail)
    masonry.cupola(stone, (0, HEIGHT + 4.6, 0), edge + 0.8)
