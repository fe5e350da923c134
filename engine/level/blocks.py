"""The mesh of a grid of cubes, for `shapes.blocks`."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from eyeline.level.material import Material, material_advice
from eyeline.level.mesh import Mesh
from eyeline.maths.arrays import Floats, Ints

# A cube's six faces: the way each looks, the way its texture's right lies, and which of
# (top, sides, bottom) it is.
_OUT = np.array([(0, 1, 0), (1, 0, 0), (-1, 0, 0), (0, 0, 1), (0, 0, -1), (0, -1, 0)])
_RIGHT = np.array([(1, 0, 0), (0, 0, -1), (0, 0, 1), (1, 0, 0), (-1, 0, 0), (1, 0, 0)])
_PART = np.array([0, 1, 1, 1, 1, 2])
# A face's four corners, counter-clockwise, as steps across it and up it: (6, 4, 3) each.
_UVS = np.array([(0, 1), (1, 1), (1, 0), (0, 0)])
_ACROSS = _RIGHT[:, None] * (2 * _UVS[:, :1] - 1)
_UPWARD = np.cross(_OUT, _RIGHT)[:, None] * (1 - 2 * _UVS[:, 1:])
_CORNERS = (_OUT[:, None] + _ACROSS + _UPWARD) / 2
_SPLITS = np.array([(0, 1, 2, 0, 2, 3), (1, 2, 3, 1, 3, 0)])


def block_mesh(
    grid: ArrayLike, materials: Mapping[int, Any], margin: bool, shade: float
) -> Mesh | None:
    try:
        kinds = np.asarray(grid)
    except ValueError:
        raise ValueError("grid must be a block of numbers whose rows are all one length") from None
    if kinds.ndim != 3 or kinds.dtype.kind not in "biu":
        found = f"{kinds.dtype} {kinds.shape}"
        raise ValueError(f"grid must be whole numbers with shape (x, y, z), not {found}")
    if not isinstance(materials, Mapping):
        raise ValueError("materials must be a dictionary, such as {1: stone, 2: wood}")
    kinds = kinds if margin else np.pad(kinds, 1)
    inner = np.zeros(kinds.shape, dtype=bool)
    inner[1:-1, 1:-1, 1:-1] = True

    # In the flattened grid, a step to a neighbour is the same number from every cube.
    strides = np.array([kinds.shape[1] * kinds.shape[2], kinds.shape[2], 1])
    filled = kinds.ravel() != 0
    cubes = np.flatnonzero(filled & inner.ravel())
    sides, which = np.nonzero(~filled[cubes + (_OUT @ strides)[:, None]])
    if not len(sides):
        return None
    cubes = cubes[which]
    centres = np.stack(np.unravel_index(cubes, kinds.shape), axis=1) - (0 if margin else 1)
    light = 1 - shade * _enclosed(filled, strides, cubes, sides)
    # Cut along the lighter diagonal, or one dark corner would streak across the whole face.
    splits = _SPLITS[(light[:, 0] + light[:, 2] < light[:, 1] + light[:, 3]).astype(int)]
    colours = np.ones((light.size, 4))
    colours[:, :3] = light.reshape(-1, 1)

    parts, numbers = np.unique(
        3 * kinds.ravel()[cubes].astype(int) + _PART[sides], return_inverse=True
    )
    wanted = [_three(materials, part // 3)[part % 3] for part in parts.tolist()]
    used = list(dict.fromkeys(wanted))
    return Mesh(
        (centres[:, None] + _CORNERS[sides]).reshape(-1, 3),
        (splits + 4 * np.arange(len(sides))[:, None]).reshape(-1, 3),
        used,
        face_materials=np.take([used.index(each) for each in wanted], numbers).repeat(2),
        normals=_OUT[sides].repeat(4, axis=0),
        uvs=np.tile(_UVS, (len(sides), 1)),
        colours=colours if shade else None,
        name="blocks",
    )


def _enclosed(filled: np.ndarray, strides: Ints, cubes: Ints, sides: Ints) -> Floats:
    """For each face's four corners, the share of the three cubes round it that are there."""
    air = (cubes + (_OUT @ strides)[sides])[:, None]
    across, upward = (_ACROSS @ strides)[sides], (_UPWARD @ strides)[sides]
    beside, above = filled[air + across], filled[air + upward]
    between = filled[air + across + upward] | (beside & above)
    share: Floats = (beside.astype(float) + above + between) / 3
    return share


def _three(materials: Mapping[int, Any], kind: int) -> tuple[Material, ...]:
    if kind not in materials:
        raise ValueError(f"materials has nothing for the kind {kind}, which is in the grid")
    given = materials[kind]
    three = tuple(given) if isinstance(given, tuple | list) else (given,) * 3
    if len(three) != 3 or not all(isinstance(each, Material) for each in three):
        wanted = "a Material, or three: (top, sides, bottom)"
        raise ValueError(f"materials[{kind}] must be {wanted}{material_advice(given)}")
    return three
