"""Arrays that get longer."""

import numpy as np


def lengthened(array: np.ndarray, length: int) -> np.ndarray:
    """A copy with zeros added at the end."""
    longer = np.zeros((length, *array.shape[1:]), dtype=array.dtype)
    longer[: len(array)] = array
    return longer
