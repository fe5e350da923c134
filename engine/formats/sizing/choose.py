"""Choosing a level's scale and upward axis, from what its file states and what it measures."""

import numpy as np

from eyeline.formats.sizing.measures import named_doors
from eyeline.formats.sizing.scale import best_scale
from eyeline.formats.sizing.stated import Stated, scale_claim, up_claim
from eyeline.formats.sizing.surfaces import Parts, Surfaces, sample
from eyeline.formats.sizing.upright import has_rooms_or_stairs, is_like_a_place, uprightness

__all__ = ["Stated", "choose"]

_LARGEST_BOARD, _WIDE_ENOUGH = 20, 8  # metres
_BOARD_SHAPE = 7  # times as wide as it is thick


def choose(
    parts: Parts,
    stated: Stated,
    *,
    scale: float | None = None,
    up: str | None = None,
    doors: Parts = (),
) -> tuple[float, str]:
    """The metres in one of the file's units, and its upward axis. Those given are kept.

    `parts` is what is solid, and `doors` what is named as a door, in the file's units and axes.
    """
    if scale and up:
        return scale, up
    claimed_scale, claimed_up = scale_claim(stated), up_claim(stated)
    with np.errstate(all="ignore"):
        surfaces = sample(parts)
        if surfaces is None:
            return scale or claimed_scale.scale, up or claimed_up.up
        readings = {"y": surfaces, "z": surfaces.with_z_up()}
        if up is None:
            up, other = claimed_up.up, "z" if claimed_up.up == "y" else "y"
            lead = uprightness(readings[other]) - uprightness(readings[up])
            if lead > claimed_up.sureness and (up == "z" or _may_turn(readings[other], stated)):
                up = other
        if scale is None:
            door = named_doors(doors, "xyz".index(up))
            may_grow = _may_grow(readings[up], claimed_scale.scale, has_doors=door.trust > 0)
            scale = best_scale(readings[up], claimed_scale, door, may_grow=may_grow)
    return scale, up


def _may_turn(turned: Surfaces, stated: Stated) -> bool:
    """A signboard laid on its back looks like a floor. Where Y is the rule, that is not enough."""
    might_be_a_board = _BOARD_SHAPE * turned.extent[1] < turned.extent.max() < _LARGEST_BOARD
    return is_like_a_place(turned) and not (might_be_a_board and stated.format == "gltf")


def _may_grow(surfaces: Surfaces, claimed: float, *, has_doors: bool) -> bool:
    """A few small things on a floor that is wide enough to walk on are no sign of a wrong unit."""
    is_walkable = surfaces.extent[::2].max() * claimed >= _WIDE_ENOUGH
    return is_like_a_place(surfaces) and (
        not is_walkable or has_doors or has_rooms_or_stairs(surfaces)
    )
