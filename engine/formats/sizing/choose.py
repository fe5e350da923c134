"""Choosing a level's scale and upward axis, from what its file states and what it measures."""

from functools import cache

import numpy as np

from eyeline.formats.sizing.measures import named_doors
from eyeline.formats.sizing.props import Props, prop_heights, props_stand
from eyeline.formats.sizing.scale import best_scale
from eyeline.formats.sizing.stated import ANY_FILES_AXIS, Stated, scale_claim, up_claim
from eyeline.formats.sizing.surfaces import Parts, Surfaces, sample
from eyeline.formats.sizing.upright import (
    doors_stand,
    has_rooms_or_stairs,
    is_like_a_place,
    is_seen_from_the_side,
    uprightness,
)

__all__ = ["Stated", "choose"]

_LARGEST_BOARD, _WIDE_ENOUGH, _SMALL_ENOUGH = 20, 8, 200  # metres
_BOARD_SHAPE = 7  # times as wide as it is thick
_LEDGES = 2.0  # marks, which make up for being taller than it is deep


def choose(
    parts: Parts,
    stated: Stated,
    *,
    scale: float | None = None,
    up: str | None = None,
    doors: Parts = (),
    props: Props | None = None,
) -> tuple[float, str]:
    """The metres in one of the file's units, and its upward axis. Those given are kept.

    `parts` is what is solid, and `doors` and `props` what is named as such, in the file's units
    and axes.
    """
    if scale and up:
        return scale, up
    props = props or {}
    claimed_scale, claimed_up = scale_claim(stated), up_claim(stated)
    with np.errstate(all="ignore"):
        surfaces = sample(parts)
        if surfaces is None:
            return scale or claimed_scale.scale, up or claimed_up.up
        readings = {"y": surfaces, "z": surfaces.with_z_up()}

        @cache
        def scale_with(up: str) -> float:
            axis = "xyz".index(up)
            door, heights = named_doors(doors, axis), prop_heights(props, axis)
            has_yardstick = door.trust + sum(each.trust for each in heights.values()) >= 1
            limits = _scale_limits(readings[up], claimed_scale.scale, has_yardstick=has_yardstick)
            return best_scale(readings[up], claimed_scale, door, heights, *limits)

        if up is None:
            up, other = claimed_up.up, "z" if claimed_up.up == "y" else "y"
            lead = _marks(readings, doors, props, other) - _marks(readings, doors, props, up)
            # A file that breaks its format's rule on units is not believed on the axis either.
            if ANY_FILES_AXIS < lead <= claimed_up.sureness and stated.format == "gltf":
                is_beaten = claimed_scale.scale not in (scale_with("y"), scale_with("z"))
            else:
                is_beaten = lead > claimed_up.sureness
            if is_beaten and (up == "z" or _may_turn(readings[other], stated)):
                up = other
        return scale or scale_with(up), up


def _marks(readings: dict[str, Surfaces], doors: Parts, props: Props, up: str) -> float:
    from_the_side = up == "y" and is_seen_from_the_side(readings[up])
    axis = "xyz".index(up)
    named = doors_stand(doors, axis) + props_stand(props, axis)
    return uprightness(readings[up]) + named + _LEDGES * from_the_side


def _may_turn(turned: Surfaces, stated: Stated) -> bool:
    """A signboard laid on its back looks like a floor. Where Y is the rule, that is not enough."""
    if turned.extent[1] <= 1e-6 * turned.extent.max():  # a picture, unless as large as a field
        return bool(turned.extent[::2].min() >= _LARGEST_BOARD)
    might_be_a_board = _BOARD_SHAPE * turned.extent[1] < turned.extent.max() < _LARGEST_BOARD
    if might_be_a_board and stated.format == "gltf" and not has_rooms_or_stairs(turned):
        return False
    return is_like_a_place(turned)


def _scale_limits(
    surfaces: Surfaces, claimed: float, *, has_yardstick: bool
) -> tuple[float, float]:
    """Crates and towers come in any size, so they alone do not resize a place fit to walk in."""
    if not is_like_a_place(surfaces):
        return 0, claimed
    is_walkable = surfaces.extent[::2].max() * claimed >= _WIDE_ENOUGH
    if not is_walkable or has_yardstick or has_rooms_or_stairs(surfaces):
        return 0, np.inf
    low, high = surfaces.content
    return claimed if (high - low).max() * claimed < _SMALL_ENOUGH else 0, claimed
