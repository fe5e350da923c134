"""Exposure that adapts to the picture, as an eye does."""

import math

import numpy as np

from eyeline.level.colour import srgb_to_linear
from eyeline.render.gl.device import Device
from eyeline.render.light.lighting import Lighting

_ROWS, _COLUMNS = 9, 32  # of the pixels that are measured
_FRAMES_BETWEEN_READINGS = 4
# The light of a picture that needs no change: its mean, and where its brightest third begins.
# A window or a patch of sun is less than that, and is left to the roll-off.
_GOOD_MEAN, _GOOD_HIGHLIGHT, _HIGHLIGHT_SHARE = 0.29, 0.5, 1 / 3
_ADAPTED_SHARE = 0.75  # with all of it, night would look like day
_LEAST, _MOST = 0.6, 6.0
_MOST_AT_NIGHT, _DAYTIME_SKY = 1.5, 0.3  # a dark sky was asked for, and dark textures were not
_SECONDS_TO_DIM, _SECONDS_TO_BRIGHTEN = 0.4, 1.0
_BLACK = 0.004  # keeps a few black pixels from ruling a mean of logarithms
_LIGHT = srgb_to_linear(np.arange(256) / 255)
_LUMINANCE = np.array((0.2126, 0.7152, 0.0722))
# What the player looks at counts for more than the edges of the view.
_WEIGHTS = np.outer(*(1.3 - np.linspace(-1, 1, count) ** 2 for count in (_ROWS, _COLUMNS)))


class Adaptation:
    """A reading is collected some frames after it was asked for, so a GPU is never waited for."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._pixels = device.ctx.buffer(reserve=4, dynamic=True)
        self.exposure = self._wanted = self._exposure_read = self._most = 1.0
        self.begun = False
        self._frames = 0

    def ease(self, dt: float, lighting: Lighting) -> None:
        day = min(float(np.asarray(lighting.sky_light) @ _LUMINANCE) / _DAYTIME_SKY, 1)
        self._most = _MOST_AT_NIGHT + day * (_MOST - _MOST_AT_NIGHT)
        seconds = _SECONDS_TO_DIM if self._wanted < self.exposure else _SECONDS_TO_BRIGHTEN
        self.exposure *= (self._wanted / self.exposure) ** -math.expm1(-dt / seconds)

    def watch(self, viewport: tuple[int, int, int, int]) -> None:
        """Call in each frame, with the picture in the bound framebuffer."""
        self._frames += 1
        if self._frames % _FRAMES_BETWEEN_READINGS == 0:
            self._collect()
            self._ask(viewport)

    def jump(self, viewport: tuple[int, int, int, int]) -> bool:
        """Adapt at once. Returns whether the picture is near enough to right as it is."""
        self._ask(viewport)
        self._collect()
        near_enough, self.begun = abs(math.log(self._wanted / self.exposure)) < 0.1, True
        if not near_enough:
            self.exposure = self._wanted
        return near_enough

    def release(self) -> None:
        self._pixels.release()

    def _ask(self, viewport: tuple[int, int, int, int]) -> None:
        left, bottom, width, height = viewport
        self._pixels.orphan(_ROWS * width * 4)
        rows = [(left, bottom + height * (2 * n + 1) // (2 * _ROWS)) for n in range(_ROWS)]
        self._device.read_rows(rows, width, self._pixels)
        self._exposure_read = self.exposure

    def _collect(self) -> None:
        pixels = np.frombuffer(self._pixels.read(), dtype=np.uint8).reshape(_ROWS, -1, 4)
        columns = (2 * np.arange(_COLUMNS) + 1) * pixels.shape[1] // (2 * _COLUMNS)
        light = _LIGHT[pixels[:, columns, :3]] @ _LUMINANCE
        mean = math.exp((np.log(light + _BLACK) * _WEIGHTS).sum() / _WEIGHTS.sum())
        highlight = np.sort(light, axis=None)[-round(_HIGHLIGHT_SHARE * light.size)] + _BLACK
        too_bright = math.sqrt(mean / _GOOD_MEAN * highlight / _GOOD_HIGHLIGHT)
        wanted = (self._exposure_read / too_bright) ** _ADAPTED_SHARE
        self._wanted = min(max(wanted, _LEAST), self._most)
