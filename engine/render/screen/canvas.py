"""A picture of our own, for when the level cannot go straight into the game's framebuffer."""

import moderngl

from eyeline.camera.lens import Lens
from eyeline.maths.arrays import Vec3
from eyeline.render.drawing.painter import Painter
from eyeline.render.gl.device import release_framebuffer
from eyeline.render.gl.programs import UNITS
from eyeline.render.view import Destination


class Canvas:
    """It can be smaller than the viewport, keep depth more finely, and be shaded in corners."""

    def __init__(self, painter: Painter, target: Destination) -> None:
        self._painter, self.target = painter, target
        self.framebuffer = self.resolved = self._made(1)
        if target.samples > 1:
            self.framebuffer = self._made(target.samples)
        self._shade = None
        if target.corner_shade:
            self._shade = painter.ctx.framebuffer(painter.ctx.texture(self.resolved.size, 1))

    def resolve(self) -> None:
        """Leave the picture in `resolved`, with one sample to a pixel, and bind that."""
        if self.framebuffer is not self.resolved:
            self._painter.ctx.copy_framebuffer(self.resolved, self.framebuffer)
        self.resolved.use()

    def show(self, framebuffer: moderngl.Framebuffer, lens: Lens, background: Vec3) -> None:
        """Fill the framebuffer's viewport, colour and depth."""
        painter, programs, target = self._painter, self._painter.programs, self.target
        uniforms = {"to_distance": _to_distance(lens, target.reversed_depth)}
        _use(self.resolved.depth_attachment, "depths")
        if self._shade:
            self._shade.use()
            program = programs.get("screen.vert", "corners.frag")
            spread = lens.half_width, lens.half_height, float(not lens.orthographic)
            program.set({**uniforms, "spread": spread})
            programs.draw_bufferless(program, 3)
            _use(self._shade.color_attachments[0], "shade")
        framebuffer.use()
        framebuffer.depth_mask = True
        if _is_scissored(framebuffer):
            framebuffer.clear(color=(*background, 1), viewport=framebuffer.viewport)
        image = _use(self.resolved.color_attachments[0], "image")
        scaled = framebuffer.viewport[2:] != image.size
        image.filter = (moderngl.LINEAR if scaled else moderngl.NEAREST,) * 2
        defines = ["CORNER_SHADE"] * target.corner_shade + [
            "REVERSED_DEPTH"
        ] * target.reversed_depth
        program = programs.get("screen.vert", "finish.frag", *defines)
        program.set(uniforms)
        painter.ctx.depth_func = "1"  # always
        programs.draw_bufferless(program, 3)
        painter.draw_calls += 1 + target.corner_shade

    def release(self) -> None:
        for each in {
            id(f): f for f in (self.framebuffer, self.resolved, self._shade) if f
        }.values():
            release_framebuffer(each)

    def _made(self, samples: int) -> moderngl.Framebuffer:
        ctx, size = self._painter.ctx, (self.target.width, self.target.height)
        image = ctx.texture(size, 4, samples=samples if samples > 1 else 0)
        if samples == 1:
            image.repeat_x = image.repeat_y = False
        floating = self.target.reversed_depth
        return ctx.framebuffer(
            image, self._painter.device.depth_texture(size, samples, floating=floating)
        )


def _is_scissored(framebuffer: moderngl.Framebuffer) -> bool:
    (x, y, width, height), (left, bottom, across, up) = framebuffer.viewport, framebuffer.scissor
    return left > x or bottom > y or left + across < x + width or bottom + up < y + height


def _use(attachment: object, sampler: str) -> moderngl.Texture:
    assert isinstance(attachment, moderngl.Texture)
    attachment.use(UNITS[sampler])
    return attachment


def _to_distance(lens: Lens, reverse: bool) -> tuple[float, float, float, float]:
    """The numbers with which a stored depth d is (a d + b) / (c d + e) metres ahead."""
    _, _, scale, offset = lens.terms
    slope, start = (-2.0, 1.0) if reverse else (2.0, -1.0)  # from d to the clip cube's -1..1
    if lens.orthographic:
        return -slope, offset - start, 0.0, scale
    return 0.0, offset, slope, start + scale
