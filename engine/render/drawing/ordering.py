"""The order in which solid pieces are drawn.

The order of any two depends on those two alone. So surfaces at equal depth settle their tie the
same way whatever else was culled, and occlusion culling cannot change the picture.
"""

import numpy as np

from eyeline.maths.arrays import Floats, Ints
from eyeline.render.view import lengths

# A sort key's fields, from the top. A number too large for its field wraps round, which can only
# cost a draw call.
_BAND_BITS, _STATE_BITS, _SHAPE_BITS, _PLACE_BITS = 4, 14, 21, 24
_ROW_BITS = 32
_FLOAT_FRACTION_BITS, _EXPONENT_OF_ONE = 23, 127


def solid_order(corners: Floats, rows: Ints, states: Ints, shapes: Ints, *, banded: bool) -> Ints:
    """By GL state, then by shape so that instances are together, then from near to far.

    `banded` puts all that is twice as far away later, which costs changes of state and saves
    shading. Distance is to the furthest corner, so that a floor comes after what stands on it.
    """
    distances = _bits(lengths(np.maximum(-corners[0], corners[1])))
    near_first = (distances << _ROW_BITS | rows).argsort()
    keys = _wrapped(states, _STATE_BITS) << _SHAPE_BITS | _wrapped(shapes, _SHAPE_BITS)
    if banded:
        octaves = (distances >> _FLOAT_FRACTION_BITS) - _EXPONENT_OF_ONE
        keys |= octaves.clip(0, (1 << _BAND_BITS) - 1) << (_STATE_BITS + _SHAPE_BITS)
    return near_first.take(_stable_order(keys.take(near_first)))


def depth_order(passes: Ints, states: Ints, shapes: Ints) -> Ints:
    """By pass, state and shape. Depth alone comes out the same in any order."""
    keys = (passes << _STATE_BITS | _wrapped(states, _STATE_BITS)) << _SHAPE_BITS
    order: Ints = (keys | _wrapped(shapes, _SHAPE_BITS)).argsort()
    return order


def _stable_order(keys: Ints) -> Ints:
    """Several times quicker than numpy's stable sort."""
    return _wrapped(np.sort(keys << _PLACE_BITS | np.arange(len(keys))), _PLACE_BITS)


def _wrapped(numbers: Ints, bits: int) -> Ints:
    low: Ints = numbers & ((1 << bits) - 1)
    return low


def _bits(distances: Floats) -> Ints:
    """The bits of positive floats sort as the floats do."""
    bits: Ints = np.minimum(distances, 1e38).astype(np.float32).view(np.int32).astype(np.int64)
    return bits
