"""Two ways to find the furthest depth in each tile of the screen."""

import moderngl
import numpy as np

from eyeline.render.drawing.batches import Batches
from eyeline.render.drawing.painter import Painter
from eyeline.render.gl.device import Device, release_framebuffer
from eyeline.render.gl.programs import UNITS
from eyeline.render.occlusion.depth_test import TILE, DepthTest
from eyeline.render.view import Destination, View, depth_reversed


class DepthPass:
    """Draws occluders into a depth buffer of its own, which the GPU then reduces to tiles.

    The buffer matches the target sample for sample, so no visible gap is missed.
    """

    def __init__(self, painter: Painter, target: Destination) -> None:
        ctx, device, size = painter.ctx, painter.device, (target.width, target.height)
        self._painter, self.target = painter, target
        self._depths = device.depth_texture(size, target.samples, floating=target.reversed_depth)
        self._full = device.depth_framebuffer(self._depths)
        self._full.use()
        self.matches = device.bound_samples(target.samples) == target.samples
        self._tiles = np.empty((-(-size[1] // TILE[1]), -(-size[0] // TILE[0])), dtype=np.float32)
        self._small = ctx.framebuffer(ctx.texture(self._tiles.shape[::-1], 1, dtype="f4"))
        defines = [f"TILE ivec2{TILE}", f"SAMPLES {target.samples}"]
        defines += ["REVERSED_DEPTH"] * target.reversed_depth
        self._reduce = painter.programs.get("screen.vert", "furthest.frag", *defines)

    def measure(self, view: View, occluders: Batches | None) -> DepthTest:
        """Draw the occluders and make the frame's one read-back."""
        painter, reverse = self._painter, self.target.reversed_depth
        # Drivers store a window upside down, which mirrors its sample pattern and its rounding.
        flipped = self.target.is_window
        matrix = view.view_projection * [[1], [-1 if flipped else 1], [1], [1]]
        self._full.use()
        self._full.clear(depth=0 if reverse else 1)
        if occluders:
            drawn = depth_reversed(matrix) if reverse else matrix
            painter.draw_depth(occluders, drawn, "flipped" if flipped else "front")
        self._small.use()
        self._depths.use(UNITS["depths"])
        painter.programs.draw_bufferless(self._reduce, 3)
        painter.draw_calls += 1
        self._small.read_into(self._tiles, components=1, dtype="f4")
        return DepthTest(view, matrix, self._tiles, self.target)

    def release(self) -> None:
        release_framebuffer(self._full)
        release_framebuffer(self._small)


class DepthSoFar:
    """Reads the depth of the picture while it is being drawn, which needs no pass of its own.

    Only a software renderer can hand over every pixel cheaply.
    """

    def __init__(self, device: Device, target: Destination) -> None:
        self._device, self.target = device, target
        kind = np.float32 if target.reversed_depth else np.uint32
        self._depths = np.zeros((target.height, target.width), dtype=kind)

    def measure(self, view: View, framebuffer: moderngl.Framebuffer) -> DepthTest:
        self._device.read_depths(framebuffer.viewport, self._depths)
        furthest = np.minimum if self.target.reversed_depth else np.maximum
        tiles = _reduced(_reduced(self._depths, TILE[1], furthest).T, TILE[0], furthest).T
        usual = 1 - tiles if self.target.reversed_depth else tiles * np.float32(2.0**-32)
        return DepthTest(view, view.view_projection, usual.astype(np.float32), self.target)

    def release(self) -> None:
        pass


def _reduced(rows: np.ndarray, count: int, furthest: np.ufunc) -> np.ndarray:
    """Each run of `count` rows as one row."""
    reduced = rows[::count].copy(order="K")
    for first in range(1, count):
        some = rows[first::count]
        furthest(reduced[: len(some)], some, out=reduced[: len(some)])
    return reduced
