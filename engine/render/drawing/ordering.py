"""The order in which solid pieces are drawn.

The order of any two depends on those two alone. So surfaces at equal depth settle their tie the
same way whatever else was culled, and occlusion culling cannot change the picture.
"""

import numpy as np

from eyeline.maths.arrays import Floats, Ints
from eyeline.render.view import lengths

# A sort key's fields, from the top. A number too large for its field wraps round, which can only
# cost a draw call.
_BAND_BITS, _STATE_BITS, _SHAPE_BITS, _DISTANCE_BITS, _ROW_BITS = 4, 12, 18, 6, 23
_FLOAT_FRACTION_BITS, _EXPONENT_OF_ONE = 23, 127


def solid_order(rows: Ints, states: Ints, shapes: Ints, corners: Floats | None) -> Ints:
    """By GL state, and then by shape so that instances are together.

    With the `corners` of their boxes, all that is twice as far away comes later. That costs
    changes of state and saves shading. Distance is to the furthest corner, so that a floor comes
    after what stands on it.
    """
    keys = _wrapped(states, _STATE_BITS) << _SHAPE_BITS | _wrapped(shapes, _SHAPE_BITS)
    keys <<= _DISTANCE_BITS
    if corners is not None:
        distances = lengths(np.maximum(-corners[0], corners[1])).clip(1, 2 ** (2**_BAND_BITS - 1))
        bits = distances.astype(np.float32).view(np.int32).astype(np.int64)  # they sort alike
        bands = (bits >> _FLOAT_FRACTION_BITS) - _EXPONENT_OF_ONE
        keys |= bands << (_STATE_BITS + _SHAPE_BITS + _DISTANCE_BITS)
        keys |= _wrapped(bits >> (_FLOAT_FRACTION_BITS - _DISTANCE_BITS), _DISTANCE_BITS)
    order: Ints = (keys << _ROW_BITS | _wrapped(rows, _ROW_BITS)).argsort()
    return order


def depth_order(passes: Ints, states: Ints, shapes: Ints) -> Ints:
    """By pass, state and shape. Depth alone comes out the same in any order."""
    keys = (passes << _STATE_BITS | _wrapped(states, _STATE_BITS)) << _SHAPE_BITS
    order: Ints = (keys | _wrapped(shapes, _SHAPE_BITS)).argsort()
    return order


def _wrapped(numbers: Ints, bits: int) -> Ints:
    low: Ints = numbers & ((1 << bits) - 1)
    return low
