"""The pieces that the buildings have in common."""

from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

import eyeline
from eyeline.demos.world.kit import forms, materials
from eyeline.demos.world.kit.model import Model
from eyeline.demos.world.kit.palette import GOLD, IVORY, LAPIS, SANDSTONE, TERRACOTTA, VERDIGRIS
from eyeline.demos.world.plan import Floats

FLAME_HEIGHT = 2.68  # of a lantern
_SHAFT = [(1.3, 0.04), (1.3, 0.06), (1, 0.08), (0.82, 0.88), (1, 0.9), (1.35, 0.96)]
_BALUSTER = [(0.05, 0), (0.115, 0.2), (0.04, 0.52), (0.07, 0.72)]
_SPIRE = [(0.22, 0), (0.08, 0.2), (0.24, 0.4), (0.06, 0.6), (0, 1.7)]


def row(start: ArrayLike, end: ArrayLike, count: int) -> Floats:
    """Evenly spaced places, with one at each end."""
    return np.linspace(np.asarray(start, dtype=float), np.asarray(end, dtype=float), count)


def columns(model: Model, feet: Floats, height: float, radius: float = 0.28) -> None:
    """Round columns, each with a square base and capital."""
    model.add(_shaft(), IVORY, feet, (radius, height, radius), shade=0.15)
    slab = (radius * 2.9, height * 0.04, radius * 2.9)
    model.block(IVORY, feet, slab, shade=0.35)
    model.block(IVORY, np.add(feet, (0, height * 0.96, 0)), slab)


def arch_stones(model: Model, centres: ArrayLike, span: float, depth: float, turn: float) -> None:
    """A striped ring of stones round each arch, which stands a little proud of its wall."""
    upright = eyeline.rotation_y(turn) @ eyeline.rotation_x(-90)
    for first, colour in enumerate((TERRACOTTA, IVORY)):
        model.add(_every_other_stone(first), colour, centres, (span, depth, span), upright)


def balustrade(model: Model, corners: ArrayLike) -> None:
    """A rail on turned posts along a level line, with a pier at each corner."""
    points = np.asarray(corners, dtype=float)
    for start, end in pairwise(points):
        length, heading = _length_and_heading(start, end)
        middle = (start + end) / 2
        model.block(IVORY, middle, (0.3, 0.14, length), heading, shade=0.3)
        model.block(IVORY, np.add(middle, (0, 0.86, 0)), (0.3, 0.12, length), heading)
        posts = row(start, end, round(length / 0.46) + 1)[1:-1]
        model.add(_baluster(), IVORY, np.add(posts, (0, 0.14, 0)), shade=0.2)
    piers = points[:-1] if np.allclose(points[0], points[-1]) else points
    model.add(_pier(), IVORY, piers, shade=0.25)
    model.add(forms.ball(8), IVORY, np.add(piers, (0, 1.24, 0)), 0.16)


def parapet(model: Model, start: ArrayLike, end: ArrayLike) -> None:
    """A low level wall, with a pier every few metres between its ends."""
    length, heading = _length_and_heading(start, end)
    middle = np.add(start, end) / 2
    model.block(SANDSTONE, middle, (0.45, 0.8, length), heading, materials.ashlar(), shade=0.25)
    model.block(IVORY, np.add(middle, (0, 0.8, 0)), (0.6, 0.12, length), heading)
    piers = row(start, end, round(length / 6) + 2)[1:-1]
    model.block(IVORY, piers, (0.7, 1.1, 0.7), heading, shade=0.25)
    model.add(forms.ball(8), IVORY, np.add(piers, (0, 1.3, 0)), 0.22)


def lanterns(model: Model, feet: ArrayLike) -> None:
    """Lamps on posts."""
    model.add(_lamp_post(), "#2f6f6c", feet)
    glass = np.add(feet, (0, 2.5, 0))
    model.block("#ffe2a0", glass, (0.24, 0.36, 0.24), material=materials.UNLIT)


def cupola(model: Model, at: ArrayLike, radius: float, colour: str = VERDIGRIS) -> None:
    """A copper dome on a blue drum, with a gilt spire above and stars below."""
    model.add(_drum(), LAPIS, at, radius, material=materials.GLAZE)
    model.add(_cornices(), IVORY, at, radius)
    model.add(forms.dome(), colour, np.add(at, (0, 0.26 * radius, 0)), radius * 0.95, shade=0.35)
    stars = np.add(at, (forms.sunflower(34) * 0.7 + (0, 0.05, 0)) * radius)
    model.add(forms.lump(4, 2, 0), "#ffd978", stars, 0.022 * radius, material=materials.UNLIT)
    top = np.add(at, (0, 1.36 * radius, 0))
    model.add(_spire(), GOLD, top, radius * 0.5, material=materials.GILT)


def _length_and_heading(start: ArrayLike, end: ArrayLike) -> tuple[float, float]:
    x, _, z = np.subtract(end, start)
    return float(np.hypot(x, z)), float(np.degrees(np.arctan2(x, z)))


@cache
def _every_other_stone(first: int) -> eyeline.Mesh:
    section = np.array(forms.band(0.485, 0.62, -0.5, 0.5))
    spin = forms.circle(1, np.linspace(-90, 90, 12), height=1)
    return forms.quads(forms.cells(section[:, None, (0, 1, 0)] * spin)[:, first::2])


@cache
def _shaft() -> eyeline.Mesh:
    return forms.rounded(_SHAFT, 10)


@cache
def _baluster() -> eyeline.Mesh:
    return forms.rounded(_BALUSTER, 4)


@cache
def _pier() -> eyeline.Mesh:
    return forms.lathe([(0.24, 0), (0.24, 1.02), (0.3, 1.08), (0, 1.12)], 8)


@cache
def _lamp_post() -> eyeline.Mesh:
    post = [(0.22, 0), (0.08, 0.5), (0.05, 2.35), (0.2, 2.5), (0, 2.5)]
    return forms.lathe([*post, (0, 2.86), (0.3, 2.86), (0, 3.15)], 4, arc=(45, 405))


@cache
def _drum() -> eyeline.Mesh:
    return forms.lathe([(0, 0.05), (1, 0.05), (1, 0.2)], 16)


@cache
def _cornices() -> eyeline.Mesh:
    sections = forms.band(0.75, 1.05, 0, 0.06), [(1, 0.2), (1.13, 0.24), (1.13, 0.27), (0.9, 0.27)]
    return eyeline.Mesh.join(forms.lathe(section, 16) for section in sections)


@cache
def _spire() -> eyeline.Mesh:
    return forms.lathe(_SPIRE, 8, smooth=True)
