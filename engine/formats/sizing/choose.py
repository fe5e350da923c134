"""Choosing a level's scale and upward axis, from what its file states and what it measures."""

import numpy as np

from eyeline.formats.sizing.measures import named_doors
from eyeline.formats.sizing.scale import best_scale
from eyeline.formats.sizing.stated import Stated, scale_claim, up_claim
from eyeline.formats.sizing.surfaces import Parts, sample
from eyeline.formats.sizing.upright import is_like_a_place, uprightness

__all__ = ["Stated", "choose"]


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
            if lead > claimed_up.sureness and (
                claimed_up.up == "z" or is_like_a_place(readings[other])
            ):
                up = other
        if scale is None:
            door = named_doors(doors, "xyz".index(up))
            scale = best_scale(
                readings[up], claimed_scale, door, may_grow=is_like_a_place(readings[up])
            )
    return scale, up
