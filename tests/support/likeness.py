"""Whether two pictures show the same thing, allowing for what differs between drivers.

Both are shrunk first, which evens out multisampling, texture filtering and the edges of shadows.
Errors are shares of the kept picture's contrast, so a dark scene is held as closely as any other.
"""

import numpy as np
from PIL import Image

SIZE = (160, 90)
_PATCH = 10  # pixels along a side
_MOST_OVERALL, _MOST_IN_A_PATCH = 0.08, 0.45


def shrunk(image):
    return image.convert("RGB").resize(SIZE, Image.Resampling.BOX)


def errors(drawn, kept):
    """The mean error over the whole picture, and over each patch of it."""
    drawn, kept = (np.asarray(shrunk(each), dtype=float) for each in (drawn, kept))
    error = np.abs(drawn - kept).max(axis=2) / kept.std(axis=(0, 1)).max()
    return error.mean(), error.reshape(-1, _PATCH, SIZE[0] // _PATCH, _PATCH).mean(axis=(1, 3))


def differences(drawn, kept):
    """What is wrong with a picture, in words; nothing, if it is like the kept one."""
    overall, patches = errors(drawn, kept)
    found = [f"it is {overall:.0%} off overall"] if overall > _MOST_OVERALL else []
    if patches.max() > _MOST_IN_A_PATCH:
        down, across = np.add(divmod(patches.argmax(), patches.shape[1]), 0.5) / patches.shape
        found.append(f"it is {patches.max():.0%} off at {across:.0%} across and {down:.0%} down")
    return found
