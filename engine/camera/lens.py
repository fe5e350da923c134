"""How view space becomes clip space: perspective or orthographic, with OpenGL's -1..1 depth."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from eyeline.maths import checks
from eyeline.maths.arrays import Bools, Floats

# An infinite far plane stops this far short of depth 1, or float32 would clip distant points.
_INFINITY_MARGIN = 2.0**-21


@dataclass(frozen=True)
class Lens:
    """A checked projection. Changing a setting makes a new lens, so a bad one changes nothing."""

    # What stays fixed when the aspect changes, and its size in degrees or metres.
    fixed: Literal["fov", "horizontal_fov", "height"]
    size: float
    aspect: float
    near: float
    far: float
    # Half the view's width and height: at distance 1 in perspective, anywhere if orthographic.
    half_width: float = field(init=False)
    half_height: float = field(init=False)
    # The matrix entries that are not always zero: x scale, y scale, z scale, z offset.
    terms: tuple[float, float, float, float] = field(init=False)
    orthographic: bool = field(init=False)

    def __post_init__(self) -> None:
        orthographic = self.fixed == "height"
        size = checks.positive(self.size, self.fixed)
        aspect = checks.positive(self.aspect, "aspect")
        near = (checks.number if orthographic else checks.positive)(self.near, "near")
        endless = isinstance(self.far, float | np.floating) and self.far == math.inf
        far = math.inf if endless and not orthographic else checks.number(self.far, "far")
        if far <= near:
            raise ValueError(f"far ({far:g}) must be greater than near ({near:g})")
        if not orthographic and size >= 180:
            raise ValueError(f"{self.fixed} must be under 180 degrees, not {size:g}")

        half = size / 2 if orthographic else math.tan(math.radians(size) / 2)
        half_height = half / aspect if self.fixed == "horizontal_fov" else half
        half_width = half_height * aspect
        if not all(1e-30 < extent < 1e30 for extent in (half_width, half_height)):
            raise ValueError(f"{self.fixed} ({size:g}) and aspect ({aspect:g}) leave no view")
        if orthographic:
            depth = 2 / (near - far), (near + far) / (near - far)
        elif endless:
            depth = _INFINITY_MARGIN - 1, (_INFINITY_MARGIN - 2) * near
        else:
            depth = (near + far) / (near - far), 2 * near * (far / (near - far))

        vars(self).update(size=size, aspect=aspect, near=near, far=far, orthographic=orthographic)
        vars(self).update(half_width=half_width, half_height=half_height)
        vars(self).update(terms=(1 / half_width, 1 / half_height, *depth))

    def matrix(self) -> Floats:
        """The 4x4 projection."""
        x, y, z, offset = self.terms
        last_row = (0, 0, 0, 1) if self.orthographic else (0, 0, -1, 0)
        return np.array([(x, 0, 0, 0), (0, y, 0, 0), (0, 0, z, offset), last_row])

    def planes(self) -> Floats:
        """(6, 4) planes in view space: near, left, right, bottom, top and, if finite, far.

        A row is a unit normal that points inward and an offset, so that its dot product
        with (x, y, z, 1) is the distance inside.
        """
        return self._planes.copy()

    @cached_property
    def _planes(self) -> Floats:
        w, h = self.half_width, self.half_height
        if self.orthographic:
            sides = [(1, 0, 0, w), (-1, 0, 0, w), (0, 1, 0, h), (0, -1, 0, h)]
        else:
            sides = [(1, 0, -w, 0), (-1, 0, -w, 0), (0, 1, -h, 0), (0, -1, -h, 0)]  # type: ignore[list-item]
        far = [(0, 0, 1, self.far)] if self.far < math.inf else []
        planes = np.array([(0, 0, -1, -self.near), *sides, *far], dtype=np.float64)
        return planes / np.sqrt((planes[:, :3] ** 2).sum(axis=1, keepdims=True))  # type: ignore[no-any-return]

    def to_pixels(self, view: Floats, size: tuple[float, float]) -> Floats:
        """(..., 3) points in view space, in front of the near plane, to (..., 2) pixels."""
        across = view[..., :2] / (self.half_width, -self.half_height)
        if not self.orthographic:
            across /= np.maximum(-view[..., 2:], self.near)
        return (across + 1) * size / 2

    def from_pixels(self, pixels: Floats, size: tuple[float, float]) -> Floats:
        """(..., 2) pixels to x and y in view space, at distance 1."""
        return (2 * pixels / size - 1) * (self.half_width, -self.half_height)

    def clip_lines(self, starts: Floats, ends: Floats) -> tuple[Floats, Bools]:
        """The (m, 2, 3) parts of view-space lines inside the planes, and which lines have one."""
        planes = self.planes()
        start_inside = planes[:, :3] @ starts.T + planes[:, 3:]
        end_inside = planes[:, :3] @ ends.T + planes[:, 3:]
        with np.errstate(divide="ignore", invalid="ignore"):
            crossing = start_inside / (start_inside - end_inside)
        enters = np.where(start_inside < 0, crossing, 0).max(axis=0)
        leaves = np.where(end_inside < 0, crossing, 1).min(axis=0)
        seen = (enters <= leaves) & ~((start_inside < 0) & (end_inside < 0)).any(axis=0)
        fractions = np.stack([enters[seen], leaves[seen]], axis=1)[:, :, None]
        return starts[seen, None] + fractions * (ends - starts)[seen, None], seen
