"""KTX2 textures, through Basis Universal, which the extra `formats` installs."""

import struct
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from eyeline.formats.job import Job
from eyeline.formats.native.apart import Answer, decode_apart
from eyeline.formats.native.child import FAILED, MISSING
from eyeline.formats.native.importing import INSTALL_FORMATS

_SIGNATURE = b"\xabKTX 20\xbb\r\n\x1a\n"
_SIZE_AT, _HEADER_BYTES = 20, 80


def ktx2_size(data: bytes) -> tuple[int, int] | None:
    """The width and height, or None if this is some other kind of image."""
    if len(data) < _HEADER_BYTES or not data.startswith(_SIGNATURE):
        return None
    width, height = struct.unpack_from("<II", data, _SIZE_AT)
    return width, max(height, 1)


class Ktx2Batch:
    """Decodes all of a level's textures when one is wanted, as a process is slow to start."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._waiting: list[bytes] = []
        self._answers: list[Answer] = []

    def add(self, data: bytes, name: str) -> Callable[[], NDArray[np.uint8] | None]:
        """What to call for its pixels."""
        self._waiting.append(data)
        return partial(self._pixels, len(self._answers) + len(self._waiting) - 1, name)

    def _pixels(self, index: int, name: str) -> NDArray[np.uint8] | None:
        if self._waiting:
            waiting, self._waiting = self._waiting, []
            self._answers += decode_apart("ktx2", waiting, 20 * sum(map(len, waiting)), self._job)
        outcome, value = self._answers[index]
        if outcome == FAILED:
            raise ValueError(value)
        if outcome == MISSING:
            self._job.warn(f"KTX2 textures are left plain until you run {INSTALL_FORMATS}", name)
            return None
        pixels: NDArray[np.uint8] = (
            value.copy()
        )  # so that it owns its memory, for textures to share
        pixels.flags.writeable = False
        self._answers[index] = Answer(outcome, pixels)
        return pixels
