"""Finding the scale at which a level's steps, doors and ceilings best suit a person.

Each possible scale collects marks against it: for being a rare unit, and for each measurement
that it would make unusual in the kind of place that fits best. The one with the fewest wins.
"""

from typing import NamedTuple

import numpy as np

from eyeline.formats.sizing import measures
from eyeline.formats.sizing.measures import Measure
from eyeline.formats.sizing.props import Prop
from eyeline.formats.sizing.stated import CUBE_2, INCH, QUAKE, ScaleClaim
from eyeline.formats.sizing.surfaces import Surfaces
from eyeline.maths.arrays import Floats

# Metres in a unit, and the marks against it. Those over 1 undo a conversion made twice.
_UNITS = {
    1.0: 1.0, 0.01: 1.5, 0.001: 1.9, INCH: 2.2, QUAKE: 2.8, 0.1: 2.8, 0.3048: 3.6,
    10.0: 2.8, 100.0: 2.0, 1000.0: 2.2, 1 / INCH: 3.2,
}  # fmt: skip
_ROUND_NUMBERS = [float(f"{n}e{power}") for power in range(-7, 7) for n in (1, 1.5, 2, 3, 5, 7)]
_NO_UNIT, _NO_UNIT_AS_USUAL = 3.8, 2.2
_ON_A_MAP_EDITORS_GRID = {QUAKE: 0.0, CUBE_2: 1.0}
_GIVES_ROUND_METRES = 0.0
_A_PERSON, _TOO_LOW_TO_PASS = 1.8, 1.5  # metres, and the marks against a named door that is lower


class Leeway(NamedTuple):
    """How a measurement is marked once it leaves its usual range."""

    smaller: float  # the ratio beyond each end that earns half a mark
    larger: float
    most_if_small: float = np.inf  # so that one mistaken measurement cannot decide alone
    most_if_large: float = np.inf

    def marks(self, metres: Floats, low: float, high: float) -> Floats:
        under = np.log(np.maximum(low / metres, 1)) / np.log(self.smaller)
        over = np.log(np.maximum(metres / high, 1)) / np.log(self.larger)
        marks = np.minimum(under**2 / 2, self.most_if_small)
        return np.asarray(marks + np.minimum(over**2 / 2, self.most_if_large))


_LEEWAY = {
    "step": Leeway(1.3, 1.35, 4, 6),
    "door": Leeway(1.2, 1.35, 6, 8),
    "ceiling": Leeway(1.25, 1.7, 6, 10),
    "prop": Leeway(1.35, 1.5, 6, 6),
    "wall": Leeway(2, 1.7, 0.4, 10),
    "height": Leeway(1.7, 1.7),
    "width": Leeway(1.7, 2.2),
}
# The usual metres in each kind of place. Games are built larger than life.
_HOME = {
    "step": (0.15, 0.22), "door": (2, 2.2), "ceiling": (2.2, 3.5),
    "wall": (2, 3.5), "height": (2.3, 12), "width": (5, 30),
}  # fmt: skip
_GAME = {
    "step": (0.2, 0.4), "door": (2.2, 3.5), "ceiling": (4, 9),
    "wall": (3, 10), "height": (4, 40), "width": (25, 200),
}  # fmt: skip
_TOWN = {
    "step": (0.15, 0.4), "door": (2, 4), "ceiling": (3, 20),
    "wall": (6, 30), "height": (10, 150), "width": (150, 5000),
}  # fmt: skip
_LANDSCAPE = _TOWN | {"height": (5, 2000), "width": (200, 10_000)}
# Marks against being outdoors: for being rarer, for a roof, and against a landscape for walls.
_OUTDOORS, _ROOFED, _WALLED = 0.5, 1.5, 6.0
_RESCALED_OUTDOORS = 0.5  # its ranges are so wide that some unit or other always fits them
_WALLS_ACROSS, _HEIGHTS_ACROSS = 10, 3  # the outdoors is at least this many times as wide


def best_scale(
    surfaces: Surfaces,
    claim: ScaleClaim,
    doors: Measure,
    props: dict[Prop, Measure],
    least: float,
    most: float,
) -> float:
    """The best from `least` to `most`, a range which must include the claim."""
    rarities = _rarities(surfaces, claim)
    scales = np.array([scale for scale in rarities if least <= scale <= most])
    found = {
        "step": measures.steps(surfaces)[0],
        "door": doors if doors.trust else measures.doorways(surfaces),
        "ceiling": measures.ceilings(surfaces),
        "wall": measures.walls(surfaces),
        "height": measures.height(surfaces),
        "width": measures.width(surfaces),
    }

    in_any_place = np.array([rarities[scale] for scale in scales])
    in_any_place += _TOO_LOW_TO_PASS * doors.trust * (doors.length * scales < _A_PERSON)
    for prop, (length, trust) in props.items():
        in_any_place += trust * _LEEWAY["prop"].marks(length * scales, *prop.metres_high)

    def marks_as(kind: dict[str, tuple[float, float]]) -> Floats:
        marks = in_any_place.copy()
        for name, (length, trust) in found.items():
            if trust and length:
                marks += trust * _LEEWAY[name].marks(length * scales, *kind[name])
        return marks

    landscape = marks_as(_LANDSCAPE) + _WALLED * found["wall"].trust
    outdoors = np.minimum(marks_as(_TOWN), landscape) + _unlike_the_outdoors(found)
    outdoors += _RESCALED_OUTDOORS * (scales != claim.scale)
    return float(scales[np.min([marks_as(_HOME), marks_as(_GAME), outdoors], axis=0).argmin()])


def _rarities(surfaces: Surfaces, claim: ScaleClaim) -> dict[float, float]:
    rarities = dict.fromkeys(_ROUND_NUMBERS, _NO_UNIT_AS_USUAL if claim.any_size else _NO_UNIT)
    rarities |= {unit: min(marks, rarities.get(unit, marks)) for unit, marks in _UNITS.items()}
    lengths = measures.square_lengths(surfaces)
    fives, sixes, eights = (_share_of_multiples(lengths[lengths > 7], of) for of in (5, 6, 8))
    if eights > 0.5 > fives:
        rarities |= _ON_A_MAP_EDITORS_GRID
    elif fives > max(0.3, 1.5 * sixes, 1.5 * eights):
        rarities |= dict.fromkeys((INCH, QUAKE), _NO_UNIT)
    for unit in (INCH, QUAKE, 1 / INCH):
        if _roundness(lengths * unit) > _roundness(lengths) + 0.15:
            rarities[unit] = _GIVES_ROUND_METRES
    rarities[claim.scale] = -claim.sureness
    return rarities


def _unlike_the_outdoors(found: dict[str, Measure]) -> float:
    marks = _OUTDOORS + _ROOFED * found["ceiling"].trust
    for name, times in (("wall", _WALLS_ACROSS), ("height", _HEIGHTS_ACROSS)):
        cramped = np.log(max(1, times * found[name].length / found["width"].length))
        marks += 3 * found[name].trust * cramped**2
    return float(marks)


def _share_of_multiples(lengths: Floats, of: int) -> float:
    """Map editors make lengths in eights, feet and inches in sixes, and metric rulers in fives."""
    return float(
        (np.abs(lengths - of * np.rint(lengths / of)) < 0.02).sum() / max(len(lengths), 50)
    )


def _roundness(lengths: Floats) -> float:
    """The share that have two significant figures, as lengths do that somebody typed."""
    figures = lengths / 10 ** np.floor(np.log10(lengths) - 1)
    return float((np.abs(figures - np.rint(figures)) < 0.003).sum() / max(len(lengths), 50))
